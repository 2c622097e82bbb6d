package typequake.runner.compare;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import typequake.crawler.Sources;
import typequake.results.store.Database;
import typequake.results.store.internal.ChangedPackages;
import typequake.runner.Progress;
import typequake.runner.RunFailure;
import typequake.runner.RunSettings;
import typequake.runner.Selection;
import typequake.runner.internal.Population;

/**
 * A run that judges packages on two sides.
 *
 * @param selection with {@code onlyChanged}, no sources stand for those of that run
 * @param set compiler options that replace the base ones on both sides, as the user wrote them
 * @param consumers a folder of code that uses the packages
 * @param fresh whether to pass over the answers that earlier runs stored
 * @param downloads where weekly counts come from, if they are wanted
 * @param quick whether to check only declarations, imports and code that people wrote
 * @param onlyChanged an earlier comparison in the database, whose changed packages alone are meant
 * @param asOf the date of the corpus
 */
public record Compare(
    Selection selection,
    Variation variation,
    Map<String, String> set,
    @Nullable Path consumers,
    @Nullable Sample sample,
    boolean fresh,
    @Nullable String downloads,
    boolean quick,
    @Nullable Integer onlyChanged,
    @Nullable LocalDate asOf) {

  /** A full comparison, with no date. */
  public Compare(
      Selection selection,
      Variation variation,
      Map<String, String> set,
      @Nullable Path consumers,
      @Nullable Sample sample,
      boolean fresh,
      @Nullable String downloads) {
    this(selection, variation, set, consumers, sample, fresh, downloads, false, null, null);
  }

  /**
   * Crawls, compares and stores. Gives the id of the run.
   *
   * @throws RunFailure if the call cannot work, or the run broke down
   */
  public int run(Path databaseFile, RunSettings settings, Progress progress) {
    Population population = population(databaseFile);
    return new ComparisonRun(set, consumers, fresh, quick, databaseFile, settings, progress)
        .run(
            (compilers, fetcher) -> new Sides(variation, List.of(), set, compilers, fetcher),
            (sides, crawler) -> population);
  }

  private Population population(Path databaseFile) {
    if (onlyChanged == null) {
      return new Population(selection, sample, downloads, asOf, null);
    }
    ChangedPackages changed;
    try (Database database = Database.openForReading(databaseFile)) {
      changed = ChangedPackages.of(database, onlyChanged);
    }
    return new Population(
        selection.sources().isEmpty() ? inheritedFrom(changed) : selection,
        sample,
        downloads,
        asOf,
        new Population.Earlier(onlyChanged, changed));
  }

  private Selection inheritedFrom(ChangedPackages changed) {
    String stored = changed.selection();
    if (stored == null) {
      throw RunFailure.unusable(
          "run " + onlyChanged + " did not store its sources: name them again");
    }
    Selection earlier = Population.selectionOf(stored);
    Sources sources = earlier.sources();
    List<String> only =
        selection.sources().only().isEmpty() ? sources.only() : selection.sources().only();
    return new Selection(
        new Sources(
            sources.named(),
            sources.installed(),
            sources.lockfiles(),
            sources.lists(),
            sources.definitelyTyped(),
            sources.allTypes(),
            only),
        earlier.withDependencies() || selection.withDependencies(),
        selection.shard());
  }
}
