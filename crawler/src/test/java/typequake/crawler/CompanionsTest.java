package typequake.crawler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static typequake.crawler.LoopbackRegistry.tarball;
import static typequake.crawler.LoopbackRegistry.tarballPath;

import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import typequake.crawler.files.Archives;
import typequake.model.Limits;
import typequake.model.closure.Closure;
import typequake.model.closure.FileSet;
import typequake.model.closure.PackageFile;
import typequake.model.closure.Placement;
import typequake.model.closure.TypedPackage;

/** Scripts, READMEs, the libraries of {@code @types} packages, and the hosts of plugins. */
class CompanionsTest extends CrawlerTestCase {
  private static final String TYPES = "export {};";

  @Test
  void oneDownloadServesAPackageAndNoneIsKeptOfItsDependency() throws IOException {
    registry.publish("b@1.0.0", tarball("b@1.0.0", "index.d.ts", TYPES, "index.js", "b"));
    publish(
        "a@1.0.0",
        "\"dependencies\": {\"b\": \"1\"}",
        "index.d.ts",
        "import \"b\";",
        "lib/a.mjs",
        "\ufeffa",
        "Readme.md",
        "# a",
        "docs/README.md",
        "");

    Closure closure = found(Sources.of("a")).closure();

    assertThat(texts(closure.companions().scripts())).isEqualTo(Map.of("lib/a.mjs", "a"));
    assertThat(texts(closure.companions().readme())).isEqualTo(Map.of("Readme.md", "# a"));
    assertThat(closure.root().content().files())
        .containsEntry("lib/a.mjs", PackageFile.NAME_ONLY)
        .doesNotContainKey("Readme.md");
    assertThat(registry.statuses(tarballPath("a@1.0.0"))).hasSize(1);
    assertThat(archives()).hasSize(1);
    assertThat(scripts(Sources.of("b"))).containsEntry("index.js", "b");
  }

  @Test
  void aDamagedTarballIsFetchedAgain() throws IOException {
    publish("a@1.0.0", "\"main\": \"a.js\"", "a.d.ts", TYPES, "a.js", "a");
    found(Sources.of("a"));
    Files.writeString(archives().get(0), "damaged");

    assertThat(scripts(Sources.of("a"))).containsEntry("a.js", "a");
  }

  @Test
  void aFolderGivesWhatItPacksAndAnEditChangesOnlyTheHashOfItsCompanions() throws IOException {
    write("a/package.json", "{\"name\": \"a\", \"files\": [\"lib\"]}");
    write("a/lib/a.d.ts", TYPES);
    write("a/lib/a.js", "one");
    write("a/build.js", "");
    write("a/README.md", "# a");
    try (RandomAccessFile huge = new RandomAccessFile(write("a/lib/huge.js", "").toFile(), "rw")) {
      huge.setLength(Limits.FILE_BYTES + 1);
    }
    Closure first = found(Sources.of("a")).closure();
    assertThat(texts(first.companions().scripts())).isEqualTo(Map.of("lib/a.js", "one"));
    assertThat(texts(first.companions().readme())).containsOnlyKeys("README.md");
    assertThat(first.root().content().files()).containsKey("lib/huge.js");

    write("a/lib/a.js", "two");
    Closure second = found(Sources.of("a")).closure();

    assertThat(second.hash()).isEqualTo(first.hash());
    assertThat(second.companions().hash()).isNotEqualTo(first.companions().hash());
    assertThatThrownBy(() -> texts(first.companions().scripts()))
        .hasMessageContaining("changed during the run");
    assertThat(found(Sources.of("a/lib/a.d.ts")).closure().companions().readme())
        .isEqualTo(FileSet.NONE);
  }

  @Test
  void aTarballOnDiskLeavesOutWhatIsPastTheLimit() throws IOException {
    Files.write(
        folder.resolve("a.tgz"),
        tarball(
            "a@1.0.0",
            "huge.js",
            " ".repeat(Limits.FILE_BYTES + 1),
            "index.d.ts",
            TYPES,
            "index.js",
            "a",
            "node_modules/b/index.js",
            "b"));

    assertThat(scripts(Sources.of("a.tgz"))).isEqualTo(Map.of("index.js", "a"));
  }

  @ParameterizedTest
  @CsvSource({
    "@types/a@1.2.9, a@1.2.0 a@1.2.3 a@1.3.0, a@1.2.3",
    "@types/a__b@0.4.1, @a/b@0.4.7 @a/b@0.5.0, @a/b@0.4.7",
    "@types/a@1.2.9, a@1.3.0 a@2.0.0, a@1.3.0",
    "@types/a@1.2.9, a@1.1.0 a@2.0.0, null",
    "@types/a@0.0.30, a@0.0.1 a@3.0.0, null",
    "@types/a@0.0.30, a@0.0.1, a@0.0.1",
    "@types/a@1.2.9, other@1.2.0, null",
    "@types/node@1.2.9, node@1.2.0, null"
  })
  void theRegistryGivesTheSameMinorOfTheLibraryOrElseALater(
      String types, String published, String wanted) {
    registry.publishTyped(types);
    Stream.of(published.split(" ", -1)).forEach(this::publishLibrary);

    Crawled.Found found = found(Sources.of(types));

    assertThat(String.valueOf(libraryOf(found))).isEqualTo(wanted);
    assertThat(texts(found.closure().companions().scripts()))
        .isEqualTo(wanted.equals("null") ? Map.of() : Map.of("index.js", wanted));
    assertThat(found.gaps()).isEmpty();
  }

