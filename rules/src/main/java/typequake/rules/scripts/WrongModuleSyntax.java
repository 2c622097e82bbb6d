package typequake.rules.scripts;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import typequake.analyzer.load.Entry;
import typequake.analyzer.load.Packaging;
import typequake.analyzer.load.Workspace;
import typequake.analyzer.script.Script;
import typequake.analyzer.script.Value;
import typequake.analyzer.surface.Name;
import typequake.analyzer.witness.Candidate;
import typequake.analyzer.witness.Code;
import typequake.compiler.syntax.Node;
import typequake.results.Severity;
import typequake.rules.internal.BuiltInRule;
import typequake.rules.internal.Phrases;

/** Imports an entry point that loads a script of another syntax than Node expects of that file. */
public final class WrongModuleSyntax extends BuiltInRule {
  private static final List<String> BUNDLER_FIELDS =
      List.of("module", "browser", "react-native", "svelte", "style");

  public WrongModuleSyntax() {
    super(
        "wrong-module-syntax",
        "scripts",
        Severity.WARNING,
        "A script is not of the module format that Node takes it for.");
  }

  @Override
  public void findInManifest(Packaging packaging, Consumer<Candidate> report) {
    List<Pairing> pairings = Pairing.readable(packaging);
    Set<String> seen = new HashSet<>();
    boolean isForBundlers =
        BUNDLER_FIELDS.stream().anyMatch(packaging.loaded().workspace().manifest()::has)
            && pairings.stream().allMatch(each -> each.exports().isNamespace());
    for (Pairing pairing : pairings) {
      for (Deque<Script> open = new ArrayDeque<>(List.of(requireNonNull(pairing.script())));
          !open.isEmpty(); ) {
        Script script = open.remove();
        if (seen.add(script.path())) {
          String format = formatOf(script, pairing.workspace());
          Optional<Node> foreign =
              format.equals("module")
                  ? commonJsIn(script)
                  : script.file().statements().stream().filter(Script::isModuleSyntax).findFirst();
          if (foreign.isPresent()) {
            report.accept(
                candidate(pairing, foreign.get(), format)
                    .minorIf("for bundlers", isForBundlers && format.isEmpty()));
            break;
          }
          script.loaded().forEach(path -> packaging.unit().scripts().at(path).ifPresent(open::add));
        }
      }
    }
  }

  /** What Node goes by: {@code module}, {@code commonjs}, or nothing. */
  static String formatOf(Script script, Workspace workspace) {
    String path = script.path();
    if (!path.endsWith(".js")) {
      return path.endsWith(".mjs") ? "module" : "commonjs";
    }
    do {
      path = path.substring(0, path.lastIndexOf('/'));
    } while (!workspace.has(path + "/package.json"));
    return workspace.manifestIn(path).path("type").asText();
  }

  /** Where it exports something, though it has no {@code import} and no {@code export}. */
  private static Optional<Node> commonJsIn(Script script) {
    Value exports = script.exports();
    return exports.isNamespace()
        ? Optional.empty()
        : Stream.concat(Stream.of(exports.place()), exports.names().values().stream())
            .filter(place -> !place.equals(script.file().root()))
            .findFirst();
  }

  private static Candidate candidate(Pairing pairing, Node foreign, String format) {
    Entry entry = pairing.entry();
    String message =
        "%s is %s. So `%s` compiles, and fails to load%s."
            .formatted(
                Phrases.code(pairing.workspace().display(foreign.file().path())),
                format.equals("module")
                    ? "CommonJS, but Node takes it for an ES module"
                    : "an ES module, but its name and its package.json make it CommonJS",
                (pairing.isImport() ? "import %s" : "require(%s)")
                    .formatted(Code.quote(entry.specifier())),
                format.isEmpty()
                    ? " unless Node guesses the format, as it does from 20.19 and 22.7 on"
                    : "");
    Packaging.Offer offer =
        new Packaging.Offer(entry.subpath(), entry.specifier(), pairing.mode(), entry.file(), null);
    Name.Form form = pairing.isImport() ? Name.Form.NAMESPACE : Name.Form.REQUIRE;
    return pairing
        .candidate(pairing.packaging().placeOf(offer), message, foreign, "pkg")
        .causedBy(List.of(WrongModuleSyntax.class, format))
        .fix(
            format.equals("module")
                ? "Name the script `.cjs`, or put a package.json with `\"type\": \"commonjs\"` in its folder."
                : "Name the script `.mjs`, or put a package.json with `\"type\": \"module\"` in its folder.")
        .minorIf("the library's", pairing.workspace().isFromTypes())
        .witness(
            draft -> {
              draft.importsByHand();
              draft.controlRejected(
                  Code.importOf(new Name.Import("./no-such-file.js", form), "other"));
              draft.claimAccepted(Code.importOf(new Name.Import(entry.specifier(), form), "pkg"));
            });
  }
}
