package typequake.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import typequake.crawler.files.Documents;

/** What was not checked is never called clean. */
class GapsTest extends ComparisonTestCase {
  private static final String FINE = "export type Value = 1;";
  private static final String BOTH_FORMATS =
      """
      {"name": "a", "version": "1.0.0", "exports": {
        ".": {"import": {"types": "./index.d.mts"}, "require": {"types": "./index.d.cts"}},
        "./extra": {"types": "./extra.d.ts"}}}
      """;

  @BeforeEach
  void writeAWholePackage() throws IOException {
    bench.write("package.json", BOTH_FORMATS);
    for (String file : List.of("index.d.mts", "index.d.cts", "extra.d.ts")) {
      bench.write(file, FINE);
    }
  }

  @Test
  void aWholePackagePassesBothGates() throws IOException {
    bench.scan("--fail-on", "error").succeeded();
    assertThat(gaps()).isEmpty();

    compareOptions().succeeded();
    assertThat(estimate().path("checked_in_part").asInt(-1)).isZero();
  }

  @ParameterizedTest
  @ValueSource(strings = {"extra.d.ts", "index.d.cts"})
  void aMissingFileStopsTheGateAndKeepsItsBaseline(String file) throws IOException {
    Path baseline = bench.folder.resolve("known.json");
    bench.write(file, TestPackage.FRAGILE);
    bench.scan("--baseline", baseline.toString(), "--update-baseline").succeeded();
    String known = Files.readString(baseline);
    Files.delete(bench.folder.resolve(file));

    assertThat(bench.scan("--fail-on", "error").exitCode()).isEqualTo(ExitCode.FOUND);
    Workbench.Outcome outcome =
        bench.scan("--fail-on", "error", "--skip-rule", "unreachable-types");

    assertThat(outcome.exitCode()).isEqualTo(ExitCode.UNFINISHED);
    assertThat(outcome.out()).contains(file + " is missing");
    assertThat(bench.latest("packages", "status")).containsExactly("analysed");
    assertThat(gaps()).containsExactly("missing-file " + file + " true");
    bench.scan("--baseline", baseline.toString(), "--update-baseline");
    assertThat(known).contains(file);
    assertThat(Documents.JSON.readTree(baseline.toFile()).path("findings"))
        .filteredOn(entry -> !entry.path("rule").asText().equals("unreachable-types"))
        .containsExactlyElementsOf(Documents.JSON.readTree(known).path("findings"));
  }

  @ParameterizedTest
  @CsvSource({"export interface {, syntax-error", "export * from 'gone';, unresolved"})
  void aSkippedSubpathStopsBothGates(String text, String kind) throws IOException {
    bench.write("extra.d.ts", text);

    assertThat(bench.scan("--fail-on", "error", "--skip-rule", "undeclared-dependency").exitCode())
        .isEqualTo(ExitCode.UNFINISHED);
    assertThat(bench.latest("packages", "status")).containsExactly("analysed");
    assertThat(gaps()).containsExactly(kind + " extra.d.ts 1 true");

    Workbench.Outcome compared = compareOptions();
    assertThat(compared.exitCode()).isEqualTo(ExitCode.UNFINISHED);
    assertThat(compared.out()).containsPattern("Checked in part:? +1");
    assertThat(estimate().path("unchanged").asInt(-1)).isZero();
  }

  @Test
  void soDoesAnUnknownNameInADependency() throws IOException {
    bench.write("index.d.mts", "export { Value } from 'base';");
    bench.write(
        "node_modules/base", TestPackage.typed("base@1.0.0", "export type Value = Unheard;"));

    assertThat(bench.scan("--fail-on", "error", "--skip-rule", "undeclared-dependency").exitCode())
        .isEqualTo(ExitCode.UNFINISHED);
    assertThat(gaps()).containsExactly("unresolved node_modules/base/index.d.ts 1 true");
  }

  @ParameterizedTest
  @CsvSource({"gone, FOUND", "base, UNFINISHED"})
  void aBaselineAcceptsAMissingDependencyAndNoOther(String name, String without)
      throws IOException {
    TestPackage own =
        TestPackage.typed("own@1.0.0", "export * from '" + name + "';")
            .listing("dependencies", "base", "1")
            .listing("dependencies", "late", "1");
    bench.write("own", own);
    bench.write("own/node_modules/base", TestPackage.typed("base@1.0.0", "export * from 'gone';"));
    String baseline = bench.folder.resolve("known.json").toString();
    String[] gate = {"./own", "--fail-on", "error", "--baseline", baseline};

    assertThat(bench.scan("./own", "--fail-on", "error").exitCode())
        .isEqualTo(without.equals("FOUND") ? ExitCode.FOUND : ExitCode.UNFINISHED);
    bench.scan("./own", "--baseline", baseline, "--update-baseline");
    assertThat(bench.scan(gate).succeeded().out()).contains("incomplete");

    bench.write("own/index.d.ts", "export * from '" + name + "';\nexport * from 'late';");
    assertThat(bench.scan(gate).exitCode()).isEqualTo(ExitCode.UNFINISHED);
  }

