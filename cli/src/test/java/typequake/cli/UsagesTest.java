package typequake.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What tests and examples use, on a checkout of three packages. */
class UsagesTest extends ComparisonTestCase {
  private static final String TAGS = "{ [name: string]: string; owner?: string }";
  private static final String SHELF =
      """
      export interface Options { depth?: number; tls?: { ca?: string } }
      export interface Tags %1$s
      export interface Unused %1$s
      export function open(path: string, options?: Options): Tags;
      export function open(fd: number): Tags;
      export class Box<T> { constructor(a: T); get(): T }
      export function View(props: { title: string }): any;
      export interface Loose { [name: string]: string; vague?: string }
      """
          .formatted(TAGS);
  private static final String TESTS =
      """
      import { open, Box as Crate, View, Unused } from "shelf";
      const depth = 1;
      const { owner } = open("a", { depth, "tls": { ca: "" } });
      open(1)["owner"] = new Crate("").get();
      class Chest extends Crate<Date> { constructor() { super(new Date()) } }
      const read = JSON.parse;
      read("1");
      { const JSON = { parse(text: string) {} }; JSON.parse(""); }
      Object.keys({});
      <View title="t"></View>;
      undeclared.vague;
      """;
  private static final String USE =
      "concat_ws(' ', line, name, role, target_package, target_symbol)";

  @TempDir static Path shared;

  @BeforeEach
  void startFromAScan() throws IOException {
    write("shelf", SHELF, TESTS);
    write(
        "clock",
        "/**\n * @example\n * JSON.stringify(now());\n */\nexport function now(): number;",
        "");
    write("quiet", "export interface Tags " + TAGS, "");
    Path scanned = shared.resolve("scanned.duckdb");
    if (Files.exists(scanned)) {
      Files.copy(scanned, bench.database());
    } else {
      scan();
      Files.copy(bench.database(), scanned);
    }
  }

  @Test
  void eachNameLeadsToTheDeclarationThatTheCheckerPicks() {
    assertThat(bench.latest("(FROM usages WHERE evidence = 'tests')", USE))
        .containsExactlyInAnyOrder(
            "1 open import @types/shelf open",
            "1 Box import @types/shelf Box",
            "1 View import @types/shelf View",
            "1 Unused import @types/shelf Unused",
            "3 owner read @types/shelf Tags.owner",
            "3 open call @types/shelf open",
            "3 depth write @types/shelf Options.depth",
            "3 tls write @types/shelf Options.tls",
            "3 ca write @types/shelf Options.tls.ca",
            "4 open call @types/shelf open",
            "4 owner write @types/shelf Tags.owner",
            "4 Crate new @types/shelf Box",
            "4 Crate new @types/shelf Box.constructor",
            "4 get call @types/shelf Box.get",
            "5 Crate extends @types/shelf Box",
            "5 Date type typescript Date",
            "5 super call @types/shelf Box",
            "5 super call @types/shelf Box.constructor",
            "5 Date new typescript Date",
            "5 Date new typescript DateConstructor",
            "6 JSON read typescript JSON",
            "6 parse read typescript JSON.parse",
            "7 read call typescript JSON.parse",
            "9 Object read typescript Object",
            "9 keys call typescript ObjectConstructor.keys",
            "10 View jsx @types/shelf View",
            "10 title write @types/shelf View");
    assertThat(
            bench.latest(
                "(FROM usages WHERE name = 'open' AND role = 'call')",
                "line || '>' || target_line"))
        .containsExactly("3>4", "4>5");
    assertThat(bench.latest("(FROM usages WHERE evidence = 'examples')", "file || ':' || " + USE))
        .containsExactly(
            "index.d.ts:3 JSON read typescript JSON",
            "index.d.ts:3 now call @types/clock now",
            "index.d.ts:3 stringify call typescript JSON.stringify");
  }

  @Test
  void aFindingSaysWhetherWrittenCodeReachesIt() {
    String findings = "(FROM findings WHERE rule = 'optional-index-conflict')";
    String row = "concat_ws(' ', package, symbol, reached, reached_at)";
    assertThat(bench.latest(findings, row))
        .containsExactly(
            "@types/quiet Tags.owner",
            "@types/shelf Loose.vague",
            "@types/shelf Tags.owner true tests.tsx:3",
            "@types/shelf Unused.owner false");
    scan("--no-facts");
    assertThat(bench.latest(findings, "count(reached) OVER ()::VARCHAR")).containsOnly("0");
  }

