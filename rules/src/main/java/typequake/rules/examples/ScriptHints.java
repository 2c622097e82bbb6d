package typequake.rules.examples;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import typequake.analyzer.load.Unit;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;

/** Whether the scripts side with an example. It goes by names, and follows no value. */
final class ScriptHints {
  private final Unit unit;
  private final Map<String, Map<String, List<Node>>> parsed = new HashMap<>();

  ScriptHints(Unit unit) {
    this.unit = unit;
  }

  boolean hasScripts() {
    return !unit.scripts().isEmpty();
  }

  /** Whether some object gets a member of that name. */
  boolean defines(String member) {
    return any(
        member,
        (name, parent) ->
            name.is(Kind.STRING_LITERAL)
                || switch (parent.kind()) {
                  case METHOD_DECLARATION,
                      GET_ACCESSOR,
                      PROPERTY_DECLARATION,
                      PROPERTY_ASSIGNMENT,
                      SHORTHAND_PROPERTY_ASSIGNMENT,
                      EXPORT_SPECIFIER,
                      FUNCTION_DECLARATION,
                      CLASS_DECLARATION ->
                      name.equals(parent.child(Slot.NAME));
                  case PROPERTY_ACCESS_EXPRESSION ->
                      name.equals(parent.child(Slot.NAME)) && operatorAfter(parent).equals("=");
                  default -> false;
                });
  }

  boolean reads(String option) {
    return any(
        option,
        (name, parent) ->
            parent.is(Kind.BINDING_ELEMENT)
                || (parent.is(Kind.PROPERTY_ACCESS_EXPRESSION)
                    && name.equals(parent.child(Slot.NAME))));
  }

  boolean hasDefaultFor(String option) {
    return any(
        option,
        (name, parent) ->
            parent.is(Kind.BINDING_ELEMENT)
                ? name.equals(parent.children().get(0)) && parent.has(Slot.INITIALIZER)
                : name.equals(parent.child(Slot.NAME))
                    && List.of("||", "??").contains(operatorAfter(parent)));
  }

  /** Whether a function of that name has a default or a test for each parameter after so many. */
  boolean needsAtMost(String called, int count) {
    return any(
        called,
        (name, parent) -> {
          Node holder =
              operatorAfter(parent).equals("=") ? requireNonNull(parent.parent()) : parent;
          Node function =
              holder.kind().isFunction()
                  ? holder
                  : holder.children().get(holder.children().size() - 1);
          List<Node> parameters = function.children(Slot.PARAMETERS);
          return name.equals(parent.child(Slot.NAME))
              && parameters.size() > count
              && parameters.stream()
                  .skip(count)
                  .allMatch(each -> each.has(Slot.INITIALIZER) || isTested(each, function));
        });
  }

  private static boolean isTested(Node parameter, Node function) {
    return function
        .identifiers(parameter.required(Slot.NAME).value())
        .anyMatch(
            use -> {
              Node parent = requireNonNull(use.parent());
              return List.of("||", "??", "&&").contains(operatorAfter(use))
                  || (parent.is(Kind.IF_STATEMENT, Kind.CONDITIONAL_EXPRESSION)
                      && use.equals(parent.children().get(0)));
            });
  }

  private static String operatorAfter(Node operand) {
    Node parent = operand.parent();
    Node operator = parent == null ? null : parent.child(Slot.OPERATOR);
    return operator != null && operand.end() <= operator.start() ? operator.text() : "";
  }

  /** Tests each place that spells the name, with the node around it. */
  private boolean any(String name, BiPredicate<Node, Node> test) {
    Map<String, String> scripts = unit.workspace().scripts();
    return scripts.keySet().stream()
        .filter(path -> !path.endsWith(".json") && scripts.getOrDefault(path, "").contains(name))
        .map(path -> parsed.computeIfAbsent(path, this::wordsOf))
        .flatMap(words -> words.getOrDefault(name, List.of()).stream())
        .anyMatch(node -> test.test(node, requireNonNull(node.parent())));
  }

  private Map<String, List<Node>> wordsOf(String path) {
    Node root = unit.engine().parse(path.substring(1), unit.workspace().text(path)).root();
    return Stream.of(Kind.IDENTIFIER, Kind.STRING_LITERAL)
        .flatMap(kind -> root.find(kind).stream())
        .collect(groupingBy(Node::value));
  }
}
