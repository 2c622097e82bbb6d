package typequake.compare.release;

import static java.util.stream.Collectors.joining;

import java.util.Optional;
import java.util.function.Function;
import typequake.analyzer.surface.Types;
import typequake.compiler.Symbol;
import typequake.compiler.SymbolFlag;
import typequake.compiler.Type;
import typequake.compiler.TypeFlag;
import typequake.compiler.syntax.Node;

/** The changes that only {@code exactOptionalPropertyTypes} tells apart. */
final class ExactOptionals {
  private static final String UNDER = " under exactOptionalPropertyTypes";

  private ExactOptionals() {}

  static Optional<Suspect> ofMember(
      ObjectPair holder, String key, Symbol before, Symbol after, UsePosition spot) {
    boolean took = admitsUndefined(before);
    boolean takes = admitsUndefined(after);
    UsePosition object = holder.spot;
    if (spot.isInput && took && !takes && isOptional(after)) {
      return Optional.of(
          suspect(spot, "no longer takes `undefined`")
              .quietly()
              .trying(
                  object.passing(use -> holder.literal(use, key, () -> use.tested("undefined")))));
    }
    // Whoever makes the values of a type that the package never gives out also decides on this.
    if (!spot.isInput
        && !spot.isFree
        && isOptional(before)
        && !took
        && takes
        && !after.type().is(TypeFlag.TOP)) {
      Function<UseWriter, String> held =
          use -> "{ %s?: %s }".formatted(key, use.union(Types.defined(before.type())));
      return Optional.of(
          suspect(spot, "may now hold `undefined`")
              .quietly()
              .trying(object.reading((use, value) -> use.expect(value, held.apply(use)))));
    }
    return Optional.empty();
  }

  /** The test of two types whose members could not be paired, once more. */
  static Suspect ofWhole(Suspect whole, UsePosition spot) {
    Suspect suspect = suspect(spot, "has another type").asGuess().probing(whole.attempts);
    suspect.isNet = true;
    return suspect;
  }

  /** The types of its elements do not say which of them was written with {@code undefined}. */
  static Suspect ofTuple(Type tuple, UsePosition spot) {
    return suspect(spot, "has other optional elements")
        .asGuess()
        .trying(
            use -> {
              String elements =
                  tuple.elements().stream()
                      .takeWhile(each -> each.compareTo(Type.Element.REST) < 0)
                      .map(
                          each ->
                              each == Type.Element.REQUIRED
                                  ? (spot.isInput ? "never" : "unknown")
                                  : (spot.isInput ? "undefined" : "({} | null)?"))
                      .collect(joining(", "));
              return spot.isInput
                  ? spot.give(use, () -> use.tested("[" + elements + "]"))
                  : spot.get(
                      use, value -> use.expect(value, "readonly [" + elements + ", ...unknown[]]"));
            });
  }

  /** {@code Required} takes the mark away, and leaves a written {@code undefined}. */
  private static boolean isOptional(Symbol member) {
    return member.isOptional()
        || (member.is(SymbolFlag.PROPERTY)
            && !member.isDeclaredIn(Types::isLibrary)
            && member.declarations().stream().anyMatch(Node::isOptionalMember));
  }

  private static boolean admitsUndefined(Symbol member) {
    return Types.admitsUndefined(isOptional(member) ? Types.written(member) : member.type());
  }

  private static Suspect suspect(UsePosition spot, String words) {
    return spot.change(() -> words + UNDER).under(UserCode.Setting.EXACT);
  }
}
