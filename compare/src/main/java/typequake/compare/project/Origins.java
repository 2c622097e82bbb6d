package typequake.compare.project;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.Budget;
import typequake.analyzer.surface.Syntax;
import typequake.analyzer.surface.Types;
import typequake.compiler.Checker;
import typequake.compiler.IndexSignature;
import typequake.compiler.Signature;
import typequake.compiler.Symbol;
import typequake.compiler.Type;
import typequake.compiler.TypeFlag;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;

/**
 * Follows an expression back to the declaration that gives it its type.
 *
 * @param seeksMissing whether to go past declarations that only hand on a missing value
 */
record Origins(Checker checker, boolean seeksMissing) {

  /** For an element of an array, that is the place where it is read. */
  Optional<Node> of(Node expression) {
    return follow(expression, 0);
  }

  /** The declaration of what a name, or the last name of a chain, stands for. */
  Optional<Node> named(Node node) {
    Node name = requireNonNullElse(Syntax.referencedName(node), Syntax.lastOf(node));
    return name.is(Kind.IDENTIFIER) ? meaningOf(name).stream().findFirst() : Optional.empty();
  }

  /** All declarations of a name. That of an entry means the member which is wanted there. */
  List<Node> meaningOf(Node name) {
    Node parent = requireNonNull(name.parent());
    Stream<Symbol> symbols;
    if (isEntry(parent) && name.equals(parent.children().get(0))) {
      symbols =
          Stream.ofNullable(checker.expectedAt(requireNonNull(parent.parent())))
              .flatMap(wanted -> Blame.propertiesOf(wanted.nonNullable(), name.value()));
    } else {
      symbols = Stream.ofNullable(checker.symbolAt(name));
    }
    return symbols.flatMap(symbol -> symbol.resolved().declarations().stream()).toList();
  }

  /** The expressions and variables from which a value takes its type, the nearest first. */
  Set<Node> trail(Node value) {
    Set<Node> trail = new LinkedHashSet<>();
    Deque<Node> open = new ArrayDeque<>(List.of(value));
    while (!open.isEmpty() && Budget.CAUSE_DISTANCE.allows(trail.size())) {
      Node node = open.remove();
      if (trail.add(node)) {
        Node source = sourceOf(node);
        open.addAll(source == null ? branchesOf(node) : List.of(source));
      }
    }
    return trail;
  }

  /** Whether what a call gives depends on its arguments. */
  boolean infers(Node call) {
    List<Signature> choices = signaturesAt(call);
    return choices.size() != 1 || !choices.get(0).typeParameters().isEmpty();
  }

  /** Those that a call or a tag can choose from. */
  List<Signature> signaturesAt(Node call) {
    Node callee = call.children().get(0);
    Type type = checker.typeAt(callee).nonNullable();
    boolean isNew = call.is(Kind.NEW_EXPRESSION) || callee.is(Kind.SUPER_KEYWORD);
    return type.signatures(isNew ? Signature.Sort.CONSTRUCT : Signature.Sort.CALL);
  }

  /** A tag counts too. */
  static boolean isCall(Node node) {
    return switch (node.kind()) {
      case CALL_EXPRESSION, NEW_EXPRESSION, JSX_OPENING_ELEMENT, JSX_SELF_CLOSING_ELEMENT -> true;
      default -> false;
    };
  }

  static List<Node> argumentsOf(Node call) {
    return call.has(Slot.EXPRESSION) ? call.children(Slot.ARGUMENTS) : List.of(last(call));
  }

  /** The call that a node is a part of, within its statement. */
  static Optional<Node> callAround(Node node) {
    return node.outwards()
        .takeWhile(each -> !each.is(Kind.BLOCK))
        .filter(each -> !each.equals(node) && isCall(each))
        .findFirst();
  }

  static boolean isAssignment(Node node) {
    return node.is(Kind.BINARY_EXPRESSION) && node.required(Slot.OPERATOR).kind().isAssignment();
  }

  /** Whether it is a named member of an object literal, or an attribute of a tag. */
  static boolean isEntry(Node node) {
    return node.is(Kind.JSX_ATTRIBUTE)
        || (node.has(Slot.NAME)
            && requireNonNull(node.parent()).is(Kind.OBJECT_LITERAL_EXPRESSION));
  }

