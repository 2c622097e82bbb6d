package typequake.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import typequake.crawler.files.Documents;

class FixTest extends WorkbenchTestCase {
  private static final String UNTYPED = "export declare function trim(text): string;\n";
  private static final String TYPED = "export declare function trim(text: any): string;\n";
  private static final String OPTIONS =
      """
      export declare function open(options: { mode?: string }): void;
      export declare function seek(options: { at?: number }): void;
      export declare function close(options: { force?: boolean }): void;
      """;
  private static final String DEBATABLE = "optional-without-undefined";

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n"})
  void gitAppliesThePatchAndWriteGivesTheSameBytes(String end) throws Exception {
    String before =
        """
        \ufeffexport declare function trim(text): string; // Größe 😀
        export interface Text {
        \t/** One. */
        \tupper(text: string): string;
        \t/** Many. */
        \tupper(text: string[]): string[]; // In order.
        }"""
            .replace("\n", end);
    String after =
        before
            .replace("(text)", "(text: any)")
            .replace(
                "order.", "order." + end + "\tupper(text: string | string[]): string | string[];");
    Path file = bench.write("my \"lib\"/index.d.ts", before);

    bench.write("fix.patch", bench.run("fix", "my \"lib\"").succeeded().out());
    assertThat(Files.readString(file)).isEqualTo(before);
    Tools.run(bench.folder, Map.of(), "git", "apply", "fix.patch").succeeded();
    assertThat(Files.readString(file)).isEqualTo(after);
    assertThat(bench.run("fix", "my \"lib\"").succeeded().out()).isEmpty();

    Files.writeString(file, before);
    assertThat(bench.run("fix", "my \"lib\"", "--write").succeeded().out()).isEmpty();
    assertThat(Files.readString(file)).isEqualTo(after);
  }

