package typequake.runner.compare;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import typequake.compare.minimal.Cut;
import typequake.compare.minimal.Minimizer;
import typequake.compiler.CompilerOptions;
import typequake.compiler.Diagnostic;
import typequake.compiler.external.ExternalCompiler;
import typequake.compiler.external.NoAnswer;
import typequake.crawler.Crawler;
import typequake.crawler.FetchedCompiler;
import typequake.model.Flip;
import typequake.model.RunFailure;
import typequake.queries.replay.StoredReplay;
import typequake.queries.replay.StoredReplay.Expected;
import typequake.queries.replay.StoredReplay.OfChange;
import typequake.queries.replay.StoredReplay.OfFinding;
import typequake.queries.replay.StoredReplay.World;
import typequake.queries.text.Words;
import typequake.results.store.Database;
import typequake.runner.RunSettings;
import typequake.runner.internal.Compilers;
import typequake.runner.internal.KeptSelections;

/** Makes reproductions small. Its compilers stay warm from one to the next. */
public final class Minimal implements AutoCloseable {
  /** The checks before and after the search have to end for any result. */
  private static final Duration PATIENCE = Duration.ofMinutes(2);

  /**
   * The smallest replay that was found.
   *
   * @param error as the failing side reports it there; null if nothing could be cut
   * @param isFinished false if the time ran out first
   */
  record Reduced(StoredReplay replay, @Nullable Diagnostic error, boolean isFinished) {}

  private final Database database;
  private final RunSettings settings;
  private final Compilers engines;
  private final ComparedCompilers compilers;
  private final Map<String, ExternalCompiler> opened = new HashMap<>();

  public Minimal(Database database, RunSettings settings) {
    this.database = database;
    this.settings = settings;
    engines = new Compilers(settings);
    compilers = new ComparedCompilers(settings);
  }

  /**
   * The same replay with as little as the search can find.
   *
   * @param limit for the search
   * @param notes hears how far it got
   */
  public StoredReplay of(StoredReplay whole, Duration limit, Consumer<String> notes) {
    Reduced reduced =
        reduce(whole, limit, PATIENCE)
            .orElseThrow(
                () ->
                    RunFailure.unfinished(
                        "the compiler does not report its error here, so there is nothing to cut: leave out --minimal"));
    notes.accept(
        "Cut from "
            + size(whole)
            + " to "
            + size(reduced.replay())
            + (reduced.isFinished()
                ? "."
                : ", and no further in the time that --minimal-time allows."));
    return reduced.replay();
  }

  /** Empty if the failing side does not report the error here. */
  Optional<Reduced> reduce(StoredReplay whole, Duration limit, Duration patience) {
    boolean isChange = whole.subject() instanceof OfChange;
    List<Minimizer.Trial> trials = new ArrayList<>();
    for (World world : worlds(whole)) {
      boolean compiles = isChange && !trials.isEmpty() && whole.error().otherErrors() == 0;
      ExternalCompiler compiler = compiler(world.compiler(), whole.run());
      trials.add(new Minimizer.Trial(compiler, world.options(), world.files(), compiles));
    }
    // A witness holds its control, and a cell's roots are the imports that it is about.
    Set<String> untouched = isChange ? Set.of() : Set.copyOf(whole.roots());
    Map<String, Integer> kept =
        whole.subject() instanceof OfFinding
            ? Map.of(whole.error().file(), whole.error().line())
            : Map.of();
    try {
      return engines
          .with(
              limit.plus(patience.multipliedBy(2)).plus(settings.timeout()),
              engine ->
                  new Minimizer(trials, whole.roots(), untouched, engine, limit)
                      .run(error -> isExpected(error, whole), kept, patience))
          .map(
              result ->
                  new Reduced(
                      result.cut().map(cut -> replayOf(whole, cut)).orElse(whole),
                      result.cut().map(Cut::error).orElse(null),
                      result.isFinished()));
    } catch (NoAnswer e) {
      throw RunFailure.unfinished("a compiler " + e.getMessage());
    }
  }