  @Test
  void theLibraryIsTheReleaseThatWasAskedForOrTheLastBeforeADate() {
    registry.publishTyped("@types/a@1.2.0");
    publishLibrary("a@1.2.0");
    registry
        .publish("a@1.2.1", tarball("a@1.2.1"))
        .putObject("time")
        .put("1.2.1", "2022-01-01T00:00:00Z");

    assertThat(libraryOf(found(Sources.of("a@1.2.0")))).hasToString("a@1.2.0");
    assertThat(libraryOf(found(Sources.of("@types/a")))).hasToString("a@1.2.1");
    environment.put("npm_config_before", "2021-01-01");
    assertThat(libraryOf(found(Sources.of("@types/a")))).hasToString("a@1.2.0");
  }

  @Test
  void typesOfNoNpmPackageAskForNone() {
    publish("@types/a@1.0.0", "\"nonNpm\": \"conflict\"", "index.d.ts", TYPES);
    publish(
        "@types/b@1.0.0",
        "\"main\": \"\"",
        "index.d.ts",
        "// Type definitions for non-npm package B 1.0\n");

    assertThat(libraryOf(found(Sources.of("@types/a")))).isNull();
    assertThat(libraryOf(found(Sources.of("@types/b")))).isNull();
    assertThat(registry.pathsAskedFor()).doesNotContain("a", "b");
  }

  @ParameterizedTest
  @CsvSource({
    "1.2.0, 1.2.5, true",
    "1.2.0, 1.4.0, true",
    "1.2.0, 2.0.0, false",
    "0.2.0, 0.3.0, false"
  })
  void anInstalledLibraryNeedsTheSameMajor(String types, String library, boolean matches)
      throws IOException {
    write("package.json", "{\"dependencies\": {\"@types/a\": \"*\"}}");
    write("node_modules/@types/a/package.json", manifest("@types/a@" + types, "\"main\": \"\""));
    write("node_modules/@types/a/index.d.ts", TYPES);
    write("node_modules/a/package.json", manifest("a@" + library, "\"main\": \"\""));
    write("node_modules/a/index.js", "a");

    assertThat(scripts(Sources.ofInstalled(folder)).containsKey("index.js")).isEqualTo(matches);
    assertThat(registry.pathsAskedFor()).isEmpty();
  }

  @Test
  void aCheckoutFetchesItsLibrariesAndDoesWithoutThem() throws IOException {
    write("dt/types/a/index.d.ts", "// Type definitions for a 1.2\n");
    publishLibrary("a@1.2.0");
    offline = true;
    assertThat(libraryOf(found(Sources.ofCheckout("dt")))).isNull();

    offline = false;
    assertThat(scripts(Sources.ofCheckout("dt"))).containsEntry("index.js", "a@1.2.0");
    registry.stop();
    assertThat(found(Sources.ofCheckout("dt")).gaps())
        .singleElement()
        .asString()
        .contains("its library a", "cannot be reached");

    offline = true;
    assertThat(scripts(Sources.ofCheckout("dt"))).containsEntry("index.js", "a@1.2.0");
  }

  @Test
  void aLockfileOfNpmGivesItsOwnLibrary() throws IOException {
    registry.publishTyped("@types/a@1.2.0");
    publishLibrary("a@1.2.0");
    publishLibrary("a@1.2.1");
    Path lock =
        write(
            "package-lock.json",
            """
        {"lockfileVersion": 3, "packages": {
          "node_modules/@types/a": {"version": "1.2.0"}, "node_modules/a": {"version": "1.2.0"}}}
        """);

    assertThat(scripts(locked(lock))).containsEntry("index.js", "a@1.2.0");
  }

  @Test
  void aCorpusLockKeepsItsLibraryAndCopiesNoPrivateScript() throws IOException {
    registry.publishTyped("@types/a@1.2.0");
    publishLibrary("a@1.2.0");
    for (String name : List.of("open", "closed")) {
      write(name + "/package.json", "{\"private\": " + name.equals("closed") + "}");
      write(name + "/index.d.ts", TYPES);
      write(name + "/index.js", name);
    }
    Path lock = folder.resolve("corpus.lock");
    try (Crawler crawler = Crawler.withScripts(settings(), IMPORTS)) {
      crawler.writeLock(
          lock,
          crawler.requests(Sources.of("@types/a", "open", "closed")).stream()
              .map(crawler::crawl)
              .toList());
    }
    publishLibrary("a@1.2.1");
    FileUtils.deleteDirectory(folder.resolve("open").toFile());

    assertThat(scripts(locked(lock).withOnly(List.of("open")))).containsEntry("index.js", "open");
    assertThat(scripts(locked(lock).withOnly(List.of("closed")))).isEmpty();
    cache = folder.resolve("other-cache");
    assertThat(scripts(locked(lock))).containsEntry("index.js", "a@1.2.0");
  }

