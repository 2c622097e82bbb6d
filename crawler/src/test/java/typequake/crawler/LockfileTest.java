package typequake.crawler;

import static org.assertj.core.api.Assertions.assertThat;
import static typequake.crawler.LoopbackRegistry.tarball;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import typequake.crawler.files.Archives;
import typequake.crawler.files.Documents;
import typequake.model.Limits;
import typequake.model.closure.Closure;
import typequake.model.closure.TypedPackage;

class LockfileTest extends CrawlerTestCase {
  private static final Path FIXTURES =
      Path.of(System.getProperty("typequake.checkout"), "testbed/lockfiles");

  @BeforeEach
  void publishTheFixturesAndNewerVersions() throws IOException {
    try (Stream<Path> tarballs = Files.list(FIXTURES.resolve("tarballs"))) {
      for (Path file : tarballs.toList()) {
        byte[] bytes = Files.readAllBytes(file);
        TypedPackage content = Archives.read(new ByteArrayInputStream(bytes), "", Limits.PACKAGE);
        registry.publish(content.toString(), bytes);
      }
    }
    registry.publishTyped("shared@1.9.0", "shared@2.9.0", "@types/plain@1.0.9");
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
      write("lock", text);
      List<Crawled> corpus = crawlLock();

      assertThat(new TreeSet<>(lines(corpus)))
          .containsExactly(
              "@scope/user@1.0.0",
              "@types/plain@1.0.0",
              "host@1.0.0",
              "plugin@1.0.0",
              "shared@1.0.0",
              "shared@2.0.0");
      assertThat(corpus.stream().flatMap(LockfileTest::dependencies).distinct().sorted())
          .containsExactly(
              "@scope/user@1.0.0 > @types/plain@1.0.0", "@scope/user@1.0.0 > shared@2.0.0",
              "host@1.0.0 > plugin@1.0.0", "host@1.0.0 > shared@1.0.0",
              "plugin@1.0.0 > host@1.0.0", "plugin@1.0.0 > shared@1.0.0");
    }
  }

  @Test
  void bundledAndJsrEntriesAreReadAndOtherPlatformsLeftOut() throws IOException {
    registry.publishTyped("@jsr/std__path@1.0.0");
    registry.publish(
        "box@1.0.0",
        tarball(
            "box@1.0.0",
            "index.d.ts",
            "export * from \"inner\";",
            "node_modules/inner/package.json",
            "{\"name\": \"inner\", \"version\": \"3.0.0\"}",
            "node_modules/inner/index.d.ts",
            "export type Inner = 1;"));
    write(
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

    List<Crawled> corpus = crawlLock();

    assertThat(lines(corpus)).containsExactly("@jsr/std__path@1.0.0", "box@1.0.0", "inner@3.0.0");
    assertThat(((Crawled.Found) corpus.get(1)).closure().edges())
        .singleElement()
        .extracting(Closure.Edge::to)
        .hasToString("inner@3.0.0");
    assertThat(registry.pathsAskedFor()).noneMatch(path -> path.contains("shared"));
    assertThat(crawl("@std/path@jsr:^1")).containsExactly("@jsr/std__path@1.0.0");
  }

  @Test
  void aTarballThatIsNotTheLockedOneFails() throws IOException {
    registry.publishTyped("shared@2.0.0");
    Files.copy(FIXTURES.resolve("npm-3.json"), folder.resolve("lock"));

    assertThat(lines(crawlLock()))
        .anyMatch(
            line -> line.startsWith("shared@2.0.0: failed: the tarball fails its integrity check"));
  }

  @Test
  void whatIsNotFromARegistryGetsARowAndIsNeverFetched() throws IOException {
    write(
        "lock",
        """
        {"lockfileVersion": 3, "packages": {
          "packages/own": {"version": "1.0.0"},
          "node_modules/own": {"link": true, "resolved": "packages/own"},
          "node_modules/shared": {"version": "1.0.0", "resolved": "git+ssh://git.example/fork.git"}}}
        """);
    assertThat(lines(crawlLock()))
        .containsExactly(
            "shared@1.0.0: failed: git+ssh://git.example/fork.git is not a package of a registry");
    assertThat(registry.pathsAskedFor()).isEmpty();
  }

  @Test
  void bunsWorkspacesArePassedOverAndItsGitEntriesFail() throws IOException {
    write(
        "lock",
        """
        {"lockfileVersion": 1, "workspaces": {"": {}}, "packages": {
          "@our/app": ["@our/app@workspace:packages/app"],
          "@our/app/shared": ["shared@1.0.0", "", {}, ""],
          "fork": ["fork@github:some/fork#abc", {}, "some-fork-abc"]}}
        """);
    assertThat(String.join("\n", lines(crawlLock())))
        .contains("shared@1.0.0\n", "github:some/fork#abc is not a package of a registry")
        .doesNotContain("@our");
    write("lock", "{\"lockfileVersion\": 9, \"workspaces\": {}, \"packages\": {\"a\": {}}}");
    assertEnds(true, "a bun.lock of a form", this::crawlLock);
    write("lock", "#!/usr/bin/env bun\nbun-lockfile-format-v0\n\2\0\0\0");
    assertEnds(true, "--save-text-lockfile", this::crawlLock);
  }

  @Test
  void aCorpusLockKeepsPackagesFromDisk() throws IOException {
    write("local/index.d.ts", "export {};");
    write("local/tsconfig.json", "{\"compilerOptions\": {\"lib\": []}}");
    try (Crawler crawler = crawler()) {
      crawler.writeLock(Path.of("lock"), crawl(Sources.of("local")));
    }
    PathUtils.deleteDirectory(folder.resolve("local"));

    offline = true;
    List<Crawled> corpus = crawlLock();
    assertThat(lines(corpus)).containsExactly("local@0.0.0");
    assertThat(((Crawled.Found) corpus.get(0)).settings().lib()).isEmpty();

    String lock = Files.readString(folder.resolve("lock"));
    assertThat(Documents.JSON.readTree(lock).at("/roots/0").fieldNames())
        .toIterable()
        .containsExactly("name", "version", "lib", "directory", "tree", "nodeTypes");
    write("lock", lock.replace("node_modules/local", "node_modules/../../local"));
    assertThat(lines(crawlLock()).get(0)).contains("the lock is damaged");
    write("lock", "{\"typequakeLock\": 3}");
    assertEnds(true, "newer typequake", this::crawlLock);
  }

  private static Stream<String> dependencies(Crawled crawled) {
    Closure closure = ((Crawled.Found) crawled).closure();
    return closure.dependencies().stream()
        .map(each -> closure.root().content() + " > " + each.content());
  }

  private List<Crawled> crawlLock() {
    return crawl(
        new Sources(
            List.of(),
            List.of(),
            List.of(Path.of("lock")),
            List.of(),
            null,
            false,
            List.of(),
            List.of()));
  }
}
