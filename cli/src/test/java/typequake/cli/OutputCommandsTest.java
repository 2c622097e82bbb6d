package typequake.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import typequake.analyzer.rules.Rule;
import typequake.analyzer.rules.Rules;
import typequake.crawler.files.Documents;
import typequake.model.RuleInfo;

/** The gate and the commands that read results, after real scans. */
class OutputCommandsTest extends WorkbenchTestCase {
  private static final String NARROWED =
      """
      export interface Entity { id: string }
      export interface Draft extends Entity { id: string | null }
      """;

  @Test
  void aBaselineSurvivesMovedLinesAndANewVersionButNotANewFinding() throws IOException {
    String baseline = bench.folder.resolve("baseline.json").toString();
    bench.write("lib", TestPackage.typed("lib@1.0.0", NARROWED));
    Workbench.Outcome first = bench.scan("lib", "--fail-on", "error");
    assertThat(first.exitCode()).isEqualTo(ExitCode.FOUND);
    assertThat(first.out()).startsWith("lib/index.d.ts:2:");

    bench.scan("lib", "--baseline", baseline, "--update-baseline").succeeded();
    bench.write("lib", TestPackage.typed("lib@2.0.0", "// Moved.\r\n\r\n" + NARROWED));
    bench.scan("lib", "--baseline", baseline, "--fail-on", "error").succeeded();

    String added = NARROWED + "export declare function trim(text): string;";
    bench.write("lib", TestPackage.typed("lib@2.0.1", added));
    Workbench.Outcome last = bench.scan("lib", "--baseline", baseline, "--fail-on", "error");
    assertThat(last.exitCode()).isEqualTo(ExitCode.FOUND);
    assertThat(last.out()).startsWith("lib/index.d.ts:3:").contains("1 new finding");
  }

  @Test
  void anEmptyBaselineIsNamed() throws IOException {
    bench.write("lib", TestPackage.typed("lib@1.0.0", NARROWED));
    String baseline = bench.write("baseline.json", "\r\n").toString();

    Workbench.Outcome outcome = bench.scan("lib", "--baseline", baseline, "--fail-on", "error");

    assertThat(outcome.exitCode()).isEqualTo(ExitCode.FOUND);
    assertThat(outcome.err()).contains("baseline.json is empty");
  }

  @ParameterizedTest
  @ValueSource(strings = {"moduleResolution=bundler", "module=preserve", "moduleResolution=node16"})
  void halfOfTheModuleSettingsIsEnough(String half) throws IOException {
    bench.write("lib", TestPackage.typed("lib@1.0.0"));
    bench.scan("lib", "--set", half).succeeded();
    assertThat(bench.packages()).containsExactly("lib@1.0.0 analysed");
  }

  @Test
  void noLineOfAFindingIsACommandToGitHubsRunner() throws IOException {
    String name = "\"" + "::error::x ".repeat(20) + "\"";
    bench.write(
        "lib",
        TestPackage.typed(
            "lib@1.0.0", "export interface A { %s: string; %s: 1 }".formatted(name, name)));

    String out = bench.scan("lib").succeeded().out();

    assertThat(out).contains(":\\:error::x");
    assertThat(bench.run("query", "SELECT '::error::x' AS a", "--db=" + bench.database()).out())
        .contains(":\\:error::x");
    assertThat(out.lines()).noneMatch(line -> line.stripLeading().startsWith("::"));
  }

  @Test
  void theOlderCommandsAreBrokenTooAndDataKeepsItsValue() throws IOException {
    bench.write(
        "csv",
        TestPackage.typed(
            "csv@1.0.0", "export declare function f(a: { '##[error]': 1 }, b): void;"));
    String sql = "SELECT '::a ##[error]' AS a";
    String database = "--db=" + bench.database();

    assertThat(bench.scan("csv", "--notes").succeeded().out())
        .contains("error]")
        .doesNotContain("##[");
    String json = bench.run("query", sql, database, "--format=json").out();
    assertThat(json).doesNotContain("##[");
    assertThat(Documents.JSON.readTree(json).findValuesAsText("a"))
        .containsExactly("::a ##[error]");
    assertThat(bench.run("query", sql, database, "--format=csv").out()).contains("::a ##[error]");
    assertThat(bench.run("fix", "csv").out()).contains("'##[error]': 1 }, b: any");
  }

