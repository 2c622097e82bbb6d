package typequake.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static typequake.cli.TestPackage.typed;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class CompareCompilersTest extends ComparisonTestCase {
  @Test
  void aSilentChangeOfMeaningIsTracedToItsRootAndReplays() throws Exception {
    bench.write("node_modules/rows", typed("rows@1.0.0", TUPLES));
    bench.write(
        "user",
        typed(
            "user@1.0.0",
            "import { Copied } from 'rows';\nexport type Mine<R extends unknown[]> = Copied<R>;"));
    bench.write(
        "uses/row.ts",
        "import { Copied } from 'rows';\ndeclare const row: Copied<[a?: number]>;\nexport const a: number | undefined = row[0];");

    compare(
            "node_modules/rows",
            "user",
            "--consumers",
            "uses",
            "--from",
            compiler("4.8"),
            "--to",
            compiler("4.9"))
        .succeeded();

    assertThat(changes())
        .containsExactly(
            "rows broken consumer index.d.ts:3 Copied TS2322 <- Copied in rows/index.d.ts",
            "rows changed meaning index.d.ts:3 Copied <- Copied in rows/index.d.ts",
            "rows changed meaning index.d.ts:4 copy <- Copied in rows/index.d.ts",
            "user changed meaning index.d.ts:2 Mine <- Copied in rows/index.d.ts");
    Path folder = repro("rows meaning Copied");
    tsc("4.8", folder).succeeded();
    assertThat(tsc("4.9", folder).out()).contains("TS2322");
    assertThat(folder.resolve("README.md")).content().contains("TypeScript 4.8.4", "b?: unknown");
  }

  @Test
  void breaksAreGroupedByCauseAndBisected() throws Exception {
    bench.write(
        "node_modules/tides",
        typed("tides@1.0.0", "\uFEFF// Old style.\r\n\r\n" + OLD_KEYWORD.replace("\n", "\r\n")));
    bench.write(
        "user",
        typed(
            "user@1.0.0",
            "import { Tides } from 'tides';\nexport type Other = 1;\nexport type High = Tides.Level;"));
    bench.write(
        "faulty",
        typed("faulty@1.0.0", TestPackage.FRAGILE + "export type Order = 'z' | 'a' | 1;"));
    bench.write("faulty/bare.d.ts", "declare function bare(): void;\nexport = bare;");
    bench.write("counts.csv", "package,downloads\ntides,10\nuser,20\nfaulty,70\n");

    Workbench.Outcome outcome =
        compare(
            "node_modules/tides",
            "user",
            "faulty",
            "--from",
            compiler("5.9"),
            "--to",
            compiler("7.1"),
            "--fail-on",
            "error",
            "--downloads",
            "counts.csv");

    assertThat(outcome.exitCode()).isEqualTo(1);
    assertThat(changes())
        .containsExactly(
            "tides broken declaration index.d.ts:3 Tides TS1540 <- Tides in tides/index.d.ts",
            "user broken consumer index.d.ts:3 High TS1540 <- Tides in tides/index.d.ts");
    assertThat(outcome.out())
        .contains(
            "2 of 3 (67%) checked packages, 1 directly and 1 through a dependency",
            "those that passed before, where known, 30 of 30 (100%)");
    String id = idOf("user consumer High");
    registry.publish(
        forwarding("5.9.3", "5.9"),
        new TestPackage("typescript@6.0.0-dev.20260101")
            .with("lib/typescript.js", "not a compiler"),
        forwarding("6.0.0-dev.20260102", "6.0"),
        forwarding("6.0.3", "6.0"));
    Workbench.Outcome bisected =
        withDatabase("bisect", id, "5.9.3..6.0.3", "--nightlies").succeeded();
    assertThat(bisected.out()).isEqualToIgnoringNewLines("6.0.0-dev.20260102");
    assertThat(bisected.err()).contains("that were skipped: 6.0.0-dev.20260101");
    assertThat(withDatabase("bisect", id, compiler("7.1"), NATIVE.toString()).err())
        .contains("has the change already");
  }

  @Test
  void aSecondCandidateCostsOneSideAndAChangedLibraryIsAnotherCompiler() throws IOException {
    bench.write(
        "rows", typed("rows@1.0.0", TUPLES + "export type Text = ReturnType<string['trim']>;"));
    Path log = bench.folder.resolve("first.log");
    String first = wrapped("first", "[ -d node_modules ] && echo run >> '" + log + "'");
    Workbench.copy(NATIVE.getParent(), bench.folder.resolve("copy"));
    Path library = bench.folder.resolve("copy/lib.es5.d.ts");

    Files.writeString(library, "// A comment.\n" + Files.readString(library));
    compare("rows", "--from", first, "--to", "copy", "--fail-on", "warning").succeeded();
    assertThat(changes()).isEmpty();
    assertThat(bench.latest("probes", "symbol || ' ' || (compared > 0)"))
        .containsExactly("Copied true", "Text true", "copy true");
    List<String> runs = Files.readAllLines(log);

    compare("rows", "--from", first, "--to", wrapped("second", "")).succeeded();
    assertThat(Files.readAllLines(log)).isNotEmpty().isEqualTo(runs);

    Files.writeString(
        library, Files.readString(library).replace("trim(): string;", "trim(): number;"));
    compare("rows", "--from", first, "--to", "copy").succeeded();
    assertThat(changes())
        .containsExactly("rows changed meaning index.d.ts:6 Text <- Text in rows/index.d.ts");
  }

  @Test
  void whatWasNotJudgedStopsAGateThatCountsIt() throws IOException {
    bench.write("crashing", typed("crashing@1.0.0"));
    bench.write("vague", typed("vague@1.0.0", "export type Pair<T> = [T, T];"));
    String moody =
        wrapped(
            "moody",
            """
            [ -d node_modules/crashing ] && exit 2
            [ -f probes0.mts ] && echo "$(sed 's/{ value: T }/{ value: [T] }/' probes0.mts)" > probes0.mts
            for file in $(grep -ls 'type Expected' consumer*); do echo ')' >> "$file"; done
            """);
    String from = "--from=" + NATIVE;

    compare("crashing", from, "--to", moody).refused(3, "no package could be checked");
    compare("crashing", "vague", from, "--to", moody, "--fail-on", "error")
        .refused(3, "1 of 2 packages could not be checked in full");
    compare("vague", from, "--to", moody, "--fail-on", "error").succeeded();
    compare("vague", from, "--to", moody, "--fail-on", "warning").refused(3, "1 of 1 package");
  }

  @Test
  void aComparisonThatLooksForNoChangeOfMeaningCountsNone() throws IOException {
    bench.write("a", typed("a@1.0.0"));
    bench.write("app/tsconfig.json", "{\"compilerOptions\": {\"lib\": [\"es5\"]}}");
    bench.write("app/main.ts", "export {};");
    Path summary = bench.folder.resolve("summary.md");
    compare("a", "--quick", "--option", "strict").succeeded();

    withDatabase("report", "--format", "markdown", "--out", summary.toString()).succeeded();

    assertThat(summary)
        .content()
        .contains("not looked for\n\n- Changes of meaning, and breaks in generated uses");
    assertThat(withDatabase("query", "comparison-estimate", "--format", "json").out())
        .containsPattern("\"changed\" ?: ?null");
    assertThat(withDatabase("compare", "--project", "app", "--option", "noUnusedLocals").out())
        .contains("Changed in meaning: not looked for.");
  }

  @Test
  void aHangIsATimeoutUnlessOnlyProbesHang() throws IOException {
    bench.write("hanging", typed("hanging@1.0.0"));
    bench.write("rows", typed("rows@1.0.0", TUPLES));
    String slow =
        wrapped(
            "slow",
            """
            [ -d node_modules/hanging ] || [ -f probes0.mts ] && [ -f '%s/hang' ] && exec sleep 600
            [ -f probes0.mts ] && exit 9
            """
                .formatted(bench.folder));
    // This stores all that comes before the probes, so that the limit below is ample for it.
    compare("rows", "--from", NATIVE.toString(), "--to", slow).succeeded();
    assertThat(bench.packages().get(0)).contains("incomplete: on a probe of", "crashed");
    bench.write("hang", "");

    compare(
            "hanging",
            "rows",
            "--from",
            NATIVE.toString(),
            "--to",
            slow,
            "--timeout",
            "4",
            "--jobs",
            "2")
        .succeeded();

    assertThat(bench.latest("packages", "name || ' ' || status"))
        .containsExactly("hanging timeout", "rows analysed");
    assertThat(bench.latest("probes", "compared || ' ' || reason"))
        .isNotEmpty()
        // The limit may strike while the compiler runs, or between two of its runs.
        .allSatisfy(probe -> assertThat(probe).startsWith("0 ").contains("ran out"));
  }

  @Test
  void aWrongCallIsRefusedBeforeTheRun() throws IOException {
    bench.write("a", typed("a@1.0.0"));
    String pinned = NATIVE.toString();
    compare("a").refused(2, "exactly one of");
    compare("a", "--from", pinned).refused(2, "--from and --to go together");
    compare("a", "--option", "strictest").refused(2, "Unknown compiler option 'strictest'");
    compare("a", "--option", "target=es2022").refused(2, "both sides are the same");
    compare("a", "--option", "noCheck").refused(2, "cannot be set in a comparison");
    compare("a", "--option", "strict", "--consumers", "nowhere").refused(2, "--consumers nowhere");
    compare("a", "--option", "strict", "--sample", "0").refused(2, "at least 1");
    compare("a", "--from", pinned, "--to", "./a")
        .refused(2, "neither lib/typescript.js nor a native tsc");
    compare("a", "--from", pinned, "--to", "./absent").refused(2, "no such file");
    compare("a", "--from", pinned, "--to", "9.9.9").refused(2, "the compiler '9.9.9'");
    compare("a", "--from", pinned, "--to", wrapped("old", "echo Version 3.9.10; exit"))
        .refused(2, "oldest supported is 4.0");
    compare("a", "--with", "absent").refused(2, "--with absent");
    bench.environment.remove("PATH");
    compare("a", "--from", compiler("5.9"), "--to", pinned).refused(2, "no `node` is on the PATH");
    assertThat(bench.database()).doesNotExist();
  }

  /** A release for the registry that loads an installed compiler, and so stays small. */
  private static TestPackage forwarding(String version, String release) {
    return new TestPackage("typescript@" + version)
        .with("lib/typescript.js", "module.exports = require('" + compiler(release) + "');");
  }
}
