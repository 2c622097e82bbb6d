package typequake.compare;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import typequake.analyzer.load.LoadedPackage;
import typequake.compiler.syntax.Node;
import typequake.model.ApiChange;
import typequake.model.Ids;

/**
 * Finds what the new manifest asks of users beyond the earlier one. No code shows that, so these
 * rows stop no gate.
 *
 * @param admits whether a range has a version
 */
public record Requirements(
    LoadedPackage before, LoadedPackage after, BiPredicate<String, String> admits) {
  public static final String TYPE = "\"type\": \"module\"";

  private static final Pattern NUMBERS =
      Pattern.compile("(\\d{1,9})(?:\\.(\\d{1,9}))?(?:\\.(\\d{1,9}))?");
  private static final String PEERS = "peerDependencies";
  private static final String MANIFEST = "package.json";

  public static boolean isModule(LoadedPackage release) {
    return release.workspace().manifest().path("type").asText().equals("module");
  }

  /** A field of the manifest. It has no text if it is not there. */
  public static ApiChange.Declared declared(LoadedPackage release, String... keys) {
    JsonNode value = release.workspace().manifest();
    for (String key : keys) {
      value = value.path(key);
    }
    if (value.isMissingNode()) {
      return new ApiChange.Declared(MANIFEST, 1, null);
    }
    Node place = release.packaging().placeOf(List.of(keys));
    String text = TextNode.valueOf(keys[keys.length - 1]) + ": " + value;
    return new ApiChange.Declared(MANIFEST, place.file().line(place.start()), text);
  }

  /** Takes the version of the compiler that reads the usual declarations. */
  List<ApiChange> raised(String pinned) {
    List<ApiChange> rows = new ArrayList<>();
    JsonNode old = before.workspace().manifest();
    JsonNode next = after.workspace().manifest();
    for (Map.Entry<String, JsonNode> peer : next.path(PEERS).properties()) {
      String name = peer.getKey();
      JsonNode known = old.path(PEERS).path(name);
      String range = peer.getValue().asText();
      String earlier = known.asText("*");
      boolean wasNeeded = !known.isMissingNode() && !isOptional(old, name);
      if (!wasNeeded && !isOptional(next, name)) {
        rows.add(row("peer " + name, "is now required, as `" + range + "`", PEERS, name));
      } else if (drops(earlier, range)) {
        rows.add(
            row(
                "peer " + name,
                "must now be `" + range + "`, and could be `" + earlier + "`",
                PEERS,
                name));
      }
    }
    for (String field : List.of("typeScriptVersion", "minimumTypeScriptVersion")) {
      String earlier = ">=" + old.path(field).asText("0");
      String range = ">=" + next.path(field).asText("0");
      if (drops(earlier, range)) {
        rows.add(row(field, "now asks for TypeScript `" + range + "`", field));
      }
    }
    String earlier = mapped(old);
    String range = mapped(next);
    // Without a mapping for the newest compilers, all get the usual declarations.
    boolean isDissolved = admits.test(earlier, pinned) && !admits.test(range, pinned);
    if (old.has("typesVersions") && !isDissolved && drops(earlier, range)) {
      String words = "no longer has declarations for every compiler in `" + earlier + "`";
      rows.add(row("typesVersions", words, "typesVersions"));
    }
    if (isModule(before) != isModule(after)) {
      rows.add(row(TYPE, isModule(after) ? "is new" : "is gone", "type"));
    }
    return rows;
  }

  private ApiChange row(String name, String words, String... keys) {
    ApiChange.Declared now = declared(after, keys);
    return new ApiChange(
        Ids.of(List.of(before.workspace().root().name(), name, String.valueOf(now.text()))),
        ApiChange.Effect.SAFE,
        ApiChange.Kind.REQUIREMENT,
        name,
        "",
        words,
        declared(before, keys),
        now,
        Set.of(),
        null,
        null,
        null,
        null,
        null);
  }

  private static boolean isOptional(JsonNode manifest, String peer) {
    return manifest.path("peerDependenciesMeta").path(peer).path("optional").asBoolean();
  }

  private static String mapped(JsonNode manifest) {
    String ranges =
        manifest
            .path("typesVersions")
            .propertyStream()
            .map(Map.Entry::getKey)
            .collect(Collectors.joining(" || "));
    return ranges.isEmpty() ? "<0.0.1" : ranges;
  }

  /** Two ranges part at a version that one of them names, or at the next one after it. */
  private boolean drops(String earlier, String range) {
    List<String> bounds =
        NUMBERS
            .matcher("0 " + earlier + " " + range)
            .results()
            .flatMap(
                found -> {
                  int major = Integer.parseInt(found.group(1));
                  int minor = found.group(2) == null ? 0 : Integer.parseInt(found.group(2));
                  int patch = found.group(3) == null ? 0 : Integer.parseInt(found.group(3));
                  return Stream.of(
                      major + "." + minor + "." + patch,
                      major + "." + minor + "." + (patch + 1),
                      major + "." + (minor + 1) + ".0",
                      (major + 1) + ".0.0");
                })
            .toList();
    // A range such as `workspace:^` is not known before it is published.
    return bounds.stream().anyMatch(version -> admits.test(range, version))
        && bounds.stream()
            .anyMatch(version -> admits.test(earlier, version) && !admits.test(range, version));
  }
}
