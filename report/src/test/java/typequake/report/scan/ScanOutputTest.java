package typequake.report.scan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static typequake.report.Stores.BREAKS;
import static typequake.report.Stores.HINTS;
import static typequake.report.Stores.WOBBLES;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import typequake.model.Gate.Outcome;
import typequake.model.Location;
import typequake.model.Status;
import typequake.queries.Baseline;
import typequake.queries.Run;
import typequake.queries.Verdicts;
import typequake.queries.text.Style;
import typequake.report.PackageSketch;
import typequake.report.Stores;
import typequake.report.Tsc;
import typequake.report.scan.ScanOutput.Format;
import typequake.results.Severity;
import typequake.results.store.Database;

class ScanOutputTest {
  @TempDir Path folder;
  private Baseline baseline = Baseline.NONE;

  @Test
  void textReadsLikeACompilersErrors() {
    scan(
        sketch()
            .in(folder.resolve("lib"))
            .proven("a1", BREAKS, new Location("index.d.ts", 3, 22, 4, "Size"), "It breaks.")
            .proven("a2", HINTS),
        new PackageSketch("b", "1.0.0").status(Status.FAILED, "index.d.ts is missing"));

    assertThat(print(Format.TEXT).replace(file().toString(), "DB"))
        .isEqualTo(
            """
            lib/index.d.ts:3:22: error breaks
              It breaks.

                     2 | export declare function pad(text: string): string;
                     3 | /* 😀 */ export type Size = 1 | 2;
                       |                      ^^^^

                     in: Size of a@1.0.0
                 proven: the compiler reports TS2345 when strictNullChecks is on
                    fix: Mend it: It breaks.
                 replay: typequake repro a1 --out repro --db DB

            Not checked, or not in full
              b@1.0.0: failed: index.d.ts is missing

            2 packages: 1 analysed, 0 incomplete, 0 no-types, 0 timeout, 1 failed
            2 findings: 1 error, 0 warnings, 1 note; 2 proven
            3 candidates cleared by the compiler
            1 note not shown: list with --notes
            Run 1 is in DB
            """);
  }

  @Test
  void nothingCheckedIsNotNoFindings() {
    scan(sketch().status(Status.TIMEOUT, "too slow"));
    assertThat(print(Format.TEXT)).contains("Nothing was checked.").doesNotContain("0 findings");
  }

  @Test
  void aVeryLongLineIsCutAroundTheFinding() {
    String line = "x".repeat(50_000) + "HERE" + "y".repeat(50_000);
    scan(
        sketch()
            .declaring(line)
            .proven("a1", BREAKS, new Location("index.d.ts", 1, 50_001, 4, "HERE"), "Far."));

    List<String> frame = print(Format.TEXT).lines().filter(text -> text.contains(" | ")).toList();
    assertThat(frame.get(0)).hasSizeLessThan(200);
    assertThat(frame.get(1).indexOf("^^^^")).isPositive().isEqualTo(frame.get(0).indexOf("HERE"));
  }

  @Test
  void noFormatLetsAControlCharacterThrough() {
    scan(Stores.hostile());
    for (Format format : Format.values()) {
      assertThat(print(format))
          .containsIgnoringCase("\\u001b[2J")
          .doesNotContain("\u001b", "\u202e");
    }
  }

  @Test
  void jsonHasEveryFindingAndPackage() throws IOException {
    scan(sketch().proven("a1", HINTS).undecided("a2", BREAKS));
    JsonNode json = new ObjectMapper().readTree(print(Format.JSON));

    assertThat(json.at("/findings").findValuesAsText("proof"))
        .containsExactly("undecided", "proven");
    assertThat(json.at("/findings/1/failing_value").booleanValue()).isTrue();
    assertThat(json.at("/packages/0/status").asText()).isEqualTo("analysed");
    assertThat(json.at("/summary/errors").asInt()).isEqualTo(1);
  }