  @Test
  void soDoesAWorkspaceWhoseExportsHideItsTypes() throws IOException {
    TestPackage hidden = TestPackage.typed("hidden@1.0.0").with("main.js", "");
    hidden.manifest.put("exports", "./main.js");
    bench.write("all/package.json", "{\"workspaces\": [\"*\"]}");
    bench.write("all/hidden", hidden);
    bench.write("all/open", TestPackage.typed("open@1.0.0"));
    bench.write("all/plain", TestPackage.untyped("plain@1.0.0"));

    assertThat(bench.scan("./all", "--fail-on", "error").exitCode()).isEqualTo(ExitCode.FOUND);
    assertThat(
            bench
                .scan("./all", "--fail-on", "error", "--skip-rule", "unreachable-types")
                .exitCode())
        .isEqualTo(ExitCode.UNFINISHED);
    assertThat(gaps()).containsExactly("hidden-types true", "no-types false");
  }

  @Test
  void anAbsentOptionalPeerAndACutAreRecordedAndStopNothing() throws IOException {
    TestPackage own =
        TestPackage.typed(
                "own@1.0.0",
                "export type Deep<T> = { next: Deep<T[]>; value: T };\n"
                    + "export declare const start: Deep<1>;")
            .with("plugin.d.ts", "export * from 'peer';")
            .listing("peerDependencies", "peer", "*");
    own.manifest.withObject("/peerDependenciesMeta/peer").put("optional", true);
    bench.write("own", own);

    assertThat(bench.scan("./own", "--fail-on", "error").succeeded().out())
        .doesNotContain("cut", "limit");

    assertThat(bench.latest("gaps", "kind || ' ' || file || ' ' || stops_gate"))
        .containsOnly("cut index.d.ts false", "optional-peer plugin.d.ts false");
  }

  @Test
  void aScanThatCheckedNothingFailsWithoutAGate() throws IOException {
    bench.write("plain", TestPackage.untyped("plain@1.0.0"));
    bench.write("torn", TestPackage.typed("torn@1.0.0", "export interface {"));

    Workbench.Outcome outcome = bench.scan("./plain", "./torn");

    assertThat(outcome.exitCode()).isEqualTo(ExitCode.UNFINISHED);
    assertThat(outcome.err()).contains("no package could be checked");
    bench.scan("./plain", "./torn", ".").succeeded();
  }

  @Test
  void aJsonFileThatWasNotReadIsAGapAndNoFinding() throws IOException {
    bench.write(
        "index.d.cts", "import data = require('./data.json'); export type A = typeof data.a;");
    bench.write("data.json", "{\"a\": \"" + "x".repeat(5 << 20) + "\"}");

    assertThat(bench.scan("--fail-on", "error").exitCode()).isEqualTo(ExitCode.UNFINISHED);
    assertThat(gaps()).containsExactly("unreadable data.json true");
  }

  @Test
  void aShardMayDrawNothingToCheck() {
    bench.scan(".", "--shard=1/2").succeeded();
    bench.scan(".", "--shard=2/2").succeeded();
  }

  @Test
  void aShardWhoseOnlyPackageFailsCheckedNothing() throws IOException {
    bench.write("index.d.mts", "export interface {");

    assertThat(
            bench.scan(".", "--shard=1/2").exitCode() + bench.scan(".", "--shard=2/2").exitCode())
        .isEqualTo(ExitCode.UNFINISHED);
  }

  @Test
  void witnessesAreProvenWhereRequireIsRefused() throws IOException {
    String scores = "const scores: Partial<Record<string, number>>;";
    bench.write("named", TestPackage.typed("named@1.0.0", "export declare " + scores));
    bench.write(
        "whole",
        TestPackage.typed(
            "whole@1.0.0", "declare namespace all { " + scores + " }\nexport = all;"));

    bench.scan("./named", "./whole", "--set=module=esnext", "--rule=partial-index-signature");

    assertThat(bench.latest("findings", "proof")).containsExactly("proven", "proven");
  }

  @Test
  void aKilledComparisonSaysThatItIsNotFinished() throws Exception {
    bench.write("first", TestPackage.typed("first@1.0.0"));
    bench.write("second", TestPackage.typed("second@1.0.0"));
    Process process =
        bench
            .process(
                List.of(),
                "compare",
                "./first",
                "./second",
                "--jobs=1",
                "--quick",
                "--db=" + bench.database(),
                "--from",
                NATIVE.toString(),
                "--to",
                wrapped(
                    "stuck",
                    "[ -e '%s' ] && touch '%s/started' && sleep 600"
                        .formatted(bench.database(), root)))
            .start();
    try {
      while (process.isAlive() && !Files.exists(root.resolve("started"))) {
        Thread.sleep(20);
      }
    } finally {
      List<ProcessHandle> children = process.descendants().toList();
      process.destroyForcibly().waitFor();
      children.forEach(ProcessHandle::destroyForcibly);
    }

    assertThat(estimate().path("finished").asBoolean(true)).isFalse();
    assertThat(estimate().path("packages").asInt()).isEqualTo(2);
    assertThat(estimate().path("checked").asInt()).isLessThan(2);
  }

  private Workbench.Outcome compareOptions() {
    return compare("--option", "exactOptionalPropertyTypes=true", "--fail-on", "error");
  }

  private JsonNode estimate() throws IOException {
    String rows = withDatabase("query", "comparison-estimate", "--format=json").succeeded().out();
    return Documents.JSON.readTree(rows).path(0);
  }

  private List<String> gaps() {
    return bench.latest("gaps", "concat_ws(' ', kind, file, line, stops_gate)");
  }
}