  private List<Node> branchesOf(Node node) {
    Node type = node.child(Slot.TYPE);
    if (type != null) {
      return checker.typeAt(type).isError() ? type.find(Kind.IDENTIFIER) : List.of();
    } else if (node.kind().isFunction()) {
      return resultsOf(node).toList();
    } else if (node.is(Kind.IDENTIFIER)) {
      // An import that leads nowhere.
      return Stream.ofNullable(checker.symbolAt(node))
          .flatMap(alias -> alias.declarations().stream())
          .flatMap(Node::outwards)
          .flatMap(
              each ->
                  each.has(Slot.MODULE_SPECIFIER) || each.is(Kind.IMPORT_SPECIFIER)
                      ? each.children().stream()
                      : Stream.empty())
          .toList();
    }
    return node.is(Kind.BINARY_EXPRESSION) || node.is(Kind.CONDITIONAL_EXPRESSION)
        ? node.children()
        : List.of();
  }

  @Nullable Node sourceOf(Node node) {
    return switch (node.kind()) {
      case PROPERTY_ACCESS_EXPRESSION, ELEMENT_ACCESS_EXPRESSION, CALL_EXPRESSION, NEW_EXPRESSION ->
          node.required(Slot.EXPRESSION);
      case PARENTHESIZED_EXPRESSION,
          AWAIT_EXPRESSION,
          NON_NULL,
          JSX_EXPRESSION,
          JSX_ATTRIBUTE,
          EXPORT_ASSIGNMENT,
          PROPERTY_ASSIGNMENT ->
          last(node);
      case SHORTHAND_PROPERTY_ASSIGNMENT ->
          Optional.ofNullable(checker.valueOfShorthand(node))
              .map(Symbol::resolved)
              .map(Symbol::declaration)
              .orElse(null);
      case IDENTIFIER -> named(node).orElse(null);
      case BINDING_ELEMENT -> requireNonNull(node.parent()).parent();
      case VARIABLE_DECLARATION -> node.has(Slot.TYPE) ? null : node.child(Slot.INITIALIZER);
      case PARAMETER -> node.has(Slot.TYPE) ? null : callAround(node).orElse(null);
      default -> null;
    };
  }

  private Optional<Node> follow(@Nullable Node node, int steps) {
    if (node == null || !Budget.ORIGIN_STEPS.allows(steps)) {
      return Optional.empty();
    }
    List<Node> parts = node.children();
    return switch (node.kind()) {
      case BINARY_EXPRESSION -> follow(last(node), steps + 1);
      case CONDITIONAL_EXPRESSION ->
          follow(parts.get(mayBeMissing(parts.get(2)) ? 2 : 4), steps + 1);
      case ARROW_FUNCTION, FUNCTION_EXPRESSION -> follow(missingResult(node), steps + 1);
      case CALL_EXPRESSION, NEW_EXPRESSION -> call(node, steps);
      case PROPERTY_ACCESS_EXPRESSION -> member(node, parts.get(0), last(node).value(), steps);
      case ELEMENT_ACCESS_EXPRESSION ->
          member(node, parts.get(0), checker.typeAt(last(node)).value(), steps);
      case BINDING_ELEMENT -> {
        Node pattern = requireNonNull(node.parent());
        Node name = requireNonNullElse(node.child(Slot.PROPERTY_NAME), node.required(Slot.NAME));
        yield pattern.is(Kind.OBJECT_BINDING_PATTERN)
            ? member(node, pattern, name.value(), steps)
            : Optional.of(node);
      }
      case OBJECT_BINDING_PATTERN -> follow(node.parent(), steps);
      case IDENTIFIER -> follow(sourceOf(node), steps);
      case PARAMETER -> Optional.of(node);
      case VARIABLE_DECLARATION -> {
        // One with no type of its own has that of its value, or of what its loop goes through.
        Node loop = requireNonNull(requireNonNull(node.parent()).parent());
        Node source = sourceOf(node);
        yield source != null
            ? follow(source, steps + 1)
            : follow(
                    loop.is(Kind.FOR_OF_STATEMENT)
                        ? loop.children().get(loop.children().size() - 2)
                        : null,
                    steps + 1)
                .or(() -> Optional.of(node));
      }
      default -> {
        Node source = sourceOf(node);
        boolean declares = Syntax.isDeclaration(node) || node.is(Kind.INDEX_SIGNATURE);
        yield source == null
            ? Optional.of(node).filter(each -> declares)
            : follow(source, steps + 1);
      }
    };
  }

