package typequake.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static typequake.cli.TestPackage.typed;
import static typequake.cli.TestRegistry.tarballPath;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import typequake.crawler.files.Documents;

class DefinitelyTypedTest extends WorkbenchTestCase {
  private static final String TSCONFIG =
      "{\"compilerOptions\": {\"lib\": [\"es6\", \"webworker\"], \"types\": []},"
          + " \"files\": [\"index.d.ts\", \"./scope__user-tests.ts\"]}";

  private final TestPackage checkout = new TestPackage("definitely-typed@0.0.3");

  @BeforeEach
  void layOut() {
    add("base", typed("@types/base@2.0.9999", "export type New = WorkerGlobalScope;"));
    add("base/v1", typed("@types/base@1.4.9999", "export type Old = 1;"));
    add(
        "scope__user",
        typed(
                "@types/scope__user@1.0.9999",
                "export { Old } from 'base'; export { Value } from 'real';")
            .needing("@types/base", "^1")
            .needing("real", "^3")
            .listing("devDependencies", "@types/scope__user", "workspace:.")
            .listing("devDependencies", "@types/helper", "*")
            .with("scripts/generate.ts", "export {};")
            .with("scope__user-tests.ts", "import '@scope/user'; import 'helper';"));
    add("helper", typed("@types/helper@1.0.9999"));
    registry.publish(typed("real@3.1.0"), typed("@types/base@1.9.0"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"folder", "archive", "url"})
  void resolvesInsideTheCheckoutFirst(String form) throws IOException {
    bench.write("folder", checkout);
    bench.write("archive", checkout.tarball());
    registry.serve("master.tar.gz", checkout.tarball());
    bench
        .scan("--definitely-typed", form.equals("url") ? registry.url() + "master.tar.gz" : form)
        .succeeded();
    assertThat(bench.packages())
        .containsExactly(
            "@types/base@1.4.9999 analysed", "@types/base@2.0.9999 analysed",
            "@types/helper@1.0.9999 analysed", "@types/scope__user@1.0.9999 analysed");
    assertThat(bench.dependencies())
        .containsExactly(
            "@types/scope__user@1.0.9999 > @types/base@1.4.9999",
            "@types/scope__user@1.0.9999 > real@3.1.0");
    assertThat(bench.latest("packages", "files")).containsOnly("1");
    assertThat(registry.tarballsAskedFor()).containsExactly(tarballPath("real", "3.1.0"));
  }

  @Test
  void keepsTheTestsAsConsumersAndFetchesTheArchiveOnce() throws IOException {
    registry.serve("master.tar.gz", checkout.tarball());
    for (int run = 0; run < 2; run++) {
      bench
          .run(
              "crawl",
              "--definitely-typed",
              registry.url() + "master.tar.gz",
              "--only",
              "@scope/*",
              "--lock",
              "lock")
          .succeeded();
    }
    assertThat(registry.statuses("master.tar.gz")).containsExactly(200, 304);
    JsonNode roots = Documents.JSON.readTree(bench.folder.resolve("lock").toFile()).path("roots");
    assertThat(roots).hasSize(1);
    assertThat(Documents.strings(roots.get(0).path("consumers")))
        .containsExactly("scope__user-tests.ts");
    assertThat(roots.get(0).path("tree").has("node_modules/@types/helper")).isTrue();
  }

  private void add(String folder, TestPackage content) {
    content
        .with("tsconfig.json", TSCONFIG)
        .files()
        .forEach((path, text) -> checkout.with("types/" + folder + "/" + path, text));
  }
}
