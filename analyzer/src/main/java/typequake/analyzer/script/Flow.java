package typequake.analyzer.script;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.surface.Syntax;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;

/**
 * Follows objects through the statements that a script runs as it loads. A test that it cannot
 * decide takes both branches, and what it cannot follow leaves an object incomplete.
 */
final class Flow {
  static final String NAMESPACE = "namespace";

  final Calls calls = new Calls(this);
  final Scripts scripts;

  /** Above zero in code that may or may not run. */
  int doubt;

  int steps;
  private final Set<Node> followed = new HashSet<>();

  Flow(Scripts scripts) {
    this.scripts = scripts;
  }

  Value evaluate(Node node, Scope scope) {
    steps++;
    return switch (node.kind()) {
      case IDENTIFIER -> variable(node.value(), node, scope);
      case THIS_KEYWORD, SUPER_KEYWORD -> variable(node.text(), node, scope);
      case STRING_LITERAL, NO_SUBSTITUTION_TEMPLATE_LITERAL -> constant(node, node.value());
      case TRUE_KEYWORD, FALSE_KEYWORD -> constant(node, node.text());
      // A number may be a counter, but minifiers write `!0` and `0 && …`.
      case NUMERIC_LITERAL ->
          node.text().equals("0")
                  && (node.file().text().startsWith("!", node.start() - 1)
                      || requireNonNull(node.parent()).children().stream()
                          .limit(2)
                          .anyMatch(each -> each.is(Kind.AMPERSAND_AMPERSAND_TOKEN)))
              ? constant(node, false)
              : unknown(node);
      case NULL_KEYWORD, VOID_EXPRESSION -> {
        inside(node, scope);
        yield undefined(node);
      }
      case PARENTHESIZED_EXPRESSION, AS_EXPRESSION, EXPRESSION_WITH_TYPE_ARGUMENTS ->
          evaluate(node.children().get(0), scope);
      case PROPERTY_ACCESS_EXPRESSION, ELEMENT_ACCESS_EXPRESSION ->
          operand(node, scope).read(key(node, scope));
      case CALL_EXPRESSION, NEW_EXPRESSION -> calls.evaluate(node, scope);
      case FUNCTION_EXPRESSION, ARROW_FUNCTION -> function(node, scope);
      case CLASS_EXPRESSION -> type(node, scope);
      case OBJECT_LITERAL_EXPRESSION -> fill(object(node), node.children(), scope);
      case ARRAY_LITERAL_EXPRESSION ->
          list(node, node.children().stream().map(each -> evaluate(each, scope)).toList());
      case BINARY_EXPRESSION -> binary(node, scope);
      case TYPE_OF_EXPRESSION -> typeOf(operand(node, scope));
      case PREFIX_UNARY_EXPRESSION ->
          startsWith(node, "!")
              ? operand(node, scope)
                  .truth()
                  .map(truth -> constant(node, !truth))
                  .orElseGet(() -> unknown(node))
              : inside(node, scope);
      case SPREAD_ELEMENT -> operand(node, scope).open().unknown("");
      case IF_STATEMENT, CONDITIONAL_EXPRESSION -> branch(node, scope);
      default -> {
        statement(node, scope);
        yield unknown(node);
      }
    };
  }

  private void statement(Node node, Scope scope) {
    switch (node.kind()) {
      case SOURCE_FILE -> block(node.file().statements(), scope);
      case BLOCK -> block(node.children(Slot.STATEMENTS), new Scope(scope, false));
      case FUNCTION_DECLARATION -> {}
      case CLASS_DECLARATION -> scope.variables.put(declaredName(node), type(node, scope));
      case EXPORT_ASSIGNMENT -> scope.variables.put("default", operand(node, scope));
      case VARIABLE_DECLARATION_LIST -> {
        for (Node each : node.children(Slot.DECLARATIONS)) {
          Node first = each.child(Slot.INITIALIZER);
          Scope owner = startsWith(node, "var") ? scope.frame : scope;
          Scripts.boundNames(each)
              .forEach(name -> owner.variables.putIfAbsent(name.value(), undefined(name)));
          if (first != null) {
            assign(each.required(Slot.NAME), evaluate(first, scope), scope);
          }
        }
      }
      case RETURN_STATEMENT -> {
        Value result = node.has(Slot.EXPRESSION) ? operand(node, scope) : undefined(node);
        scope.frame.result = scope.frame.result == null ? result : scope.frame.result.or(result);
        scope.frame.hasReturned = true;
      }
      case FOR_IN_STATEMENT, FOR_OF_STATEMENT -> loop(node, scope);
      case FOR_STATEMENT,
          WHILE_STATEMENT,
          DO_STATEMENT,
          TRY_STATEMENT,
          CASE_CLAUSE,
          DEFAULT_CLAUSE -> {
        Scope inner = new Scope(scope, false);
        node.children().forEach(part -> maybe(part, inner));
      }
      default -> inside(node, scope);
    }
  }

