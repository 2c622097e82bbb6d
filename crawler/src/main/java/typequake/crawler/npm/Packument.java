package typequake.crawler.npm;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import typequake.crawler.files.Documents;

/** A registry's list of the versions of one package, and npm's way to choose among them. */
public record Packument(
    String name,
    Map<String, String> tags,
    Map<String, Release> releases,
    Map<String, String> times) {
  private static final String TAGS = "dist-tags";
  private static final String TIMES = "time";
  private static final String VERSIONS = "versions";

  /** Reads one version at a time, since the whole document can have tens of megabytes. */
  public static Packument read(String name, InputStream json) throws IOException {
    Map<String, String> tags = Map.of();
    Map<String, String> times = Map.of();
    Map<String, Release> releases = new LinkedHashMap<>();
    try (JsonParser parser = Documents.JSON.createParser(json)) {
      if (parser.nextToken() != JsonToken.START_OBJECT) {
        throw new IOException("the registry's answer is not a JSON object");
      }
      for (String field = parser.nextFieldName(); field != null; field = parser.nextFieldName()) {
        boolean isObject = parser.nextToken() == JsonToken.START_OBJECT;
        if (isObject && field.equals(TAGS)) {
          tags = Documents.stringsByName(parser.readValueAsTree());
        } else if (isObject && field.equals(TIMES)) {
          times = Documents.stringsByName(parser.readValueAsTree());
        } else if (isObject && field.equals(VERSIONS)) {
          for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
            parser.nextToken();
            releases.put(key, release(name, key, parser.readValueAsTree()));
          }
        } else {
          parser.skipChildren();
        }
      }
    } catch (JsonProcessingException e) {
      throw new IOException("the registry's answer is not valid JSON", e);
    }
    return new Packument(name, tags, releases, times);
  }

  /**
   * As it was at a moment. As in npm, a tag on a later version falls back to the best one below it.
   */
  public Packument asOf(Instant moment) {
    Map<String, Release> published = new LinkedHashMap<>(releases);
    published.keySet().removeIf(version -> isLater(times.get(version), moment));
    Packument early = new Packument(name, tags, published, times);
    Map<String, String> moved = new HashMap<>();
    tags.forEach(
        (tag, version) ->
            early
                .pick(published.containsKey(version) ? version : "<=" + version)
                .ifPresent(release -> moved.put(tag, release.version())));
    return new Packument(name, moved, published, times);
  }

  private static boolean isLater(@Nullable String time, Instant moment) {
    try {
      return time != null && Instant.parse(time).isAfter(moment);
    } catch (DateTimeParseException e) {
      return true;
    }
  }

  /** The part of the registry's document that {@link #read} looks at. */
  public ObjectNode toJson() {
    ObjectNode json = Documents.JSON.createObjectNode();
    tags.forEach(json.putObject(TAGS)::put);
    times.forEach(json.putObject(TIMES)::put);
    ObjectNode versions = json.putObject(VERSIONS);
    for (Release release : releases.values()) {
      ObjectNode entry = versions.putObject(release.version());
      entry.put("deprecated", release.deprecated());
      entry
          .putObject("dist")
          .put("tarball", release.tarball())
          .put("integrity", Objects.toString(release.integrity(), ""));
    }
    return json;
  }

  /** Chooses as npm does on a Node that every version's {@code engines} accepts. */
  public Optional<Release> pick(String wanted) {
    return pick(wanted, "latest");
  }

  /** The same, where a range prefers the version of another tag. */
  public Optional<Release> pick(String wanted, String defaultTag) {
    Optional<Version> exact = Version.parse(wanted);
    if (exact.isPresent()) {
      return Optional.ofNullable(releases.get(exact.get().toString()));
    }
    Optional<Range> range = Range.parse(wanted);
    if (range.isEmpty()) {
      return tagged(wanted);
    }
    Predicate<Release> fits =
        release -> Version.parse(release.version()).filter(range.get()::contains).isPresent();
    return tagged(defaultTag)
        .filter(latest -> !latest.deprecated() && (wanted.equals(Spec.ANY) || fits.test(latest)))
        .or(
            () ->
                releases.values().stream()
                    .filter(fits)
                    .max(
                        Comparator.comparing((Release release) -> !release.deprecated())
                            .thenComparing(
                                release -> Version.parse(release.version()).orElseThrow())));
  }

  /**
   * The types for a version of a library, where this is its {@code @types} package. Those follow
   * the library's first two numbers, but not every one of its releases.
   */
  public Optional<Release> pickTypesFor(String libraryVersion) {
    List<String> ranges = new ArrayList<>();
    Optional<Version> library = Version.parse(libraryVersion);
    if (library.isPresent()) {
      long major = library.get().major();
      String minor = major + "." + library.get().minor();
      Collections.addAll(ranges, minor, major + " <=" + minor);
      nearestMajor(major).ifPresent(nearest -> ranges.add(nearest.toString()));
    }
    ranges.add(Spec.ANY);
    return ranges.stream().flatMap(range -> pick(range).stream()).findFirst();
  }

  /** The highest release that types of a version such as {@code 4.17} describe. */
  public Optional<Release> pickLibrary(String minor) {
    // Types also got the version 0.0 where nobody knew the library's.
    return minor.equals("0.0")
        ? tagged("latest").filter(latest -> latest.version().startsWith("0.0."))
        : pick(minor);
  }

  /** Of two as near, the lower: its types name nothing that the library does not have yet. */
  private Optional<Long> nearestMajor(long wanted) {
    return releases.values().stream()
        .flatMap(release -> Version.parse(release.version()).stream())
        .filter(version -> version.prerelease().isEmpty())
        .map(Version::major)
        .min(
            Comparator.comparing((Long major) -> Math.abs(major - wanted))
                .thenComparing(Comparator.naturalOrder()));
  }

  private Optional<Release> tagged(String tag) {
    return Optional.ofNullable(tags.get(tag)).map(releases::get);
  }

  private static Release release(String name, String version, JsonNode entry) {
    JsonNode dist = entry.path("dist");
    JsonNode deprecated = entry.path("deprecated");
    return new Release(
        name,
        version,
        dist.path("tarball").asText(""),
        Integrity.parse(dist.path("integrity").asText(""))
            .or(() -> Integrity.ofShasum(dist.path("shasum").asText("")))
            .orElse(null),
        deprecated.isTextual() ? !deprecated.asText().isEmpty() : deprecated.asBoolean());
  }
}
