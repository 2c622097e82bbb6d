package typequake.runner;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import typequake.crawler.Crawled;
import typequake.crawler.Crawler;
import typequake.crawler.Sources;
import typequake.crawler.disk.TsConfig;
import typequake.crawler.files.Documents;
import typequake.runner.internal.Compilers;

/** What the crawler learns from the compiler about a tsconfig file that extends others. */
class InheritedOptionsTest {
  private static final Compilers COMPILERS = new Compilers(settings(Path.of("")));

  @TempDir Path folder;

  @AfterAll
  static void close() {
    COMPILERS.close();
  }

  @Test
  void theTestsOfACheckoutInheritEveryOptionAndNoAbsolutePath() throws IOException {
    write("types/a/index.d.ts", "export declare const a: 1;");
    write(
        "types/a/tsconfig.json",
        "{'extends': ['../../base', './gone.json'], 'compilerOptions': {'strict': false}}");
    Files.writeString(
        folder.resolve("base.json"),
        """
        // As an editor on Windows may save it.\r
        {"compilerOptions": {"strict": true, "module": "commonjs", "target": "es5", "lib": ["DOM"],
          "baseUrl": "types", "types": ["./own"], "moduleResolution": "node",}}
        """,
        UTF_16);
    Sources checkout =
        new Sources(List.of(), List.of(), List.of(), List.of(), ".", false, List.of(), List.of());

    try (Crawler crawler = new Crawler(settings(folder).forCrawler(null), COMPILERS)) {
      Crawled.Found found = (Crawled.Found) crawler.crawl(crawler.requests(checkout).get(0));
      JsonNode options = found.settings().projects().get(0).options();

      assertThat(options.toPrettyString()).doesNotContain(folder.toString());
      assertThat(Documents.stringsByName(options))
          .containsAllEntriesOf(
              Map.of(
                  "module",
                  "commonjs",
                  "target",
                  "es5",
                  "moduleResolution",
                  "node",
                  "baseUrl",
                  ".."));
      assertThat(options.get("strict").booleanValue()).isFalse();
      assertThat(found.settings().lib()).containsExactly("dom");
      assertThat(Documents.strings(options.path("types"))).containsExactly("./own");
    }
  }

  @Test
  void anOutputFolderStartsAtTheFileThatSetsIt() throws IOException {
    write(
        "base.json", "{'compilerOptions': {'outDir': 'out', 'declarationDir': '${configDir}/d'}}");
    write("a/tsconfig.json", "{'extends': '../base.json'}");
    write("a/tsconfig.z.json", "{'compilerOptions': {'outDir': '${configDir}/own'}}");

    assertThat(TsConfig.outputFolders(folder.resolve("a"), COMPILERS::optionsOf))
        .containsExactly(folder.resolve("out"), folder.resolve("a/d"), folder.resolve("a/own"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"[\"es2099\"]", "[\"dom\",\"es2099\"]"})
  void anUnknownLibraryInABaseIsKeptSoThatItIsReported(String lib) throws IOException {
    write("tsconfig.json", "{'extends': './base.json'}");
    write("base.json", "{'compilerOptions': {'lib': " + lib + "}}");

    assertThat(COMPILERS.optionsOf(folder.resolve("tsconfig.json")).get("lib").toString())
        .isEqualTo(lib);
  }

  @Test
  void aCycleAndABrokenBaseAreRefused() throws IOException {
    write("tsconfig.json", "{'extends': './base.json'}");
    write("base.json", "{'extends': './tsconfig.json'}");
    assertThatThrownBy(() -> TsConfig.outputFolders(folder, COMPILERS::optionsOf))
        .isInstanceOf(IOException.class)
        .hasMessageContaining("TS18000");

    write("base.json", "{'compilerOptions': {");
    assertThatThrownBy(() -> TsConfig.outputFolders(folder, COMPILERS::optionsOf))
        .isInstanceOf(IOException.class)
        .hasMessageContaining("base.json");
  }

  private void write(String path, String json) throws IOException {
    Files.createDirectories(folder.resolve(path).getParent());
    Files.writeString(folder.resolve(path), json.replace('\'', '"'));
  }

  private static RunSettings settings(Path directory) {
    return new RunSettings(
        Path.of(System.getProperty("typequake.home")),
        "test",
        directory,
        Map.of(),
        directory.resolve("cache"),
        null,
        true,
        1,
        Duration.ofMinutes(1));
  }
}
