package typequake.crawler.registry;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import okhttp3.HttpUrl;

/** Tells a server that is gone from one that fails now and then. */
final class Reachability {
  /** So many requests in a row, each with all its retries, got not even a status. */
  private static final int SILENT_REQUESTS = 8;

  private final Map<String, Integer> silentByServer = new ConcurrentHashMap<>();

  void answered(HttpUrl url) {
    silentByServer.put(server(url), 0);
  }

  boolean hasAnswered(HttpUrl url) {
    return silentByServer.containsKey(server(url));
  }

  /** Counts a request that was given up with no answer. True if the server is gone. */
  boolean fellSilent(HttpUrl url) {
    return silentByServer.merge(server(url), 1, Integer::sum) >= SILENT_REQUESTS;
  }

  private static String server(HttpUrl url) {
    return url.host() + ":" + url.port();
  }
}
