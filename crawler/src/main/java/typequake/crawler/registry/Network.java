package typequake.crawler.registry;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import typequake.crawler.CrawlSettings;
import typequake.crawler.files.Reasons;
import typequake.crawler.npm.Npmrc;

/** npm's settings and the client. Both are made on first use: a local scan needs neither. */
public final class Network implements AutoCloseable {
  private final CrawlSettings settings;

  private @Nullable Endpoints endpoints;
  private @Nullable Http http;

  public Network(CrawlSettings settings) {
    this.settings = settings;
  }

  boolean isOffline() {
    return settings.offline();
  }

  public synchronized Endpoints endpoints() {
    if (endpoints == null) {
      Npmrc npmrc =
          Reasons.orUnusable(
              "", () -> Npmrc.load(settings.environment(), settings.workingDirectory()));
      endpoints = new Endpoints(npmrc, settings.registry());
    }
    return endpoints;
  }

  synchronized Http http() throws IOException {
    if (isOffline()) {
      throw new IOException("it is not in the cache, and --offline forbids fetching it");
    }
    if (http == null) {
      Patience patience = Patience.of(endpoints().settings(), settings.timeout());
      http = new Http(endpoints(), patience, settings.userAgent());
    }
    return http;
  }

  public synchronized long bytesReceived() {
    return http == null ? 0 : http.bytesReceived();
  }

  @Override
  public synchronized void close() {
    if (http != null) {
      http.close();
    }
  }
}
