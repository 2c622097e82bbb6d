package typequake.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import typequake.crawler.files.Documents;

/** Faults that users of real packages have reported, each found without a hint at it. */
class EverydayTest extends ComparisonTestCase {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      constraint-rejects-interface     | index-signature-rejects-interface note TS2345
      declarations-need-dom            | undeclared-environment warning TS2304
      default-export-in-commonjs       | commonjs-default-export warning TS2349
      exported-const-enum              | const-enum warning TS2748
      exports-hide-types               | unreachable-types error TS7016
      generic-too-deep-in-user-class   | generic-too-deep warning TS2589
      parameter-no-longer-takes-library-value | library-misfit warning TS2322
      parameter-refuses-value-of-peer  | peer-value-refused warning TS2345
      result-no-longer-fits-library    | library-misfit warning TS2322
      parameter-refuses-readonly-array | mutable-array-parameter note TS4104
      type-cannot-be-named             | unnameable-type warning TS4023
      types-only-in-dev-dependency     | undeclared-dependency error TS7016
      """)
  void aPlainScanFindsItAndAPlainCompilerReplaysIt(String input, String finding) throws Exception {
    Workbench.Outcome outcome = bench.scan(install(input));

    // Types that no import reaches leave nothing to check.
    assertThat(outcome.exitCode())
        .isEqualTo(finding.startsWith("unreachable-types") ? ExitCode.UNFINISHED : 0);
    assertThat(bench.latest("findings", "concat_ws(' ', rule, severity, code)"))
        .containsExactly(finding);
    Path folder = replay(bench.latest("findings", "id").get(0));
    assertThat(Tools.run(folder, Map.of(), NATIVE.toString(), "-p", ".").out())
        .contains(finding.substring(finding.lastIndexOf(' ')))
        .containsOnlyOnce("error TS");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      declarations-need-interop      | 5.9 | no-interop | TS1259
      declarations-need-dom          | 7.1 | no-dom     | TS2304
      default-export-in-commonjs     | 7.1 | node16-esm | TS2349
      exported-const-enum            | 4.0 | isolated   | TS2748
      """)
  void supportFindsTheOneSettingThatFails(String input, String release, String setting, String code)
      throws Exception {
    withDatabase("support", install(input), "--compiler", compiler(release)).succeeded();

    String failures = "(FROM support WHERE result IN ('fails', 'unchecked'))";
    assertThat(bench.latest(failures, "setting || ' ' || code"))
        .containsExactly(setting + " " + code);
    assertThat(tsc(release, replay(bench.latest(failures, "id").get(0))).out()).contains(code);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      parameter-no-longer-takes-library-value | 5.8 | 5.9 | tile-reader consumer Source.bytes | TS2322
      result-no-longer-fits-library  | 5.8 | 5.9 | byte-loom consumer weave       | TS2322
      unconstrained-generic-from-4.8 | 4.7 | 4.8 | crate-shapes declaration Pallet.top | TS2344
      unconstrained-generic-from-4.8 | 4.0 | 7.1 | crate-shapes declaration Pallet.top | TS2344
      """)
  void aComparisonOfItsTwoCompilersFindsIt(
      String input, String from, String to, String change, String code) throws Exception {
    withDatabase("compare", install(input), "--from", compiler(from), "--to", compiler(to))
        .succeeded();

    assertThat(bench.latest("changes", "concat_ws(' ', package, kind, symbol, verdict, code)"))
        .containsExactly(change + " broken " + code);
    Path folder = repro(change);
    Path before = folder.resolve("tsconfig.before.json");
    tsc(from, Files.exists(before) ? before : folder).succeeded();
    assertThat(tsc(to, folder).out()).contains(code);
  }

  @Test
  void anOptionThatLoosensIsSaidToBeNeeded() throws IOException {
    assertThat(
            compare(
                    install("declarations-need-interop"),
                    "--quick",
                    "--option",
                    "esModuleInterop",
                    "--compiler",
                    compiler("5.9"))
                .succeeded()
                .out())
        .contains("Needs esModuleInterop on: 1 of 1")
        .doesNotContainIgnoringCase("fixed");
  }

  @Test
  void supportNamesTheOldestCompilerAndHoldsAPackageToItsMinimum() throws IOException {
    bench.write(
        "new",
        TestPackage.typed("new@1.0.0", "export declare function keep<const T>(value: T): T;"));
    String[] table = {
      "new",
      "--set",
      "lib=es2020",
      "--setting",
      "base,bundler",
      "--compiler",
      compiler("7.1"),
      "--compiler",
      compiler("4.9"),
      "--compiler",
      compiler("5.9")
    };

    JsonNode json = Documents.JSON.readTree(support(table, "--format", "json").succeeded().out());
    assertThat(
            json.path("cells")
                .valueStream()
                .map(
                    cell ->
                        Stream.of("package", "compiler", "setting", "result")
                            .map(field -> cell.path(field).asText())
                            .collect(Collectors.joining(" "))))
        .containsExactly(
            "new 4.9.5 base fails",
            "new 4.9.5 bundler not-applicable",
            "new 5.9.3 base passes",
            "new 5.9.3 bundler passes",
            "new 7.1.2 base passes",
            "new 7.1.2 bundler passes");
    assertThat(support(table, "--min-compiler", "5.9").succeeded().out())
        .contains("The oldest compiler that works is 5.9.3.");
    support(table, "--min-compiler", "4.9")
        .refused(1, "new@1.0.0 under base on TypeScript 4.9.5 fails");
    support(table, "--min-compiler", "stated").refused(3, "could not be checked in full");
    support(table, "--min-compiler", "3.9").refused(2, "from 4.0 on");
    support(table, "--setting", "webpack").refused(2, "there is no setting 'webpack'");

    bench.write(
        "new/package.json",
        "{\"name\": \"new\", \"version\": \"1.0.0\", \"peerDependencies\": {\"typescript\": \">= 4.9.1 < 8\"}}");
    support(table, "--min-compiler", "stated").refused(1, "4.9.5 fails");
    withDatabase("report", "--out", bench.folder.resolve("site").toString()).succeeded();
    assertThat(bench.folder.resolve("site/index.html"))
        .content()
        .contains("FAIL 1", "typequake repro ");
    withDatabase("report", "--format", "markdown", "--out", bench.folder.resolve("a.md").toString())
        .succeeded();
    assertThat(bench.folder.resolve("a.md")).content().contains("| FAIL 1 | - |");
  }

  @Test
  void supportPassesNothingThatItCouldNotCheck() throws IOException {
    bench.write(
        "needy",
        TestPackage.typed("needy@1.0.0", "export { a } from 'absent';").needing("absent", "1"));
    bench.write("bare", TestPackage.untyped("bare@1.0.0"));

    support(
            new String[] {"needy", "bare", "--setting", "base", "--compiler", compiler("7.1")},
            "--min-compiler",
            "7.1")
        .refused(3, "could not be checked");
    assertThat(bench.latest("support", "package || ' ' || result"))
        .containsExactly("bare unchecked", "needy unchecked");
    support(new String[] {"needy", "--setting", "base", "--compiler", compiler("7.1")})
        .refused(3, "no package could be checked");
  }

  @Test
  void aFolderAndItsTarballGiveTheSameFindings() throws Exception {
    String declarations = "export declare const enum Mode { On }\n";
    bench.write(
        "kit/package.json",
        "{\"name\": \"kit\", \"version\": \"1.0.0\", \"types\": \"dist/node/index.d.ts\", \"files\": [\"dist\"]}");
    bench.write("kit/dist/node/index.d.ts", declarations);
    bench.write("kit/dist/browser/index.d.ts", declarations);
    bench.write("kit/test/fixture.d.ts", "export interface Twice { a: 1; a: 2 }");
    byte[] noise = new byte[1 << 20];
    new Random(1).nextBytes(noise);
    for (String video : List.of("kit/clip.ts", "kit/dist/clip.ts")) {
      try (RandomAccessFile file =
          new RandomAccessFile(bench.folder.resolve(video).toFile(), "rw")) {
        // npm refuses an archive that shrinks to nothing.
        file.write(noise);
        file.setLength(65L << 20);
      }
    }
    Tools.run(
            bench.folder,
            Map.of("HOME", root.toString()),
            "npm",
            "pack",
            "./kit",
            "--ignore-scripts",
            "--offline",
            "--no-update-notifier")
        .succeeded();

    for (String source : List.of("kit", "kit-1.0.0.tgz")) {
      bench.scan(source, "--fail-on", "error").succeeded();
      assertThat(bench.latest("findings", "rule || ' ' || file"))
          .as(source)
          .containsExactly("const-enum dist/node/index.d.ts");
    }
  }

  @Test
  void typesThatAreNotPublishedFailTheGateWithTheirCause() throws IOException {
    bench.write(
        "kit/package.json",
        "{\"name\": \"kit\", \"version\": \"1.0.0\", \"main\": \"dist/a.js\", \"types\": \"dist/a.d.ts\", \"files\": [\"dist/*.js\"]}");
    bench.write("kit/dist/a.js", "");
    bench.write("kit/dist/a.d.ts", "export {};");
    assertThat(bench.scan("kit", "--rule", "const-enum").exitCode()).isEqualTo(ExitCode.UNFINISHED);

    Workbench.Outcome outcome = bench.scan("kit", "--fail-on", "error");
    assertThat(outcome.exitCode()).isEqualTo(1);
    assertThat(outcome.out())
        .contains("`dist/a.d.ts` is not among the published files")
        .doesNotContain("build first");
    withDatabase("report", "--out", bench.folder.resolve("site").toString()).succeeded();
    assertThat(bench.folder.resolve("site/packages").toFile().listFiles()[0])
        .content()
        .contains("unreachable-types");
    assertThat(bench.scan("kit", "--format", "sarif").out()).contains("kit/package.json");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      export declare function read(): Buffer;                   | warning TS2591
      import { Stats } from "fs"; export const stats: Stats;    | note TS2591
      /// <reference types="node" />~export const data: Buffer; |
      """)
  void nodesTypesAreNeededUnlessAReferenceBringsThem(String declarations, String finding)
      throws Exception {
    bench.write("kit", TestPackage.typed("kit@1.0.0", declarations.replace('~', '\n')));
    bench.scan("kit", "--rule", "undeclared-environment").succeeded();

    assertThat(bench.latest("findings", "severity || ' ' || code"))
        .isEqualTo(Stream.ofNullable(finding).toList());
    for (String id : bench.latest("findings", "id")) {
      assertThat(tsc("7.1", replay(id)).out()).contains("TS2591");
    }
  }

  private Workbench.Outcome support(String[] table, String... more) {
    return withDatabase(
        "support", Stream.concat(Stream.of(table), Stream.of(more)).toArray(String[]::new));
  }

  private Path replay(String id) {
    Path folder = bench.folder.resolve("repro-" + id);
    withDatabase("repro", id, "--out", folder.toString()).succeeded();
    return folder;
  }

  /** As on its maintainer's machine. Gives the package's folder. */
  private String install(String input) throws IOException {
    Path from = Workbench.CHECKOUT.resolve("testbed/everyday/" + input);
    Workbench.copy(
        from.resolve(Files.exists(from.resolve("package/after")) ? "package/after" : "package"),
        bench.folder.resolve("kit"));
    for (Path other : List.of(from.resolve("other"), from.resolve("dev"))) {
      if (Files.exists(other)) {
        Workbench.copy(
            other,
            bench.folder.resolve(
                "kit/node_modules/"
                    + Documents.JSON
                        .readTree(other.resolve("package.json").toFile())
                        .path("name")
                        .asText()));
      }
    }
    return "kit";
  }
}