  private static StoredReplay replayOf(StoredReplay whole, Cut cut) {
    List<World> worlds = new ArrayList<>();
    for (World world : whole.worlds()) {
      int at = worlds.size();
      Map<String, String> files = new TreeMap<>(cut.files().get(at));
      if (whole.subject() instanceof OfFinding found && found.finding().grounds() != null) {
        // No compiler reads the scripts, but the finding rests on them and on their manifests.
        world.files().entrySet().stream()
            .filter(file -> !file.getKey().matches(Minimizer.TYPESCRIPT))
            .forEach(file -> files.put(file.getKey(), file.getValue()));
      }
      worlds.add(new World(world.label(), world.compiler(), cut.options().get(at), files));
    }
    Expected error = whole.error();
    String file =
        error.file().isEmpty() || !cut.kept().isEmpty() ? error.file() : cut.error().file();
    int line = cut.kept().getOrDefault(file, cut.error().line());
    return new StoredReplay(
        whole.run(),
        whole.packageLabel(),
        whole.subject() instanceof OfChange change
            ? change.saying(cut.error().text())
            : whole.subject(),
        cut.roots(),
        worlds,
        new Expected(file, line, error.code(), cut.otherErrors()));
  }

  /**
   * Opens a version where a run on this machine had it, or else from the cache or the registry.
   * What a database calls a version is never read as a path.
   *
   * @throws RunFailure if it cannot be had
   */
  ExternalCompiler compiler(String version, int run) {
    return opened.computeIfAbsent(
        version,
        key -> {
          try (Crawler crawler = new Crawler(settings.forCrawler(null), engines)) {
            return compilers.open(
                version.equals(engines.version())
                    ? null
                    : placeOf(version, run).orElseGet(() -> fetched(version, crawler)),
                crawler);
          }
        });
  }

  private static String fetched(String version, Crawler crawler) {
    if (!version.matches("\\d+\\.\\d+\\.\\d+(-[\\w.-]+)?")) {
      throw RunFailure.unusable("'" + version + "' is no version of TypeScript");
    }
    FetchedCompiler fetched = crawler.compiler(version);
    return requireNonNullElse(fetched.executable(), fetched.folder()).toAbsolutePath().toString();
  }

  @Override
  public void close() {
    try (engines) {
      compilers.close();
    }
  }

  /** The worlds that must behave as before. An option that flips a finding gives it a second. */
  private static List<World> worlds(StoredReplay replay) {
    Flip flip = replay.subject() instanceof OfFinding found ? found.finding().flip() : null;
    if (flip == null) {
      return replay.worlds();
    }
    World world = replay.failing();
    CompilerOptions passing =
        new CompilerOptions(world.options()).with(flip.option(), !flip.failingValue());
    return List.of(
        world, new World(world.label(), world.compiler(), passing.json(), world.files()));
  }

  /** The error of a finding shows at its declaration, or on any line of another file. */
  private static boolean isExpected(Diagnostic error, StoredReplay replay) {
    Expected expected = replay.error();
    boolean isInPlace =
        error.file().equals(expected.file())
            ? error.line() == expected.line()
            : replay.subject() instanceof OfFinding;
    return error.label().equals(expected.code()) && (isInPlace || expected.file().isEmpty());
  }

  /** Where a run had the compiler, if it is still there. */
  private Optional<String> placeOf(String version, int run) {
    return database
        .list(
            "SELECT selection FROM stored_runs WHERE selection IS NOT NULL ORDER BY id <> ?, id DESC",
            row -> new KeptSelections(settings.cache()).placeOf(version, row.text("selection")),
            run)
        .stream()
        .flatMap(Optional::stream)
        .filter(place -> Files.exists(Path.of(place)))
        .findFirst();
  }

  static String size(StoredReplay replay) {
    Map<String, String> files = replay.failing().files();
    return Words.count(files.size(), "file")
        + " with "
        + Words.count(
            files.values().stream().mapToLong(text -> text.lines().count()).sum(), "line");
  }
}