  /**
   * The archive has a tarball, and the cache and the lock that a release wrote as it crawled that.
   */
  @Test
  void aReleasedCacheLacksScriptsUntilTheyMayBeFetched() throws IOException {
    Path released =
        Path.of(System.getProperty("typequake.checkout"), "testbed/released/fetched-cache.tar.gz");
    try (InputStream archive = Files.newInputStream(released)) {
      Archives.unpack(archive, folder, Limits.PACKAGE, path -> true);
    }
    // The lock also names the Node types of that release.
    Path lock =
        write(
            "corpus.lock",
            Files.readString(folder.resolve("corpus.lock")).replace("nodeTypes", "unused"));
    offline = true;
    Crawled.Found old = found(locked(lock));
    assertThat(old.closure().root().content().files()).containsKey("index.js");
    assertThat(texts(old.closure().companions().scripts())).isEmpty();
    assertThat(old.gaps())
        .anyMatch(
            gap -> gap.contains("scripts and README of old@1.0.0") && gap.contains("--offline"));

    try (Crawler crawler = crawler()) {
      crawler.writeLock(folder.resolve("new.lock"), List.of(old));
    }
    assertThat(folder.resolve("new.lock")).content().doesNotContain("gaps");

    offline = false;
    registry.publish("old@1.0.0", Files.readAllBytes(folder.resolve("old.tgz")));
    assertThat(scripts(locked(lock))).containsEntry("index.js", "exports.a = 1;");
  }

  @Test
  void otherRunsGetTheReadmeAlone() throws IOException {
    write("a/index.d.ts", TYPES);
    write("a/index.js", "a");
    write("a/README.md", "# a");
    registry.publishTyped("@types/b@1.0.0");

    Closure compared = ((Crawled.Found) crawl(Sources.of("a", "@types/b")).get(0)).closure();

    assertThat(texts(compared.companions().readme())).containsOnlyKeys("README.md");
    assertThat(compared.companions().scripts()).isEqualTo(FileSet.NONE);
    assertThat(registry.pathsAskedFor()).doesNotContain("b");
  }

  @ParameterizedTest
  @CsvSource({
    "host, export {};, true",
    "absent, export {};, false",
    "host, import \"extra\";, false"
  })
  void aPluginGetsItsHostUnlessThatHidesAnUndeclaredImport(
      String peer, String types, boolean hasHost) {
    registry.publishTyped("extra@1.0.0", "other@1.0.0");
    publish(
        "host@1.0.0", "\"dependencies\": {\"extra\": \"1\"}", "index.d.ts", "import \"extra\";");
    String name = peer + "-plugin-a";
    publish(
        name + "@1.0.0",
        "\"peerDependencies\": {\"other\": \"1\", \"" + peer + "\": \"1\"}",
        "index.d.ts",
        types);

    Crawled.Found found = found(Sources.of(name));

    assertThat(found.gaps()).isEmpty();
    assertThat(found.closure().dependencies())
        .map(Placement::directory)
        .isEqualTo(hasHost ? List.of("node_modules/host", "node_modules/extra") : List.of());
  }

  private void publishLibrary(String label) {
    registry.publish(label, tarball(label, "index.js", label));
  }

  private void publish(String label, String fields, String... files) {
    Stream<String> own = Stream.of("package.json", manifest(label, fields));
    registry.publish(
        label, tarball(label, Stream.concat(own, Stream.of(files)).toArray(String[]::new)));
  }

  private static String manifest(String label, String fields) {
    return "{\"name\": \""
        + label.replaceFirst("(?<=.)@", "\", \"version\": \"")
        + "\", "
        + fields
        + "}";
  }

  private static Sources locked(Path lock) {
    return new Sources(
        List.of(), List.of(), List.of(lock), List.of(), null, false, List.of(), List.of());
  }

  private Crawled.Found found(Sources sources) {
    try (Crawler crawler = Crawler.withScripts(settings(), IMPORTS)) {
      Crawled crawled = crawler.crawl(crawler.requests(sources).get(0));
      assertThat(crawled).isInstanceOf(Crawled.Found.class);
      return (Crawled.Found) crawled;
    }
  }

  private Map<String, String> scripts(Sources sources) {
    return texts(found(sources).closure().companions().scripts());
  }

  private static @Nullable TypedPackage libraryOf(Crawled.Found found) {
    return found.closure().companions().library();
  }

  private static Map<String, String> texts(FileSet set) {
    Map<String, String> texts = new TreeMap<>();
    set.reader().get().forEach((path, text) -> texts.put(path, text.get()));
    return texts;
  }

  private List<Path> archives() throws IOException {
    try (Stream<Path> files = Files.walk(cache.resolve("v1/archives"))) {
      return files.filter(Files::isRegularFile).toList();
    }
  }
}
