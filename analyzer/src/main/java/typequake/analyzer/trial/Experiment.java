package typequake.analyzer.trial;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.compiler.Diagnostic;
import typequake.model.Gap;
import typequake.model.Side;

/** Two worlds that differ in one thing, and what that does to consumers. */
public record Experiment(World before, World after) {
  public enum Outcome {
    /** It compiles in both. */
    UNCHANGED,
    BROKEN,
    FIXED,
    FAILS_IN_BOTH,
    /** The same code without the part under test fails too, so nothing is shown. */
    CONTROL_FAILS,
    NOT_JUDGED;

    /** The one side on which the consumer fails, if there is one. */
    public Optional<Side> failingSide() {
      return Optional.ofNullable(this == BROKEN ? Side.AFTER : this == FIXED ? Side.BEFORE : null);
    }
  }

  /** What both worlds say of one consumer. */
  public record Result(Ruling before, Ruling after) {
    public Ruling on(Side side) {
      return side.pick(before, after);
    }

    public Outcome outcome() {
      return Experiment.outcome(before, after, null);
    }

    public Result only(Predicate<Diagnostic> isInPart) {
      return new Result(before.only(isInPart), after.only(isInPart));
    }

    /** Why it was not judged, if it was not. */
    public Optional<Gap> gap() {
      return Stream.of(before, after)
          .flatMap(
              ruling ->
                  ruling instanceof Ruling.NotJudged open ? Stream.of(open.gap()) : Stream.empty())
          .findFirst();
    }
  }

  /** Classes the rulings on a consumer, and on its control if it has one. */
  public static Outcome outcome(Ruling before, Ruling after, @Nullable Ruling control) {
    if (before instanceof Ruling.NotJudged
        || after instanceof Ruling.NotJudged
        || control instanceof Ruling.NotJudged) {
      return Outcome.NOT_JUDGED;
    } else if (control instanceof Ruling.Fails) {
      return Outcome.CONTROL_FAILS;
    } else if (before instanceof Ruling.Compiles) {
      return after instanceof Ruling.Compiles ? Outcome.UNCHANGED : Outcome.BROKEN;
    }
    return after instanceof Ruling.Compiles ? Outcome.FIXED : Outcome.FAILS_IN_BOTH;
  }

  /** A result for each consumer. */
  public Map<Consumer, Result> run(Collection<Consumer> consumers) {
    Map<Consumer, Ruling> first = before.judge(consumers);
    Map<Consumer, Ruling> second = after.judge(consumers);
    Map<Consumer, Result> results = new LinkedHashMap<>();
    consumers.forEach(
        each ->
            results.put(
                each,
                new Result(requireNonNull(first.get(each)), requireNonNull(second.get(each)))));
    return results;
  }
}
