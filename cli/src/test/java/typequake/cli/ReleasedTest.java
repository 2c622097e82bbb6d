package typequake.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.Statement;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import typequake.crawler.files.Documents;
import typequake.results.store.Database;

/** What a release stored opens whole. Each archive is what {@code write.sh} got from one. */
@ParameterizedClass
@ValueSource(ints = {1, 8})
class ReleasedTest extends WorkbenchTestCase {
  private static final Path RELEASED = Workbench.CHECKOUT.resolve("testbed/released");

  @Parameter int format;

  @BeforeEach
  void unpack() throws Exception {
    Path archive = RELEASED.resolve("format-" + format + ".tar.gz");
    Tools.run(bench.folder, Map.of(), "tar", "-xzf", archive.toString()).succeeded();
    Files.move(bench.folder.resolve("typequake.duckdb"), bench.database());
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aDatabaseKeepsEveryRowOfEveryView(boolean isUpgradedInPlace) throws IOException {
    if (isUpgradedInPlace) {
      Database.openForWriting(bench.database()).close();
    }

    for (File view : bench.folder.resolve("views").toFile().listFiles()) {
      JsonNode rows = Documents.JSON.readTree(view);
      String columns =
          rows.isEmpty()
              ? "*"
              : rows.get(0).properties().stream()
                  .map(column -> '"' + column.getKey() + '"')
                  .collect(joining(", "));
      String sql =
          "select %s from %s order by all".formatted(columns, view.getName().replace(".json", ""));
      String now =
          bench
              .run("query", sql, "--format", "json", "--db", bench.database().toString())
              .succeeded()
              .out();
      assertThat(Documents.JSON.readTree(now)).as(view.getName()).isEqualTo(rows);
    }
  }

  @Test
  void aRunFromBeforeFactsSaysSo() {
    assumeTrue(format == 1);
    bench.run("query", "const-enums", "--db", bench.database().toString()).refused(2, "no facts");
  }

  @Test
  void factsThatWereNotStoredAreUnknown() throws IOException {
    assumeTrue(format == 8);
    String database = bench.database().toString();
    String known =
        """
        SELECT count(*) > 0 AS any_rows, count(second_build) + count(keyword)
          + (SELECT count(modifiers) FROM type_parameters) + (SELECT count(reached) FROM findings) AS known
        FROM declarations
        """;
    assertThat(bench.run("query", known, "--format", "csv", "--db", database).succeeded().out())
        .endsWith("true,0\n");
    bench.run("query", "FROM usages", "--db", database).refused(2, "stored no usages");
    String library = "SELECT count(*) > 0 FROM library_declarations";
    bench.run("query", library, "--db", database).refused(2, "stored no library_declarations");
    bench.write("a.d.ts", "export {};");
    bench.scan("a.d.ts").succeeded();
    assertThat(bench.latest("library_declarations", "symbol")).contains("JSON.parse");
  }

  @Test
  void storedChangesGetTheirEvidence() {
    assertThat(bench.latest("changes", "symbol || ' ' || evidence"))
        .containsExactly(
            "Narrow declarations",
            "Narrow.size generated",
            "Options.retries generated",
            "Tags.owner declarations",
            "open tests");
  }

  @ParameterizedTest
  @ValueSource(strings = {"1", "2"})
  void eachStoredRunStillGivesItsReport(String run) {
    Path site = bench.folder.resolve("site");
    bench
        .run("report", "--run", run, "--out", site.toString(), "--db", bench.database().toString())
        .succeeded();

    assertThat(site.resolve("index.html"))
        .content()
        .containsPattern("of <a [^>]*>2 checked packages");
  }

  /** The archive has no project, so its changes are given the columns that a project's had. */
  @Test
  void aStoredProjectStillGivesItsPlan() throws Exception {
    assumeTrue(format == 8);
    try (Connection old = DriverManager.getConnection("jdbc:duckdb:" + bench.database());
        Statement sql = old.createStatement()) {
      sql.execute(
          """
          UPDATE stored_changes SET site_project = 'app/tsconfig.json', site_file = 'main.ts',
            site_line = 3, site_col = 4, site_text = 'open();';
          INSERT INTO stored_patches
          SELECT DISTINCT run_id, package_key, 'door', '1.0.0', 2, 'index.d.ts', 'narrow', 'wide'
          FROM stored_changes WHERE symbol = 'open'
          """);
    }
    Path plan = bench.folder.resolve("plan.md");
    bench
        .run(
            "report",
            "--format",
            "markdown",
            "--out",
            plan.toString(),
            "--db",
            bench.database().toString())
        .succeeded();

    assertThat(plan)
        .content()
        .contains(
            "4 new errors in 2 projects",
            "all count as left",
            "app/main.ts:3:4",
            "clears 2 errors",
            "+wide");
  }

  @Test
  void shardsStillMerge() {
    bench
        .run(
            "merge",
            bench.folder.resolve("shard-1.duckdb").toString(),
            bench.folder.resolve("shard-2").toString(),
            "--db",
            bench.database().toString())
        .succeeded();

    assertThat(bench.latest("packages", "name || ' ' || status"))
        .containsExactly("@types/shelf analysed", "@types/tags analysed");
    assertThat(bench.latest("findings", "id")).hasSize(8);
  }

  @Test
  void aLockReplaysFromItsCacheAndABaselineStillAccepts() {
    String[] scan = {
      "--lockfile",
      "corpus.lock",
      "--offline",
      "--cache",
      "cache",
      "--set",
      "lib=es5",
      "--fail-on",
      "warning",
      "--baseline",
      bench.folder.resolve("baseline.json").toString()
    };

    assertThat(bench.scan(scan).succeeded().out()).contains("6 findings in the baseline");
    assertThat(bench.latest("packages", "name || ' ' || status"))
        .containsExactly("@types/shelf analysed", "@types/tags analysed");
  }
}
