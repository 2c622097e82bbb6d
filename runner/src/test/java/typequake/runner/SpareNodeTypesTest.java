package typequake.runner;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import typequake.crawler.Crawled;
import typequake.crawler.Crawler;
import typequake.crawler.Sources;
import typequake.runner.internal.Compilers;

/** The Node types that a package may turn out to need are those that it would get by asking. */
class SpareNodeTypesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"current, false, 2", "legacy, false, 1", "current, true, 3"})
  void theyHoldTheSamePackages(String pinned, boolean hasOwn, int packages) throws IOException {
    write("plain/index.d.ts", "export {};");
    write("asking/index.d.ts", "/// <reference types=\"node\" />");
    if (hasOwn) {
      write("node_modules/@types/node/package.json", "{\"dependencies\": {\"near\": \"*\"}}");
      write("node_modules/@types/node/index.d.ts", "import 'near';");
      write("node_modules/near/index.d.ts", "import 'far';");
      write("node_modules/far/index.d.ts", "export {};");
    }
    RunSettings settings = TestSettings.in(folder, 1, Duration.ofMinutes(1));

    try (Compilers compilers = new Compilers(settings);
        Crawler crawler = new Crawler(settings.forCrawler(null, pinned), compilers)) {
      assertThat(supplied("./plain", crawler))
          .hasSize(packages)
          .isEqualTo(supplied("./asking", crawler));
    }
  }

  private static List<String> supplied(String source, Crawler crawler) {
    var found = (Crawled.Found) crawler.crawl(crawler.requests(Sources.of(source)).get(0));
    return found.closure().withNodeTypes().dependencies().stream()
        .map(placed -> placed.directory() + " " + placed.content().hash())
        .toList();
  }

  private void write(String path, String text) throws IOException {
    Path file = folder.resolve(path);
    Files.createDirectories(file.getParent());
    Files.writeString(file, text);
  }
}
