package typequake.rules.overloads;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.Budget;
import typequake.analyzer.surface.Signatures;
import typequake.analyzer.surface.Types;
import typequake.analyzer.witness.Calls;
import typequake.analyzer.witness.Draft;
import typequake.compiler.Signature;
import typequake.compiler.Type;
import typequake.compiler.TypeFlag;

/**
 * A call that is built from one overload, to be tried on others. Which overload it seems to match
 * only saves witnesses: the compiler has the last word.
 *
 * @param keys the literal that each key-like type parameter stands for
 */
record TrialCall(List<Type> arguments, Map<Type, Type> keys) {

  /** The calls that every set of overloads seems to accept. */
  static Stream<TrialCall> acceptedByAll(List<List<Signature>> overloads) {
    return overloads.stream()
        .flatMap(List::stream)
        .distinct()
        .flatMap(signature -> from(signature, overloads).stream())
        .distinct()
        .filter(call -> overloads.stream().allMatch(each -> call.firstMatch(each) != null));
  }

  private static List<TrialCall> from(Signature signature, List<List<Signature>> overloads) {
    List<TrialCall> calls = new ArrayList<>();
    for (int count = Signatures.required(signature); count <= Signatures.full(signature); count++) {
      List<Type> declared =
          IntStream.range(0, count).mapToObj(at -> Signatures.argument(signature, at)).toList();
      calls.add(new TrialCall(declared, Map.of()));
      List<Type> common =
          IntStream.range(0, count)
              .mapToObj(at -> commonMember(declared.get(at), at, overloads))
              .toList();
      calls.add(new TrialCall(common, Map.of()));
      for (int at = 0; at < count; at++) {
        Type parameter = declared.get(at);
        boolean isKey = parameter.is(TypeFlag.TYPE_PARAMETER);
        List<Type> choices = Types.present(isKey ? Types.bound(parameter) : parameter);
        for (Type choice : Budget.CALL_VARIANTS.take(choices)) {
          if (!isKey || choice.is(TypeFlag.LITERAL)) {
            List<Type> varied = new ArrayList<>(common);
            varied.set(at, choice);
            calls.add(new TrialCall(varied, isKey ? Map.of(parameter, choice) : Map.of()));
          }
        }
      }
    }
    return calls;
  }

  private static Type commonMember(Type type, int at, List<List<Signature>> overloads) {
    Predicate<Type> suitsAll =
        member -> overloads.stream().allMatch(each -> anyTakes(each, at, member));
    return type.is(TypeFlag.UNION)
        ? Types.present(type).stream().filter(suitsAll).findFirst().orElse(type)
        : type;
  }

  private static boolean anyTakes(List<Signature> overloads, int at, Type argument) {
    return overloads.stream()
        .anyMatch(
            each -> at < Signatures.full(each) && fits(argument, Signatures.argument(each, at)));
  }

  @Nullable Signature firstMatch(List<Signature> overloads) {
    return overloads.stream().filter(this::seemsToMatch).findFirst().orElse(null);
  }

  private boolean seemsToMatch(Signature signature) {
    return Signatures.takes(signature, arguments.size())
        && IntStream.range(0, arguments.size())
            .allMatch(at -> fits(arguments.get(at), Signatures.argument(signature, at)));
  }

  private static boolean fits(Type argument, Type parameter) {
    Type given = Types.bound(argument);
    Type wanted = Types.bound(parameter);
    if (given.is(TypeFlag.STRING_LITERAL) && wanted.is(TypeFlag.STRING_LITERAL)) {
      return given.value().equals(wanted.value());
    }
    return given.isAssignableTo(wanted)
        || (!given.is(TypeFlag.PRIMITIVE) && (Types.isOpen(argument) || Types.isOpen(wanted)));
  }

  List<String> write(Draft draft) {
    keys.forEach((parameter, key) -> draft.fill(parameter, draft.print(key)));
    return arguments.stream().map(type -> Calls.argument(draft, type, false)).toList();
  }
}
