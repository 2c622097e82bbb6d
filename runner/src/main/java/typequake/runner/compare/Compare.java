package typequake.runner.compare;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import typequake.crawler.Request;
import typequake.crawler.Sources;
import typequake.crawler.disk.DiskSources;
import typequake.model.Contrast;
import typequake.model.RunFailure;
import typequake.queries.library.Query;
import typequake.queries.library.QueryAnswer;
import typequake.queries.library.QueryRunner;
import typequake.queries.text.Plain;
import typequake.queries.text.Words;
import typequake.results.store.ChosenPackages;
import typequake.results.store.Database;
import typequake.runner.Progress;
import typequake.runner.RunBuilder;
import typequake.runner.RunSettings;
import typequake.runner.Selection;
import typequake.runner.internal.KeptSelections;
import typequake.runner.internal.Population;

/**
 * Builds and starts a run that judges packages on two sides. Each option has the command's default.
 */
public final class Compare extends RunBuilder<Compare> {
  private static final int LONGEST_LIST = 200;

  private final Selection selection;
  private final Variation variation;
  private boolean fresh;
  private boolean quick;
  private @Nullable Path consumers;
  private @Nullable Integer onlyChanged;
  private @Nullable String where;
  private Map<String, String> parameters = Map.of();

  private Compare(Selection selection, Variation variation) {
    this.selection = selection;
    this.variation = variation;
  }

  /** With {@link #onlyChanged} or {@link #where}, a selection with no sources takes that run's. */
  public static Compare of(Selection selection, Variation variation) {
    return new Compare(selection, variation);
  }

  /** A folder of code that uses the packages. */
  public Compare consumers(@Nullable Path consumers) {
    this.consumers = consumers;
    return this;
  }

  /** Whether to ignore the answers that earlier runs stored. */
  public Compare fresh(boolean fresh) {
    this.fresh = fresh;
    return this;
  }

  /** Whether to check only declarations, imports and code that people wrote. */
  public Compare quick(boolean quick) {
    this.quick = quick;
    return this;
  }

  /** Keeps only the packages that changed in this earlier comparison. */
  public Compare onlyChanged(@Nullable Integer onlyChanged) {
    this.onlyChanged = onlyChanged;
    return this;
  }

  /** Keeps only the packages that a query, or its name or file, finds in the latest scan. */
  public Compare where(@Nullable String where) {
    this.where = where;
    return this;
  }

  /** The parameters of that query. */
  public Compare parameters(Map<String, String> parameters) {
    this.parameters = new TreeMap<>(parameters);
    return this;
  }

  @Override
  public int run(Path databaseFile, RunSettings settings, Progress progress) {
    Population population =
        onlyChanged == null && where == null
            ? population(selection, Population.Scope.whole(selection))
            : ofEarlierRun(databaseFile, settings);
    // A project gets no generated uses, so that its run must not count their changes as none.
    Sources sources = population.selection().sources();
    boolean isQuick =
        quick || (!sources.projects().isEmpty() && sources.withProjects(List.of()).isEmpty());
    return new ComparisonRun(
            set, consumers, fresh, isQuick, false, databaseFile, settings, progress)
        .run(
            (compilers, fetcher) -> new Sides(variation, List.of(), set, compilers, fetcher),
            (sides, crawler) -> population);
  }

  /** The packages of a stored run that {@code --where} or {@code --only-changed} chooses. */
  private Population ofEarlierRun(Path databaseFile, RunSettings settings) {
    ChosenPackages chosen;
    try (Database database = Database.openForReading(databaseFile)) {
      chosen =
          where != null
              ? selected(database, Query.of(where))
              : ChosenPackages.changedIn(database, requireNonNull(onlyChanged));
    }
    Selection all = selection.sources().isEmpty() ? inheritedFrom(chosen, settings) : selection;
    String flag =
        where != null ? " --where " + Plain.shellWord(where) : " --only-changed " + onlyChanged;
    for (Map.Entry<String, String> each : parameters.entrySet()) {
      flag += " --param " + Plain.shellWord(each.getKey() + "=" + each.getValue());
    }
    // Only a crawl tells what is in an archive, or what a package depends on.
    Predicate<Request> mayHold =
        request ->
            all.withDependencies()
                || DiskSources.isArchive(request.identity())
                || chosen.names().contains(request.name());
    return population(
        all,
        new Population.Scope(
            all.describe() + flag,
            List.of(),
            mayHold,
            crawled -> chosen.holds(crawled.name(), crawled.version())));
  }

  private ChosenPackages selected(Database database, Query query) {
    QueryAnswer answer = new QueryRunner(database).ask(query, parameters);
    List<String> unknown = answer.unknownPackages();
    if (!unknown.isEmpty()) {
      throw RunFailure.unusable(
          "--where: run %d lacks %s that the query names: %s"
              .formatted(
                  answer.run,
                  Words.count(unknown.size(), "package"),
                  Plain.line(Contrast.shorten(String.join(", ", unknown), LONGEST_LIST))));
    }
    List<String> keys =
        answer.packages(row -> row.number("found") > 0 ? row.text("package_key") : "").stream()
            .filter(key -> !key.isEmpty())
            .toList();
    if (keys.isEmpty()) {
      throw RunFailure.unusable("--where: the query names no package of run " + answer.run);
    }
    return ChosenPackages.of(database, answer.run, Set.copyOf(keys));
  }

  private Selection inheritedFrom(ChosenPackages changed, RunSettings settings) {
    String unknown =
        "run " + changed.run() + " has no sources that this machine knows: name them again";
    Selection earlier =
        new KeptSelections(settings.cache())
            .selection(changed.selection())
            .orElseThrow(() -> RunFailure.unusable(unknown));
    List<String> only = selection.sources().only();
    return new Selection(
        only.isEmpty() ? earlier.sources() : earlier.sources().withOnly(only),
        earlier.withDependencies() || selection.withDependencies(),
        selection.shard());
  }
}