  private void block(List<Node> statements, Scope scope) {
    statements.stream()
        .filter(each -> each.is(Kind.FUNCTION_DECLARATION))
        .forEach(each -> scope.variables.put(declaredName(each), function(each, scope)));
    statements.stream()
        .takeWhile(each -> !scope.frame.hasReturned)
        .forEach(each -> evaluate(each, scope));
  }

  private Value branch(Node node, Scope scope) {
    List<Node> parts = node.children();
    Node yes = parts.get(node.is(Kind.IF_STATEMENT) ? 1 : 2);
    Node no = parts.size() > 2 ? parts.get(parts.size() - 1) : null;
    Optional<Boolean> truth = evaluate(parts.get(0), scope).truth();
    if (truth.isEmpty()) {
      Value first = maybe(yes, scope);
      return no == null ? first : either(node, first, maybe(no, scope));
    }
    return truth.get() ? evaluate(yes, scope) : no == null ? unknown(node) : evaluate(no, scope);
  }

  /** A choice leaves both objects incomplete, which is needless where nothing takes its result. */
  private Value either(Node choice, Value first, Value second) {
    Node user =
        choice
            .ancestors()
            .filter(
                each ->
                    !each.is(Kind.PARENTHESIZED_EXPRESSION)
                        && !each.is(Kind.CONDITIONAL_EXPRESSION)
                        && !(each.is(Kind.BINARY_EXPRESSION)
                            && !each.required(Slot.OPERATOR).kind().isAssignment()))
            .findFirst()
            .orElseThrow();
    return user.is(Kind.EXPRESSION_STATEMENT) || user.is(Kind.IF_STATEMENT)
        ? unknown(choice)
        : first.or(second);
  }

  /** After a branch that returns, the rest of the function stays in doubt. */
  private Value maybe(Node node, Scope scope) {
    doubt++;
    Value value = evaluate(node, scope);
    doubt -= scope.frame.hasReturned ? 0 : 1;
    scope.frame.hasReturned = false;
    return value;
  }

  private void loop(Node node, Scope scope) {
    List<Node> parts = node.children().subList(node.children().size() - 3, node.children().size());
    Value source = evaluate(parts.get(1), scope);
    for (Value element : calls.elements(node.is(Kind.FOR_IN_STATEMENT) ? keys(source) : source)) {
      Scope inner = new Scope(scope, false);
      boolean isDeclared = parts.get(0).is(Kind.VARIABLE_DECLARATION_LIST);
      declare(isDeclared ? parts.get(0).children().get(0) : parts.get(0), element, inner);
      maybe(parts.get(2), inner);
    }
  }

