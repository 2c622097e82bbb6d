package typequake.report.site;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static typequake.report.site.HtmlReportTest.report;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import typequake.queries.Run;
import typequake.report.Stores;
import typequake.report.compare.TopicReproduction;
import typequake.results.store.Database;

/** Has {@code testbed/walk} follow every link, and hold each figure to the rows that it opens. */
class SiteWalkTest {
  @TempDir static Path folder;
  private static Path file;

  @BeforeAll
  static void store() {
    file = Stores.uneven(folder.resolve("uneven.duckdb"));
  }

  @Test
  void everyFigureOfAScanOpensItsRows() throws Exception {
    assertThat(walk(report(file, 1, "scan"))).matches(".* \\d{3} figures, 0 faults\n");
  }

  @Test
  void everyFigureOfAComparisonOpensItsRows() throws Exception {
    assertThat(walk(report(file, 2, "comparison"))).matches(".* \\d{2,3} figures, 0 faults\n");
  }

  @Test
  void theFrontPageLeadsIntoEachRun() throws Exception {
    FrontPage front = new FrontPage(folder.resolve("front"));
    try (Database database =
        Database.openForReading(Stores.ecosystem(folder.resolve("all.duckdb")))) {
      for (int run : new int[] {2, 4}) {
        front.add(database, Run.find(database, run), Map.of(), TopicReproduction.Source.NONE);
      }
    }
    Path page = front.write();

    assertThat(page).content().contains("\"1-all/index.html\"", "\"2-all/index.html\"");
    assertThat(page.resolveSibling("2-all/index.html"))
        .content()
        .contains("\"../index.html\">Home");
    assertThat(walk(page.getParent())).endsWith(" figures, 0 faults\n");
  }

  @Test
  void theWalkFindsEachKindOfFault() throws Exception {
    Path site = Files.createDirectory(folder.resolve("faulty"));
    Files.writeString(
        site.resolve("index.html"),
        """
        <main><p>And 27 more, of ky@1.14.3 at index.d.ts:3.</p>
        <a class="figure" href="#rows">2 rows</a> <a class="figure" href="#rows">1 row</a>
        <a href="gone.html">Gone</a> <a href="#nowhere">Nowhere</a>
        <details id="rows"><summary>3 rows</summary><p data-row></p></details>
        <div style="overflow: auto"><table style="width: 900px"><tr><td>Hidden</td></tr></table></div></main>
        """);

    assertThat(walk(site))
        .contains(
            "27 is no link",
            "3 is no link",
            "2 links to 1 rows",
            "gone.html is dead",
            "#nowhere names no element",
            "a phone hides the cell",
            " 6 faults");
  }

  private static String walk(Path site) throws Exception {
    Path script = Path.of(System.getProperty("typequake.checkout"), "testbed/walk/walk.mjs");
    Process walk =
        new ProcessBuilder("node", script.toString(), site.toString())
            .redirectErrorStream(true)
            .start();
    return new String(walk.getInputStream().readAllBytes(), UTF_8);
  }
}
