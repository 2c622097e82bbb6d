package typequake.crawler;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import mockwebserver3.MockWebServer;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import typequake.model.RunFailure;

/**
 * Gives each test a folder, an empty cache and an empty registry, which is the only one that its
 * crawls know. No compiler runs.
 */
abstract class CrawlerTestCase {
  /** The made-up packages write each import in this one way. */
  private static final Pattern IMPORT = Pattern.compile("(?:from|import) \"(.+?)\"");

  static final ImportReader IMPORTS =
      (path, text) ->
          new ImportReader.Imports(
              IMPORT.matcher(text).results().map(found -> found.group(1)).toList(),
              List.of(),
              List.of());

  @TempDir Path folder;
  final Map<String, String> environment = new HashMap<>();
  private final List<LoopbackRegistry> started = new ArrayList<>();
  LoopbackRegistry registry;
  Path cache;
  boolean offline;

  @BeforeEach
  void setUpRegistryAndFolder() throws IOException {
    registry = start(server -> {});
    cache = folder.resolve("cache");
    // Stops the search for a project's .npmrc from going further up.
    write("package.json", "{}");
    write("pinned/node_modules/@types/node/package.json", "{\"name\": \"@types/node\"}");
    environment.put("npm_config_registry", registry.url());
    environment.put("npm_config_fetch_retry_mintimeout", "1");
  }

  @AfterEach
  void stopRegistries() {
    started.forEach(LoopbackRegistry::stop);
  }

  LoopbackRegistry start(Consumer<MockWebServer> setUp) throws IOException {
    LoopbackRegistry server = new LoopbackRegistry(setUp);
    started.add(server);
    return server;
  }

  Path write(String path, String text) throws IOException {
    Path file = folder.resolve(path);
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text);
  }

  Crawler crawler() {
    return new Crawler(settings(), IMPORTS);
  }

  CrawlSettings settings() {
    return new CrawlSettings(
        cache,
        folder.resolve("pinned"),
        null,
        offline,
        environment,
        folder,
        "test",
        Duration.ofMinutes(2),
        null);
  }

  List<Crawled> crawl(Sources sources) {
    try (Crawler crawler = crawler()) {
      return crawler.requests(sources).stream().map(crawler::crawl).toList();
    }
  }

  List<String> crawl(String... named) {
    return lines(crawl(Sources.of(named)));
  }

  /** Such as {@code a@1.0.0}, with what failed or is missing after it. */
  static List<String> lines(List<Crawled> corpus) {
    return corpus.stream()
        .map(each -> each.name() + "@" + each.version() + faultsOf(each))
        .toList();
  }

  static void assertEnds(boolean asWrongCall, String cause, ThrowingCallable run) {
    assertThatThrownBy(run)
        .isInstanceOfSatisfying(
            RunFailure.class,
            failure -> assertThat(failure.isUnusableInput()).isEqualTo(asWrongCall))
        .message()
        .contains(cause)
        .hasLineCount(1);
  }

  private static String faultsOf(Crawled crawled) {
    return crawled instanceof Crawled.Found found
        ? found.gaps().stream().map(gap -> ": " + gap).collect(joining())
        : ": failed: " + ((Crawled.Failed) crawled).reason();
  }
}
