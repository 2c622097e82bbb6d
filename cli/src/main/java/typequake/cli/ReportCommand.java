package typequake.cli;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import typequake.queries.Baseline;
import typequake.queries.Run;
import typequake.queries.library.Query;
import typequake.report.site.FrontPage;
import typequake.report.site.HtmlReport;
import typequake.report.site.MarkdownReport;
import typequake.results.store.Database;
import typequake.runner.RunSettings;
import typequake.runner.compare.TopicReproductions;

@Command(
    name = "report",
    description = "Writes a run as a static site, or as a summary for a pull request.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  typequake report --out report",
      "  typequake report --format markdown --out summary.md"
    })
final class ReportCommand extends CommandPart implements Runnable {
  enum Format {
    HTML,
    MARKDOWN
  }

  @Option(
      names = "--out",
      required = true,
      paramLabel = "PATH",
      description = "A folder for html, a file for markdown.")
  private Path out = Path.of("");

  @Option(names = "--format", paramLabel = "FORMAT", description = "html (default) or markdown.")
  private Format format = Format.HTML;

  @Option(
      names = "--query",
      paramLabel = "FILE.sql",
      description = "Adds a page for this query, or for a named one. It can be repeated.")
  private List<String> queries = new ArrayList<>();

  @Option(
      names = "--baseline",
      paramLabel = "FILE",
      description = "For markdown: tell what is new from what this file accepts.")
  private @Nullable Path baseline;

  @Option(
      names = "--minimal-time",
      paramLabel = "SECONDS",
      description =
          "For the reproductions of all topics (default: ${DEFAULT-VALUE}). With 0, no compiler runs.")
  private int seconds = 60;

  @Option(
      names = "--also",
      paramLabel = "FILE",
      description =
          "Adds the latest run of this database, under one front page. It can be repeated.")
  private List<Path> others = new ArrayList<>();

  @Mixin private CacheOption cache = new CacheOption();
  @Mixin private RunOption run = new RunOption();
  @Mixin private DatabaseOption database = new DatabaseOption();

  @Override
  public void run() {
    refuseIf(
        format != Format.HTML && !queries.isEmpty(),
        "--query adds a page to a site: leave out --format");
    refuseIf(format != Format.MARKDOWN && baseline != null, "--baseline needs --format markdown");
    refuseIf(
        format != Format.HTML && !others.isEmpty(),
        "--also adds a run to a site: leave out --format");
    refuseIf(seconds < 0, "--minimal-time must not be negative");
    Map<String, Query> questions = new LinkedHashMap<>();
    for (String argument : queries) {
      String name =
          argument.matches("[^\\n]*\\.sql|[\\w-]+")
              ? argument.replaceFirst(".*[/\\\\]", "").replaceFirst("\\.sql$", "")
              : "query";
      questions.put(
          questions.containsKey(name) ? name + " " + (questions.size() + 1) : name,
          Query.of(argument));
    }
    Path written =
        format == Format.HTML ? showingTime(() -> writeSite(questions)) : writeMarkdown();
    out().println(written.toAbsolutePath().normalize());
  }

  private Path writeMarkdown() {
    return read(
        database.file,
        (results, reproductions) -> {
          MarkdownReport.write(
              results,
              Run.find(results, run.id),
              out,
              baseline == null ? Baseline.NONE : Baseline.read(baseline, false),
              reproductions);
          return out;
        });
  }

  /** {@code --run} and the questions are about {@code --db}. */
  private Path writeSite(Map<String, Query> questions) {
    if (others.isEmpty()) {
      return read(
          database.file,
          (results, reproductions) ->
              HtmlReport.write(results, Run.find(results, run.id), out, questions, reproductions));
    }
    // A wrong file is refused before any page is written.
    for (Path other : others) {
      try (Database results = Database.openForReading(other)) {
        Run.find(results, null);
      }
    }
    FrontPage front = new FrontPage(out);
    add(front, database.file, run.id, questions);
    others.forEach(other -> add(front, other, null, Map.of()));
    return front.write();
  }

  private void add(FrontPage front, Path file, @Nullable Integer id, Map<String, Query> questions) {
    read(
        file,
        (results, reproductions) -> {
          front.add(results, Run.find(results, id), questions, reproductions);
          return front;
        });
  }

  /** A report uses the compilers that are on this machine, and fetches none. */
  private <T> T read(Path file, BiFunction<Database, TopicReproductions, T> work) {
    RunSettings offline = cache.settings(null, true, 1, RunSettings.DEFAULT_TIMEOUT_SECONDS);
    try (Database results = Database.openForReading(file);
        TopicReproductions reproductions =
            new TopicReproductions(results, offline, Duration.ofSeconds(seconds))) {
      return work.apply(results, reproductions);
    }
  }
}
