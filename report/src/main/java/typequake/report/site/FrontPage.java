package typequake.report.site;

import static java.nio.charset.StandardCharsets.UTF_8;

import gg.jte.ContentType;
import gg.jte.TemplateEngine;
import gg.jte.output.StringOutput;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import typequake.queries.OutputFolder;
import typequake.queries.Run;
import typequake.queries.library.Query;
import typequake.report.compare.TopicReproduction;
import typequake.results.store.Database;

/** One site for several runs. Each has a folder, and a summary on the page above them. */
public final class FrontPage {
  private static final String INDEX = "index.html";

  private final Path directory;
  private final List<String> summaries = new ArrayList<>();

  public FrontPage(Path directory) {
    this.directory = directory;
    OutputFolder.open(directory, "report", List.of(INDEX)).close();
  }

  /** Writes the run's own pages, into a folder that is named after its database. */
  public void add(
      Database database,
      Run run,
      Map<String, Query> queries,
      TopicReproduction.Source reproductions) {
    String stem =
        String.valueOf(database.file().getFileName())
            .replaceFirst("(?<=.)\\.[^.]*$", "")
            .replaceAll("[^\\w-]+", "-");
    // The number also keeps it apart from the folders of a single run's site.
    String name = (summaries.size() + 1) + "-" + stem;
    summaries.add(
        HtmlReport.write(database, run, directory.resolve(name), queries, reproductions, true));
  }

  /** Returns the page to open. */
  public Path write() {
    StringOutput html = new StringOutput();
    TemplateEngine.createPrecompiled(ContentType.Html)
        .render("front.jte", Map.of("summaries", summaries), html);
    try (OutputFolder folder = OutputFolder.open(directory, "report", List.of(INDEX))) {
      HtmlReport.writeAssets((path, text) -> folder.write(path, text.getBytes(UTF_8)));
      folder.write(INDEX, html.toString().stripLeading().getBytes(UTF_8));
      folder.removeLeftovers();
    }
    return directory.resolve(INDEX);
  }
}
