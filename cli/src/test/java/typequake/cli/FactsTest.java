package typequake.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FactsTest extends ComparisonTestCase {
  private static final String SHELF =
      """
      import { Base, Old } from "base";
      type Partial<T> = T;
      /** @deprecated */
      export declare const local: Partial<string>, other: Readonly<{ x?: number; // A remark.
        y: "http://z" }>;
      export declare namespace A.B { const enum Side { Left } }
      export interface Kid extends Base<Date> { [at: number]: any; opt?: Old; own(): any; own<T extends object = {}>(a?: T, ...rest: `a${string}`[]): void }
      export declare class Box { private hidden; static get size(): typeof local; constructor(each: (error: Error) => Kid) }
      export interface Tags<T = { hint?: 1 }> { [name: string]: string; owner?: string }
      export {};
      """;

  @TempDir static Path shared;

  @BeforeEach
  void publish() throws IOException {
    registry.publish(
        TestPackage.typed(
            "base@1.0.0",
            "export interface Base<T> { own(): T; inherited: T }\n/** @deprecated */\nexport interface Old {}\nexport type Loose = Partial<Old>;"));
    registry.publish(TestPackage.typed("shelf@1.0.0", SHELF).needing("base", "1"));
    registry.publish(TestPackage.untyped("bare@1.0.0"));
    bench.write("downloads.csv", "shelf,30\nbase,70\n");
  }

  @Test
  void everyDeclarationIsARow() {
    startFromAScan();
    assertThat(rows("files", "concat_ws(' ', file, format, export_style, lines)"))
        .containsExactly("index.d.ts cjs named 10");
    assertThat(
            rows(
                "declarations",
                "concat_ws(' ', kind, symbol, if(public, NULL, 'hidden'), if(optional, '?', NULL), if(deprecated, 'old', NULL), overload, nullif(array_to_string(modifiers, '+'), ''), type)"))
        .contains(
            "alias Partial hidden T",
            "variable local old export+declare+const Partial<string>",
            "variable other old export+declare+const Readonly<{ x?: number; y: \"http://z\" }>",
            "property other.x ? number",
            "enum A.B.Side const",
            "method Kid.own 1 any",
            "method Kid.own 2 void",
            "property Box.hidden hidden private",
            "accessor Box.size static+get typeof local");
    assertThat(rows("parameters", "concat_ws(' ', position, name, optional, rest, type)"))
        .contains("1 a true false T", "2 rest false true `a${string}`[]");
    assertThat(rows("type_parameters", "concat_ws(' ', name, \"constraint\", \"default\")"))
        .containsExactly("T", "T object {}", "T { hint?: 1 }");
    assertThat(rows("type_nodes", "concat_ws(' ', kind, role, direction, text)"))
        .contains(
            "function parameter in (error: Error) => Kid",
            "reference parameter out Error",
            "reference result in Kid");
    assertThat(rows("diagnostics", "concat_ws(' ', line, code, compiler_option)"))
        .containsExactly("9 TS2411 strictNullChecks");
  }

  @Test
  void whatAnAugmentationAddsToAPublicNamespaceIsPublic() throws IOException {
    bench.write("tools/package.json", "{\"name\":\"tools\",\"version\":\"1.0.0\"}");
    bench.write(
        "tools/index.d.ts",
        "/// <reference path=\"more.d.ts\" />\nexport = _;\ndeclare const _: _.Tools;\ndeclare namespace _ { interface Tools {} }");
    bench.write(
        "tools/more.d.ts",
        "import _ = require(\"./index\");\ndeclare module \"./index\" { interface Tools { pull(): void } }");
    bench.scan("tools").succeeded();
    assertThat(bench.latest("declarations", "concat_ws(' ', symbol, public)"))
        .contains("Tools.pull true");
  }

  @Test
  void keywordsModifiersAndDirectivesAreAsWritten() throws IOException {
    bench.write(
        "old",
        TestPackage.typed(
            "old@1.0.0",
            """
            // é😀 /// <reference lib="es5" />
            /// <reference lib="es2020" />
            /// <amd-module name="old" />
            export declare module Sea.Tide { interface Box<in out T, U> { get<const K>(): K } }
            /// <reference lib="dom" />
            export declare /* module */ namespace Land {}
            declare global {}
            """));
    bench.scan("old").succeeded();
    assertThat(bench.latest("directives", "concat_ws(' ', line, kind, value)"))
        .containsExactly("2 lib es2020", "3 ignored");
    assertThat(bench.latest("(FROM declarations WHERE keyword NOT NULL)", "name || ' ' || keyword"))
        .containsExactly("Land namespace", "Sea module", "Tide module", "global global");
    assertThat(bench.latest("type_parameters", "name || modifiers::VARCHAR"))
        .containsExactly("K[const]", "T[in, out]", "U[]");
  }

  @Test
  void theSecondBuildOfAPackageCountsOnce() throws IOException {
    String side = "export declare const enum Side { Left }\nexport interface Box { size: 1 }";
    bench.write(
        "dual/package.json",
        """
        {"name": "dual", "version": "1.0.0", "exports": {
          ".": {"import": "./index.mjs", "require": "./index.cjs"},
          "./lone": {"require": "./lone.cjs"},
          "./wrapped": {"import": "./wrapped.mjs", "require": "./wrapped.cjs"}}}
        """);
    bench.write("dual/index.d.mts", side);
    bench.write("dual/index.d.cts", "export * from './chunk.cjs';");
    bench.write("dual/chunk.d.cts", side);
    bench.write("dual/lone.d.cts", "export declare const lone: 1;");
    bench.write("dual/wrapped.d.mts", "export * from './wrapped.cjs';");
    bench.write("dual/wrapped.d.cts", "export declare const wrapped: 1;");
    bench.write(
        "open/package.json", "{\"name\": \"open\", \"version\": \"1.0.0\", \"types\": \"lib\"}");
    for (String folder : List.of("es", "lib")) {
      bench.write("open/" + folder + "/index.d.ts", side);
    }
    for (String folder : List.of("de", "fr")) {
      bench.write("open/" + folder + "/names.d.ts", "export declare const days: string[];");
    }
    bench.write("open/lib/add.d.ts", "declare function add(): void;\nexport = add;");
    bench.write("open/es/add/index.d.ts", "export default function add(): void;");
    bench.scan("dual", "open").succeeded();
    assertThat(bench.latest("(FROM files WHERE second_build)", "package || '/' || file"))
        .containsExactly(
            "dual/chunk.d.cts", "dual/index.d.cts", "open/es/index.d.ts", "open/lib/add.d.ts");
    assertThat(bench.latest("packages", "name || ' ' || declarations")).contains("dual 6");
    assertThat(query("const-enums").out().lines().skip(1)).hasSize(2);
    assertThat(bench.latest("members_of('dual', 'Box')", "file")).containsExactly("index.d.mts");
  }

  @Test
  void theCheckerSaysWhatANameMeans() {
    startFromAScan();
    assertThat(
            bench.latest(
                "type_references",
                "concat_ws(' ', package, name, role, target_package, target_symbol)"))
        .contains(
            "shelf Partial type shelf Partial",
            "base Partial type typescript Partial",
            "shelf Base extends base Base",
            "shelf local typeof shelf local");
    assertThat(bench.latest("members_of('shelf', 'Kid')", "symbol"))
        .containsExactly("Base.inherited", "Kid", "Kid.opt", "Kid.own", "Kid.own");
  }

  @Test
  void aFileAsPeopleSaveItGivesTheSameRows() throws IOException {
    String row = "concat_ws(' ', line, col, kind, symbol, type)";
    startFromAScan();
    List<String> clean = rows("declarations", row);
    bench.write(
        "saved",
        TestPackage.typed("shelf@1.0.0", "\uFEFF" + SHELF.replace("\n", "\r\n"))
            .needing("base", "1"));
    bench.scan("saved").succeeded();
    assertThat(rows("declarations", row)).isEqualTo(clean);
  }

  @Test
  void findingsAndChangesPointToTheirDeclarations() {
    startFromAScan();
    assertThat(
            bench.latest(
                "(SELECT f.run_id, rule, d.symbol FROM findings f JOIN declarations d ON d.id = declaration_id)",
                "rule || ' ' || symbol"))
        .contains("optional-index-conflict Tags.owner");
    compare("shelf", "--quick", "--option", "exactOptionalPropertyTypes").succeeded();
    assertThat(
            bench.latest(
                "(SELECT c.run_id, d.symbol FROM changes c JOIN declarations d ON d.id = declaration_id)",
                "symbol"))
        .containsExactly("Tags.owner");
  }

  @Test
  void oneContentIsStoredOnce() {
    startFromAScan();
    String stored = query("SELECT count(*) FROM stored_declarations").out();
    scan("--fresh");
    assertThat(query("SELECT count(*) FROM stored_declarations").out()).isEqualTo(stored);
    assertThat(rows("declarations", "symbol")).contains("Kid");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      index-and-optional | shelf,index.d.ts,7,Kid,1,shelf@1.0.0 shelf,index.d.ts,9,Tags,1,shelf@1.0.0
      const-enums        | shelf,index.d.ts,6,A.B.Side,true,shelf@1.0.0
      generic-overloads  | shelf,index.d.ts,7,Kid.own,2,1,shelf@1.0.0
      numeric-index-any  | shelf,index.d.ts,7,Kid,shelf@1.0.0
      any-results        | shelf,index.d.ts,7,Kid.own,shelf@1.0.0
      shadowed-utilities | shelf,index.d.ts,4,Partial,1,shelf@1.0.0
      deprecated-in-use  | shelf,index.d.ts,7,Old,base,shelf@1.0.0
      export-styles      | named,cjs,2,2,2
      most-used --param of=base | ,Base,1,1 ,Old,1,1
      adoption --param kind=template | template,2024-01-01,1,2,50.0
      """)
  void aWorkedQuestionHasItsAnswer(String call, String answer) {
    startFromAScan();
    assertThat(query(call.split(" ", -1)).succeeded().out().lines().skip(1))
        .containsExactly(answer.split(" ", -1));
  }

  @Test
  void aRunWithoutFactsSaysSo() {
    scan("--no-facts");
    query("const-enums").refused(2, "has no facts");
    query("SELECT count(*) FROM declarations").refused(2, "has no facts");
    query("SELECT files, declarations FROM packages").succeeded();
    scan();
    assertThat(query("SELECT count(*) FROM declarations").succeeded().err())
        .contains("no facts, so the rows say nothing of them: 1.");
    scan("--no-facts");
    assertThat(rows("declarations", "symbol")).isEmpty();
    query("const-enums").refused(2, "run 3 has no facts");
  }

  @Test
  void aQueryGivesFramesAShareAndAPage() throws IOException {
    scan("--downloads", "downloads.csv");
    String file =
        bench
            .write(
                "enums.sql",
                "-- Enums <b>here</b>\nSELECT package, file, line, symbol FROM declarations WHERE kind = 'enum';\n")
            .toString();
    assertThat(withDatabase("query", file, "--frames").succeeded().out())
        .containsSubsequence(
            "shelf/index.d.ts:6", "symbol: A.B.Side", "6 | export declare namespace A.B", "^^^");
    assertThat(query(file, "--prevalence").succeeded().out())
        .endsWith("1,2,50.0,30,100,30.0,1,1\n");
    withDatabase("query", "SELECT 1 AS package", "--frames")
        .refused(2, "need the columns package, file and line");
    withDatabase(
            "report",
            "--out",
            bench.folder.resolve("site").toString(),
            "--query",
            file,
            "--query",
            "export-styles")
        .succeeded();
    assertThat(bench.folder.resolve("site/index.html"))
        .content()
        .contains("questions/1-enums.html", "questions/2-export-styles.html");
    assertThat(bench.folder.resolve("site/questions/1-enums.html"))
        .content()
        .contains("Enums &lt;b&gt;", "const enum Side")
        .containsPattern(">1</a> of <a [^>]*>2</a>");
  }

  @Test
  void aComparisonTakesOnlyThePackagesThatAQueryNames() {
    startFromAScan();
    compare("--where", "const-enums", "--quick", "--option", "exactOptionalPropertyTypes")
        .succeeded();
    assertThat(bench.latest("packages", "name")).containsExactly("shelf");
    compare("--where", "SELECT package FROM files WHERE false", "--option", "strictNullChecks")
        .refused(2, "names no package");
  }

  @Test
  void aQueryThatNamesAPackageWhichTheScanLacksChoosesNothing() {
    startFromAScan();
    compare("--where", "SELECT unnest(['shelf', 'shlef']) AS package", "--option", "strict")
        .refused(2, "run 1 lacks 1 package that the query names: shlef");
    compare("--where", "SELECT 'shelf' AS package, '9' AS version", "--option", "strict")
        .refused(2, "shelf@9");
  }

  @Test
  void aRowCountsForItsOwnVersionAndRunWhateverItsColumns() throws IOException {
    bench.write("v1", TestPackage.typed("gourd@1.0.0", "export enum Seed { Flat }"));
    bench.write("v2", TestPackage.typed("gourd@2.0.0", "export interface Rind { thick: 1 }"));
    bench.write("pod", TestPackage.typed("pod@1.0.0", "export enum Pea { Green }"));
    bench.scan("v1", "pod", "--rule", "const-enum").succeeded();
    bench.write("pod/index.d.ts", "export type Pea = 1;");
    bench.scan("v1", "v2", "pod", "--rule", "const-enum").succeeded();
    String enums = " FROM declarations WHERE kind = 'enum'";

    for (String columns : List.of("package", "DISTINCT package", "package, run_id", "*")) {
      assertThat(query("SELECT " + columns + enums, "--prevalence").succeeded().out())
          .as(columns)
          .endsWith("\n1,3,33.3,,,,1,0\n");
    }
    assertThat(query("SELECT package FROM members_of('gourd', 'Rind')", "--prevalence").out())
        .endsWith("\n1,3,33.3,,,,1,0\n");
    assertThat(query("SELECT package" + enums, "--prevalence", "--param", "run=1").out())
        .endsWith("\n2,2,100.0,,,,2,0\n");
    query("SELECT package" + enums + " AND run_id = 1", "--prevalence")
        .refused(2, "select run_id too");
    assertThat(
            withDatabase(
                    "query",
                    "SELECT package, file, line FROM declarations WHERE parent_id IS NULL",
                    "--frames")
                .succeeded()
                .out())
        .containsOnlyOnce("enum Seed")
        .containsOnlyOnce("interface Rind")
        .doesNotContain("enum Pea");
    compare("--where", "SELECT package" + enums, "--quick", "--option", "strict").succeeded();
    assertThat(bench.packages()).containsExactly("gourd@1.0.0 analysed");
  }

  @Test
  void shardsAndExportsCarryTheFacts() {
    startFromAScan();
    String row = "concat_ws(' ', id, package, symbol)";
    List<String> whole = bench.latest("declarations", row);
    for (String part : List.of("1", "2")) {
      String file = bench.folder.resolve(part + ".duckdb").toString();
      bench.run("scan", "shelf", "base", "bare", "--shard", part + "/2", "--db", file);
    }
    assertThat(bench.database().toFile().delete()).isTrue();
    withDatabase(
            "merge",
            bench.folder.resolve("1.duckdb").toString(),
            bench.folder.resolve("2.duckdb").toString())
        .succeeded();
    assertThat(bench.latest("declarations", row)).isEqualTo(whole);
    assertThat(bench.latest("files JOIN sources USING (hash)", "package"))
        .containsExactly("base", "shelf");
    withDatabase("export", "--out", bench.folder.resolve("out").toString()).succeeded();
    assertThat(bench.latest("'" + bench.folder.resolve("out/declarations.parquet") + "'", row))
        .isEqualTo(whole);
  }

  @Test
  void anErrorAmongTheRowsKeepsItsWords() {
    startFromAScan();
    query("SELECT message::int FROM findings")
        .refused(2, "Conversion Error: Could not convert string");
  }

  /** The first test makes the scan, and the others copy its database. */
  private void startFromAScan() {
    Path scanned = shared.resolve("scanned.duckdb");
    if (Files.exists(scanned)) {
      Uncheck.run(() -> Files.copy(scanned, bench.database()));
    } else {
      scan("--as-of", "2024-01-01");
      Uncheck.run(() -> Files.copy(bench.database(), scanned));
    }
  }

  private void scan(String... more) {
    bench
        .scan(
            Stream.concat(
                    Stream.of("shelf", "base", "bare", "--set", "lib=es2022"), Stream.of(more))
                .toArray(String[]::new))
        .succeeded();
  }

  private Workbench.Outcome query(String... arguments) {
    return withDatabase(
        "query",
        Stream.concat(Stream.of("--format", "csv"), Stream.of(arguments)).toArray(String[]::new));
  }

  private List<String> rows(String view, String expression) {
    return bench.latest("(FROM " + view + " WHERE package = 'shelf')", expression);
  }
}
