package typequake.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CheckoutScanTest extends WorkbenchTestCase {
  private OldCheckout checkout;

  @BeforeEach
  void start() {
    checkout = new OldCheckout(bench);
  }

  @ParameterizedTest
  @CsvSource({
    "tide 4.17, 4.17.9999", "non-npm package Tide API 2.0, 2.0.9999", "tide v1.2.3, 1.2.9999",
    "tide 3.x, 3.0.9999", "tide 1.0.0-rc3, 1.0.9999", "tide, 0.0.9999"
  })
  void theHeaderGivesTheVersion(String header, String version) throws IOException {
    checkout.add("tide", header, "export {};", "", "");
    Path index = bench.folder.resolve("dt/types/tide/index.d.ts");
    Files.writeString(index, "\ufeff" + Files.readString(index).replace("\n", " \r\n"));

    assertThat(bench.run("crawl", "--definitely-typed", "dt", "--offline").out())
        .startsWith("@types/tide@" + version + "\n");
  }

  @Test
  void rangesAndPathsChooseAmongReleasesAndDownloadsCountOnce() throws IOException {
    checkout
        .add("core", "core 5.1", "export type Five = 5;", "", "")
        .add(
            "core/v4",
            "core 4.17",
            "export type Four = 4;",
            "",
            "\"paths\": {\"core\": [\"core/v4\"]}")
        .add("by-range", "export { Four } from 'core';", "")
        .write(
            "by-range/package.json",
            "{ \"private\": true, \"dependencies\": { \"@types/core\": \"^4.17.18\" } }")
        .add("plugin", "export * from 'core';", "")
        .add(
            "by-path",
            "by-path 1.0",
            "export { Four } from 'plugin';",
            "",
            "\"paths\": {\"core\": [\"core/v4\"]}");
    bench.write("weekly.csv", "@types/core,700\n");

    bench.scan(OldCheckout.with("--downloads", "weekly.csv")).succeeded();

    assertThat(bench.packages()).hasSize(5).allMatch(row -> row.endsWith(" analysed"));
    assertThat(bench.dependencies())
        .containsExactly(
            "@types/by-path@1.0.9999 > @types/core@4.17.9999",
                "@types/by-path@1.0.9999 > @types/plugin@1.0.9999",
            "@types/by-range@1.0.9999 > @types/core@4.17.9999",
                "@types/plugin@1.0.9999 > @types/core@5.1.9999");
    assertThat(bench.latest("packages", "version || ' ' || coalesce(downloads, 0)"))
        .contains("5.1.9999 700", "4.17.9999 0");
    assertThat(query("package-history", "--param", "package=@types/core")).hasLineCount(3);
  }

  @Test
  void whatIsInstalledInTheCheckoutNeedsNoRegistry() throws IOException {
    checkout
        .add("styled", "export { Value } from 'css';", "")
        .write("styled/package.json", "{ \"dependencies\": { \"css\": \"^3\" } }")
        .add("older", "export { Value } from 'css';", "")
        .write("older/package.json", "{ \"dependencies\": { \"css\": \"^2\" } }")
        .add("lacking", "export { Value } from 'above';", "")
        .write("lacking/package.json", "{ \"dependencies\": { \"above\": \"^1\" } }")
        .add("base", "export type Value = 1;", "");
    bench.write("dt/node_modules/css", TestPackage.using("css@3.1.0", "base", "*"));
    bench.write("node_modules/above", TestPackage.typed("above@1.0.0"));

    bench.scan("--definitely-typed", "dt").succeeded();

    assertThat(bench.packages())
        .contains(
            "@types/styled@1.0.9999 analysed",
            "@types/older@1.0.9999 analysed: css: 3.1.0 stands in for ^2")
        .anyMatch(
            row -> row.startsWith("@types/lacking@1.0.9999 incomplete") && row.contains("above"));
    assertThat(registry.statuses("css")).isEmpty();
  }

  @Test
  void anErrorBesideADependencyOfTheWrongVersionIsNoVerdict() throws IOException {
    checkout
        .add("older", "import { Value } from 'css';\nexport type Mine = Value<1>;", "")
        .write("older/package.json", "{ \"dependencies\": { \"css\": \"^2\" } }")
        .add("wrapper", "import inner = require('wrapper');\nexport = inner;", "")
        .write("wrapper/package.json", "{ \"dependencies\": { \"wrapper\": \"^5\" } }");
    bench.write("dt/node_modules/css", TestPackage.typed("css@3.1.0", "export type Value = 1;"));

    assertThat(bench.scan(OldCheckout.with("--fail-on", "error")).exitCode()).isEqualTo(3);
    assertThat(bench.packages())
        .containsExactly(
            "@types/older@1.0.9999 incomplete: its errors are in doubt; css: 3.1.0 stands in for ^2",
            "@types/wrapper@1.0.9999 incomplete: its errors are in doubt; wrapper: @types/wrapper stands in for ^5");
    assertThat(bench.latest("findings", "proof")).isNotEmpty().containsOnly("undecided");
  }

  @Test
  void declarationsThatDoNotCompileMeetTheGate() throws IOException {
    bench.write(
        "index.d.ts",
        "export interface A { size: number }\nexport interface B extends A { size: string }\nexport function f(loose): void;\n");

    assertThat(bench.scan("--fail-on", "error").exitCode()).isEqualTo(1);
    assertThat(
            bench.latest("findings", "concat_ws(' ', rule, symbol, code, compiler_option, proof)"))
        .containsExactly(
            "declaration-error B TS2430 proven",
            "strict-option-error f TS7006 noImplicitAny proven");
  }

  @Test
  void aRepeatedShapePrintsOnceAndKeepsItsRows() throws IOException {
    bench.write(
        "index.d.ts",
        IntStream.range(0, 9)
            .mapToObj(
                i ->
                    "export declare function open%d(a: 1): 1; export declare function open%<d(a: null): 1;\n"
                        .formatted(i))
            .collect(joining()));

    assertThat(bench.scan().out())
        .containsOnlyOnce("warning overload-union-argument")
        .contains("9 times in this package", "9 warnings");
    assertThat(bench.scan("--ungrouped").out().split("warning overload-union-argument", -1))
        .hasSize(10);
    assertThat(bench.latest("(FROM findings WHERE severity = 'warning')", "shape"))
        .hasSize(9)
        .containsOnly("nullable");
  }

  @Test
  void aPackageIsNotReadyForAnOptionThatBreaksWhatItLoads() throws IOException {
    checkout
        .add("loose", "export function f(value): void;", "")
        .add("user", "export * from 'loose';", "")
        .add("sound", "export {};", "");

    bench.scan(OldCheckout.SOURCE).succeeded();
    assertThat(query("option-readiness")).endsWith("noImplicitAny,on,1,1,1,1,3,1\n");
  }

  @Test
  void aSampleHasItsIntervalAndDatedRunsMakeATrend() throws IOException {
    for (String name : List.of("a", "b", "c", "d")) {
      checkout.add(name, TestPackage.FRAGILE, "");
    }
    String sampled = bench.scan(OldCheckout.with("--sample", "2", "--as-of", "2022-07-04")).out();
    checkout.add("a", "export {};", "");
    bench.scan(OldCheckout.with("--as-of", "2020-07-04")).succeeded();
    Path site = bench.folder.resolve("site");
    bench
        .run("report", "--run", "1", "--out", site.toString(), "--db", bench.database().toString())
        .succeeded();

    assertThat(sampled)
        .contains(
            "Drawn with seed 1: 2 of 4 (50%) packages",
            "51.0% to 100.0% have a proven error or warning");
    assertThat(query("trend"))
        .endsWith("2020-07-04,2,scan,3,4,75.0,,\n2022-07-04,1,scan,2,2,100.0,,\n");
    assertThat(site.resolve("index.html"))
        .content()
        .contains("51.0% to 100.0%", "Over time", "2020-07-04");
    bench.scan("--as-of", "4/7/2022").refused(2, "YYYY-MM-DD");
  }

  private String query(String... arguments) {
    return bench
        .run(
            Stream.concat(
                    Stream.of("query", "--format", "csv", "--db", bench.database().toString()),
                    Stream.of(arguments))
                .toArray(String[]::new))
        .succeeded()
        .out();
  }
}