  @Test
  void aDamagedDatabaseIsNamedAsSuch() throws IOException {
    bench.write("lib", TestPackage.typed("lib@1.0.0", TestPackage.FRAGILE));
    bench.scan("lib").succeeded();
    byte[] sound = Files.readAllBytes(bench.database());
    List<String> errors = new ArrayList<>();
    for (int at = 20_000; at < sound.length; at += 1 << 19) {
      byte[] damaged = sound.clone();
      damaged[at] ^= 1;
      Files.write(bench.database(), damaged);
      errors.add(
          bench
              .run(
                  "query",
                  "FROM findings JOIN sources ON hash = file_hash",
                  "--db=" + bench.database())
              .err());
      errors.add(
          bench
              .run("report", "--out=" + bench.folder.resolve("site"), "--db=" + bench.database())
              .err());
    }
    assertThat(errors)
        .filteredOn(error -> !error.isEmpty())
        .isNotEmpty()
        .allMatch(error -> error.contains("damaged"));
  }

  @Test
  void aWrongBaselineIsRefusedBeforeTheRun() throws IOException {
    bench.write("lib", TestPackage.typed("lib@1.0.0"));
    String missing = bench.folder.resolve("missing.json").toString();

    bench.scan("lib", "--baseline", missing).refused(ExitCode.WRONG_CALL, "there is no baseline");
    bench.scan("lib", "--update-baseline").refused(ExitCode.WRONG_CALL, "needs --baseline");
    assertThat(bench.database()).doesNotExist();
  }

  @Test
  void theDatabaseIsEnoughForEveryOutput() throws IOException {
    bench.write("lib", TestPackage.typed("lib@1.0.0", NARROWED));
    bench.scan("lib").succeeded();
    Workbench.delete(bench.folder.resolve("lib"));
    String id = bench.latest("findings", "id").get(0);

    assertThat(read("query", "findings", "--format", "csv").succeeded().out()).contains(id);
    assertThat(read("report", "--out", path("site")).succeeded().out().strip())
        .isEqualTo(path("site/index.html"));
    read("report", "--format", "markdown", "--out", path("summary.md")).succeeded();
    assertThat(Files.readString(bench.folder.resolve("summary.md"))).contains(id);
    read("repro", id, "--out", path("repro")).succeeded();
    assertThat(bench.folder.resolve("repro/node_modules/lib/index.d.ts")).hasContent(NARROWED);
    read("export", "--out", path("parquet")).succeeded();
    assertThat(bench.folder.resolve("parquet/findings.parquet")).isNotEmptyFile();
  }

  @Test
  void aWrongCallGetsOneLine() throws IOException {
    read("query", "overview").refused(ExitCode.WRONG_CALL, "there is no database");
    bench.write("lib", TestPackage.typed("lib@1.0.0"));
    bench.scan("lib").succeeded();

    read("query", "SELECT nam FROM packages").refused(ExitCode.WRONG_CALL, "nam");
    read("query", "runs", "--format", "parquet").refused(ExitCode.WRONG_CALL, "--out");
    read("report", "--run", "7", "--out", path("site")).refused(ExitCode.WRONG_CALL, "no run 7");
    read("repro", "nothing", "--out", path("repro")).refused(ExitCode.WRONG_CALL, "no finding");
    bench.run("explain", "nothing").refused(ExitCode.WRONG_CALL, "there is no rule nothing");
  }

  @Test
  void listsQueriesAndExplainsEveryRuleWithoutADatabase() {
    assertThat(read("query").succeeded().out()).contains("best-fixes", "why-affected");
    for (RuleInfo rule : Rules.all().stream().map(Rule::info).toList()) {
      assertThat(bench.run("explain").out()).contains(rule.id());
      assertThat(bench.run("explain", rule.id()).succeeded().out())
          .containsSubsequence(rule.id(), "\nWhat breaks\n");
    }
  }

  @Test
  void outputThatIsLostIsAFailure() {
    PrintWriter closed = new PrintWriter(new StringWriter());
    closed.close();
    StringWriter err = new StringWriter();

    assertThat(
            Main.run(
                new Surroundings(Map.of(), Path.of("")), closed, new PrintWriter(err), "explain"))
        .isEqualTo(ExitCode.UNFINISHED);
    assertThat(err.toString()).contains("standard output could not be written");
  }

  private String path(String name) {
    return bench.folder.resolve(name).toString();
  }

  private Workbench.Outcome read(String... arguments) {
    return bench.run(
        Stream.concat(Stream.of(arguments), Stream.of("--db", bench.database().toString()))
            .toArray(String[]::new));
  }
}
