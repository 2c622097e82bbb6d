package typequake.rules.usage;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;

/** Tells whether a script only reads an array that it is given. */
final class ArrayReads {
  private static final Set<String> CHANGING =
      Set.of("push", "pop", "shift", "unshift", "splice", "sort", "reverse", "fill", "copyWithin");

  /** Functions of the standard library and of compilers that neither change nor keep an array. */
  private static final Pattern READING =
      Pattern.compile(
          "_*(is[A-Z]\\w*|from|Set|String|stringify|concat|keys|apply|typeof|values|read|toConsumableArray|slicedToArray|createForOfIteratorHelper\\w*)\\d?");

  private ArrayReads() {}

  /** A place that reads its elements, if the array is neither changed nor goes out of sight. */
  static Optional<Node> onlyRead(Input input) {
    // The trail goes on into the members of an argument, as if they were options.
    Stream<Trail.Spot> members =
        input.spots().stream()
            .filter(spot -> Js.parent(spot.node()).is(Kind.PROPERTY_ACCESS_EXPRESSION));
    List<Trail.Spot> uses =
        Stream.concat(members, input.trail().ends.stream())
            .filter(spot -> spot.option().isEmpty() || spot.option().equals(input.option()))
            .toList();
    return uses.stream().allMatch(spot -> reads(spot.node()))
        ? uses.stream()
            .filter(spot -> spot.option().equals(input.option()))
            .map(Trail.Spot::node)
            .filter(ArrayReads::takesElements)
            .findFirst()
        : Optional.empty();
  }

  private static boolean takesElements(Node array) {
    Node use = Js.parent(array);
    return Js.isCalled(use)
        || Js.called(use).matches("concat|Set|from")
        || Set.of(Kind.ELEMENT_ACCESS_EXPRESSION, Kind.SPREAD_ELEMENT, Kind.FOR_OF_STATEMENT)
            .contains(use.kind());
  }

  private static boolean reads(Node array) {
    Node use = Js.parent(array);
    return !array.value().equals("arguments")
        && switch (use.kind()) {
          case PROPERTY_ACCESS_EXPRESSION, ELEMENT_ACCESS_EXPRESSION ->
              !CHANGING.contains(Js.name(use))
                  && Js.assigned(use) == null
                  && !Set.of(
                          Kind.DELETE_EXPRESSION,
                          Kind.POSTFIX_UNARY_EXPRESSION,
                          Kind.ARRAY_LITERAL_EXPRESSION)
                      .contains(Js.parent(use).kind());
          case BINARY_EXPRESSION -> !Js.operator(use).isAssignment();
          case CALL_EXPRESSION, NEW_EXPRESSION ->
              READING.matcher(Js.called(use)).matches()
                  && !(Js.called(use).equals("apply")
                      && use.children(Slot.ARGUMENTS).indexOf(array) == 0);
          // `[x]` makes a list of a value that is none, after a test.
          case ARRAY_LITERAL_EXPRESSION ->
              use.children().size() == 1
                  && (Js.parent(use).is(Kind.CONDITIONAL_EXPRESSION)
                      || Js.operator(Js.parent(use)).isAssignment());
          case TYPE_OF_EXPRESSION,
              PREFIX_UNARY_EXPRESSION,
              SPREAD_ELEMENT,
              IF_STATEMENT,
              FOR_OF_STATEMENT,
              FOR_IN_STATEMENT,
              EXPRESSION_STATEMENT ->
              true;
          default -> false;
        };
  }
}
