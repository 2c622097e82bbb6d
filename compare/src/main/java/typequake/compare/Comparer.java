package typequake.compare;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import typequake.analyzer.CodeHash;
import typequake.analyzer.load.LoadedPackage;
import typequake.analyzer.rules.Rules;
import typequake.compiler.CompilerFailure;
import typequake.compiler.Engine;
import typequake.model.Comparison;
import typequake.model.Coverage;
import typequake.model.Gap;

/**
 * One package in, its changes out. The pinned engine only says what there is to try; every verdict
 * comes from the two sides' own compilers.
 *
 * @param breaks the causes of the proven breaks in the package that is replaced
 */
public record Comparer(ComparisonRequest request, AnswerCache cache, Set<String> breaks) {
  static final ObjectMapper JSON = new ObjectMapper();

  /** Lends the pinned engine to some work, and throws {@link CompilerFailure} past the limit. */
  public interface Engines {
    <T> T with(Duration limit, Function<Engine, T> work);

    String hash();
  }

  /**
   * Judges the package on both sides.
   *
   * @throws CompilerFailure if the pinned engine hangs or dies
   */
  public Comparison compare(Engines engines, Duration timeout) {
    Deadline deadline = Deadline.in(timeout);
    try {
      return compare(
          engines,
          deadline,
          (loaded, engine) ->
              request.isUntouched() || request.quick()
                  ? Witnesses.NONE
                  : witnesses(loaded, engine, engines.hash(), timeout.dividedBy(3)));
    } catch (Witnesses.Lost e) {
      Witnesses none =
          new Witnesses(List.of(), List.of(Gap.inPart(e.kind, String.valueOf(e.getMessage()))));
      return compare(engines, deadline, (loaded, engine) -> none);
    }
  }

  private Comparison compare(
      Engines engines, Deadline deadline, BiFunction<LoadedPackage, Engine, Witnesses> witnessing) {
    return ComparisonContext.open(
        request,
        cache,
        engines,
        deadline,
        (context, loaded) -> {
          Witnesses witnesses = witnessing.apply(loaded, context.engine);
          context.causes.noteBreaks(breaks);
          return new PackageComparison(context, loaded, false)
              .run(EntryGroup.of(loaded), witnesses);
        });
  }

  private Witnesses witnesses(
      LoadedPackage loaded, Engine engine, String engineHash, Duration limit) {
    List<String> question =
        new ArrayList<>(
            List.of(
                CodeHash.ofAnalyzer(),
                CodeHash.of(Comparer.class),
                engineHash,
                request.surveyed().toString(),
                request.before().closure().withNodeTypes().hash()));
    Rules.all().forEach(rule -> question.add(rule.info().id() + "@" + rule.info().version()));
    return cache.answer(
        question,
        Witnesses.class,
        () -> engine.within(limit, () -> Witnesses.of(loaded)),
        found -> found.gaps().stream().noneMatch(Coverage::stopsGate));
  }
}
