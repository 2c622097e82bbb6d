package typequake.crawler.registry;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import typequake.crawler.CrawlSettings;
import typequake.crawler.files.Reasons;
import typequake.crawler.npm.Npmrc;
import typequake.model.RunFailure;

/** npm's settings and the client. Both are made on first use: a local scan needs neither. */
public final class Network implements AutoCloseable {
  private final CrawlSettings settings;
  private @Nullable Npmrc npmrc;
  private @Nullable Endpoints endpoints;
  private @Nullable Http http;

  public Network(CrawlSettings settings) {
    this.settings = settings;
  }

  boolean isOffline() {
    return settings.offline();
  }

  synchronized Endpoints endpoints() {
    if (endpoints == null) {
      endpoints = new Endpoints(npmrc(), settings.registry());
    }
    return endpoints;
  }

  synchronized Http http() throws IOException {
    if (isOffline()) {
      throw new IOException("it is not in the cache, and --offline forbids fetching it");
    }
    if (http == null) {
      http = new Http(endpoints(), Patience.of(npmrc(), settings.timeout()), settings.userAgent());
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

  synchronized Npmrc npmrc() {
    if (npmrc == null) {
      try {
        npmrc = Npmrc.load(settings.environment(), settings.workingDirectory());
      } catch (IOException e) {
        throw RunFailure.unusable(Reasons.of(e));
      }
    }
    return npmrc;
  }
}
