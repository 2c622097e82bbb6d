package typequake.runner.compare;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import typequake.compare.minimal.Minimizer;
import typequake.compiler.CompilerOptions;
import typequake.compiler.Diagnostic;
import typequake.compiler.external.ExternalCompiler;
import typequake.compiler.external.NoAnswer;
import typequake.crawler.Crawler;
import typequake.crawler.files.Documents;
import typequake.model.Flip;
import typequake.model.Location;
import typequake.model.Replay;
import typequake.model.Witness;
import typequake.queries.text.Words;
import typequake.report.Reproduction;
import typequake.results.store.Database;
import typequake.results.store.StoredChange;
import typequake.results.store.StoredFailure;
import typequake.runner.Compilers;
import typequake.runner.RunFailure;
import typequake.runner.RunSettings;
import typequake.runner.internal.KeptSelections;
import typequake.runner.internal.Pipeline;

/**
 * Makes reproductions small.
 *
 * @param limit for the search
 * @param notes hears how far it got
 */
public record Minimal(
    Database database, RunSettings settings, Duration limit, Consumer<String> notes) {
  private static final Pattern VERSION = Pattern.compile("TypeScript (\\S+).*", Pattern.DOTALL);

  public StoredChange of(StoredChange change) {
    Replay.Failure failure = change.failure();
    List<Boolean> order = List.of(failure.isAfter(), !failure.isAfter());
    Minimizer.Result result =
        run(
            change.run(),
            (compilers) ->
                order.stream()
                    .map(
                        isAfter -> {
                          StoredChange.Project project = isAfter ? change.after() : change.before();
                          return new Minimizer.Trial(
                              compilers.apply(
                                  VERSION
                                      .matcher(
                                          isAfter
                                              ? change.sides().after()
                                              : change.sides().before())
                                      .replaceFirst("$1")),
                              options(project.options()),
                              project.files(),
                              change.roots());
                        })
                    .toList(),
            Set.of(),
            error ->
                error.label().equals(failure.code())
                    && (failure.file().isEmpty()
                        || (error.file().equals(failure.file()) && error.line() == failure.line())),
            Map.of());
    Function<Boolean, StoredChange.Project> cut =
        isAfter ->
            new StoredChange.Project(
                (isAfter ? change.after() : change.before()).options(),
                result.files().get(order.indexOf(isAfter)));
    return new StoredChange(
        change.run(),
        change.sides(),
        change.packageLabel(),
        change.change(),
        result.roots(),
        cut.apply(false),
        cut.apply(true),
        new Replay.Failure(
            failure.isAfter(),
            failure.file(),
            result.line(),
            failure.code(),
            result.otherErrors()));
  }

  public Reproduction of(Reproduction whole) {
    Witness witness = requireNonNull(whole.finding().witness());
    Flip flip = whole.finding().flip();
    Location at = whole.finding().location();
    Map<String, String> files = new TreeMap<>(whole.files());
    files.keySet().removeAll(List.of("tsconfig.json", "README.md"));
    String own =
        files.keySet().stream()
            .filter(path -> path.endsWith("/" + whole.finding().packageName() + "/" + at.file()))
            .findFirst()
            .orElse("");
    Minimizer.Result result =
        run(
            whole.run().id(),
            compilers -> {
              ExternalCompiler compiler = compilers.apply(whole.run().compiler());
              CompilerOptions failing = new CompilerOptions(options(witness.options()));
              return Stream.concat(
                      Stream.of(failing),
                      Stream.ofNullable(flip)
                          .map(each -> failing.with(each.option(), !each.failingValue())))
                  .map(
                      each ->
                          new Minimizer.Trial(compiler, each.json(), files, List.of(Witness.FILE)))
                  .toList();
            },
            Set.of(Witness.FILE),
            error ->
                error.label().equals(witness.code())
                    && (!error.file().equals(own) || error.line() == at.line()),
            Map.of(own, at.line()));
    Map<String, String> fewer = new TreeMap<>(whole.files());
    fewer.keySet().removeAll(files.keySet());
    fewer.putAll(result.files().get(0));
    return new Reproduction(whole.finding(), whole.run(), fewer);
  }

  public StoredFailure of(StoredFailure cell) {
    Minimizer.Result result =
        run(
            0,
            compilers ->
                List.of(
                    new Minimizer.Trial(
                        compilers.apply(cell.compiler()),
                        options(cell.options()),
                        cell.files(),
                        cell.roots())),
            Set.copyOf(cell.roots()),
            error ->
                cell.error().startsWith(error.file() + "(" + error.line() + "): " + error.label()),
            Map.of());
    return new StoredFailure(
        cell.packageLabel(),
        cell.compiler(),
        cell.setting(),
        cell.error().replaceFirst("\\(\\d+\\)", "(" + result.line() + ")"),
        result.roots(),
        cell.options(),
        result.files().get(0));
  }

  private Minimizer.Result run(
      int run,
      Function<Function<String, ExternalCompiler>, List<Minimizer.Trial>> trials,
      Set<String> untouched,
      Predicate<Diagnostic> isTheError,
      Map<String, Integer> kept) {
    return Pipeline.crawling(
        () -> {
          try (Compilers engines = new Compilers(settings);
              Crawler crawler = new Crawler(settings.forCrawler(null), engines);
              ComparedCompilers compilers = new ComparedCompilers(settings)) {
            Map<String, ExternalCompiler> opened = new HashMap<>();
            List<Minimizer.Trial> all =
                trials.apply(
                    version ->
                        opened.computeIfAbsent(
                            version,
                            key ->
                                compilers.open(
                                    version.equals(engines.version())
                                        ? null
                                        : placeOf(version, run),
                                    crawler)));
            Minimizer.Result result =
                engines
                    .with(
                        limit.plus(settings.timeout().multipliedBy(4)),
                        engine ->
                            new Minimizer(all, untouched, engine, limit).run(isTheError, kept))
                    .orElseThrow(
                        () ->
                            RunFailure.unfinished(
                                "the compiler does not report its error here, so there is nothing to cut: leave out --minimal"));
            notes.accept(
                "Cut from "
                    + size(all.get(0).files())
                    + " to "
                    + size(result.files().get(0))
                    + (result.isFinished()
                        ? "."
                        : ", and no further in the time that --minimal-time allows."));
            return result;
          } catch (NoAnswer e) {
            throw RunFailure.unfinished("a compiler " + e.getMessage());
          }
        });
  }

  /** Where a run had the compiler, if it is still there; else its version, for the registry. */
  private String placeOf(String version, int run) {
    return database
        .list(
            "SELECT selection FROM stored_runs WHERE selection IS NOT NULL ORDER BY id <> ?, id DESC",
            row -> new KeptSelections(settings.cache()).find(row.text("selection")),
            run)
        .stream()
        .filter(Objects::nonNull)
        .map(json -> options(json).path(ComparedCompilers.STORED).path(version).asText())
        .filter(place -> !place.isEmpty() && Files.exists(Path.of(place)))
        .findFirst()
        .orElse(version);
  }

  private static String size(Map<String, String> files) {
    return Words.count(files.size(), "file")
        + " with "
        + Words.count(
            files.values().stream().mapToLong(text -> text.lines().count()).sum(), "line");
  }

  private static ObjectNode options(String json) {
    try {
      return (ObjectNode) Documents.JSON.readTree(json);
    } catch (JsonProcessingException e) {
      throw RunFailure.unusable("the stored options are damaged");
    }
  }
}
