package typequake.cli;

import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import typequake.queries.Run;
import typequake.queries.report.HtmlReport;
import typequake.queries.report.MarkdownReport;
import typequake.results.store.Database;

@Command(
    name = "report",
    description = "Writes a run as a static site, or as a summary for a pull request.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  typequake report --out report",
      "  typequake report --format markdown --out summary.md"
    })
final class ReportCommand implements Runnable {
  enum Format {
    HTML,
    MARKDOWN
  }

  @Spec private CommandSpec spec = CommandSpec.create();

  @Option(
      names = "--out",
      required = true,
      paramLabel = "PATH",
      description = "A folder for html, a file for markdown.")
  private Path out = Path.of("");

  @Option(names = "--format", paramLabel = "FORMAT", description = "html (default) or markdown.")
  private Format format = Format.HTML;

  @Mixin private RunOption run = new RunOption();
  @Mixin private DatabaseOption database = new DatabaseOption();

  @Override
  public void run() {
    try (Database results = Database.openForReading(database.file)) {
      Run chosen = Run.find(results, run.id);
      Path written = out;
      if (format == Format.HTML) {
        written = HtmlReport.write(results, chosen, out);
      } else {
        MarkdownReport.write(results, chosen, out);
      }
      spec.commandLine().getOut().println(written.toAbsolutePath().normalize());
    }
  }
}
