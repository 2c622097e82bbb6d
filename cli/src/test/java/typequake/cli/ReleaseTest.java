package typequake.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReleaseTest extends ComparisonTestCase {
  private static final String OLD =
      "export declare function kept(a: string): string;\n/** @deprecated */\nexport declare function gone(): void;\n";
  private static final String BREAKING =
      "export declare function kept(a: number, b: number): void;\n";
  private static final String GROWN = OLD + "export declare const more: 1;\n";

  @Test
  void aProofThatUsesAGlobalNameLoadsThePackage() throws Exception {
    String library =
        "export = _;\nexport as namespace _;\ndeclare const _: _.Static;\ndeclare namespace _ {\n interface Static { wrap(): Wrapper }\n interface Wrapper { %s last(): void }\n}\n";
    bench.write("old", TestPackage.typed("low@1.0.0", library.formatted("get(): void;")));
    bench.write("new", TestPackage.typed("low@2.0.0", library.formatted("")));
    withDatabase("release", "new", "--against", "old").succeeded();

    Path folder = bench.folder.resolve("repro");
    withDatabase("repro", bench.latest("api_changes", "id").get(0), "--out", folder.toString())
        .succeeded();
    tsc("7.1", folder.resolve("before")).succeeded();
    assertThat(tsc("7.1", folder).out()).contains("TS2339");
  }

  @Test
  void aSkippedSubpathHidesNoBreakOfTheMainEntry() throws IOException {
    bench.write("old", TestPackage.typed("low@1.0.0", OLD));
    bench.write("new", TestPackage.typed("low@2.0.0", BREAKING));
    bench.write("old/part.d.ts", "export declare const part: Unknown;");
    withDatabase("release", "new", "--against", "old");

    assertThat(bench.latest("api_changes", "effect || ' ' || name"))
        .contains("broken gone", "broken kept");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      release-loses-named-exports    | export = TS2339
      release-widens-index-signature | Slots[string] TS2322
      release-with-five-plain-breaks | A.v TS2322, B.gone TS2339, C.more TS2741, give TS2322, need TS2554
      exports-hide-types             | exports TS7016
      """)
  void anEverydayBreakIsFound(String name, String breaks) {
    assertThat(everyday(name).exitCode()).isOne();
    assertThat(bench.latest("api_changes", "name || ' ' || code"))
        .containsExactly(breaks.split(", ", -1));
  }

  @Test
  void aRaisedCompilerFloorIsABreak() {
    everyday("release-raises-compiler-floor").succeeded();
    Workbench.Outcome outcome =
        everyday(
            "release-raises-compiler-floor",
            "--compiler",
            compiler("4.9"),
            "--compiler",
            compiler("5.9"));
    assertThat(outcome.exitCode()).isOne();
    assertThat(rows()).containsExactly("broken TypeScript 4.9.5", "safe unpack");
  }

  @ParameterizedTest
  @CsvSource({
    "1.0.0, 1.0.1, same, 0, patch",
    "1.0.0, 1.0.1, grown, 0, minor",
    "1.0.0, 1.1.0, grown, 0, minor",
    "1.0.0, 1.1.0, breaking, 1, major",
    "1.0.0, 2.0.0, breaking, 0, major",
    "0.1.0, 0.1.1, breaking, 1, major",
    "0.1.0, 0.2.0, breaking, 0, major"
  })
  void theVersionHasToAnnounceTheChanges(
      String from, String to, String sort, int exitCode, String verdict) throws IOException {
    bench.write("old", TestPackage.typed("lib@" + from, OLD));
    bench.write(
        "new",
        TestPackage.typed(
            "lib@" + to,
            Map.of("same", OLD + "// A remark.\n", "grown", GROWN, "breaking", BREAKING)
                .get(sort)));
    Workbench.Outcome outcome = release("new", "--against", "old");
    assertThat(outcome.out()).contains("Verdict: " + verdict + ".");
    assertThat(outcome.exitCode()).isEqualTo(exitCode);
  }

  @Test
  void theEarlierReleaseIsTheHighestStableOneBelow() throws IOException {
    Stream.of("1.0.0", "1.2.0", "1.3.0-rc.1", "2.0.0")
        .forEach(version -> registry.publish(TestPackage.typed("lib@" + version, OLD)));
    bench.write(".", TestPackage.typed("lib@1.3.0", GROWN));
    assertThat(release().succeeded().out()).contains("lib 1.2.0 to 1.3.0");
    assertThat(bench.latest("(SELECT id AS run_id, kind FROM runs)", "kind"))
        .containsExactly("compare");
  }

  @Test
  void aFirstReleaseHasNothingToBeComparedWith() throws IOException {
    bench.write(".", TestPackage.typed("lib@1.0.0", OLD));
    release().refused(2, "no version of lib");
  }

  @Test
  void whatWasNotCheckedGivesNoVerdict() throws IOException {
    bench.write("old", TestPackage.typed("lib@1.0.0", OLD));
    bench.write("new", TestPackage.typed("lib@1.1.0", OLD + "export { more } from 'absent';"));
    bench.write(
        "other/package.json",
        "{\"name\":\"lib\",\"version\":\"1.0.1\",\"types\":\"dist/index.d.ts\"}");
    assertThat(release("new", "--against", "old", "--offline").exitCode()).isNotZero();
    Workbench.Outcome unbuilt = release("other", "--against", "old");
    assertThat(unbuilt.out()).contains("build first");
    assertThat(unbuilt.exitCode()).isEqualTo(3);
  }

  @Test
  void aChangeThatIsNeitherProvenNorClearedIsListed() throws IOException {
    String type = "export type Odd<T> = T extends { rare: \"%s\" } ? 1 : 2;";
    bench.write("old", TestPackage.typed("lib@1.0.0", type.formatted("x")));
    bench.write("new", TestPackage.typed("lib@1.1.0", type.formatted("y")));
    assertThat(release("new", "--against", "old").exitCode()).isEqualTo(3);
    assertThat(rows()).containsExactly("undecided Odd");
  }

  @Test
  void aProofReplaysWithAPlainCompiler() throws Exception {
    String out = breaking().out();
    assertThat(out)
        .containsSubsequence(
            "gone: is no longer exported (deprecated)",
            "kept: ",
            "- export declare function kept(a: string)",
            "+ export declare function kept(a: number",
            "| import { kept } from \"lib\";");
    Path folder = repro("lib consumer kept");
    assertThat(tsc("5.9", folder.resolve("before")).exitCode()).isZero();
    assertThat(tsc("5.9", folder).out()).contains("TS2554");
  }

  @Test
  void compareWithFindsTheSameChanges() throws IOException {
    breaking();
    List<String> ids = bench.latest("changes", "id");
    assertThat(compare("old", "--with", "new", "--fail-on", "error").exitCode()).isOne();
    assertThat(bench.latest("changes", "id")).hasSize(2).isEqualTo(ids);
  }

  @Test
  void aBaselineAcceptsIntendedBreaksAndNoOthers() throws IOException {
    String accepted = bench.folder.resolve("accepted.json").toString();
    breaking("--baseline", accepted, "--update-baseline");
    assertThat(breaking("--baseline", accepted).succeeded().out())
        .contains("Accepted or ignored: 2 changes");
    compare("old", "--with", "new", "--fail-on", "error", "--baseline", accepted).succeeded();
    bench.write("new/index.d.ts", "export declare function kept(): void;");
    assertThat(release("new", "--against", "old", "--baseline", accepted).exitCode()).isOne();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "type A = %s\\nexport declare function f(a: A): void\\nexport {}; string | number; string; Lowercase<string>",
        "export type A = %s\\nexport declare function f(a: Record<A, 1>): void; 1; 1 | 2; 1 | 2 | 3"
      })
  void aBaselineRefusesASecondBreakBehindTheSameText(
      String text, String old, String first, String second) throws IOException {
    String accepted = bench.folder.resolve("accepted.json").toString();
    String declarations = text.replace("\\n", "\n");
    bench.write("old", TestPackage.typed("lib@1.0.0", declarations.formatted(old)));
    bench.write("new", TestPackage.typed("lib@1.0.1", declarations.formatted(first)));
    release("new", "--against", "old", "--baseline", accepted, "--update-baseline");
    release("new", "--against", "old", "--baseline", accepted).succeeded();
    bench.write("new/index.d.ts", declarations.formatted(second));
    assertThat(release("new", "--against", "old", "--baseline", accepted).out())
        .contains("Verdict: major");
  }

  @Test
  void aMergedRowHasTheHitsOfAllItsNamesAndABaselineAcceptsNoFurtherOne() throws IOException {
    String names = "export declare const a: 1, b: 2%s;";
    String accepted = bench.folder.resolve("accepted.json").toString();
    TestPackage old = TestPackage.typed("lib@1.0.0", "export * from './more';");
    bench.write("old", old.with("more.d.ts", names.formatted("")));
    bench.write(
        "new",
        TestPackage.typed("lib@1.0.1", "export {};").with("more.d.ts", names.formatted(", c: 3")));
    bench.write("uses/use.ts", "import { b } from 'lib';\nexport const c: 2 = b;");
    String[] call = {
      "new",
      "--against",
      "old",
      "--consumers",
      bench.folder.resolve("uses").toString(),
      "--baseline",
      accepted
    };
    release(Stream.concat(Stream.of(call), Stream.of("--update-baseline")).toArray(String[]::new));
    assertThat(bench.latest("api_changes", "name || ' ' || evidence"))
        .containsExactly("export * from \"./more\" written");
    release(call).succeeded();
    bench.write("old/more.d.ts", names.formatted(", c: 3"));
    assertThat(release(call).out()).contains("and with it `a`, `b`, `c`", "Verdict: major");
  }

  @Test
  void aMarkCanBeIgnored() throws IOException {
    assertThat(breaking("--ignore", "deprecated").out())
        .contains("kept: ")
        .doesNotContain("gone: ");
  }

  @Test
  void everyFormatHasTheBreaks() throws IOException {
    JsonNode json = new ObjectMapper().readTree(breaking("--format", "json").out());
    assertThat(json.path("verdict").asText()).isEqualTo("major");
    assertThat(json.path("changes").findValuesAsText("name")).containsExactly("gone", "kept");
    JsonNode sarif = new ObjectMapper().readTree(breaking("--format", "sarif").out());
    assertThat(
            SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7)
                .getSchema(getClass().getResourceAsStream("/schema/sarif-schema-2.1.0.json"))
                .validate(sarif))
        .isEmpty();
    assertThat(sarif.at("/runs/0/results").findValuesAsText("uri"))
        .containsExactly("new/index.d.ts", "new/index.d.ts");
    assertThat(breaking("--format", "markdown").out())
        .contains("### Breaking changes", "- `gone`: is no longer exported");
    withDatabase("report", "--out", bench.folder.resolve("site").toString()).succeeded();
    assertThat(bench.folder.resolve("site/index.html"))
        .content()
        .contains("is no longer exported", "major");
  }

  @Test
  void aChangedMapOfExportsIsOneCause() throws IOException {
    TestPackage old = TestPackage.typed("lib@1.0.0", OLD).with("a.d.ts", OLD).with("b.d.ts", OLD);
    TestPackage next = TestPackage.typed("lib@1.0.1", OLD).with("a.d.ts", OLD).with("b.d.ts", OLD);
    next.manifest.putObject("exports").put("types", "./index.d.ts");
    bench.write("old", old);
    bench.write("new", next);
    release("new", "--against", "old");
    assertThat(rows()).containsExactly("broken exports");
  }

  @Test
  void twinsForImportAndRequireShareARow() throws IOException {
    for (String side : List.of("old", "new")) {
      String text = side.equals("old") ? OLD : BREAKING;
      TestPackage twins =
          new TestPackage("lib@1.0.0").with("index.d.mts", text).with("index.d.cts", text);
      twins
          .manifest
          .putObject("exports")
          .put("import", "./index.mjs")
          .put("require", "./index.cjs");
      bench.write(side, twins);
    }
    release("new", "--against", "old");
    assertThat(rows()).containsExactly("broken gone", "broken kept");
  }

  @Test
  void dependentsShowWhomABreakHits() throws IOException {
    registry.publish(TestPackage.typed("lib@1.0.0", OLD));
    registry.publish(
        TestPackage.typed("hit@1.0.0", "export { gone } from 'lib';").needing("lib", "1"));
    registry.publish(
        TestPackage.typed("spared@1.0.0", "export { kept } from 'lib';").needing("lib", "1"));
    breaking("--dependents", "hit", "--shard", "1/2").refused(2, "--shard");
    String out = breaking("--dependents", "hit", "spared").out();
    assertThat(out)
        .containsSubsequence(
            "gone: ",
            "It hits 1 place in 1 package: hit",
            "kept: ",
            "Dependents that break: 1 of 2");
  }

  @Test
  void theEarlierTestsRunAgainstTheNewRelease() throws IOException {
    bench.write("checkout/notNeededPackages.json", "{\"packages\":{}}");
    for (String version : List.of("v1/", "")) {
      String folder = "checkout/types/lib/" + version;
      bench.write(
          folder + "index.d.ts",
          "// Type definitions for lib "
              + (version.isEmpty() ? "2.0\n" + BREAKING : "1.0\n" + OLD));
      bench.write(
          folder + "lib-tests.ts",
          version.isEmpty() ? "export {};" : "import { kept } from 'lib';\nkept('a');\n");
      bench.write(
          folder + "tsconfig.json",
          "{\"compilerOptions\":{\"module\":\"commonjs\",\"lib\":[\"es6\"],\"types\":[]},\"files\":[\"index.d.ts\",\"lib-tests.ts\"]}");
    }
    release("checkout/types/lib", "--against", "checkout/types/lib/v1", "--offline").succeeded();
    assertThat(
            bench.latest(
                "api_hits", "evidence || ' ' || error_line || ' ' || (api_change_id IS NOT NULL)"))
        .containsExactly("tests 2 true");
  }

  @Test
  void aNameThatOnlyTheFirstCompilerImportsIsTried() throws IOException {
    bench.write(
        "lib",
        TestPackage.typed("lib@1.0.0", "declare const api: { run(): void };\nexport = api;\n"));
    compare("lib", "--quick", "--from", compiler("5.9"), "--to", compiler("7.1")).succeeded();
    assertThat(changes()).isEmpty();
    bench.write(
        "lib/index.d.ts", "declare function main(): void;\nexport = main;\nexport { main };\n");
    compare("lib", "--quick", "--from", compiler("6.0"), "--to", compiler("7.1")).succeeded();
    assertThat(changes())
        .anyMatch(change -> change.contains("broken") && change.contains("TS2595"));
  }

  @Test
  void fixAppliesNothingThatBreaksUsersUnlessItIsNamed() throws IOException {
    bench.write(
        "lib",
        TestPackage.typed(
            "lib@1.0.0",
            TestPackage.FRAGILE
                + "export declare function send(meta: Record<string, unknown>): void;\n"));
    assertThat(bench.run("fix", "lib", "--write").err())
        .contains("it would break users: Tags[string]");
    assertThat(bench.folder.resolve("lib/index.d.ts"))
        .content()
        .contains(TestPackage.FRAGILE, "meta: object");
    bench.run("fix", "lib", "--write", "--rule", "optional-index-conflict");
    assertThat(bench.folder.resolve("lib/index.d.ts")).content().contains("string | undefined");
  }

  private Workbench.Outcome breaking(String... more) throws IOException {
    bench.write("old", TestPackage.typed("lib@1.0.0", OLD));
    bench.write("new", TestPackage.typed("lib@1.0.1", BREAKING));
    return release(
        Stream.concat(Stream.of("new", "--against", "old"), Stream.of(more))
            .toArray(String[]::new));
  }

  private Workbench.Outcome everyday(String name, String... more) {
    Path sides = Workbench.CHECKOUT.resolve("testbed/everyday").resolve(name).resolve("package");
    return release(
        Stream.concat(
                Stream.of(
                    sides.resolve("after").toString(),
                    "--against",
                    sides.resolve("before").toString()),
                Stream.of(more))
            .toArray(String[]::new));
  }

  private Workbench.Outcome release(String... arguments) {
    return withDatabase(
        "release",
        Stream.concat(Stream.of("--set", "lib=es2022"), Stream.of(arguments))
            .toArray(String[]::new));
  }

  private List<String> rows() {
    return bench.latest("api_changes", "effect || ' ' || name");
  }
}
