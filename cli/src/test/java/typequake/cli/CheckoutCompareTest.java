package typequake.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class CheckoutCompareTest extends ComparisonTestCase {
  private static final String UNCHECKED = "noUncheckedIndexedAccess";
  private static final String LIST = "export const names: string[];\n";
  private static final String READ =
      "import { names } from 'list';\nconst first: string = names[0];\n";

  private OldCheckout checkout;

  @BeforeEach
  void start() {
    checkout = new OldCheckout(bench);
  }

  @Test
  void testsCompileWithTheirFilesAndTheirOwnOptions() throws Exception {
    checkout
        .add("global", "declare const names: string[];", "const first: string = names[0];")
        .add(
            "sloppy",
            "sloppy 1.0",
            "declare const names: string[];",
            "const first: string = names[0];",
            "\"strictNullChecks\": false")
        .add(
            "marked",
            "marked 1.0",
            "declare function h(...all: unknown[]): JSX.Element;\ndeclare function mark(at: string): PropertyDecorator;\n"
                + "declare namespace JSX { interface Element {} interface IntrinsicElements { b: { title: string } } }",
            "declare const names: string[];\nclass A { @mark(names[0]) a = 1; }\nconst b = <b title={names[0]} />;",
            "\"jsx\": \"react\", \"jsxFactory\": \"h\", \"experimentalDecorators\": true");

    quick("--option", UNCHECKED, "--compiler", compiler("5.9")).succeeded();

    assertThat(breaks())
        .containsExactly(
            "@types/global tests TS2322 tests.ts:1",
            "@types/marked tests TS2322 tests.tsx:3",
            "@types/marked tests TS2345 tests.tsx:2");
    assertThat(bench.packages()).allMatch(row -> row.endsWith(" analysed"));
    Path repro = repro("@types/global consumer names");
    tsc("5.9", repro.resolve("tsconfig.before.json")).succeeded();
    assertThat(tsc("5.9", repro).out()).contains("tests.ts(1,7): error TS2322");
  }

  @Test
  void aFileThatNamesNoModuleFormatKeepsTheOldOne() throws IOException {
    checkout
        .add("list", LIST, "import list = require('list');\nexport = list.names;\n")
        .write(
            "list/tsconfig.json",
            "{ \"compilerOptions\": { \"lib\": [\"es6\"] }, \"files\": [\"index.d.ts\", \"tests.ts\"] }");

    quick("--from", compiler("5.9"), "--to", compiler("7.1")).succeeded();

    assertThat(breaks()).isEmpty();
    assertThat(bench.packages()).singleElement().asString().endsWith(" analysed");
  }

  @Test
  void todaysLayoutNamesItsProjectsItsTypesAndItsOldestCompiler() throws IOException {
    String options =
        "{ \"compilerOptions\": { \"module\": \"node16\", \"lib\": [\"es6\"], \"strict\": true, \"types\": [\"*\"] }, \"files\": [\"index.d.ts\", \"%s\"] }";
    TestPackage list =
        TestPackage.typed("@types/list@1.0.9999", LIST)
            .listing("devDependencies", "@types/helper", "workspace:.")
            .with("tsconfig.one.json", options.formatted("one.ts"))
            .with("one.ts", READ)
            .with("tsconfig.two.json", options.formatted("two.ts"))
            .with("two.ts", "\n\nhelp([''][0]);");
    list.manifest.putArray("tsconfigs").add("tsconfig.one.json").add("tsconfig.two.json");
    TestPackage newer = TestPackage.typed("@types/newer@1.0.9999");
    newer.manifest.put("minimumTypeScriptVersion", "6.0");
    bench.write("dt/types/list", list);
    bench.write("dt/types/newer", newer);
    bench.write(
        "dt/types/helper",
        TestPackage.typed("@types/helper@1.0.9999", "declare function help(text: string): void;"));
    checkout.add("headed", "headed 1.0\n// Minimum TypeScript Version: 7.0", "", "", "");
    bench.run("crawl", "--definitely-typed", "dt", "--offline", "--lock", "lock").succeeded();

    withDatabase(
            "compare",
            "--lockfile",
            "lock",
            "--offline",
            "--quick",
            "--option",
            UNCHECKED,
            "--compiler",
            compiler("5.9"))
        .succeeded();

    assertThat(breaks())
        .containsExactly("@types/list tests TS2322 one.ts:2", "@types/list tests TS2345 two.ts:3");
    assertThat(bench.packages())
        .contains(
            "@types/newer@1.0.9999 failed: it asks for TypeScript 6.0 or later, and one side is 5.9.3",
            "@types/headed@1.0.9999 failed: it asks for TypeScript 7.0 or later, and one side is 5.9.3");
  }

  @Test
  void expectedTypesAreAboutTheFirstNodeOnTheirLine() throws IOException {
    checkout.add(
        "list",
        LIST + "export function take(...all: unknown[]): void;",
        """
        import { names, take } from 'list';
        const loose: unknown = names[0]; // $ExpectType string
        take(
            names[1], // $ExpectType string
            { at: 1,
              name: names[2], // $ExpectType string
            });
        names[3]; // $ExpectType string || string | undefined
        // $ExpectType string[]
        names; names[4];
        // $ExpectType string
        let later = names[5];
        names[6]; // $ExpectType NotExported
        """);

    withDatabase("compare", OldCheckout.with("--quick", "--option", UNCHECKED)).succeeded();

    assertThat(bench.packages())
        .containsExactly(
            "@types/list@1.0.9999 analysed: $ExpectType comments that neither side could confirm: 1 of 7");
    assertThat(bench.latest("changes", "verdict || ' ' || error_line"))
        .containsExactly("broken 12", "broken 2", "broken 4", "broken 6");
  }

  @Test
  void anExpectedTypeCountsWhereverItIsACommentOfItsOwn() throws IOException {
    checkout.add(
        "list",
        LIST + "export function pick<T>(from: unknown, value: T): T;",
        """
        import { names, pick } from 'list';
        pick('https://a', names[0]); // $ExpectType string
        pick(`${1}//`, names[1]); // $ExpectType string
        pick(/[//]/, names[2]); /* see https://a */ // $ExpectType string
        names[3]; // once: // $ExpectType string
        pick('// $ExpectType string', names[4]);
        /*
        // $ExpectType string
        */ names[5];
        """);

    withDatabase("compare", OldCheckout.with("--quick", "--option", UNCHECKED)).succeeded();

    assertThat(bench.packages()).containsExactly("@types/list@1.0.9999 analysed");
    assertThat(bench.latest("changes", "verdict || ' ' || error_line"))
        .containsExactly("broken 2", "broken 3", "broken 4");
  }

  @Test
  void eachBreakSaysHowRealItIsAndTheGateCanAskForThat() throws IOException {
    checkout
        .add(
            "used",
            "export function open(options: { retries?: number }): void;",
            "import { open } from 'used'; open({ retries: undefined });")
        .add(
            "declared",
            "export interface A { a?: 1 }\nexport interface B extends A { a?: 1 | undefined }",
            "")
        .add("unused", "export function open(options: { retries?: number }): void;", "");
    String[] exact = {"--option", "exactOptionalPropertyTypes", "--fail-on", "error"};

    Workbench.Outcome full = withDatabase("compare", OldCheckout.with(exact));

    assertThat(bench.latest("changes", "package || ' ' || evidence"))
        .containsOnly(
            "@types/declared declarations",
            "@types/declared generated",
            "@types/unused generated",
            "@types/used tests");
    assertThat(full.out())
        .contains(
            "Real breaks: 2 of 3 (67%) checked packages. Tests fail in 1, an example in 0, an import in 0, and only declarations in 1.",
            "only generated code fails in 1 of 3", "Broken: 3 of 3");
    assertThat(
            Stream.of(
                    "used tests",
                    "declared tests",
                    "declared declarations",
                    "used declarations",
                    "unused declarations",
                    "unused generated")
                .map(pair -> pair.split(" ", 2))
                .map(
                    pair ->
                        withDatabase(
                                "compare",
                                OldCheckout.with(
                                    "--option",
                                    exact[1],
                                    "--fail-on",
                                    "error",
                                    "--only",
                                    pair[0],
                                    "--evidence",
                                    pair[1]))
                            .exitCode()))
        .containsExactly(1, 0, 1, 1, 0, 1);
    quick(exact);
    assertThat(bench.latest("changes", "evidence")).containsExactly("declarations", "tests");
  }

  @Test
  void whatFailsEvenWithSkipLibCheckIsABrokenImport() throws IOException {
    checkout.add("newer", "export function f<const T>(value: T): T;", "");

    quick("--from", compiler("5.9"), "--to", compiler("4.9")).succeeded();

    assertThat(bench.latest("changes", "verdict || ' ' || evidence"))
        .containsExactly("broken imports");
  }

  @Test
  void causesAreGroupedByTheCompilersChange() throws Exception {
    checkout
        .add("tides", "export module High { const a: 1; }\nexport module Low { const a: 1; }", "")
        .add("coast", "export * from 'tides';", "")
        .add(
            "waves",
            "waves 1.0",
            "export module Swell { const a: 1; }\ndeclare global { interface Map<K, V> { size: string } }",
            "",
            "\"target\": \"es5\"")
        .add(
            "callable",
            "declare function run(): void;\ndeclare namespace run {}\nexport = run;",
            "import * as run from 'callable';\nrun();")
        .add("plain", "export class Box { held: string; }", "class Unset { value: string; }");

    Workbench.Outcome outcome =
        quick("--from", compiler("5.9"), "--to", NATIVE.toString()).succeeded();

    assertThat(query("comparison-topics"))
        .contains(
            "\nTS1540,3,2,2,0,3,3,5,declarations,,A 'namespace' declaration",
            "\nthe removal of esModuleInterop=false,1,1,3,");
    assertThat(query("removed-options")).contains("\nbaseUrl,5,TS5102,", "\ntarget=es5,1,TS5108,");
    assertThat(query("comparison-owners")).contains("\n@types/tides,2,2,2,2,0\n");
    assertThat(outcome.out())
        .contains("Real breaks: 4 of 5", "counted apart")
        .containsOnlyOnce("Topic: TS1540");
    Path repro = repro("@types/callable consumer run");
    tsc("5.9", repro.resolve("tsconfig.before.json")).succeeded();
    assertThat(tsc("7.1", repro).out()).contains("tests.ts(2,1): error TS2349");
  }

  @Test
  void aClashWithTheNewLibraryNamesItsDeclarationAndNothingIsFixed() throws IOException {
    checkout.add(
        "canvas",
        "canvas 1.0",
        "interface OffscreenCanvas { width: string; height: string }\ndeclare var OffscreenCanvas: { new (): OffscreenCanvas };",
        "const canvas: OffscreenCanvas = new OffscreenCanvas();",
        "\"lib\": [\"es6\", \"dom\"]");

    quick("--from", compiler("4.8"), "--to", compiler("5.9")).succeeded();

    assertThat(bench.latest("changes", "verdict || ' ' || coalesce(library_declaration, '')"))
        .contains("broken OffscreenCanvas")
        .allMatch(row -> row.startsWith("broken"));
    assertThat(bench.latest("changes", "topic")).contains("TS2717 with OffscreenCanvas");
  }

  @Test
  void anErrorInTheCompilersLibraryBelongsToTheCompiler() throws IOException {
    checkout.add("innocent", "export const a: 1;", "");
    Workbench.copy(NATIVE.getParent(), bench.folder.resolve("copy"));
    Files.writeString(
        bench.folder.resolve("copy/lib.es2015.core.d.ts"),
        "interface Faulty { part: NoSuchPart }\n",
        StandardOpenOption.APPEND);

    quick("--from", NATIVE.toString(), "--to", "copy/tsc").succeeded();

    assertThat(bench.latest("changes", "concat_ws(', ', cause_package, cause, topic)"))
        .containsExactly("typescript, Faulty.part, TS2304 in the compiler's own Faulty");
  }

  @Test
  void aSecondTryTakesOnlyWhatChangedAndTheTwoCanBeDiffed() throws IOException {
    checkout
        .add("list", LIST, READ)
        .add("other", LIST, READ.replace("list", "other"))
        .add("sound", LIST, "");
    quick("--option", UNCHECKED).succeeded();
    checkout.add("list", LIST, "");

    withDatabase("compare", "--only-changed", "1", "--offline", "--quick", "--option", UNCHECKED)
        .succeeded();

    assertThat(bench.latest("packages", "name")).containsExactly("@types/list", "@types/other");
    assertThat(breaks()).containsExactly("@types/other tests TS2322 tests.ts:2");
    assertThat(query("comparison-diff"))
        .endsWith("errors_before\ngone,@types/list,1.0.9999,TS2322,tests,1,false,0\n");
    withDatabase("compare", "--only-changed", "9", "--option", UNCHECKED)
        .refused(2, "has no comparison 9");
  }

  /** The Node compilers keep the errors of shared files, which a package can still change. */
  @Test
  void whatAPackageDoesToSharedFilesIsNotHiddenByThoseBeforeIt() throws IOException {
    checkout.add(
        "base",
        "export interface Wide {}\nexport interface Narrow extends Wide { a?: 1 | undefined }\nexport interface Other extends Shared { a?: 1 | undefined }\ndeclare global { interface Shared {} }",
        "");
    for (String name : List.of("a", "m", "z")) {
      checkout.add(name, "export * from 'base';", "");
    }
    checkout
        .add("augments", "import 'base';\ndeclare module 'base' { interface Wide { a?: 1 } }", "")
        .add("merges", "/// <reference types=\"base\" />\ninterface Shared { a?: 1 }", "");

    quick("--option", "exactOptionalPropertyTypes", "--compiler", compiler("5.9"), "--jobs", "1")
        .succeeded();

    assertThat(breaks())
        .containsExactly(
            "@types/augments declarations TS2430 index.d.ts:5",
            "@types/merges declarations TS2430 index.d.ts:6");
  }

  private Workbench.Outcome quick(String... arguments) {
    return withDatabase(
        "compare",
        OldCheckout.with(
            Stream.concat(Stream.of("--quick"), Stream.of(arguments)).toArray(String[]::new)));
  }

  private List<String> breaks() {
    return bench.latest(
        "changes",
        "concat_ws(' ', package, nullif(verdict, 'broken'), evidence, code, parse_filename(error_file) || ':' || error_line)");
  }

  private String query(String name) {
    return withDatabase("query", name, "--format", "csv").succeeded().out();
  }
}
