package typequake.rules.internal;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.Budget;
import typequake.analyzer.surface.Surface;
import typequake.analyzer.surface.Syntax;
import typequake.analyzer.surface.Types;
import typequake.analyzer.witness.Candidate;
import typequake.compiler.Checker;
import typequake.compiler.Symbol;
import typequake.compiler.SymbolFlag;
import typequake.compiler.Type;
import typequake.compiler.TypeFlag;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;

/**
 * A type node with the arguments of the generic aliases that led to it. It shows what the checker
 * has already folded away, such as the names in {@code "a" | string}.
 */
public final class Written {

  private final Node node;
  private final Checker checker;
  private final Map<Node, Written> arguments;

  public Written(Node node, Checker checker) {
    this(node, checker, Collections.emptyMap());
  }

  /** The arguments are keyed by the declarations of their type parameters. */
  private Written(Node node, Checker checker, Map<Node, Written> arguments) {
    this.node = Syntax.unwrap(node);
    this.checker = checker;
    this.arguments = arguments;
  }

  public Node node() {
    return node;
  }

  public boolean is(Kind kind) {
    return node.is(kind);
  }

  public Written child(Slot slot) {
    return inside(node.required(slot));
  }

  public List<Written> children(Slot slot) {
    return node.children(slot).stream().map(this::inside).toList();
  }

  public Written inside(Node descendant) {
    return new Written(descendant, checker, arguments);
  }

  /** {@code T} for {@code [T]}, the form that stops distribution. */
  public Written unwrapped() {
    return is(Kind.TUPLE_TYPE) && node.children(Slot.ELEMENTS).size() == 1
        ? children(Slot.ELEMENTS).get(0)
        : this;
  }

  /** The type of the argument for a type parameter; else of the node, with its parameters open. */
  public Type type() {
    Type type = checker.typeAt(substituted().node);
    return type.is(TypeFlag.SUBSTITUTION) ? type.substituted() : type;
  }

  /** Follows type parameters to their arguments or defaults. */
  public Written substituted() {
    return follow(false);
  }

  /** Follows aliases too. */
  public Written resolved() {
    return follow(true);
  }

  /** The declaration of the type parameter that this still is after substitution. */
  public @Nullable Node parameter() {
    return substituted().declaredParameter();
  }

  /** Whether this is a type parameter that got an argument, and not merely has a default. */
  public boolean isGiven() {
    return arguments.containsKey(declaredParameter());
  }

  /** The mapped type whose key this is, in the scope of this node. */
  public @Nullable Written mappedTypeOfKey() {
    Written key = substituted();
    Node parameter = key.declaredParameter();
    Node owner = parameter == null ? null : parameter.parent();
    return owner != null && owner.is(Kind.MAPPED_TYPE) ? key.inside(owner) : null;
  }

  /** Whether it applies the standard library's helper of this name, such as {@code Omit}. */
  public boolean applies(String helper) {
    Symbol symbol = Syntax.referenced(node, checker);
    return symbol != null
        && symbol.name().equals(helper)
        && symbol.isDeclaredOnlyIn(Types::isLibrary);
  }

  /** For a mapped type, whether it makes its members optional. */
  public boolean addsQuestionMark() {
    Node mark = is(Kind.MAPPED_TYPE) ? node.child(Slot.QUESTION_TOKEN) : null;
    return mark != null && !mark.is(Kind.MINUS_TOKEN);
  }

  /** For a mapped type, what follows {@code in}. */
  public Written keys() {
    return child(Slot.TYPE_PARAMETER).child(Slot.CONSTRAINT);
  }

  /** The nodes of one kind that a site brings about: itself, or those in the helpers it applies. */
  public List<Written> expand(Kind kind) {
    List<Written> found = new ArrayList<>(is(kind) ? List.of(this) : List.of());
    expand(kind, 1, new HashSet<>(), found);
    return found;
  }