  private Optional<Node> call(Node call, int steps) {
    Node callee = call.required(Slot.EXPRESSION);
    if (!seeksMissing) {
      return named(callee);
    }
    Signature called = checker.calledAt(call);
    Node function = called == null ? null : called.declaration();
    if (function != null && !function.has(Slot.TYPE)) {
      return follow(missingResult(function), steps + 1).or(() -> named(callee));
    } else if (!handsOn(function)) {
      return named(callee);
    }
    // As in `all.map(read)`, `keep(value)` or `value?.trim()`.
    return Stream.concat(
            argumentsOf(call).stream(), Stream.ofNullable(callee.child(Slot.EXPRESSION)))
        .filter(each -> each.kind().isFunction() ? missingResult(each) != null : mayBeMissing(each))
        .findFirst()
        .flatMap(each -> follow(each, steps + 1));
  }

  /** A mapped type declares no signature, so the declaration that has the type stands for it. */
  private Optional<Node> member(Node access, Node object, String name, int steps) {
    if (seeksMissing
        && object.isExpression()
        && access.has(Slot.QUESTION_DOT_TOKEN)
        && mayBeMissing(object)) {
      return follow(object, steps + 1);
    }
    Type present = Types.bound(checker.typeAt(object)).nonNullable();
    Symbol property = name.isEmpty() ? null : present.property(name);
    Node declaration = property == null ? null : property.declaration();
    if (property != null && declaration != null && !present.isTuple()) {
      // `Partial` makes a member optional, and the rest of a chain keeps what its start lacks.
      return seeksMissing && !property.isOptional() && handsOn(declaration)
          ? follow(object, steps + 1)
          : follow(declaration, steps + 1).or(() -> Optional.of(declaration));
    } else if (present.members().stream()
        .anyMatch(member -> Types.isList(member) || member.is(TypeFlag.PRIMITIVE))) {
      return Optional.of(access);
    }
    return present.indexSignatures().stream()
        .map(IndexSignature::declaration)
        .filter(Objects::nonNull)
        .findFirst()
        .map(signature -> Types.isLibrary(signature.file().path()) ? access : signature)
        .or(() -> Misfits.aliasOf(present).stream().findFirst())
        .or(
            () ->
                new Origins(checker, false)
                    .follow(object, steps + 1)
                    .filter(each -> !Types.isLibrary(each.file().path())))
        .or(() -> Optional.of(access));
  }

  /** Whether it has a type that says nothing of a missing value. */
  private boolean handsOn(@Nullable Node declaration) {
    Node type = declaration == null ? null : declaration.child(Slot.TYPE);
    if (type == null) {
      return false;
    }
    Type written = checker.typeAt(type);
    return !mayBeMissing(requireNonNullElse(written.awaited(), written));
  }

  private @Nullable Node missingResult(Node function) {
    return resultsOf(function).filter(this::mayBeMissing).findFirst().orElse(null);
  }

  private static Stream<Node> resultsOf(Node function) {
    Node body = function.child(Slot.BODY);
    return body == null || !body.is(Kind.BLOCK)
        ? Stream.ofNullable(body)
        : body.descendants().stream()
            .filter(each -> each.is(Kind.RETURN_STATEMENT) || each.is(Kind.YIELD_EXPRESSION))
            .filter(
                each ->
                    each.ancestors()
                        .filter(outer -> outer.kind().isFunction())
                        .limit(1)
                        .allMatch(function::equals))
            .flatMap(each -> each.children().stream())
            .filter(Node::isExpression);
  }

  private boolean mayBeMissing(Node value) {
    return mayBeMissing(checker.typeAt(value));
  }

  private static boolean mayBeMissing(Type type) {
    return Types.hasMember(type, TypeFlag.NULLISH | TypeFlag.UNKNOWN);
  }

  private static Node last(Node node) {
    List<Node> parts = node.children();
    return parts.isEmpty() ? node : parts.get(parts.size() - 1);
  }
}
