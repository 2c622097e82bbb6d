package typequake.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static typequake.cli.TestPackage.typed;
import static typequake.cli.TestPackage.using;

import com.fasterxml.jackson.databind.cfg.JsonNodeFeature;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import typequake.crawler.files.Archives;
import typequake.crawler.files.Documents;
import typequake.crawler.npm.Manifest;
import typequake.model.Limits;
import typequake.model.closure.TypedPackage;

class LockCommandsTest extends WorkbenchTestCase {
  private static final Path FIXTURES = Workbench.CHECKOUT.resolve("testbed/lockfiles");

  @BeforeEach
  void publishTheFixturesAndNewerVersions() throws IOException {
    try (Stream<Path> tarballs = Files.list(FIXTURES.resolve("tarballs"))) {
      for (Path file : tarballs.toList()) {
        byte[] bytes = Files.readAllBytes(file);
        TypedPackage content = Archives.read(new ByteArrayInputStream(bytes), "", Limits.PACKAGE);
        registry
            .publish(content.name(), content.version(), bytes)
            .setAll((ObjectNode) Manifest.of(content).json());
      }
    }
    registry.publish(typed("shared@1.9.0"), typed("shared@2.9.0"), typed("@types/plain@1.0.9"));
  }

  @Test
  void storesExactlyTheLockedGraph() {
    bench.scan("--lockfile", FIXTURES.resolve("pnpm-9.yaml").toString()).succeeded();
    assertThat(bench.packages())
        .containsExactly(
            "@scope/user@1.0.0 analysed",
            "@types/plain@1.0.0 analysed",
            "host@1.0.0 analysed",
            "plugin@1.0.0 analysed",
            "shared@1.0.0 analysed",
            "shared@2.0.0 analysed");
    assertThat(bench.dependencies())
        .containsExactly(
            "@scope/user@1.0.0 > @types/plain@1.0.0", "@scope/user@1.0.0 > shared@2.0.0",
            "host@1.0.0 > plugin@1.0.0", "host@1.0.0 > shared@1.0.0",
            "plugin@1.0.0 > host@1.0.0", "plugin@1.0.0 > shared@1.0.0");
  }

  @Test
  void berrysResolutionsDecideWhoGetsWhich() throws Exception {
    bench.write(
        "package.json",
        """
     {"dependencies": {"host": "1", "shared": "1.0.0"}, "resolutions": {"plugin/shared": "2.0.0"}}
     """);
    bench.write("yarn.lock", "");
    Tools.run(
            bench.folder,
            Map.of(
                "PATH",
                System.getenv("PATH"),
                "HOME",
                root.toString(),
                "YARN_NPM_REGISTRY_SERVER",
                registry.url(),
                "YARN_UNSAFE_HTTP_WHITELIST",
                "127.0.0.1",
                "YARN_ENABLE_TELEMETRY",
                "0",
                "YARN_ENABLE_IMMUTABLE_INSTALLS",
                "false",
                "YARN_NPM_MINIMAL_AGE_GATE",
                "0"),
            Workbench.CHECKOUT.resolve("testbed/node_modules/.bin/yarn").toString(),
            "install",
            "--mode=update-lockfile")
        .succeeded();

    bench.scan("--lockfile", "yarn.lock").succeeded();

    assertThat(bench.dependencies()).contains("plugin@1.0.0 > shared@2.0.0");
  }

  @Test
  void aCorpusLockGivesTheSameRowsOfflineAndOnAnEmptyCache() throws IOException {
    registry.publish(
        typed("fragile@1.0.0", TestPackage.FRAGILE + "export type Bytes = Buffer;"),
        using("lacking@1.0.0", "gone", "1"),
        using("user@1.0.0", "shared", "^2"));
    bench.write("list.txt", "fragile\nlacking\nuser\nplain\nabsent\n");
    bench.scan("--list", "list.txt").succeeded();
    List<List<String>> rows = rows();
    assertThat(rows).noneMatch(List::isEmpty);
    bench.run("crawl", "--list", "list.txt", "--lock", "corpus.lock").succeeded();
    registry.publish(typed("shared@2.10.0"), typed("gone@1.0.0"));

    int asked = registry.exchanges().size();
    bench.scan("--lockfile", "corpus.lock", "--offline", "--fresh").succeeded();
    assertThat(rows()).isEqualTo(rows);
    assertThat(registry.exchanges()).hasSize(asked);

    Path lock = bench.folder.resolve("corpus.lock");
    Documents.JSON
        .writer()
        .with(JsonNodeFeature.WRITE_PROPERTIES_SORTED)
        .writeValue(lock.toFile(), Documents.JSON.readTree(lock.toFile()));
    Workbench.delete(bench.cache());
    bench.scan("--lockfile", "corpus.lock").succeeded();
    assertThat(rows()).isEqualTo(rows);
    assertThat(Files.readString(lock)).doesNotContain(registry.url(), root.toString());
  }

  @Test
  void aLockReplacesNoFileOfAnotherKind() throws IOException {
    Path other = bench.write("package-lock.json", "{}");
    bench
        .run("crawl", "shared", "--lock", "package-lock.json")
        .refused(2, "is not a lock of typequake");
    assertThat(other).hasContent("{}");
  }

  private List<List<String>> rows() {
    return List.of(
        bench.latest(
            "packages", "concat_ws(' ', package_key, requested, status, reason, used_node_types)"),
        bench.dependencies(),
        bench.latest("findings", "concat_ws(' ', package_key, id, line, proof)"));
  }
}
