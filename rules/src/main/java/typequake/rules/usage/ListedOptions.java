package typequake.rules.usage;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;
import static typequake.rules.usage.NarrowerThanScript.REFUSED;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import typequake.analyzer.load.Entry;
import typequake.analyzer.script.Script;
import typequake.analyzer.script.Scripts;
import typequake.analyzer.surface.Position;
import typequake.analyzer.surface.Surface;
import typequake.analyzer.surface.Use;
import typequake.analyzer.witness.Calls;
import typequake.analyzer.witness.Candidate;
import typequake.analyzer.witness.Code;
import typequake.compiler.Snapshot;
import typequake.compiler.Symbol;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;
import typequake.rules.internal.Phrases;

/**
 * Finds options where no trail leads, as with props. A type stands for an {@link OptionList} if it
 * has most of the names. The others are missing if the script reads them and nothing declares them.
 */
final class ListedOptions {
  private static final int FEWEST_SHARED = 3;

  private final Surface surface;
  private final List<Node> roots = new ArrayList<>();
  private final Set<String> declared;
  private final Set<String> required;

  ListedOptions(Surface surface) {
    this.surface = surface;
    declared =
        surface
            .nodesOf(
                Kind.PROPERTY_SIGNATURE,
                Kind.METHOD_SIGNATURE,
                Kind.METHOD_DECLARATION,
                Kind.FUNCTION_DECLARATION)
            .map(Js::name)
            .collect(toSet());
    required =
        surface.nodes(Kind.PROPERTY_SIGNATURE).stream()
            .filter(each -> !each.has(Slot.POSTFIX_TOKEN))
            .map(Js::name)
            .collect(toSet());
    Scripts scripts = surface.unit().scripts();
    Set<String> seen = new LinkedHashSet<>();
    for (Entry entry :
        declared.size() < FEWEST_SHARED ? List.<Entry>of() : surface.unit().entries()) {
      Snapshot.Mode mode = entry.byImport() ? Snapshot.Mode.IMPORT : Snapshot.Mode.REQUIRE;
      scripts.behind(entry.specifier(), mode).ifPresent(script -> add(script, seen));
    }
  }

  private void add(Script script, Set<String> seen) {
    if (seen.add(script.path())) {
      roots.add(script.file().root());
      script
          .loaded()
          .forEach(path -> surface.unit().scripts().at(path).ifPresent(next -> add(next, seen)));
    }
  }

  /** One candidate for each type, without the options that are known to be missing. */
  void find(Set<String> known, Consumer<Candidate> report) {
    Stream<OptionList> inScripts =
        roots.stream()
            .filter(root -> OptionList.HINTS.stream().anyMatch(root.file().text()::contains))
            .flatMap(root -> root.find(Kind.OBJECT_LITERAL_EXPRESSION).stream())
            .map(OptionList::of)
            .filter(Objects::nonNull);
    Map<Use, Map<String, Node>> missing = new LinkedHashMap<>();
    Map<Use, OptionList> sources = new LinkedHashMap<>();
    for (OptionList list :
        Stream.concat(NarrowerThanScript.readmeLists(surface).stream(), inScripts).toList()) {
      List<String> unknown =
          list.names().stream().filter(name -> !declared.contains(name)).toList();
      if (!isMost(list.names().size() - unknown.size(), list)) {
        continue;
      }
      if (list.literal() != null) {
        defaulted(list, list.literal(), report);
      }
      Use use = unknown.isEmpty() ? null : typeOf(list).orElse(null);
      for (String name : unknown) {
        Node read =
            use == null || use.type().property(name) != null || known.contains(name)
                ? null
                : read(name).orElse(null);
        if (read != null) {
          known.add(name);
          sources.putIfAbsent(use, list);
          missing.computeIfAbsent(use, key -> new LinkedHashMap<>()).put(name, read);
        }
      }
    }
    missing.forEach(
        (use, reads) -> report.accept(candidate(use, reads, requireNonNull(sources.get(use)))));
  }

  /** JSX makes optional the props whose defaults the types declare. */
  private void defaulted(OptionList list, Node literal, Consumer<Candidate> report) {
    List<Node> presets =
        literal.children().stream()
            .filter(each -> required.contains(Js.name(each)) && each.has(Slot.INITIALIZER))
            .filter(each -> Js.isLiteral(each.required(Slot.INITIALIZER)))
            .toList();
    Use use =
        presets.isEmpty() || Vocabulary.of(surface).types().contains("defaultProps")
            ? null
            : typeOf(list)
                .filter(each -> each.isInput() || each.type().toString().contains("Props"))
                .orElse(null);
    for (Node preset : presets) {
      Symbol option = use == null ? null : use.type().property(Js.name(preset));
      if (use != null && option != null && !option.isOptional() && surface.unit().judges(option)) {
        report.accept(required(use, option, preset));
      }
    }
  }