  @Test
  void otherEncodingsLinksAndPermissionsStay() throws IOException {
    Path wide = bench.write("lib/wide.d.ts", ("\ufeff" + UNTYPED).getBytes(UTF_16LE));
    Path latin = bench.write("lib/latin.d.ts", ("// Größe\n" + UNTYPED).getBytes(ISO_8859_1));
    Path link = Files.createSymbolicLink(bench.folder.resolve("lib/index.d.ts"), wide);
    Files.setPosixFilePermissions(wide, PosixFilePermissions.fromString("rwxr-----"));

    bench.run("fix", "lib").refused(ExitCode.WRONG_CALL, "is not UTF-8");
    assertThat(bench.run("fix", "lib", "--write").succeeded().err())
        .contains("latin.d.ts:2: ", "bytes that are not UTF-8 would be lost");

    assertThat(wide).hasBinaryContent(("\ufeff" + TYPED).getBytes(UTF_16LE));
    assertThat(latin).hasBinaryContent(("// Größe\n" + UNTYPED).getBytes(ISO_8859_1));
    assertThat(link).isSymbolicLink();
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(wide)))
        .isEqualTo("rwxr-----");
    assertThat(latin.getParent().toFile().list()).hasSize(3);
  }

  @Test
  void aDebatableFixNeedsItsRuleOnTheCommandLine() throws IOException {
    bench.write("index.d.ts", "// typequake-ignore " + DEBATABLE + ": tested with in\n" + OPTIONS);
    bench.write("typequake.json", "{\"rules\": [\"" + DEBATABLE + "\"]}");

    Workbench.Outcome unasked = bench.run("fix").succeeded();
    assertThat(unasked.out()).isEmpty();
    assertThat(unasked.err()).contains("2 findings whose fix is your choice");
    assertThat(bench.run("fix", "--rule", DEBATABLE).succeeded().out())
        .contains("at?: number | undefined", "force?: boolean | undefined")
        .doesNotContain("mode?: string | undefined");
  }

  @Test
  void onlyTheFixThatBreaksATestIsRefused() throws IOException {
    bench.write("lib", TestPackage.typed("lib@1.0.0", OPTIONS));
    bench.write(
        "node_modules/expecting",
        TestPackage.typed("expecting@1.0.0", "export function expectType<T>(value: T): void;"));
    bench.write(
        "lib/test/seek.ts",
        """
        import { expectType } from "expecting";
        import { seek } from "lib";
        declare const options: Parameters<typeof seek>[0];
        expectType<{ at?: number }>(options);
        expectType<string>(options);
        """);

    Workbench.Outcome outcome = bench.run("fix", "lib", "--rule", DEBATABLE).succeeded();

    assertThat(outcome.out())
        .contains("mode?: string | undefined", "force?: boolean | undefined")
        .doesNotContain("at?: number | undefined");
    assertThat(outcome.err())
        .contains("lib/index.d.ts:2: ", "test/seek.ts gains TS", "with exactOptionalPropertyTypes");
  }

  @Test
  void aFixThatBreaksThePackageIsRefused() throws IOException {
    bench.write(
        "index.d.ts",
        """
        type Base = Partial<{ size: number }>;
        export interface Shape { size?: number }
        export declare function draw(shape: Shape): void;
        type Needs<T extends Base> = keyof T;
        export type Names = Needs<Shape> & "size";
        export {};
        """);

    Workbench.Outcome outcome = bench.run("fix", "--rule", DEBATABLE).succeeded();

    assertThat(outcome.out()).isEmpty();
    assertThat(outcome.err()).contains("index.d.ts gains TS2344", "did not confirm");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aGeneratedFileIsLeftAndItsSourceLineNamed(boolean hasMap) throws Exception {
    bench.write("package.json", "{\"name\": \"lib\", \"types\": \"dist/index.d.ts\"}");
    bench.write(
        "src/index.ts",
        """
        export function first() {
          return 1;
        }

        export function remove(name: string): boolean;
        export function remove(index: number): boolean;
        export function remove(key: unknown) { return key === 1; }
        """);
    String project = hasMap ? "other.json" : "tsconfig.build.json";
    bench.write(
        project,
        """
        { "files": ["src/index.ts"], "compilerOptions": { "types": [], "lib": ["es5"],
          "rootDir": "src", "outDir": "dist", "declaration": true, "declarationMap": %s } }
        """
            .formatted(hasMap));
    String tsc = Distribution.home().resolve("typescript/tsc").toString();
    Tools.run(bench.folder, Map.of("GOMEMLIMIT", "1GiB"), tsc, "-p", project).succeeded();
    String built = Files.readString(bench.folder.resolve("dist/index.d.ts"));

    Workbench.Outcome outcome = bench.run("fix", "--write").succeeded();

    assertThat(outcome.err())
        .containsSubsequence(
            "src/index.ts:5: ", "+export declare function remove(name: string | number)");
    assertThat(bench.folder.resolve("dist/index.d.ts")).hasContent(built);
    assertThat(bench.run("fix").succeeded().out()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aSourceIsEditedWhereItsProjectStillCompiles(boolean stillCompiles) throws Exception {
    bench.write(
        "package.json",
        "{\"name\": \"lib\", \"types\": \"dist/index.d.ts\", \"files\": [\"dist\"]}");
    String source =
        """
     \ufeff// Logs.
     export function log(context: Record<string, unknown>): void { %s }
     export interface Store {
       remove(name: string): boolean
       remove(index: number): boolean
     }
     """
            .formatted(stillCompiles ? "" : "context.level;")
            .replace("\n", "\r\n");
    Path file = bench.write("src/index.ts", source);
    bench.write(
        "tsconfig.json",
        """
     { "include": ["src"], "compilerOptions": { "types": [], "lib": ["es5"],
       "rootDir": "src", "outDir": "dist", "declaration": true, "declarationMap": true } }
     """);
    Tools.run(
            bench.folder,
            Map.of("GOMEMLIMIT", "1GiB"),
            Distribution.home().resolve("typescript/tsc").toString(),
            "-p",
            ".")
        .succeeded();

    Workbench.Outcome outcome = bench.run("fix", "--write").succeeded();

    String merged = source.replace("string): boolean\r\n  remove(index: number", "string | number");
    if (stillCompiles) {
      assertThat(Files.readString(file))
          .isEqualTo(merged.replace("Record<string, unknown>", "object"));
      assertThat(bench.run("fix").succeeded().out()).isEmpty();
    } else {
      assertThat(Files.readString(file)).isEqualTo(merged);
      assertThat(outcome.err()).contains("src/index.ts:2 would gain TS2339");
    }
  }

  @Test
  void aCommentedTypeHoldsAndARecordIsNotMadeGenericUnasked() throws IOException {
    bench.write("package.json", "{\"name\": \"lib\", \"types\": \"index.d.ts\"}");
    bench.write("index.d.ts", "export function send(headers: Record<string, string>): void;");
    assertThat(bench.run("fix").succeeded().out()).isEmpty();
    assertThat(bench.run("fix", "--rule", "index-signature-rejects-interface").succeeded().out())
        .contains("keyof Entries");

    bench.write(
        "lib-tests.ts",
        "import { send } from './index';\nsend; // $ExpectType (headers: Record<string, string>) => void\n");

    Workbench.Outcome outcome =
        bench.run("fix", "--rule", "index-signature-rejects-interface").succeeded();
    assertThat(outcome.out()).isEmpty();
    assertThat(outcome.err()).contains("$ExpectType at ", "lib-tests.ts:2");

    bench.write(
        "lib-tests.ts",
        "import { send } from './index';\nsend; 'https://a'; // $ExpectType (headers: Record<string, string>) => void\n");
    assertThat(bench.run("fix", "--rule", "index-signature-rejects-interface").succeeded().err())
        .as("after a URL")
        .contains("$ExpectType at ");
  }

  @Test
  void theEditsOfSarifApplyAndMendTheirFindings() throws IOException {
    String text =
        "/* 😀 */ export function log(context: Record<string, unknown>, level): void;\r\n";
    Path file = bench.write("index.d.ts", "\ufeff// Logs.\r\n" + text);
    JsonNode results =
        Documents.JSON
            .readTree(bench.scan("--format=sarif").succeeded().out())
            .at("/runs/0/results");
    List<JsonNode> replacements =
        results.findValues("replacements").stream()
            .flatMap(JsonNode::valueStream)
            .sorted(Comparator.comparing(each -> -each.at("/deletedRegion/startColumn").asInt()))
            .toList();
    assertThat(replacements)
        .hasSize(2)
        .allMatch(each -> each.at("/deletedRegion/startLine").asInt() == 2);

    StringBuilder mended = new StringBuilder(text);
    replacements.forEach(
        each ->
            mended.replace(
                each.at("/deletedRegion/startColumn").asInt() - 1,
                each.at("/deletedRegion/endColumn").asInt() - 1,
                each.at("/insertedContent/text").asText()));
    Files.writeString(file, mended);

    assertThat(mended.toString()).contains("log(context: object, level: any): void;");
    bench.scan("--fail-on", "note").succeeded();
  }

  @Test
  void aBrokenWorkspaceIsNamedAndTheOthersAreFixed() throws IOException {
    bench.write("package.json", "{\"workspaces\": [\"packages/*\"]}");
    bench.write("packages/good", TestPackage.typed("good@1.0.0", UNTYPED));
    bench.write("packages/bad", TestPackage.typed("bad@1.0.0", UNTYPED + "interface {"));

    Workbench.Outcome outcome = bench.run("fix", "--write");

    assertThat(outcome.exitCode()).isEqualTo(ExitCode.UNFINISHED);
    assertThat(outcome.err()).contains("bad: failed: it does not parse", "Fixed 1 finding");
    assertThat(bench.folder.resolve("packages/good/index.d.ts")).hasContent(TYPED);
    assertThat(bench.folder.resolve("packages/bad/index.d.ts")).content().startsWith(UNTYPED);
  }

  @Test
  void aFixThatIsNotShownSafeIsRefused() throws IOException {
    bench.write(
        "index.d.ts",
        """
        export declare function log(context: Record<string, unknown>): void;
        export type Logged<T> = T extends Parameters<typeof log>[0] & { at: Date } ? 1 : 2;
        export declare function warn(context: Record<string, unknown>): void;
        """);

    Workbench.Outcome outcome = bench.run("fix").succeeded();

    assertThat(outcome.out()).contains("warn(context: object)").doesNotContain("log(context: o");
    assertThat(outcome.err()).contains("it is not shown safe for users: Logged");
  }

  @Test
  void aRunThatCheckedNothingOrLeftSomethingOutIsUnfinished() throws IOException {
    bench.write("bare", TestPackage.untyped("bare@1.0.0"));
    bench.write("torn", TestPackage.typed("torn@1.0.0", UNTYPED).with("sub.d.ts", "interface {"));

    Workbench.Outcome bare = bench.run("fix", "bare");
    assertThat(bare.exitCode()).isEqualTo(ExitCode.UNFINISHED);
    assertThat(bare.err()).contains("bare: no-types", "No package could be checked.");
    Workbench.Outcome torn = bench.run("fix", "torn");
    assertThat(torn.exitCode()).isEqualTo(ExitCode.UNFINISHED);
    assertThat(torn.err()).contains("skipped torn/sub");
    assertThat(torn.out()).contains(TYPED);

    bench.write(
        "deep/index.d.ts",
        """
        interface Hidden { name: string }
        type Nest<T, N extends unknown[]> = N["length"] extends 150 ? T : { value: Nest<T, [...N, 1]> };
        export declare const nested: Nest<Hidden, []>;
        export {};
        """);
    Workbench.Outcome deep = bench.run("fix", "deep");
    assertThat(deep.exitCode()).isEqualTo(ExitCode.UNFINISHED);
    assertThat(deep.err()).contains("skipped index.d.ts:1", "in what was checked");
  }

  @Test
  void sarifHoldsTheConfirmedEdit() throws IOException {
    bench.write("lib", TestPackage.typed("lib@1.0.0", "\ufeff// Text.\r\n" + UNTYPED));

    String sarif = bench.scan("lib", "--format", "sarif").succeeded().out();

    JsonNode change =
        Documents.JSON.readTree(sarif).at("/runs/0/results/0/fixes/0/artifactChanges/0");
    assertThat(change)
        .isEqualTo(
            Documents.JSON.readTree(
                """
                { "artifactLocation": { "uri": "lib/index.d.ts" },
                  "replacements": [{
                    "deletedRegion": { "startLine": 2, "startColumn": 34, "endLine": 2, "endColumn": 34 },
                    "insertedContent": { "text": ": any" } }] }
                """));
  }

  @Test
  void aWrongCallIsRefused() throws IOException {
    bench.write("lib.tgz", TestPackage.typed("lib@1.0.0", UNTYPED).tarball());

    bench.run("fix", "zod").refused(ExitCode.WRONG_CALL, "zod does not exist");
    bench.run("fix", "lib.tgz").refused(ExitCode.WRONG_CALL, "is not a folder");
    bench.run("fix", "--rule", "nothing").refused(ExitCode.WRONG_CALL, "no rule 'nothing'");
  }

  @Test
  void anEditOfTwoBuildsIsPrintedOnce() throws IOException {
    bench.write(
        "package.json",
        """
      {"name": "lib", "exports": {"import": {"types": "./dist/index.d.mts"}, "require": {"types": "./dist/index.d.cts"}}}
      """);
    bench.write("tsconfig.json", "{\"compilerOptions\": {\"outDir\": \"dist\"}}");
    bench.write("dist/index.d.mts", UNTYPED);
    bench.write("dist/index.d.cts", UNTYPED);

    assertThat(bench.run("fix", "--write").succeeded().err()).containsOnlyOnce("+" + TYPED);
  }
}
