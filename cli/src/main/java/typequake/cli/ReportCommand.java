package typequake.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import typequake.queries.Baseline;
import typequake.queries.Run;
import typequake.queries.library.Query;
import typequake.report.site.HtmlReport;
import typequake.report.site.MarkdownReport;
import typequake.results.store.Database;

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

  @Mixin private RunOption run = new RunOption();
  @Mixin private DatabaseOption database = new DatabaseOption();

  @Override
  public void run() {
    refuseIf(
        format != Format.HTML && !queries.isEmpty(),
        "--query adds a page to a site: leave out --format");
    refuseIf(format != Format.MARKDOWN && baseline != null, "--baseline needs --format markdown");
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
    try (Database results = database.read()) {
      Run chosen = Run.find(results, run.id);
      Path written = out;
      if (format == Format.HTML) {
        written = showingTime(() -> HtmlReport.write(results, chosen, out, questions));
      } else {
        MarkdownReport.write(
            results,
            chosen,
            out,
            baseline == null ? Baseline.NONE : Baseline.read(baseline, false));
      }
      out().println(written.toAbsolutePath().normalize());
    }
  }
}
