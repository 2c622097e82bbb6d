package typequake.crawler.registry;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import okhttp3.Credentials;
import okhttp3.HttpUrl;
import org.jspecify.annotations.Nullable;
import typequake.crawler.files.Reasons;
import typequake.crawler.npm.Npmrc;
import typequake.crawler.npm.Release;
import typequake.model.RunFailure;

/** Which registry has a package, and which credentials and proxy a URL gets. */
public final class Endpoints {
  private static final HttpUrl PUBLIC_REGISTRY = HttpUrl.get("https://registry.npmjs.org/");

  private static final HttpUrl JSR = HttpUrl.get("https://npm.jsr.io/");

  private static final int SOCKS_PORT = 1080;

  /** A proxy. The URL of a SOCKS proxy has only its host and port to say. */
  record Relay(HttpUrl url, boolean isSocks) {}

  private final Npmrc npmrc;
  private final HttpUrl main;
  private final boolean isGiven;

  /** Where the packages whose releases are judged get published. */
  private final Map<String, HttpUrl> released = new ConcurrentHashMap<>();

  /** Takes {@code registry} in place of the configured one, though not of those for scopes. */
  public Endpoints(Npmrc npmrc, @Nullable String registry) {
    this.npmrc = npmrc;
    isGiven = registry != null;
    main =
        Optional.ofNullable(registry)
            .or(() -> npmrc.get("registry"))
            .map(text -> url("registry", text))
            .orElse(PUBLIC_REGISTRY);
  }

  static HttpUrl url(String what, String text) {
    HttpUrl url = HttpUrl.parse(text);
    if (url == null) {
      throw RunFailure.unusable(
          "the " + what + " '" + Reasons.withoutSecrets(text) + "' is not an http or https URL");
    }
    return url;
  }

  /** Fit for a message or a file: no user, password or query. */
  static String shown(HttpUrl url) {
    return url.newBuilder().username("").password("").query(null).fragment(null).toString();
  }

  /** The registry that is asked for a package, fit for a message. */
  public String homeOf(String name) {
    return shown(registryOf(name));
  }

  HttpUrl registryOf(String name) {
    return Optional.ofNullable(released.get(name))
        .or(() -> npmrc.get(scopeOf(name) + ":registry").map(text -> url("registry", text)))
        .orElse(name.startsWith("@jsr/") && main.equals(PUBLIC_REGISTRY) ? JSR : main);
  }

  /**
   * From now on, asks for a package where {@code publish} would put it, and sees all its versions.
   *
   * @param config the texts in its {@code publishConfig}
   */
  public void release(String name, Map<String, String> config) {
    String scope = scopeOf(name) + ":";
    // Only for npm does a scope's registry win over the manifest's.
    boolean yields =
        isGiven || (npmrc.manager().isNpm() && npmrc.get(scope + "registry").isPresent());
    HttpUrl registry =
        Optional.ofNullable(
                config.getOrDefault(scope + "registry", yields ? null : config.get("registry")))
            .or(() -> npmrc.get(scope + Npmrc.PUBLISH_REGISTRY).filter(text -> !yields))
            .or(() -> npmrc.get(Npmrc.PUBLISH_REGISTRY).filter(text -> !yields))
            .map(text -> url("registry of " + name, text))
            .map(url -> url.host().equals(PUBLIC_REGISTRY.host()) ? main : url)
            .orElseGet(() -> registryOf(name));
    released.putIfAbsent(name, registry);
  }

  /** The moment after which no version of the package counts as published. */
  Optional<Instant> before(String name) {
    return released.containsKey(name) ? Optional.empty() : npmrc.before(name);
  }

  /** Such as {@code @types}; empty for a name that has none. */
  private static String scopeOf(String name) {
    return name.startsWith("@") ? name.split("/", 2)[0] : "";
  }

  Npmrc settings() {
    return npmrc;
  }

  /** The start of the keys that name the client certificate for a URL, if it has one. */
  Optional<String> certified(HttpUrl url) {
    return keysOf(url).filter(key -> npmrc.get(key + "certfile").isPresent()).findFirst();
  }

  HttpUrl packument(String name) {
    return registryOf(name).newBuilder().addEncodedPathSegment(name.replace("/", "%2f")).build();
  }

