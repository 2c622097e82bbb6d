package typequake.rules.usage;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import typequake.analyzer.surface.Types;
import typequake.analyzer.witness.Candidate;
import typequake.compiler.IndexSignature;
import typequake.compiler.Signature;
import typequake.compiler.Type;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;

/** Finds callbacks that the script calls with more arguments than their types have. */
final class Callbacks {
  private Callbacks() {}

  static void judge(Input input, Consumer<Candidate> found) {
    if (input.option().isEmpty()
        ? input.trail().shiftsArguments() && input.overloads().size() > 1
        : !input.takesOptions()) {
      return;
    }
    List<Node> held =
        input.spots().stream().filter(input.trail()::isDirect).map(Trail.Spot::node).toList();
    judge(input, held.stream(), () -> input.takenFrom(0), code -> code, found);
    if (input.option().isEmpty()) {
      // An entry of a table of callbacks, perhaps by way of a variable.
      Mentions mentions = input.surface().share(Mentions.class, Mentions::new);
      judge(
          input,
          held.stream()
              .filter(node -> Js.isIn(node, Slot.EXPRESSION))
              .map(Js::parent)
              .filter(read -> read.has(Slot.ARGUMENT) && Js.name(read).isEmpty())
              .flatMap(
                  read ->
                      Js.parent(read).is(Kind.VARIABLE_DECLARATION)
                          ? mentions.of(Js.parent(read).required(Slot.NAME)).stream()
                          : Stream.of(read)),
          () -> Types.single(input.type()).indexSignatures().stream().map(IndexSignature::value),
          code -> "{ key: " + code + " }",
          found);
    }
  }

  private static void judge(
      Input input,
      Stream<Node> held,
      Supplier<Stream<Type>> declared,
      UnaryOperator<String> wrap,
      Consumer<Candidate> found) {
    Node call =
        held.flatMap(Callbacks::callOf).max(Comparator.comparingInt(Callbacks::count)).orElse(null);
    if (call == null || count(call) == 0 || input.written() == null) {
      return;
    }
    int count = count(call);
    List<Signature> signatures =
        declared
            .get()
            .flatMap(type -> Types.present(Types.bound(type)).stream())
            .flatMap(type -> Types.calls(type).stream())
            .toList();
    if (signatures.isEmpty()
        || signatures.stream().anyMatch(each -> each.hasRest() || each.parameterCount() >= count)) {
      return;
    }
    int most = signatures.stream().mapToInt(Signature::parameterCount).max().orElseThrow();
    String message = "The script calls %s%s with %s, but its type has %s.";
    found.accept(
        input
            .candidate(
                requireNonNull(input.written()),
                call,
                message.formatted(
                    wrap.apply("").isEmpty() ? "" : "an entry of ",
                    input.name(),
                    count == 1 ? "an argument" : count + " arguments",
                    most == 0 ? "no parameter" : "only " + most))
            .fix("Declare each parameter of the callback.")
            .shapeIf("a callback's argument", true)
            .witness(
                draft -> {
                  draft.control(input.call(draft, wrap.apply(draft.value("fewer", taking(most)))));
                  draft.claim(
                      input.call(draft, wrap.apply(draft.value("all", taking(count)))),
                      NarrowerThanScript.REFUSED);
                }));
  }

  /** The {@code f(a)} or {@code f.call(self, a)} around {@code f}. */
  private static Stream<Node> callOf(Node function) {
    Node parent = Js.parent(function);
    Node callee =
        Js.isIn(function, Slot.EXPRESSION) && Js.name(parent).equals("call") ? parent : function;
    return Stream.of(callee).filter(Js::isCalled).map(Js::parent);
  }

  /** Without those at the end that tell the callback nothing, such as {@code null}. */
  private static int count(Node call) {
    List<Node> arguments = call.children(Slot.ARGUMENTS);
    int count = arguments.size();
    while (count > 0
        && (Js.isUndefined(arguments.get(count - 1))
            || arguments.get(count - 1).is(Kind.STRING_LITERAL)
            || arguments.get(count - 1).is(Kind.NULL_KEYWORD)
            || arguments.get(count - 1).is(Kind.SPREAD_ELEMENT))) {
      count--;
    }
    return Math.max(0, count - (Js.called(call).equals("call") ? 1 : 0));
  }

  private static String taking(int count) {
    return IntStream.range(0, count)
        .mapToObj(at -> "a" + at + ": any")
        .collect(Collectors.joining(", ", "(", ") => never"));
  }
}
