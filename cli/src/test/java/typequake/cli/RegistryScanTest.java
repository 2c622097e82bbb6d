package typequake.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static typequake.cli.TestPackage.typed;
import static typequake.cli.TestPackage.untyped;
import static typequake.cli.TestPackage.using;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import typequake.crawler.registry.CompilerPackages;

class RegistryScanTest extends WorkbenchTestCase {
  @Test
  void fetchesWhatTheTypesImportAndNoMore() {
    registry.publish(
        typed("a@1.0.0", "import 'b'; import 'peer'; import 'shared'; export {};")
            .needing("b", "1")
            .needing("shared", "^2")
            .needing("runtime-only", "1")
            .listing("peerDependencies", "peer", "*"),
        typed("b@1.0.0", "import 'a'; export { Old } from 'shared';")
            .needing("shared", "^1")
            .needing("a", "1"),
        typed("shared@1.0.0", "export type Old = 1;"),
        typed("shared@2.0.0"),
        typed("peer@3.0.0"),
        typed("runtime-only@1.0.0"));
    bench.scan("a").succeeded();
    assertThat(bench.packages()).containsExactly("a@1.0.0 analysed");
    assertThat(bench.latest("dependencies", "concat_ws(' ', dependency, dependency_version, via)"))
        .containsExactly("b 1.0.0", "peer 3.0.0", "shared 1.0.0 b", "shared 2.0.0");
    assertThat(registry.statuses("runtime-only")).isEmpty();
    assertThat(registry.tarballsAskedFor()).doesNotHaveDuplicates();
  }

  @Test
  void aFindingBelongsToThePackageThatOwnsTheLine() {
    registry.publish(
        using("a@1.0.0", "b", "1"),
        typed("b@1.0.0", TestPackage.FRAGILE + "export type Value = Tags;"));
    bench.scan("a").succeeded();
    assertThat(bench.latest("findings", "package")).isEmpty();
    bench.scan("a", "--with-dependencies").succeeded();
    assertThat(bench.latest("packages", "name")).containsExactly("a", "b");
    assertThat(bench.latest("findings", "package")).containsOnly("b");
  }

  @Test
  void anUntypedLibraryGetsTheTwinOfItsOwnVersion() {
    registry.publish(
        untyped("@s/lib@18.2.0"),
        typed("@types/s__lib@18.2.7"),
        typed("@types/s__lib@19.0.0"),
        untyped("alone@1.0.0"),
        new TestPackage("@types/moved@2.0.0").needing("moved", "*"));
    bench.scan("@s/lib@18", "alone", "@types/moved").succeeded();
    assertThat(bench.latest("packages", "concat_ws(' ', name, version, status, requested)"))
        .containsExactly(
            "@types/moved 2.0.0 no-types",
            "@types/s__lib 18.2.7 analysed @s/lib",
            "alone 1.0.0 no-types");
    assertThat(bench.packages().get(0)).endsWith("moved has its own types");
  }

  @ParameterizedTest
  @CsvSource({
    "1.0.0, 2.4.0",
    "3.0.0, 2.4.0",
    "4.0.0, 2.4.0",
    "5.0.0, 6.1.0",
    "6.0.0, 6.1.0",
    "12.0.0, 9.0.0"
  })
  void withoutItsOwnMajorALibraryGetsTheNearestTypes(String library, String types) {
    registry.publish(untyped("lib@" + library));
    for (String version : List.of("2.0.0", "2.4.0", "6.1.0", "9.0.0")) {
      registry.publish(typed("@types/lib@" + version));
    }
    assertThat(bench.run("crawl", "lib").out()).startsWith("@types/lib@" + types);
  }

  @Test
  void aDownloadsServiceThatLimitsTheRateCostsNoRun() {
    registry.publish(typed("@s/a@1.0.0"), typed("@s/b@1.0.0"), typed("@s/c@1.0.0"));
    String counts = "downloads/point/last-week/@s/";
    for (String name : List.of("a", "b", "c")) {
      registry.serve(counts + name, "{\"downloads\": 7}".getBytes(UTF_8));
    }
    registry.spoil(counts + "b", 4, answer -> answer.code(429));
    String[] call = {"@s/a", "@s/b", "@s/c", "--downloads", registry.url()};

    assertThat(bench.scan(call).succeeded().err()).contains("HTTP 429", "2 of 3 names");
    assertThat(bench.latest("packages", "concat_ws(' ', name, status, downloads)"))
        .containsExactly("@s/a analysed 7", "@s/b analysed", "@s/c analysed");
    assertThat(registry.statuses(counts + "c")).isEmpty();

    bench.scan(call).succeeded();
    assertThat(bench.latest("packages", "downloads")).containsOnly("7");
    assertThat(registry.statuses(counts + "a")).hasSize(1);
  }

