package typequake.rules.peers;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import typequake.analyzer.load.Unit;
import typequake.analyzer.load.Workspace;
import typequake.analyzer.surface.PublicApi.Root;
import typequake.analyzer.surface.Signatures;
import typequake.analyzer.surface.Surface;
import typequake.analyzer.surface.Types;
import typequake.analyzer.witness.Calls;
import typequake.analyzer.witness.Candidate;
import typequake.analyzer.witness.Code;
import typequake.analyzer.witness.Draft;
import typequake.compiler.Checker;
import typequake.compiler.Program;
import typequake.compiler.Signature;
import typequake.compiler.Symbol;
import typequake.compiler.SymbolFlag;
import typequake.compiler.Type;
import typequake.compiler.syntax.Node;
import typequake.model.Finding;
import typequake.model.PackageNames;
import typequake.results.Severity;
import typequake.rules.internal.BuiltInRule;
import typequake.rules.internal.Phrases;

/** Hands what a plugin exports to its host. */
public final class PluginRefused extends BuiltInRule {
  private static final String FILE = Workspace.ROOT + "host.mts";

  /** An export, or what a call of it gives. */
  private record Plugin(Symbol export, Type type, Function<Draft, String> value) {}

  private record Match(Plugin plugin, PluginSlot slot, int likeness) {}

  public PluginRefused() {
    super("plugin-refused", "peers", Severity.WARNING, "A plugin's host refuses the plugin.");
  }

  @Override
  public void find(Surface surface, Consumer<Candidate> report) {
    Unit unit = surface.unit();
    Workspace workspace = unit.workspace();
    String name = workspace.importName();
    List<String> keywords =
        workspace.manifest().path("keywords").valueStream().map(JsonNode::asText).toList();
    if (unit.entries().stream()
        .noneMatch(
            each -> each.isRoot() && each.byImport() && unit.judged().contains(each.file()))) {
      return;
    }
    for (String host : Peers.of(workspace)) {
      if (PackageNames.isPluginOf(host, name, keywords)) {
        String imports =
            "import * as host from %s;\nimport * as plugin from %s;\n"
                .formatted(Code.quote(host), Code.quote(name));
        judge(unit, unit.open(unit.settings(), Map.of(FILE, imports)), host).ifPresent(report);
      }
    }
  }

  /** Only what is most like a plugin counts, and only if none of the slots that it is like fits. */
  private static Optional<Candidate> judge(Unit unit, Program program, String host) {
    Checker checker = program.checker();
    List<Node> imports = program.file(FILE).imports();
    List<Root> ofHost =
        Peers.exports(unit, program, host, checker.symbolAt(imports.get(0))).stream()
            .flatMap(Peers::withMembers)
            .distinct()
            .sorted(Comparator.comparing(root -> !root.symbol().name().endsWith("Config")))
            .toList();
    List<PluginSlot> slots =
        checker.mapInWaves(ofHost, PluginSlot::in).stream().flatMap(List::stream).toList();
    List<Match> matches = new ArrayList<>();
    Node own = imports.get(1);
    for (Plugin plugin :
        plugins(Peers.exports(unit, program, own.value(), checker.symbolAt(own)))) {
      matches.addAll(
          checker.mapInWaves(slots, slot -> new Match(plugin, slot, slot.likeness(plugin.type()))));
    }
    int most = matches.stream().mapToInt(Match::likeness).max().orElse(0);
    matches.removeIf(match -> most == 0 || match.likeness() < most);
    return matches.stream()
            .anyMatch(each -> each.plugin().type().isAssignableTo(each.slot().accepted()))
        ? Optional.empty()
        : matches.stream().findFirst().flatMap(match -> candidate(unit, host, match));
  }

  /** Where there is a default export, that is the plugin. */
  private static List<Plugin> plugins(List<Root> exports) {
    List<Root> main =
        exports.stream().filter(each -> each.name().path().equals("default")).toList();
    List<Plugin> plugins = new ArrayList<>();
    for (Root export : main.isEmpty() ? exports : main) {
      Symbol symbol = export.symbol();
      if (!symbol.is(SymbolFlag.VALUE)) {
        continue;
      }
      plugins.add(new Plugin(symbol, symbol.type(), draft -> draft.name(export.name())));
      for (Signature.Sort sort : Signature.Sort.values()) {
        for (Signature maker : Signatures.usable(symbol.type(), sort).stream().limit(1).toList()) {
          List<String> arguments = Collections.nCopies(Signatures.required(maker), "null as never");
          String first = maker.result().isArray() ? "[0]!" : "";
          plugins.add(
              new Plugin(
                  symbol,
                  first.isEmpty() ? maker.result() : Types.element(maker.result()),
                  draft -> Calls.invoke(draft.name(export.name()), maker, arguments) + first));
        }
      }
    }
    return plugins.stream().filter(plugin -> Types.isObject(plugin.type())).toList();
  }

  private static Optional<Candidate> candidate(Unit unit, String host, Match match) {
    Plugin plugin = match.plugin();
    PluginSlot slot = match.slot();
    List<Symbol> misfits = Peers.misfits(plugin.type(), slot.accepted());
    List<String> names = misfits.stream().map(Symbol::name).toList();
    String message =
        "%s refuses this plugin in %s: its %s."
            .formatted(
                Phrases.code(host),
                Phrases.code(slot.name()),
                names.isEmpty()
                    ? "signature does not fit"
                    : Phrases.list(names) + (names.size() == 1 ? " does" : " do") + " not fit");
    // The control leaves the members at fault unchecked.
    String mended =
        names.isEmpty()
            ? "(...args: any[]) => any"
            : "Omit<typeof plugin, %1$s> & Record<%1$s, any>"
                .formatted(names.stream().map(Code::quote).collect(joining(" | ")));
    return Stream.concat(misfits.stream(), Stream.of(plugin.export()))
        .flatMap(symbol -> symbol.resolved().declarations().stream())
        .filter(unit::judges)
        .findFirst()
        .map(
            place ->
                new Candidate(place, message)
                    .restingOn(
                        Finding.Basis.PEER, requireNonNullElse(slot.symbol().declaration(), place))
                    .fix("Declare it with the host's own type for plugins.")
                    .asGuess()
                    .witness(
                        draft -> {
                          draft.setup("const plugin = " + plugin.value().apply(draft) + ";");
                          draft.control(slot.giving().apply(draft, draft.value("mended", mended)));
                          draft.claim(slot.giving().apply(draft, "plugin"));
                        }));
  }
}
