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
import java.util.function.IntPredicate;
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
  private static final int NEAR = 16;

  private final Checker checker;
  private final Origins origins;
  private final Map<Node, List<Node>> named = new HashMap<>();

  Reach(Checker checker) {
    this.checker = checker;
    origins = new Origins(checker, false);
  }

  /** The nearest one that passes a test. The search does not go through the standard library. */
  Optional<Node> nearest(Node site, Predicate<Node> test) {
    return search(site, test, 1, Budget.CAUSE_DISTANCE::allows).stream().findFirst();
  }

  /** Several of them, the nearest first. They are only tried, so one that is missed is no cut. */
  List<Node> near(Node site, Predicate<Node> test) {
    return search(site, test, NEAR, at -> at < Budget.CAUSE_DISTANCE.limit());
  }

  private List<Node> search(Node site, Predicate<Node> test, int wanted, IntPredicate goesOn) {
    List<Node> found = new ArrayList<>();
    List<Node> reached = new ArrayList<>();
    Set<Node> seen = new HashSet<>();
    List<Node> next = untypedAt(site).map(List::of).orElseGet(() -> around(site));
    for (int at = 0; goesOn.test(at); at++) {
      for (Node each : next) {
        if (seen.add(each)
            && reached.add(each)
            && test.test(each)
            && found.add(each)
            && found.size() == wanted) {
          return found;
        }
      }
      if (at == reached.size()) {
        break;
      }
      next = Types.isLibrary(reached.get(at).file().path()) ? List.of() : namedIn(reached.get(at));
    }
    return found;
  }

  /** The parameter, or the part of a pattern, that takes its type from what is around it. */
  static Optional<Node> untypedAt(Node site) {
    return Optional.ofNullable(site.is(Kind.IDENTIFIER) ? site.parent() : site)
        .filter(each -> each.is(Kind.PARAMETER, Kind.BINDING_ELEMENT))
        .filter(each -> !each.has(Slot.INITIALIZER));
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
    // A call that is an argument infers from what the outer one wants.
    Stream<Node> outer =
        Stream.of(part)
            .filter(Origins::isCall)
            .flatMap(
                call ->
                    Origins.callAround(call)
                        .filter(each -> Origins.argumentsOf(each).contains(call))
                        .stream())
            .map(call -> Syntax.lastOf(call.children().get(0)))
            .filter(name -> name.is(Kind.IDENTIFIER));
    return meanings(Stream.concat(names, outer)).toList();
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
