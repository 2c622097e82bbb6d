package typequake.compare;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import typequake.analyzer.CodeHash;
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
  public Comparison compare(Engines engines, Deadline deadline) {
    try {
      return compare(engines, deadline, context -> witnesses(context, engines.hash()));
    } catch (Witnesses.Lost e) {
      Gap gap = Gap.inPart(e.kind, String.valueOf(e.getMessage()));
      return compare(engines, deadline, context -> new Witnesses(List.of(), List.of(gap)));
    }
  }

  private Comparison compare(
      Engines engines, Deadline deadline, Function<ComparisonContext, Witnesses> witnessing) {
    return ComparisonContext.open(
        request,
        cache,
        engines,
        deadline,
        context -> {
          Witnesses witnesses = witnessing.apply(context);
          return new PackageComparison(context, Set.copyOf(breaks), false)
              .run(EntryGroup.of(context.loaded()), witnesses);
        });
  }

  /** The rules get a third of the time. */
  private Witnesses witnesses(ComparisonContext context, String engineHash) {
    if (request.isUntouched() || request.quick()) {
      return Witnesses.NONE;
    }
    Duration limit = context.deadline().allowed().dividedBy(3);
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
        () -> context.engine().within(limit, () -> Witnesses.of(context.loaded())),
        found -> found.gaps().stream().noneMatch(Coverage::stopsGate));
  }
}
