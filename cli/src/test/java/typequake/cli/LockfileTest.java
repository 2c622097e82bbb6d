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
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import typequake.crawler.files.Archives;
import typequake.crawler.files.Documents;
import typequake.crawler.npm.Manifest;
import typequake.model.Limits;
import typequake.model.closure.TypedPackage;

class LockfileTest extends WorkbenchTestCase {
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

  @ParameterizedTest
  @ValueSource(
      strings = {
        "npm-1.json",
        "npm-2.json",
        "npm-3.json",
        "pnpm-6.yaml",
        "pnpm-9.yaml",
        "yarn-classic.lock",
        "yarn-berry.lock",
        "bun.json"
      })
  void givesExactlyTheLockedGraph(String fixture) throws IOException {
    String clean = Files.readString(FIXTURES.resolve(fixture));
    String comment = fixture.endsWith(".json") ? "// ours\n" : "# ours\n";
    for (String text : List.of(clean, "\uFEFF" + (comment + clean).replace("\n", "\r\n\r\n"))) {
      bench.write("lock", text);
      bench.scan("--lockfile", "lock").succeeded();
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
  void bundledAndJsrEntriesAreReadAndOtherPlatformsLeftOut() throws IOException {
    registry.publish(
        typed("@jsr/std__path@1.0.0"),
        typed("box@1.0.0", "export * from 'inner';")
            .with(
                "node_modules/inner/package.json", "{\"name\": \"inner\", \"version\": \"3.0.0\"}")
            .with("node_modules/inner/index.d.ts", "export type Inner = 1;"));
    bench.write(
        "lock",
        """
     {"lockfileVersion": 3, "packages": {
       "node_modules/@std/path": {"name": "@jsr/std__path", "version": "1.0.0",
         "resolved": "%s~/11/@jsr/std__path/1.0.0.tgz"},
       "node_modules/box": {"version": "1.0.0", "os": ["!win32"], "dependencies": {"inner": "3"}},
       "node_modules/box/node_modules/inner": {"version": "3.0.0", "inBundle": true},
       "node_modules/shared": {"version": "1.0.0", "optional": true, "os": ["aix"]}}}
     """
            .formatted(registry.url()));

    bench.scan("--lockfile", "lock").succeeded();

    assertThat(bench.packages())
        .containsExactly(
            "@jsr/std__path@1.0.0 analysed", "box@1.0.0 analysed", "inner@3.0.0 analysed");
    assertThat(registry.tarballsAskedFor()).noneMatch(path -> path.contains("shared"));
    assertThat(bench.run("crawl", "@std/path@jsr:^1").succeeded().out())
        .startsWith("@jsr/std__path@1.0.0\n");
  }

  @Test
  void aTarballThatIsNotTheLockedOneFails() {
    registry.publish(typed("shared@2.0.0", "// republished"));
    assertThat(bench.run("crawl", "--lockfile", FIXTURES.resolve("npm-3.json").toString()).out())
        .contains("shared@2.0.0: failed: the tarball fails its integrity check");
  }

  @Test
  void whatIsNotFromARegistryGetsARowAndIsNeverFetched() throws IOException {
    bench.write(
        "lock",
        """
        {"lockfileVersion": 3, "packages": {
          "packages/own": {"version": "1.0.0"},
          "node_modules/own": {"link": true, "resolved": "packages/own"},
          "node_modules/shared": {"version": "1.0.0", "resolved": "git+ssh://git.example/fork.git"}}}
        """);
    assertThat(bench.run("crawl", "--lockfile", "lock").out())
        .startsWith(
            "shared@1.0.0: failed: git+ssh://git.example/fork.git is not a package of a registry\n1 package");
    assertThat(registry.exchanges()).isEmpty();
  }

  @Test
  void bunsWorkspacesArePassedOverAndItsGitEntriesFail() throws IOException {
    bench.write(
        "lock",
        """
        {"lockfileVersion": 1, "workspaces": {"": {}}, "packages": {
          "@our/app": ["@our/app@workspace:packages/app"],
          "@our/app/shared": ["shared@1.0.0", "", {}, ""],
          "fork": ["fork@github:some/fork#abc", {}, "some-fork-abc"]}}
        """);
    assertThat(bench.run("crawl", "--lockfile", "lock").out())
        .contains("shared@1.0.0\n", "github:some/fork#abc is not a package of a registry")
        .doesNotContain("@our");
    bench.write("lock", "{\"lockfileVersion\": 9, \"workspaces\": {}, \"packages\": {\"a\": {}}}");
    bench.run("crawl", "--lockfile", "lock").refused(2, "a bun.lock of a form");
    bench.write("lock", "#!/usr/bin/env bun\nbun-lockfile-format-v0\n\2\0\0\0");
    bench.run("crawl", "--lockfile", "lock").refused(2, "--save-text-lockfile");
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
  void aCorpusLockKeepsPackagesFromDisk() throws IOException {
    bench.write("local", typed("local@1.0.0"));
    bench.run("crawl", "local", "--lock", "corpus.lock").succeeded();
    Workbench.delete(bench.folder.resolve("local"));
    assertThat(bench.run("crawl", "--lockfile", "corpus.lock", "--offline").out())
        .startsWith("local@1.0.0\n");

    String lock = Files.readString(bench.folder.resolve("corpus.lock"));
    bench.write("corpus.lock", lock.replace("node_modules/local", "node_modules/../../local"));
    assertThat(bench.run("crawl", "--lockfile", "corpus.lock").out())
        .contains("the lock is damaged");
    bench.write("corpus.lock", "{\"typequakeLock\": 3}");
    bench.run("crawl", "--lockfile", "corpus.lock").refused(2, "newer typequake");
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
