package typequake.crawler.registry;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.IOException;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import okhttp3.HttpUrl;
import typequake.crawler.cache.Answer;
import typequake.crawler.cache.Cache;
import typequake.crawler.files.Documents;
import typequake.model.PackageNames;
import typequake.model.Texts;

/** Weekly download counts from npm's service. */
public final class DownloadsApi {
  public static final String PUBLIC = "https://api.npmjs.org/";

  /** The service takes so many names at once, and none that has a scope. */
  private static final int BULK = 128;

  /** npm's service limits the rate after about 40 requests, so those past this many are paced. */
  private static final int BURST = 30;

  private static final long MAX_BYTES = 1 << 20;

  private final Network network;
  private final Cache cache;
  private final HttpUrl service;

  public DownloadsApi(Network network, Cache cache, String service) {
    this.network = network;
    this.service = Endpoints.url("downloads service", service);
    this.cache = cache;
  }

  /**
   * The counts that are known. Those of today are not asked for again; offline, any will do. A
   * service that fails is asked no further, and {@code warn} hears of it.
   */
  public Map<String, Long> weekly(Collection<String> names, Consumer<String> warn) {
    String today = LocalDate.now(ZoneOffset.UTC).toString();
    Map<String, Long> counts = new HashMap<>();
    List<List<String>> batches = new ArrayList<>();
    List<String> bulk = new ArrayList<>();
    for (String name : new TreeSet<>(names)) {
      Optional<Answer> known = cache.recall(key(name));
      known.ifPresent(answer -> counts.put(name, Long.parseLong(answer.body())));
      boolean isFresh = known.filter(answer -> answer.validator().equals(today)).isPresent();
      if (isFresh || network.isOffline() || !PackageNames.isValid(name)) {
        continue;
      }
      if (name.startsWith("@")) {
        batches.add(List.of(name));
      } else {
        bulk.add(name);
      }
    }
    for (int from = 0; from < bulk.size(); from += BULK) {
      batches.add(from / BULK, bulk.subList(from, Math.min(from + BULK, bulk.size())));
    }
    for (int at = 0; at < batches.size(); at++) {
      List<String> batch = batches.get(at);
      JsonNode answer;
      try {
        if (at >= BURST) {
          network.http().pace();
        }
        answer = fetch(batch);
      } catch (IOException e) {
        warn.accept(
            "--downloads: %s. %d of %d names keep an older count or have none; a later run asks only for those."
                .formatted(
                    e.getMessage(),
                    batches.stream().skip(at).mapToInt(List::size).sum(),
                    Set.copyOf(names).size()));
        break;
      }
      for (String name : batch) {
        JsonNode count = (batch.size() == 1 ? answer : answer.path(name)).path("downloads");
        if (count.isIntegralNumber()) {
          counts.put(name, count.asLong());
          cache.remember(key(name), new Answer(today, Long.toString(count.asLong())));
        }
      }
    }
    return counts;
  }

  private JsonNode fetch(List<String> names) throws IOException {
    Http.Reader<JsonNode> reader =
        (response, body) ->
            Documents.json("the answer", Texts.decode(Http.atMost(MAX_BYTES, body).readAllBytes()));
    HttpUrl url =
        service
            .newBuilder()
            .addPathSegments("downloads/point/last-week/" + String.join(",", names))
            .build();
    return network.http().find(url, service, Map.of(), reader).orElse(MissingNode.getInstance());
  }

  private String key(String name) {
    return Endpoints.shown(service) + " " + name;
  }
}
