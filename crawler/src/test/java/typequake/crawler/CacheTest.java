package typequake.crawler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;
import static typequake.crawler.LoopbackRegistry.tarball;
import static typequake.crawler.LoopbackRegistry.tarballPath;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import typequake.crawler.cache.Cache;
import typequake.crawler.resolve.Needs;
import typequake.crawler.resolve.NeedsReader;
import typequake.model.closure.TypedPackage;

class CacheTest extends CrawlerTestCase {
  @Test
  void aSecondRunRevalidatesAndSeesNewVersions() {
    registry.publishTyped("a@1.0.0");
    for (String spec : List.of("a", "a", "a@1.0.0")) {
      assertThat(crawl(spec)).containsExactly("a@1.0.0");
    }
    assertThat(registry.statuses("a")).containsExactly(200, 304);
    assertThat(registry.statuses(tarballPath("a@1.0.0"))).hasSize(1);

    registry.publishTyped("a@1.1.0");
    offline = true;
    assertThat(crawl("a")).containsExactly("a@1.0.0");
    offline = false;
    assertThat(crawl("a")).containsExactly("a@1.1.0");
  }

  @Test
  void offlineTellsWhatIsNotCachedFromWhatDoesNotExist() {
    registry.publish("plain@1.0.0", tarball("plain@1.0.0", "index.js", ""));
    registry.publishTyped("other@1.0.0");
    crawl("plain");
    registry.stop();

    offline = true;
    assertThat(String.join("\n", crawl("plain", "other")))
        .startsWith("plain@1.0.0\nother@0.0.0: failed: it is not in the cache");
  }

  @Test
  void whatAPackageImportsIsRecalledWithoutParsingIt() throws IOException {
    write("local/index.d.ts", "import \"@a/b/deep\"; import \"c\";");
    TypedPackage content =
        ((Crawled.Found) crawl(Sources.of("local")).get(0)).closure().root().content();

    try (Cache same = new Cache(cache)) {
      NeedsReader reader = new NeedsReader((path, text) -> fail("parsed again"), same);
      assertThat(reader.ofTypes(content)).isEqualTo(new Needs(List.of("@a/b", "c"), List.of()));
    }
  }

  @Test
  void aCacheThatCannotBeWrittenStopsOnlyWhatNeedsIt() throws IOException {
    registry.publishTyped("a@1.0.0");
    write("local/index.d.ts", "export {};");
    cache = write("file", "").resolve("cache");

    assertThat(crawl("local")).containsExactly("local@0.0.0");
    assertEnds(false, "cannot write the cache", () -> crawl("a"));
  }
}
