package typequake.compare.project;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import typequake.analyzer.Budget;
import typequake.analyzer.surface.Syntax;
import typequake.analyzer.surface.Types;
import typequake.compiler.Checker;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;

/** The declarations that a piece of code relies on, by the names in it and in those. */
final class Reach {
  private final Checker checker;
  private final Origins origins;
  private final Map<Node, List<Node>> named = new HashMap<>();

  Reach(Checker checker) {
    this.checker = checker;
    origins = new Origins(checker, false);
  }

  /** The nearest one that passes a test. The search does not go through the standard library. */
  Optional<Node> nearest(Node site, Predicate<Node> test) {
    List<Node> reached = new ArrayList<>();
    Set<Node> seen = new HashSet<>();
    Node declared = site.is(Kind.IDENTIFIER) ? requireNonNull(site.parent()) : site;
    boolean isUntyped = declared.is(Kind.PARAMETER) || declared.is(Kind.BINDING_ELEMENT);
    List<Node> next =
        isUntyped && !declared.has(Slot.INITIALIZER) ? List.of(declared) : around(site);
    for (int at = 0; Budget.CAUSE_DISTANCE.allows(at); at++) {
      for (Node each : next) {
        if (seen.add(each) && reached.add(each) && test.test(each)) {
          return Optional.of(each);
        }
      }
      if (at == reached.size()) {
        break;
      }
      next = Types.isLibrary(reached.get(at).file().path()) ? List.of() : namedIn(reached.get(at));
    }
    return Optional.empty();
  }

  /** What gives a declaration its type. */
  List<Node> namedIn(Node declaration) {
    List<Node> found = named.get(declaration);
    if (found == null) {
      found = resolve(declaration);
      named.put(declaration, found);
    }
    return found;
  }

  private List<Node> resolve(Node declaration) {
    Node parent = requireNonNull(declaration.parent());
    if (declaration.is(Kind.BINDING_ELEMENT)) {
      Node member = origins.of(declaration).orElse(declaration);
      return List.of(member, requireNonNull(parent.parent()));
    } else if (declaration.is(Kind.PARAMETER) && !declaration.has(Slot.TYPE)) {
      Stream<Node> wanted =
          Stream.ofNullable(parent.isExpression() ? checker.expectedAt(parent) : null)
              .flatMap(type -> Stream.ofNullable(Types.single(type).symbol()))
              .flatMap(symbol -> symbol.declarations().stream());
      return Stream.concat(wanted, around(parent).stream()).toList();
    } else if (declaration.is(Kind.VARIABLE_DECLARATION) && declaration.children().size() == 1) {
      // That of a loop has the type of what follows it.
      return around(parent);
    }
    boolean isInferred = !declaration.has(Slot.TYPE) && !declaration.has(Slot.MEMBERS);
    return meanings(namesIn(declaration, isInferred))
        .filter(each -> !declaration.contains(each))
        .toList();
  }

  /** Those of the call, declaration or statement that a node is a part of. */
  private List<Node> around(Node site) {
    Node part =
        site.outwards()
            .filter(
                each ->
                    each.parent() == null
                        || requireNonNull(each.parent()).has(Slot.STATEMENTS)
                        || Syntax.isDeclaration(each)
                        || Origins.isEntry(each)
                        || Origins.isCall(each))
            .findFirst()
            .orElse(site);
    Stream<Node> names =
        namesIn(part, false)
            // A callback takes its parameters from what is around it.
            .filter(
                name ->
                    !site.kind().isFunction()
                        || !site.contains(name)
                        || name.equals(site.child(Slot.NAME)))
            .sorted(
                Comparator.comparing((Node name) -> !site.contains(name))
                    .thenComparing(name -> Math.abs(name.start() - site.start())));
    return meanings(names).toList();
  }

  private static Stream<Node> namesIn(Node node, boolean withBodies) {
    return node.is(Kind.IDENTIFIER)
        ? Stream.of(node)
        : node.children().stream()
            .filter(each -> withBodies || !each.is(Kind.BLOCK))
            .flatMap(each -> namesIn(each, withBodies));
  }

  private Stream<Node> meanings(Stream<Node> names) {
    return checker.mapInWaves(names.toList(), this::meaningOf).stream()
        .flatMap(List::stream)
        .filter(
            each ->
                !each.is(Kind.SOURCE_FILE)
                    && !each.is(Kind.MODULE_DECLARATION)
                    && !each.is(Kind.TYPE_PARAMETER))
        .distinct();
  }

  private List<Node> meaningOf(Node name) {
    Node parent = requireNonNull(name.parent());
    Stream<Node> value =
        parent.is(Kind.SHORTHAND_PROPERTY_ASSIGNMENT)
            ? Stream.ofNullable(origins.sourceOf(parent))
            : Stream.empty();
    return Stream.concat(origins.meaningOf(name).stream(), value).toList();
  }
}