  @Test
  void aDependencyThatCannotBeHadMakesItIncomplete() {
    registry.publish(using("a@1.0.0", "gone", "1"), using("b@1.0.0", "repo", "github:some/repo"));
    bench.scan("a", "b").succeeded();
    assertThat(bench.packages())
        .satisfiesExactly(
            row -> assertThat(row).contains("incomplete", "the registry has no gone"),
            row ->
                assertThat(row)
                    .contains("incomplete", "github:some/repo is not a package of a registry"));
  }

  @Test
  void aPathThatExistsWinsOverAName() throws IOException {
    registry.publish(typed("a@1.0.0"));
    bench.write("a", typed("a@9.0.0"));
    assertThat(bench.run("crawl", "a").out()).startsWith("a@9.0.0\n");
  }

  @Test
  void aListReadsTheSameWithAMarkLineEndsAndComments() throws IOException {
    registry.publish(typed("a@1.0.0"), typed("a@2.0.0"), typed("@s/b@1.0.0"));
    bench.write(
        "list.txt", "\uFEFF# ours\r\n\r\n  a@1 # the old one\r\nother@npm:@s/b\r\na@1.0.0\r\n");
    assertThat(bench.run("crawl", "--list", "list.txt").out())
        .startsWith("a@1.0.0\n@s/b@1.0.0\n2 packages");
    bench.write("list.txt", "a\n\nnot a name\n");
    bench.run("crawl", "--list", "list.txt").refused(2, "list.txt, line 3: 'not a name'");
  }

  @Test
  void allTypesComeFromTheIndexAndShardsSplitThem() {
    List<String> names = IntStream.range(0, 12).mapToObj(at -> "p" + at).toList();
    names.forEach(name -> registry.publish(typed("@types/" + name + "@1.0.0")));
    String entries = names.stream().map(name -> '"' + name + "\": {}").collect(joining(","));
    registry.publish(
        new TestPackage("types-registry@0.1.0")
            .with("index.json", "{\"entries\": {" + entries + "}}"));
    List<String> first = crawled("--shard", "1/2");
    List<String> second = crawled("--shard", "2/2");
    assertThat(List.of(first, second)).noneMatch(List::isEmpty);
    assertThat(Stream.concat(first.stream(), second.stream()))
        .containsExactlyInAnyOrderElementsOf(
            names.stream().map(name -> "@types/" + name + "@1.0.0").toList());
    assertThat(crawled("--only", "p1?")).containsExactly("@types/p10@1.0.0", "@types/p11@1.0.0");
  }

  @Test
  void aNativeCompilerArrivesWholeAndRuns() throws Exception {
    String binary = "@typescript/typescript-" + CompilerPackages.platform();
    Path packed = root.resolve("native.tar");
    Path installed = Workbench.CHECKOUT.resolve("toolchain/node_modules").resolve(binary);
    assertThat(Tools.run(installed, Map.of(), "tar", "cf", packed.toString(), ".").exitCode())
        .isZero();
    registry.publish(binary, "7.1.2", Files.readAllBytes(packed));
    registry.publish(
        new TestPackage("typescript@7.1.2")
            .listing("optionalDependencies", binary, "7.1.2")
            .listing("optionalDependencies", "@typescript/typescript-other-cpu", "7.1.2"),
        new TestPackage("typescript@5.9.3").with("lib/tsc.js", "// the compiler"));
    registry.tag("typescript", "next", "7.1.2");
    List<String> lines =
        bench
            .run("crawl", "--compiler", "next", "--compiler", "5.9")
            .succeeded()
            .out()
            .lines()
            .toList();
    assertThat(
            Tools.run(root, Map.of(), lines.get(0).replace("TypeScript 7.1.2: ", ""), "--version")
                .out())
        .contains("7.1.2");
    assertThat(Path.of(lines.get(1).replace("TypeScript 5.9.3: ", ""), "lib/tsc.js"))
        .hasContent("// the compiler");
    bench.run("crawl", "--compiler", "1.0").refused(2, "no version of typescript matches 1.0");
  }

  @Test
  void downloadsComeFromAFileOrAService() throws IOException {
    registry.publish(typed("a@1.0.0"), typed("b@1.0.0"), typed("@s/c@1.0.0"));
    registry.serve(
        "downloads/point/last-week/a,b",
        "{\"a\": {\"downloads\": 5}, \"b\": null}".getBytes(UTF_8));
    registry.serve("downloads/point/last-week/@s/c", "{\"downloads\": 7}".getBytes(UTF_8));
    bench.scan("a", "b", "@s/c", "--downloads", registry.url()).succeeded();
    assertThat(bench.latest("packages", "concat_ws(' ', name, downloads)"))
        .containsExactly("@s/c 7", "a 5", "b");
    bench.write("counts.csv", "package,downloads\nb,9\n");
    bench.scan("a", "b", "--downloads", "counts.csv").succeeded();
    assertThat(bench.latest("packages", "concat_ws(' ', name, downloads)"))
        .containsExactly("a", "b 9");
  }

  private List<String> crawled(String flag, String value) {
    return bench
        .run("crawl", "--all-types", flag, value)
        .out()
        .lines()
        .filter(line -> line.startsWith("@"))
        .toList();
  }
}
