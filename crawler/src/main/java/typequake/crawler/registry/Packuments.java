package typequake.crawler.registry;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import typequake.crawler.cache.Answer;
import typequake.crawler.cache.Cache;
import typequake.crawler.files.Memo;
import typequake.crawler.npm.Packument;

/** The registry's lists of versions. Each is asked for once in a run, and then read from disk. */
final class Packuments {
  private static final String ABBREVIATED =
      "application/vnd.npm.install-v1+json; q=1.0, application/json; q=0.8, */*";
  private static final String FULL = "application/json";

  /** The full form of the busiest packages has some 100 MB. */
  private static final long MAX_BYTES = 512L << 20;

  private final Network network;
  private final Cache cache;
  private final Memo<String, Boolean> refreshed = new Memo<>();

  Packuments(Network network, Cache cache) {
    this.network = network;
    this.cache = cache;
  }

  /** Up to date, unless offline. Empty if the registry has no such package. */
  Optional<Packument> current(String name) throws IOException {
    refreshed.get(key(name), () -> refresh(name));
    return cached(name);
  }

  /** The same without what was published after npm's setting {@code before}. */
  Optional<Packument> installable(String name) throws IOException {
    return current(name).map(all -> network.endpoints().before(name).map(all::asOf).orElse(all));
  }

  /** As the cache has it, however old. */
  Optional<Packument> cached(String name) throws IOException {
    Optional<Answer> answer = cache.recall(key(name));
    if (answer.isEmpty() || answer.get().body().isEmpty()) {
      return Optional.empty();
    }
    byte[] json = answer.get().body().getBytes(UTF_8);
    return Optional.of(Packument.read(name, new ByteArrayInputStream(json)))
        .filter(packument -> !packument.releases().isEmpty());
  }

  private boolean refresh(String name) throws IOException {
    Optional<Answer> known = cache.recall(key(name));
    if (known.isPresent() && network.isOffline()) {
      return true;
    }
    try {
      // Some registries answer 404 when asked for the short form.
      if ((needsDates(name) || !fetch(name, ABBREVIATED, known)) && !fetch(name, FULL, known)) {
        // Offline, "there is no such twin" must differ from "nobody asked".
        cache.remember(key(name), new Answer("", ""));
      }
      return true;
    } catch (Unreachable e) {
      throw Registry.gone(e);
    }
  }

  private boolean fetch(String name, String form, Optional<Answer> known) throws IOException {
    Map<String, String> headers = new HashMap<>(Map.of("Accept", form));
    known.ifPresent(answer -> headers.putAll(answer.conditions()));
    Endpoints endpoints = network.endpoints();
    Http.Reader<Boolean> reader =
        (response, body) -> {
          if (response.code() != 304 || known.isEmpty()) {
            Packument read = Packument.read(name, Http.atMost(MAX_BYTES, body));
            String etag = requireNonNullElse(response.header("ETag"), "");
            cache.remember(key(name), new Answer(etag, read.toJson().toString()));
          }
          return true;
        };
    return network
        .http()
        .find(endpoints.packument(name), endpoints.registryOf(name), headers, reader)
        .isPresent();
  }

  /** Only the full form has them. */
  private boolean needsDates(String name) {
    return network.endpoints().before(name).isPresent();
  }

  private String key(String name) {
    return Endpoints.shown(network.endpoints().packument(name))
        + (needsDates(name) ? " with dates" : "");
  }
}