  @Test
  void whoCallsAFunctionIsAQuery() {
    Workbench.Outcome answer = whoUses("symbol=JSON.parse", "--param", "role=call", "--frames");
    assertThat(answer.succeeded().out())
        .containsOnlyOnce("@types/shelf/")
        .contains("tests.tsx:7", "read(\"1\");");
    assertThat(answer.err()).contains("of 2 of its 3 packages");
    whoUses("symbol=JSON.prase").refused(2, "declares or uses JSON.prase");
    whoUses("symbol=JSON.parse", "--param", "role=calls").refused(2, "role is one of");
  }

  @Test
  void aUseLeadsToItsRowOfTheStandardLibrary() {
    String used =
        """
        (SELECT d.* FROM usages u JOIN library_declarations d USING (run_id)
        WHERE (d.file, d.line, d.col) = (target_file, target_line, target_col) AND u.name = 'keys')
        """;
    assertThat(bench.latest(used, "concat_ws(' ', symbol, kind, public, type)"))
        .containsExactly("ObjectConstructor.keys method true string[]");
    assertThat(whoUses("symbol=Object.keys").succeeded().out()).contains("tests.tsx");
    assertThat(whoUses("symbol=Reflect.ownKeys").succeeded().out()).doesNotContain("@types");
    String columns = "SELECT column_name, column_type FROM (DESCRIBE %s)";
    assertThat(withDatabase("query", columns.formatted("library_declarations")).succeeded().out())
        .isEqualTo(withDatabase("query", columns.formatted("declarations")).out());
  }

  @Test
  void aComparisonTakesOnlyThoseWhoCall() {
    compare(
            "--definitely-typed=" + bench.folder,
            "--offline",
            "--where=who-uses",
            "--param=symbol=JSON.stringify",
            "--quick",
            "--option=exactOptionalPropertyTypes")
        .succeeded();
    assertThat(bench.latest("packages", "name")).containsExactly("@types/clock");
    compare("--param=symbol=a", "--option=strict").refused(2, "--param is for --where");
  }

  @Test
  void reuseMergesAndExportsCarryThem() {
    List<String> whole = bench.latest("usages", USE);
    String parse = "(FROM library_declarations WHERE symbol = 'JSON.parse')";
    List<String> library = bench.latest(parse, "file");
    scan();
    assertThat(bench.latest("packages", "reused::VARCHAR")).containsOnly("true");
    assertThat(bench.latest("usages", USE)).isEqualTo(whole);
    Path shard = bench.folder.resolve("shard.duckdb");
    assertThat(bench.database().toFile().renameTo(shard.toFile())).isTrue();
    withDatabase("merge", shard.toString()).succeeded();
    assertThat(bench.latest("usages", USE)).isEqualTo(whole);
    assertThat(bench.latest(parse, "file")).isEqualTo(library).contains("lib.es5.d.ts");
    Path out = bench.folder.resolve("out");
    withDatabase("export", "--out", out.toString()).succeeded();
    assertThat(bench.latest("'" + out.resolve("usages.parquet") + "'", USE)).isEqualTo(whole);
    assertThat(
            bench.latest(
                "written_code JOIN '" + out.resolve("sources.parquet") + "' USING (hash)", "text"))
        .contains(TESTS);
  }

  private void write(String name, String declarations, String tests) throws IOException {
    String folder = "types/" + name + "/";
    bench.write(folder + "index.d.ts", declarations);
    if (!tests.isEmpty()) {
      bench.write(folder + "tests.tsx", tests);
    }
    bench.write(
        folder + "tsconfig.json",
        "{\"compilerOptions\": {\"lib\": [\"es2022\"], \"strict\": true}, \"include\": [\"*\"]}");
  }

  private void scan(String... more) {
    bench
        .scan(
            Stream.concat(
                    Stream.of("--definitely-typed=" + bench.folder, "--offline"), Stream.of(more))
                .toArray(String[]::new))
        .succeeded();
  }

  private Workbench.Outcome whoUses(String... arguments) {
    return withDatabase(
        "query",
        Stream.concat(Stream.of("who-uses", "--param"), Stream.of(arguments))
            .toArray(String[]::new));
  }
}