  @Test
  void sarifMeetsTheStandardsSchema() throws IOException {
    Files.createDirectory(folder.resolve(".git"));
    scan(
        Stores.hostile(),
        sketch().in(folder.resolve("my lib")).proven("a1", WOBBLES).undecided("a2", WOBBLES));
    StringWriter out = new StringWriter();
    write(Format.SARIF, folder.resolve("my lib"), out);
    JsonNode sarif = new ObjectMapper().readTree(out.toString());
    Schema schema =
        SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7)
            .getSchema(getClass().getResourceAsStream("/schema/sarif-schema-2.1.0.json"));

    assertThat(schema.validate(sarif)).isEmpty();
    assertThat(
            schema.validate(
                new ObjectMapper().readTree(out.toString().replace("\"warning\"", "\"grave\""))))
        .isNotEmpty();
    JsonNode result = sarif.at("/runs/0/results/1");
    assertThat(result.at("/locations/0/physicalLocation/artifactLocation/uri").asText())
        .isEqualTo("my%20lib/index.d.ts");
    assertThat(result.at("/partialFingerprints/typequake~1v1").asText()).isEqualTo("a1");
    assertThat(sarif.at("/runs/0/tool/driver/rules/" + result.get("ruleIndex") + "/id").asText())
        .isEqualTo("wobbles");
    assertThat(result.at("/partialFingerprints/primaryLocationLineHash").asText())
        .isEqualTo("a1:1");
    JsonNode invocation = sarif.at("/runs/0/invocations/0");
    assertThat(invocation.get("executionSuccessful").asBoolean()).isTrue();
    assertThat(invocation.get("toolExecutionNotifications").findValuesAsText("level"))
        .contains("error");
  }

  @Test
  void aDeclarationMapLeadsToTheSourceLine() throws Exception {
    Files.createDirectory(folder.resolve("src"));
    Files.writeString(
        folder.resolve("src/index.ts"),
        "const fill = ' ';\n"
            + "\n".repeat(40)
            + "export function pad(text: string) {\n  return fill + text;\n}\n");
    Tsc.run(
        folder,
        "src/index.ts",
        "--rootDir",
        "src",
        "--outDir",
        "dist",
        "--declaration",
        "--declarationMap",
        "--lib",
        "es5");
    String declarations = Files.readString(folder.resolve("dist/index.d.ts"));
    scan(
        sketch()
            .in(folder)
            .declaring(declarations)
            .proven("a1", BREAKS, new Location("dist/index.d.ts", 1, 25, 3, "pad"), "It breaks."));

    assertThat(print(Format.TEXT))
        .contains(
            "src/index.ts:42:17: error",
            "42 | export function pad(",
            " ^^^\n",
            "built as: dist/index.d.ts:1:25");
    assertThat(print(Format.SARIF))
        .containsSubsequence("\"src/index.ts\"", "\"startLine\": 42", "relatedLocations");

    Files.writeString(
        folder.resolve("dist/index.d.ts.map"), "{\"sources\": [], \"mappings\": \"AAAA\"}");
    assertThat(print(Format.TEXT)).startsWith("dist/index.d.ts:1:25: error");
  }

  @Test
  void aDeclarationMapCannotLeaveItsPackage() throws IOException {
    Path lib = Files.createDirectory(folder.resolve("lib"));
    Files.writeString(folder.resolve("private.ts"), "const hidden = 1;");
    Files.writeString(
        lib.resolve("index.d.ts.map"),
        "{\"sources\": [\"../private.ts\"], \"mappings\": \";AAAA\"}");
    scan(sketch().in(lib).proven("a1", BREAKS));

    assertThat(print(Format.TEXT)).startsWith("lib/index.d.ts:2:25").doesNotContain("hidden");
  }

  @Test
  void theGateCountsProvenFindingsThatAreGraveEnough() {
    scan(sketch().proven("a1", WOBBLES).undecided("a2", BREAKS));
    assertThat(Stream.of(Severity.values()).map(this::gate))
        .containsExactly(Outcome.PASSED, Outcome.FOUND, Outcome.FOUND);
  }

  @ParameterizedTest
  @CsvSource({
    "ANALYSED,PASSED",
    "NO_TYPES,PASSED",
    "INCOMPLETE,UNCHECKED",
    "TIMEOUT,UNCHECKED",
    "FAILED,UNCHECKED"
  })
  void theGatePassesOnlyWhatWasChecked(Status status, Outcome outcome) {
    scan(sketch(), new PackageSketch("b", "1.0.0").status(status, "why"));
    assertThat(gate(Severity.ERROR)).isEqualTo(outcome);
  }

  @Test
  void theGateDoesNotPassAFailedRuleOrARunWithoutTypes() {
    scan(sketch().failing(BREAKS));
    assertThat(gate(Severity.ERROR)).isEqualTo(Outcome.UNCHECKED);
    scan(sketch().status(Status.NO_TYPES, "none"));
    assertThat(gate(Severity.ERROR)).isEqualTo(Outcome.UNCHECKED);
  }

  @Test
  void aBaselineAcceptsOldFindingsInANewVersion() {
    scan(sketch().proven("old", BREAKS));
    updateBaseline();
    scan(
        new PackageSketch("a", "2.0.0")
            .proven("old", BREAKS, new Location("index.d.ts", 3, 1, 1, "pad"), "Moved.")
            .proven("new", WOBBLES));

    assertThat(gate(Severity.ERROR)).isEqualTo(Outcome.PASSED);
    assertThat(gate(Severity.WARNING)).isEqualTo(Outcome.FOUND);
    assertThat(print(Format.TEXT))
        .contains("repro new", "1 new finding", "1 finding in the baseline")
        .doesNotContain("Moved.");
  }

  @Test
  void anUpdateDropsOnlyWhatIsKnownToBeMended() {
    scan(
        sketch().proven("mended", BREAKS).proven("rule-failed", WOBBLES),
        new PackageSketch("b", "1.0.0").proven("unseen", BREAKS));
    updateBaseline();
    scan(sketch().failing(WOBBLES), new PackageSketch("b", "1.0.0").status(Status.TIMEOUT, "slow"));
    updateBaseline();

    assertThat(Stream.of("mended", "rule-failed", "unseen").filter(baseline::accepts))
        .containsExactly("rule-failed", "unseen");
  }

  @Test
  void aBaselineMayBeEditedByHand() throws IOException {
    String edited =
        "\uFEFF// Accepted.\r\n\r\n{\"typequake_baseline\": 1, \"findings\": [{\"id\": \"a1\"},]}\r\n";
    assertThat(
            Baseline.read(Files.writeString(folder.resolve("b.json"), edited), false).accepts("a1"))
        .isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {"name": "a"}                               | is not a baseline
          {"typequake_baseline": 2, "findings": []}   | upgrade typequake
          {"typequake_baseline": 1, "findings": [{}]} | finding 1 has no "id"
          {"typequake_baseline": 1, <<<<<<< HEAD      | is not valid JSON at line 1
          """)
  void anotherFileIsNoBaselineEvenToUpdate(String text, String message) throws IOException {
    Path file = Files.writeString(folder.resolve("b.json"), text);
    assertThatThrownBy(() -> Baseline.read(file, true)).hasMessageContaining(message);
  }

  private static PackageSketch sketch() {
    return new PackageSketch("a", "1.0.0");
  }

  private Path file() {
    return folder.resolve("a.duckdb");
  }

  private void scan(PackageSketch... packages) {
    Stores.scan(file(), packages);
  }

  private void updateBaseline() {
    Path accepted = folder.resolve("baseline.json");
    try (Database database = Database.openForReading(file())) {
      Baseline.read(accepted, true).update(accepted, database, Run.find(database, null).id());
    }
    baseline = Baseline.read(accepted, false);
  }

  private Outcome gate(Severity failOn) {
    try (Database database = Database.openForReading(file())) {
      int run = Run.find(database, null).id();
      return new Verdicts(database, run).ofScan(failOn, baseline.inScan(database, run)).outcome();
    }
  }

  private String print(Format format) {
    StringWriter out = new StringWriter();
    write(format, folder, out);
    return out.toString();
  }

  private void write(Format format, Path from, StringWriter out) {
    try (Database database = Database.openForReading(file())) {
      int run = Run.find(database, null).id();
      new ScanOutput(
              format,
              Severity.NOTE,
              false,
              baseline.inScan(database, run),
              Style.PLAIN,
              from,
              List.of(),
              true)
          .write(database, run, new PrintWriter(out));
    }
  }
}