  /** A mirror may pass on the public registry's URLs. As in npm, they then mean the mirror. */
  HttpUrl tarball(Release release) throws IOException {
    HttpUrl url = HttpUrl.parse(release.tarball());
    if (url == null) {
      throw new IOException("the registry names no tarball for " + release.version());
    }
    return url.host().equals(PUBLIC_REGISTRY.host())
        ? registryOf(release.name())
            .newBuilder()
            .addEncodedPathSegments(url.encodedPath().substring(1))
            .build()
        : url;
  }

  /**
   * The Authorization header for one request, be it the first or one after a redirect.
   *
   * @param home the registry on whose behalf it is made
   */
  Optional<String> authorization(HttpUrl url, HttpUrl home) {
    if (home.isHttps() && !url.isHttps()) {
      return Optional.empty();
    }
    boolean atHome = url.host().equals(home.host()) && url.port() == home.port();
    return configured(url)
        .or(() -> atHome ? configured(home).or(() -> inUrl(home)) : Optional.empty());
  }

  Optional<Relay> proxy(HttpUrl url) {
    String exempt = npmrc.get("noproxy").or(() -> npmrc.variable("no_proxy")).orElse("");
    for (String entry : exempt.split(",", -1)) {
      String domain = entry.strip().replaceFirst("^\\*?\\.", "").toLowerCase(Locale.ROOT);
      if (domain.equals("*") || ("." + url.host()).endsWith("." + domain)) {
        return Optional.empty();
      }
    }
    return npmrc
        .get("https-proxy")
        .or(() -> npmrc.get("proxy"))
        .or(() -> npmrc.variable("https_proxy"))
        .or(() -> url.isHttps() ? Optional.empty() : npmrc.variable("http_proxy"))
        .filter(text -> !text.equals("false") && !text.equals("null"))
        .map(Endpoints::relay);
  }

  private static Relay relay(String text) {
    if (!text.matches("socks(5h?)?://.*")) {
      return new Relay(url("proxy", text.contains("://") ? text : "http://" + text), false);
    }
    HttpUrl url = url("proxy", text.replaceFirst("^\\w+", "http"));
    if (!url.username().isEmpty()) {
      throw RunFailure.unusable("a SOCKS proxy that wants a password is not supported");
    }
    return new Relay(
        text.matches(".*:\\d+/?") ? url : url.newBuilder().port(SOCKS_PORT).build(), true);
  }

  static Optional<String> inUrl(HttpUrl url) {
    return url.username().isEmpty()
        ? Optional.empty()
        : Optional.of(Credentials.basic(url.username(), url.password(), UTF_8));
  }

  /** The setting with the longest path that the URL starts with. A scope may have its own. */
  private Optional<String> configured(HttpUrl url) {
    List<String> scopes =
        url.pathSegments().stream()
            .map(Endpoints::scopeOf)
            .filter(scope -> !scope.isEmpty())
            .toList();
    return keysOf(url)
        .flatMap(
            key -> Stream.concat(scopes.stream().map(scope -> key + scope + ":"), Stream.of(key)))
        .flatMap(key -> under(key).stream())
        .findFirst();
  }

  private static Stream<String> keysOf(HttpUrl url) {
    String bare = shown(url);
    return Stream.iterate(
            bare.substring(bare.indexOf("//")),
            key -> key.length() > "//".length(),
            key -> key.replaceFirst("([^/]+|/)$", ""))
        .map(key -> key + ":");
  }

  private Optional<String> under(String key) {
    Optional<String> header =
        npmrc
            .get(key + "_authToken")
            .map(token -> "Bearer " + token.strip())
            .or(() -> npmrc.get(key + "_auth").map(pair -> "Basic " + pair.strip()))
            .or(() -> npmrc.get(key + "username").flatMap(user -> basic(user, key + "_password")));
    if (header.isPresent() && !header.get().matches("\\p{Print}+")) {
      throw RunFailure.unusable("the credentials under " + key + " hold a character outside ASCII");
    }
    return header;
  }

  private Optional<String> basic(String user, String passwordKey) {
    try {
      return npmrc
          .get(passwordKey)
          .map(encoded -> new String(Base64.getMimeDecoder().decode(encoded), UTF_8))
          .map(password -> Credentials.basic(user, password, UTF_8));
    } catch (IllegalArgumentException e) {
      throw RunFailure.unusable(passwordKey + " is not in Base64");
    }
  }
}