  private void expand(Kind kind, int depth, Set<Node> seen, List<Written> found) {
    Written body =
        node.has(Slot.TYPE_ARGUMENTS)
                && !seen.contains(node)
                && Budget.HELPER_DEPTH.allows(depth)
                && Budget.HELPERS.allows(seen.size() + 1L)
                && seen.add(node)
            ? aliasBody()
            : null;
    for (Node each : body == null ? List.<Node>of() : Syntax.subtree(body.node)) {
      if (each.is(kind)) {
        found.add(requireNonNull(body).inside(each));
      } else if (each.has(Slot.TYPE_ARGUMENTS)) {
        requireNonNull(body).inside(each).expand(kind, depth + 1, seen, found);
      }
    }
  }

  private Written follow(boolean throughAliases) {
    Written current = this;
    for (int step = 1; Budget.SUBSTITUTIONS.allows(step); step++) {
      Written next = current.argument();
      next = next == null && throughAliases ? current.aliasBody() : next;
      if (next == null) {
        break;
      }
      current = next;
    }
    return current;
  }

  private @Nullable Node declaredParameter() {
    if (!is(Kind.TYPE_REFERENCE) || node.has(Slot.TYPE_ARGUMENTS)) {
      return null;
    }
    Symbol symbol = Syntax.referenced(node, checker);
    return symbol != null && symbol.is(SymbolFlag.TYPE_PARAMETER) ? symbol.declaration() : null;
  }

  private @Nullable Written argument() {
    Node parameter = declaredParameter();
    if (parameter == null) {
      return null;
    }
    Written given = arguments.get(parameter);
    return given == null && parameter.has(Slot.DEFAULT_TYPE)
        ? inside(parameter.required(Slot.DEFAULT_TYPE))
        : given;
  }

  private @Nullable Written aliasBody() {
    Symbol symbol = Syntax.referenced(node, checker);
    Node alias =
        symbol != null && symbol.is(SymbolFlag.TYPE_ALIAS)
            ? Syntax.declarationOf(symbol, Kind.TYPE_ALIAS_DECLARATION)
            : null;
    if (alias == null) {
      return null;
    }
    List<Node> parameters = alias.children(Slot.TYPE_PARAMETERS);
    List<Written> given = children(Slot.TYPE_ARGUMENTS);
    Map<Node, Written> bound = new HashMap<>();
    for (int i = 0; i < Math.min(parameters.size(), given.size()); i++) {
      bound.put(parameters.get(i), given.get(i));
    }
    return new Written(alias.required(Slot.TYPE), checker, bound);
  }

  /**
   * Judges each reachable node of a kind, and each application of a helper with a type argument
   * that passes the test.
   */
  public static void judgeSites(
      Surface surface,
      Kind kind,
      Predicate<Type> isTellingArgument,
      Consumer<Candidate> report,
      BiConsumer<Written, Consumer<Candidate>> judge) {
    Checker checker = surface.checker();
    List<Node> telling =
        checker.filterInWaves(
            surface.share(Written.class, () -> appliedHelpers(surface)),
            node ->
                node.children(Slot.TYPE_ARGUMENTS).stream()
                    .map(checker::typeAt)
                    .map(Written::byDefault)
                    .anyMatch(isTellingArgument));
    List<Written> sites =
        Stream.concat(surface.nodes(kind).stream(), telling.stream())
            .filter(node -> surface.around(node) != null)
            .map(node -> new Written(node, checker))
            .toList();
    surface.judge(sites, Written::node, report, judge);
  }

  private static List<Node> appliedHelpers(Surface surface) {
    Checker checker = surface.checker();
    List<Node> references =
        surface
            .nodesOf(Kind.TYPE_REFERENCE, Kind.EXPRESSION_WITH_TYPE_ARGUMENTS, Kind.IMPORT_TYPE)
            .filter(node -> node.has(Slot.TYPE_ARGUMENTS))
            .toList();
    checker.prefetchTypesAt(references);
    List<Node> helpers =
        checker.filterInWaves(
            references, node -> isHelper(checker.typeAt(node)) && surface.around(node) != null);
    helpers.forEach(node -> checker.prefetchTypesAt(node.children(Slot.TYPE_ARGUMENTS)));
    return helpers;
  }

  /** Whether it is computed, unlike an instance of a class or an interface. */
  private static boolean isHelper(Type type) {
    return !type.isReference() || Types.isList(type);
  }

  private static Type byDefault(Type type) {
    return type.is(TypeFlag.TYPE_PARAMETER) ? requireNonNullElse(type.defaultType(), type) : type;
  }
}
