package typequake.report.site;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.parser.Parser;
import org.commonmark.renderer.html.HtmlRenderer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import typequake.model.Location;
import typequake.model.Status;
import typequake.queries.Baseline;
import typequake.queries.Run;
import typequake.report.PackageSketch;
import typequake.report.Stores;
import typequake.report.compare.TopicReproduction;
import typequake.results.store.Database;

class MarkdownReportTest {
  @TempDir Path folder;

  @Test
  void sumsUpAScanAndAComparison() throws IOException {
    Path file = Stores.ecosystem(folder.resolve("a.duckdb"));

    assertThat(report(file, 2))
        .contains(
            "2 of 4 checked packages have a proven error or warning",
            "proved 2 errors, 1 warning and 1 note, and left 1 finding undecided",
            "have 200 of 400 (50%) weekly downloads",
            "| `breaks` | 1 of 4 (25%) | 2 | 0 | 0 |",
            "| `hints` | 0 of 4 (0%) | 0 | 0 | 1 |",
            "| `slow@1.0.0` | timeout | it ran past 120 s |");
    assertThat(report(file, null))
        .contains(
            "## 2 of 3 packages that passed before fail now",
            "- Cause: `Base.pad`, owned by `@types/base`",
            "| `@types/base` | 2 | 2 | 0 | 2 |");
  }

  @Test
  void onePackageIsNamedInTheHeadline() throws IOException {
    PackageSketch one =
        new PackageSketch("one", "1.0.0").proven("a", Stores.BREAKS).proven("b", Stores.WOBBLES);

    assertThat(report(Stores.scan(folder.resolve("a.duckdb"), one), null))
        .startsWith("## typequake: `one@1.0.0` has 1 proven error and 1 warning\n");
  }

  @Test
  void fitsACommentAndHoldsNoMarkupOfAPackage() throws IOException {
    String text = Stores.MARKUP.repeat(200);
    PackageSketch[] packages =
        IntStream.range(0, 40)
            .mapToObj(
                number ->
                    new PackageSketch(number + text, "1.0.0")
                        .status(Status.INCOMPLETE, text)
                        .proven(
                            "f" + number, Stores.BREAKS, new Location(text, 1, 1, 1, text), text))
            .toArray(PackageSketch[]::new);
    String markdown = report(Stores.scan(folder.resolve("a.duckdb"), packages), null);
    var tables = List.of(TablesExtension.create());
    String html =
        HtmlRenderer.builder()
            .extensions(tables)
            .build()
            .render(Parser.builder().extensions(tables).build().parse(markdown));

    assertThat(markdown).hasSizeLessThan(65_536).contains("And 30 more.");
    assertThat(html).contains("&lt;img").doesNotContain("<img", "<a ");
    assertThat(html.replaceAll("<code>.*?</code>", "")).doesNotContain("@everyone");
  }

  @Test
  void anEmptyDatabaseAndAnUnknownRunAreNamed() {
    Path file = folder.resolve("a.duckdb");
    Database.openForWriting(file).close();
    assertThatThrownBy(() -> report(file, null)).hasMessageContaining("holds no run");
    Stores.scan(file);
    assertThatThrownBy(() -> report(file, 5)).hasMessageContaining("has no run 5: its latest is 1");
  }

  private String report(Path file, Integer run) throws IOException {
    try (Database database = Database.openForReading(file)) {
      MarkdownReport.write(
          database,
          Run.find(database, run),
          folder.resolve("summary.md"),
          Baseline.NONE,
          TopicReproduction.Source.NONE);
    }
    return Files.readString(folder.resolve("summary.md"));
  }
}
