package typequake.runner.compare;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import typequake.crawler.Crawled;
import typequake.crawler.Sources;
import typequake.crawler.files.Reasons;
import typequake.model.Bump;
import typequake.model.RunFailure;
import typequake.runner.Progress;
import typequake.runner.RunSettings;
import typequake.runner.Selection;
import typequake.runner.Shard;
import typequake.runner.internal.Population;

/**
 * A run that compares releases with those that they follow. It is stored as a comparison.
 *
 * @param compilers further ones that have to take the new release, if they took the earlier
 * @param dependents a corpus whose uses of the package are tried too; it may name nothing
 * @param set compiler options that replace the base ones, as the user wrote them
 * @param consumers a folder of code that uses the package
 */
public record NextRelease(
    List<Step> steps,
    List<String> compilers,
    Selection dependents,
    Map<String, String> set,
    @Nullable Path consumers,
    boolean fresh) {
  /**
   * One new release, or a folder of workspaces.
   *
   * @param against a folder, an archive, a spec or {@code git:REF}; null for the last published
   *     version
   * @param bump the intended one; null for that of the pending changesets, or else of the version
   */
  public record Step(String source, @Nullable String against, @Nullable Bump bump) {
    public Step(String source, @Nullable String against) {
      this(source, against, null);
    }
  }

  /** With the defaults of the command. */
  public static NextRelease of(List<Step> steps) {
    return new NextRelease(
        steps, List.of(), new Selection(Sources.of(), false, Shard.WHOLE), Map.of(), null, false);
  }

  /**
   * Gives the id of the run.
   *
   * @param notes hears of the workspaces that are left out
   * @throws RunFailure if the call cannot work, or the run broke down
   */
  public int run(
      Path databaseFile, RunSettings settings, Progress progress, Consumer<String> notes) {
    try (Scratch scratch = new Scratch()) {
      return run(databaseFile, settings, progress, notes, scratch);
    }
  }

  /** The same, for a caller that goes on to read the copies in which packages were built. */
  public int run(
      Path databaseFile,
      RunSettings settings,
      Progress progress,
      Consumer<String> notes,
      Scratch scratch) {
    Selection corpus = withCheckout(settings.workingDirectory());
    return new ComparisonRun(
            set,
            consumers,
            fresh,
            !corpus.sources().isEmpty(),
            true,
            databaseFile,
            settings,
            progress)
        .run(
            (opened, fetcher) ->
                new Sides(
                    new Variation(null, null, List.of(), null), compilers, set, opened, fetcher),
            (sides, crawler) -> {
              Successors successors =
                  Successors.of(steps, new Checkout.Tools(settings, crawler, scratch), notes);
              if (!corpus.sources().isEmpty() && successors.only().isEmpty()) {
                throw RunFailure.unusable(
                    "--dependents takes the release of one package: name a workspace");
              }
              sides.follow(successors);
              Population.Scope scope =
                  new Population.Scope(
                      describe(corpus),
                      successors.earlier(),
                      request -> true,
                      crawled ->
                          !(crawled instanceof Crawled.Found found) || sides.concerns(found));
              return new Population(corpus, scope, null, null, null);
            });
  }

  /** As on a command line. */
  private String describe(Selection corpus) {
    return (steps.size() == 1 ? describe(steps.get(0)) : steps.size() + " releases")
        + (corpus.sources().isEmpty() ? "" : " --dependents " + corpus.describe());
  }

  private static String describe(Step step) {
    return Reasons.withoutSecrets(step.source())
        + (step.against() == null ? "" : " --against " + Reasons.withoutSecrets(step.against()))
        + (step.bump() == null ? "" : " --bump " + step.bump().label());
  }

  /** A checkout of DefinitelyTyped may be named like any folder. */
  private Selection withCheckout(Path here) {
    Sources given = dependents.sources();
    for (String name : given.named()) {
      if (given.definitelyTyped() == null && ReleaseSources.isCheckout(here.resolve(name))) {
        return new Selection(
            given.withCheckout(name), dependents.withDependencies(), dependents.shard());
      }
    }
    return dependents;
  }
}
