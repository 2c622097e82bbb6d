package typequake.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static typequake.cli.TestPackage.typed;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import typequake.crawler.files.Documents;

class CompareOptionsTest extends ComparisonTestCase {
  @Test
  void theSiteShowsABreaksCodeAndCountsDeclarationsAsAScanDoes() throws IOException {
    bench.write(
        "a",
        TestPackage.typed(
            "a@1.0.0",
            "export interface Options {\n  retries?: number;\n}\nexport function open(options: Options): void;"));
    bench.scan("./a").succeeded();
    List<String> declarations = bench.latest("packages", "declarations");
    compare("./a", "--option", "exactOptionalPropertyTypes=true").succeeded();
    Path site = bench.folder.resolve("site");

    withDatabase("report", "--out", site.toString()).succeeded();

    assertThat(bench.latest("packages", "declarations")).isEqualTo(declarations);
    assertThat(site.resolve("packages").toFile().listFiles()[0])
        .content()
        .containsSubsequence(
            "retries?: number;",
            "The failing line",
            "retries: ",
            "typequake repro " + bench.latest("changes", "id").get(0));
  }

  @Test
  void anOptionInsideStrictIsComparedOffWithOn() throws Exception {
    bench.write("tags", typed("tags@1.0.0", TestPackage.FRAGILE));

    compare("tags", "--option", "strictNullChecks").succeeded();
    assertThat(changes())
        .contains(
            "tags broken declaration index.d.ts:3 Tags.owner TS2411 <- Tags.owner in tags/index.d.ts");
    Path folder = repro("tags declaration Tags.owner");
    tsc("7.1", folder.resolve("tsconfig.before.json")).succeeded();
    assertThat(tsc("7.1", folder).out()).contains("TS2411");
    withDatabase("bisect", idOf("tags declaration Tags.owner"), "1.0.0", "2.0.0")
        .refused(2, "not from a compiler");

    compare("tags", "--option", "strictNullChecks=false", "--fail-on", "error").succeeded();
    assertThat(changes())
        .contains(
            "tags fixed declaration index.d.ts:3 Tags.owner TS2411 <- Tags.owner in tags/index.d.ts");
  }

  @Test
  void aSampleIsDrawnByItsSeedAndGetsAnInterval() throws IOException {
    for (String name : List.of("a", "b", "c", "d", "e", "f")) {
      bench.write(name, typed(name + "@1.0.0", "export declare function f(untyped);"));
    }
    String out =
        compare(
                "a",
                "b",
                "c",
                "d",
                "e",
                "f",
                "--option",
                "noImplicitAny",
                "--sample",
                "2",
                "--seed",
                "7")
            .succeeded()
            .out();
    List<String> drawn = bench.packages();
    assertThat(drawn).hasSize(2);
    assertThat(out).contains("2 of 6 (33%) packages", "43.9% to 100.0% fail now (95% interval)");

    out =
        compare(
                "f",
                "e",
                "d",
                "c",
                "b",
                "a",
                "--option",
                "noImplicitAny",
                "--sample",
                "2",
                "--seed",
                "7",
                "--format",
                "json")
            .succeeded()
            .out();
    assertThat(bench.packages()).isEqualTo(drawn);
    assertThat(Documents.JSON.readTree(out).at("/estimate/broken").asInt()).isEqualTo(2);
  }
}
