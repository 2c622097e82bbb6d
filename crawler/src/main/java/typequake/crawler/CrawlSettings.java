package typequake.crawler;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Where the crawler looks and keeps things. It reads nothing else of its process.
 *
 * @param nodeTypes a folder whose {@code node_modules} has the pinned {@code @types/node}
 * @param registry overrides the registry of npm's configuration
 * @param environment gives the home folder, npm's variables and proxies
 * @param timeout for one download
 * @param ambientTypes loaded for every package, in place of its own {@code types} option
 */
public record CrawlSettings(
    Path cache,
    Path nodeTypes,
    @Nullable String registry,
    boolean offline,
    Map<String, String> environment,
    Path workingDirectory,
    String userAgent,
    Duration timeout,
    @Nullable List<String> ambientTypes) {

  public CrawlSettings {
    environment = Map.copyOf(environment);
  }

  /** The environment may hold tokens. */
  @Override
  public String toString() {
    return "CrawlSettings[cache=" + cache + "]";
  }
}
