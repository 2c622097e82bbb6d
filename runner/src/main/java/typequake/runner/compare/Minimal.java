package typequake.runner.compare;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import typequake.compare.minimal.Minimizer;
import typequake.compiler.CompilerOptions;
import typequake.compiler.Diagnostic;
import typequake.compiler.external.ExternalCompiler;
import typequake.compiler.external.NoAnswer;
import typequake.crawler.Crawler;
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

/**
 * Makes reproductions small.
 *
 * @param limit for the search
 * @param notes hears how far it got
 */
public record Minimal(
    Database database, RunSettings settings, Duration limit, Consumer<String> notes) {
  /** The same replay with as few files and declarations as the search can find. */
  public StoredReplay of(StoredReplay whole) {
    Minimizer.Result result = search(whole);
    if (whole.subject() instanceof OfFinding found && found.finding().grounds() != null) {
      // No compiler reads the scripts, but the finding rests on them, and on their whole manifests.
      whole
          .failing()
          .files()
          .forEach(
              (path, text) -> {
                if (!path.matches(Minimizer.TYPESCRIPT)) {
                  result.files().get(0).put(path, text);
                }
              });
    }
    notes.accept(
        "Cut from "
            + size(whole.failing().files())
            + " to "
            + size(result.files().get(0))
            + (result.isFinished()
                ? "."
                : ", and no further in the time that --minimal-time allows."));
    Expected error = whole.error();
    return new StoredReplay(
        whole.run(),
        whole.packageLabel(),
        whole.subject(),
        result.roots(),
        IntStream.range(0, whole.worlds().size())
            .mapToObj(at -> whole.worlds().get(at).withFiles(result.files().get(at)))
            .toList(),
        new Expected(error.file(), result.line(), error.code(), result.otherErrors()));
  }

  private Minimizer.Result search(StoredReplay replay) {
    try (Compilers engines = new Compilers(settings);
        Crawler crawler = new Crawler(settings.forCrawler(null), engines);
        ComparedCompilers compilers = new ComparedCompilers(settings)) {
      Map<String, ExternalCompiler> opened = new HashMap<>();
      Function<String, ExternalCompiler> opening =
          version ->
              compilers.open(
                  version.equals(engines.version()) ? null : placeOf(version, replay.run()),
                  crawler);
      List<Minimizer.Trial> trials = new ArrayList<>();
      for (World world : worlds(replay)) {
        ExternalCompiler compiler = opened.computeIfAbsent(world.compiler(), opening);
        trials.add(new Minimizer.Trial(compiler, world.options(), world.files()));
      }
      // A witness holds its control, and a cell's roots are the imports that it is about.
      Set<String> untouched =
          replay.subject() instanceof OfChange ? Set.of() : Set.copyOf(replay.roots());
      Map<String, Integer> kept =
          replay.subject() instanceof OfFinding
              ? Map.of(replay.error().file(), replay.error().line())
              : Map.of();
      Minimizer minimizer = new Minimizer(trials, replay.roots(), untouched, limit);
      Optional<Minimizer.Result> result =
          engines.with(
              limit.plus(settings.timeout()),
              engine -> minimizer.run(error -> isExpected(error, replay), kept, engine));
      return result.orElseThrow(
          () ->
              RunFailure.unfinished(
                  "the compiler does not report its error here, so there is nothing to cut: leave out --minimal"));
    } catch (NoAnswer e) {
      throw RunFailure.unfinished("a compiler " + e.getMessage());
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

  /** Where a run had the compiler, if it is still there; else its version, for the registry. */
  private String placeOf(String version, int run) {
    return database
        .list(
            "SELECT selection FROM stored_runs WHERE selection IS NOT NULL ORDER BY id <> ?, id DESC",
            row -> new KeptSelections(settings.cache()).placeOf(version, row.text("selection")),
            run)
        .stream()
        .flatMap(Optional::stream)
        .filter(place -> Files.exists(Path.of(place)))
        .findFirst()
        .orElse(version);
  }

  private static String size(Map<String, String> files) {
    return Words.count(files.size(), "file")
        + " with "
        + Words.count(
            files.values().stream().mapToLong(text -> text.lines().count()).sum(), "line");
  }
}