  private Value binary(Node node, Scope scope) {
    Node right = node.required(Slot.RIGHT);
    Kind operator = node.required(Slot.OPERATOR).kind();
    if (operator.isAssignment()) {
      Value value = evaluate(right, scope);
      value =
          operator == Kind.EQUALS_TOKEN
              ? value
              : evaluate(node.required(Slot.LEFT), scope).or(value);
      assign(node.required(Slot.LEFT), value, scope);
      return value;
    }
    Value left = evaluate(node.required(Slot.LEFT), scope);
    boolean isAnd = operator == Kind.AMPERSAND_AMPERSAND_TOKEN;
    if (isAnd || operator == Kind.BAR_BAR_TOKEN || operator == Kind.QUESTION_QUESTION_TOKEN) {
      return left.truth()
          .map(truth -> truth == isAnd ? evaluate(right, scope) : left)
          .orElseGet(() -> either(node, left, maybe(right, scope)));
    }
    Value other = evaluate(right, scope);
    boolean isKnown = left.sort != Value.Sort.UNKNOWN && other.sort != Value.Sort.UNKNOWN;
    boolean isSame =
        left == other
            || (left.sort == other.sort
                && left.sort != Value.Sort.OBJECT
                && left.text.equals(other.text));
    return switch (operator) {
      case COMMA_TOKEN -> other;
      case EQUALS_EQUALS_TOKEN, EQUALS_EQUALS_EQUALS_TOKEN ->
          isKnown ? constant(node, isSame) : unknown(node);
      case EXCLAMATION_EQUALS_TOKEN, EXCLAMATION_EQUALS_EQUALS_TOKEN ->
          isKnown ? constant(node, !isSame) : unknown(node);
      case INSTANCE_OF_KEYWORD ->
          left.parent == other.read("prototype") ? constant(node, true) : unknown(node);
      default -> unknown(node);
    };
  }

  /** Gives a parameter or the variable of a loop its value. */
  void declare(Node declaration, Value value, Scope scope) {
    Scripts.boundNames(declaration)
        .forEach(name -> scope.variables.put(name.value(), undefined(name)));
    Node fallback = declaration.child(Slot.INITIALIZER);
    int before = doubt;
    doubt = 0;
    assign(
        declaration.children().isEmpty() ? declaration : declaration.required(Slot.NAME),
        fallback != null && value.sort == Value.Sort.UNDEFINED ? evaluate(fallback, scope) : value,
        scope);
    doubt = before;
  }

  private void assign(Node target, Value value, Scope scope) {
    if (target.is(Kind.IDENTIFIER)) {
      Scope owner = scope.holding(target.value());
      owner.variables.merge(
          target.value(), value, (old, next) -> doubt <= owner.frame.doubt ? next : old.or(next));
    } else if (isAccess(target)) {
      Value object = operand(target, scope);
      object.write(key(target, scope), target, value);
      if (object.sort == Value.Sort.OBJECT) {
        followed.add(target);
      }
    } else if (target.is(Kind.OBJECT_BINDING_PATTERN)) {
      for (Node element : target.children()) {
        Node name = element.required(Slot.NAME);
        boolean isPlain = !element.has(Slot.DOT_DOT_DOT_TOKEN) && !element.has(Slot.INITIALIZER);
        assign(
            name,
            value.read(
                isPlain
                    ? name(requireNonNullElse(element.child(Slot.PROPERTY_NAME), name), scope)
                    : null),
            scope);
      }
    } else {
      target.children().forEach(part -> assign(part, value.read(null), scope));
    }
  }

  /** Whether an assignment to a member of this name was not followed to its object. */
  boolean maySet(String name) {
    return scripts
        .mentions(name)
        .filter(target -> !followed.contains(target))
        .anyMatch(
            target -> {
              Node user = requireNonNull(target.parent());
              return target.equals(user.child(Slot.LEFT))
                  && user.required(Slot.OPERATOR).kind().isAssignment();
            });
  }

  private Value function(Node node, Scope scope) {
    Value function = object(node);
    function.closure = new Scope(scope, false);
    function.write("prototype", node, object(node));
    if (node.is(Kind.FUNCTION_EXPRESSION)
        || node.is(Kind.CLASS_EXPRESSION)
        || node.is(Kind.CLASS_DECLARATION)) {
      function.closure.variables.put(declaredName(node), function);
    }
    return function;
  }

  private Value type(Node node, Scope scope) {
    Value type = function(node, scope);
    Scope inner = requireNonNull(type.closure);
    for (Node base : Syntax.heritage(node)) {
      type.parent = evaluate(base, scope);
      type.read("prototype").parent = type.parent.read("prototype");
      inner.variables.put("super", type.parent);
    }
    for (Node member : node.children(Slot.MEMBERS)) {
      boolean isStatic = member.hasModifier(Kind.STATIC_KEYWORD) || !member.has(Slot.NAME);
      inner.variables.put("this", isStatic ? type : unknown(member));
      fill(isStatic ? type : type.read("prototype"), List.of(member), inner);
    }
    return type;
  }