  private Candidate required(Use use, Symbol option, Node preset) {
    String value = Phrases.code(preset.required(Slot.INITIALIZER).flatText(30));
    String message =
        "`%s` is required, though the script gives it the default %s."
            .formatted(option.name(), value);
    return Input.resting(requireNonNull(option.declaration()), message, preset, surface)
        .through(use)
        .fix("Make it optional.")
        .shapeIf("a listed default", true)
        .witness(
            draft -> {
              String type = draft.type(use);
              String fewer = draft.applied("Omit", List.of(type, draft.literal(option.name())));
              draft.control(Calls.supply(draft, use, draft.value("all", type)));
              draft.claim(Calls.supply(draft, use, draft.value("without", fewer)), REFUSED);
            });
  }

  private static boolean isMost(long shared, OptionList list) {
    return shared >= FEWEST_SHARED && 3 * shared >= 2L * list.names().size();
  }

  /** Of the types that users fill in and that have most names, the one that has fewest others. */
  private Optional<Use> typeOf(OptionList list) {
    return surface.share("objects that users fill in", this::filledIn).stream()
        .filter(use -> isMost(countIn(use, list), list))
        .filter(
            use ->
                2 * shared(use, list).filter(Symbol::isOptional).count() > countIn(use, list)
                    && shared(use, list).anyMatch(surface.unit()::judges))
        .min(
            Comparator.<Use>comparingLong(use -> -countIn(use, list))
                .thenComparing(use -> use.type().properties().size())
                .thenComparing(use -> use.type().isMapped()));
  }

  /** The first use of each. */
  private List<Use> filledIn() {
    return surface.firstUses(
        use ->
            use.position() != Position.OUTPUT
                && Calls.isWholeObject(use)
                && use.type().declaredProperties().size() >= FEWEST_SHARED);
  }

  private static long countIn(Use use, OptionList list) {
    return list.names().stream()
        .filter(name -> use.type().generic().property(name) != null)
        .count();
  }

  private static Stream<Symbol> shared(Use use, OptionList list) {
    return use.type().declaredProperties().stream()
        .filter(each -> list.names().contains(each.name()));
  }

  /** Where a script takes that property from what may be the options. */
  private Optional<Node> read(String name) {
    Mentions mentions = surface.share(Mentions.class, Mentions::new);
    return roots.stream()
        .filter(root -> root.file().text().contains(name))
        .flatMap(root -> mentions.named(root, name).stream())
        .map(Js::parent)
        .filter(node -> Js.name(node).equals(name) || node.has(Slot.PROPERTY_NAME))
        .filter(
            node ->
                node.is(Kind.BINDING_ELEMENT)
                    ? Js.parent(node).is(Kind.OBJECT_BINDING_PATTERN)
                    : node.is(Kind.PROPERTY_ACCESS_EXPRESSION)
                        && Js.assigned(node) == null
                        && mayBeOptions(Js.name(node.required(Slot.EXPRESSION))))
        .findFirst();
  }

  /** A minifier leaves one letter. */
  private static boolean mayBeOptions(String name) {
    return name.length() == 1 || Input.OPTIONS.matcher(name).find();
  }

  private Candidate candidate(Use use, Map<String, Node> reads, OptionList list) {
    String name = reads.keySet().iterator().next();
    Symbol sibling = shared(use, list).filter(surface.unit()::judges).findFirst().orElseThrow();
    Node owner = Js.parent(requireNonNull(sibling.declaration()));
    String message =
        "The script reads %s, which %s beside the other options of %s, but that type lacks %s."
            .formatted(
                Phrases.list(reads.keySet()),
                list.literal() == null ? "the README lists" : "its defaults or `propTypes` list",
                Phrases.of(use.type()),
                reads.size() == 1 ? "it" : "them");
    return Input.resting(owner, message, requireNonNull(reads.get(name)), surface)
        .through(use)
        .about(owner, reads.keySet())
        .fix("Declare each option, or mend its spelling.")
        .shapeIf("a listed option", true)
        .witness(
            draft -> {
              String others = draft.value("options", draft.type(use));
              String control = Calls.supply(draft, use, "{ ...%s }".formatted(others));
              String claim =
                  Calls.supply(
                      draft,
                      use,
                      "{ ...%s, %s: %s }".formatted(others, Code.key(name), draft.unused()));
              draft.control(control);
              draft.claim(claim, REFUSED);
            });
  }
}
