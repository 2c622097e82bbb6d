package typequake.results.store;

import static typequake.results.store.Records.orNulls;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import typequake.model.Analysis;
import typequake.model.Change;
import typequake.model.Comparison;
import typequake.model.Facts;
import typequake.model.Location;
import typequake.model.PackageInfo;
import typequake.model.RuleInfo;
import typequake.model.RunInfo;
import typequake.model.Status;

/**
 * Writes one run. Call it from one thread, since DuckDB ties an appender to the thread that made
 * it. A commit holds whole packages only.
 *
 * <p>For each package, first try {@link #reuse}. If nothing is stored, analyse it with {@link
 * #missingRules} and {@link #add} the outcome. End with {@link #finish}; a run that is only closed
 * counts as interrupted, and its results are there for the next one.
 */
public final class RunWriter implements AutoCloseable {
  /** A commit costs milliseconds, and this is about as much work as a kill can lose. */
  private static final Duration COMMIT_INTERVAL = Duration.ofMillis(500);

  private final Database database;
  private final Clock clock;
  private final int id;
  private final List<RuleInfo> rules;
  private final Map<String, StoredAnalysis> stored;
  private final Set<String> packageKeys = new HashSet<>();
  private final Appenders appenders;
  private final AnalysisWriter analyses;
  private Instant nextCommit = Instant.MIN;
  private boolean wantsFacts;
  private boolean closed;

  private RunWriter(Database database, RunInfo run, Reuse reuse, Clock clock) {
    this.database = database;
    this.clock = clock;
    this.id = RunHeader.begin(database, run, clock.instant());
    this.rules = run.rules();
    this.stored = StoredAnalysis.byKey(database, reuse);
    this.appenders = new Appenders(database);
    this.analyses = new AnalysisWriter(database, appenders);
  }

  /** Starts a run in a database that is open for writing. Close the run before the database. */
  public static RunWriter begin(Database database, RunInfo run, Reuse reuse, Clock clock) {
    return new RunWriter(database, run, reuse, clock);
  }

  public int id() {
    return id;
  }

  /**
   * Adds the package with its stored results, if they cover every rule of this run.
   *
   * @param analysisKey a hash of all that results depend on, apart from the rules
   * @return its status, or nothing if it has to be analysed
   */
  public synchronized Optional<Status> reuse(PackageInfo info, String analysisKey) {
    StoredAnalysis analysis = stored.get(analysisKey);
    if (analysis == null || !analysis.missing(rules).isEmpty() || lacksFacts(analysis)) {
      return Optional.empty();
    }
    checkOpen();
    link(info, analysis, true, List.of(), null);
    return Optional.of(analysis.status());
  }

  /** The rules of this run that have no stored result under the key. */
  public synchronized List<RuleInfo> missingRules(String analysisKey) {
    StoredAnalysis analysis = stored.get(analysisKey);
    return analysis == null || !analysis.status().isChecked() || lacksFacts(analysis)
        ? rules
        : analysis.missing(rules);
  }

  /**
   * Adds a package with a new analysis. Stored results of other rules join it. A second package
   * with the same {@link PackageInfo#key} counts once.
   *
   * @param analysisKey null if the outcome must never be reused, as when nothing could be fetched
   */
  public void add(PackageInfo info, @Nullable String analysisKey, Analysis analysis) {
    add(info, analysisKey, analysis, List.of(), null);
  }

  /** The same for a comparison. */
  public synchronized void add(
      PackageInfo info,
      @Nullable String analysisKey,
      Analysis analysis,
      List<Change> changes,
      Comparison.@Nullable Errors errors) {
    checkOpen();
    StoredAnalysis earlier = analysisKey == null ? null : stored.get(analysisKey);
    StoredAnalysis added =
        analyses.add(analysisKey, analysis, earlier == null ? Map.of() : earlier.results());
    if (analysisKey != null) {
      stored.put(analysisKey, added);
    }
    link(info, added, false, changes, errors);
  }

  /** Notes how many packages the run is about. Call it before the first is added. */
  public synchronized void expect(int packages) {
    database.update("UPDATE stored_runs SET planned = ? WHERE id = ?", packages, id);
  }

  /**
   * Has the run show facts, and pass over stored analyses without them. Call it before the first
   * package.
   *
   * @param library gives the declarations of the compiler's library by file, if the store lacks
   *     them
   */
  public synchronized void expectFacts(
      String compiler, Supplier<Map<String, List<Facts.Declaration>>> library) {
    wantsFacts = true;
    String stored = "SELECT count(*) FROM stored_library_declarations WHERE compiler = ?";
    if (database.number(stored, compiler) == 0) {
      analyses.facts().addLibrary(compiler, library.get());
    }
  }

  /** Notes that the run's packages were drawn at random. */
  public synchronized void addSample(int population, int drawn, long seed) {
    appenders.append("stored_samples", id, population, drawn, seed);
  }

  /** Keeps what compilers answered, for {@link StoredAnswers} to find in later runs. */
  public synchronized void addAnswers(Map<String, String> answers) {
    answers.forEach((key, answer) -> appenders.append("stored_answers", key, id, answer));
  }

  /** For what a comparison stores beside its changes. Only the thread that adds may use it. */
  public ComparisonWriter comparison() {
    return new ComparisonWriter(id, this, appenders, analyses.sources());
  }

  /** Commits all, and marks the run as complete. */
  public synchronized void finish() {
    checkOpen();
    close();
    RunHeader.finish(database, id, clock.instant());
  }

  /** Commits the packages added so far. */
  @Override
  public synchronized void close() {
    if (!closed) {
      closed = true;
      appenders.close();
    }
  }

  private void link(
      PackageInfo info,
      StoredAnalysis analysis,
      boolean reused,
      List<Change> changes,
      Comparison.@Nullable Errors errors) {
    if (!packageKeys.add(info.key())) {
      return;
    }
    appenders.append(
        "stored_run_packages",
        id,
        info.key(),
        info.name(),
        info.version(),
        info.requested(),
        database.paths().stored(info.directory()),
        info.downloads(),
        analysis.id(),
        reused,
        wantsFacts && analysis.hasFacts(),
        info.project() != null,
        orNulls(Comparison.Errors.class, errors),
        info.project());
    for (PackageInfo.Dependency dependency : info.dependencies()) {
      appenders.append("stored_dependencies", id, info.key(), dependency);
    }
    for (Change change : changes) {
      Location at = change.location();
      appenders.append(
          "stored_changes",
          id,
          info.key(),
          change.id(),
          change.kind(),
          change.verdict(),
          at.file(),
          at.line(),
          at.symbol(),
          change.effect().code(),
          change.cause(),
          change.origin().owner(),
          change.effect().before(),
          change.effect().after(),
          change.evidence(),
          change.topic(),
          null, // RunHeader.finish links the declaration.
          orNulls(Change.Site.class, change.site()),
          orNulls(Change.Line.class, change.origin().line()));
    }
    if (clock.instant().isAfter(nextCommit)) {
      appenders.commit();
      nextCommit = clock.instant().plus(COMMIT_INTERVAL);
    }
  }

  /** Findings stored without facts point to no declaration, so the rules have to run again too. */
  private boolean lacksFacts(StoredAnalysis analysis) {
    return wantsFacts && analysis.status().isChecked() && !analysis.hasFacts();
  }

  private void checkOpen() {
    if (closed) {
      throw new IllegalStateException("run " + id + " is closed");
    }
  }
}