  /** Adds the members of an object literal or a class. */
  private Value fill(Value object, List<Node> members, Scope scope) {
    for (Node member : members) {
      Node name = member.child(Slot.NAME);
      String key = name == null ? null : name(name, scope);
      if (member.is(Kind.SPREAD_ASSIGNMENT)) {
        calls.copy(operand(member, scope), object);
      } else if (name == null) {
        member.children().stream()
            .filter(block -> block.is(Kind.BLOCK) && !member.is(Kind.CONSTRUCTOR))
            .forEach(block -> evaluate(block, scope));

      } else if (!member.is(Kind.SET_ACCESSOR) || !object.members.containsKey(key)) {
        Node source =
            member.is(Kind.SHORTHAND_PROPERTY_ASSIGNMENT) ? name : member.child(Slot.INITIALIZER);
        Value value =
            member.kind().isFunction() && !member.is(Kind.SET_ACCESSOR)
                ? function(member, scope)
                : source == null ? unknown(member) : evaluate(source, scope);
        object.write(key, new Value.Member(member, value, member.is(Kind.GET_ACCESSOR)));
      }
    }
    return object;
  }

  /** The names of its members as a list, which is as complete as the object. */
  Value keys(Value object) {
    Map<String, Node> names = object.names();
    names.remove("prototype");
    Value keys =
        list(
            object.node,
            names.entrySet().stream()
                .map(name -> constant(name.getValue(), name.getKey()))
                .toList());
    keys.isOpen = !object.isComplete();
    return keys;
  }

  Value list(Node node, List<Value> elements) {
    Value list = object(node);
    list.isList = true;
    elements.forEach(each -> list.write(String.valueOf(list.members.size()), node, each));
    return list;
  }

  private Value typeOf(Value value) {
    return switch (value.sort) {
      case OBJECT -> constant(value.node, value.isCallable() ? "function" : "object");
      case UNDEFINED -> constant(value.node, "undefined");
      default ->
          value.text.equals("require") ? constant(value.node, "function") : unknown(value.node);
    };
  }

  /** Node has no AMD loader. */
  Value variable(String name, Node place, Scope scope) {
    Value value = scope.holding(name).variables.get(name);
    return value != null
        ? value
        : name.equals("undefined") || name.equals("define")
            ? undefined(place)
            : new Value(this, Value.Sort.UNKNOWN, place, name);
  }

  static boolean isAccess(Node node) {
    return node.is(Kind.PROPERTY_ACCESS_EXPRESSION) || node.is(Kind.ELEMENT_ACCESS_EXPRESSION);
  }

  @Nullable String key(Node access, Scope scope) {
    return access.has(Slot.NAME)
        ? access.required(Slot.NAME).value()
        : evaluate(access.required(Slot.ARGUMENT), scope).asKey();
  }

  private @Nullable String name(Node name, Scope scope) {
    return name.is(Kind.COMPUTED_PROPERTY_NAME) ? operand(name, scope).asKey() : name.value();
  }

  /** Only a default export can have no name. */
  static String declaredName(Node declaration) {
    return declaration.has(Slot.NAME) ? declaration.required(Slot.NAME).value() : "default";
  }

  private static boolean startsWith(Node node, String token) {
    return node.file().text().startsWith(token, node.start());
  }

  Value operand(Node node, Scope scope) {
    return evaluate(node.required(Slot.EXPRESSION), scope);
  }

  private Value inside(Node node, Scope scope) {
    node.children().forEach(child -> evaluate(child, scope));
    return unknown(node);
  }

  Value object(Node node) {
    return new Value(this, Value.Sort.OBJECT, node, "");
  }

  Value unknown(Node node) {
    return new Value(this, Value.Sort.UNKNOWN, node, "");
  }

  Value undefined(Node node) {
    return new Value(this, Value.Sort.UNDEFINED, node, "");
  }

  private Value constant(Node node, Object text) {
    return new Value(this, Value.Sort.CONSTANT, node, text.toString());
  }
}
