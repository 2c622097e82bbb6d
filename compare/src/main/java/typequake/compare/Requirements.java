package typequake.compare;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.TextNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import typequake.analyzer.load.Workspace;
import typequake.model.ApiChange;
import typequake.model.Ids;

/**
 * Finds what the new manifest asks of users beyond the earlier one. No code shows that, so these
 * rows stop no gate.
 *
 * @param admits whether a range has a version
 */
public record Requirements(Workspace before, Workspace after, BiPredicate<String, String> admits) {
  private static final Pattern NUMBERS =
      Pattern.compile("(\\d{1,9})(?:\\.(\\d{1,9}))?(?:\\.(\\d{1,9}))?");
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final String MANIFEST = "package.json";

  /** A field of the manifest. It has no text if it is not there. */
  public static ApiChange.Declared declared(Workspace workspace, String pointer) {
    JsonPointer at = JsonPointer.compile(pointer);
    JsonNode value = workspace.manifest().at(at);
    String text = TextNode.valueOf(at.last().getMatchingProperty()) + ": " + value;
    int line = 1;
    if (!value.isMissingNode()) {
      try (JsonParser parser = JSON.createParser(workspace.text(workspace.absolute(MANIFEST)))) {
        while (line == 1 && parser.nextToken() != null) {
          if (parser.getParsingContext().pathAsPointer().equals(at)) {
            line = parser.currentTokenLocation().getLineNr();
          }
        }
      } catch (IOException e) {
        // A manifest with comments is shown from its top.
        line = 1;
      }
    }
    return new ApiChange.Declared(MANIFEST, line, value.isMissingNode() ? null : text);
  }

  /** Takes the version of the compiler that reads the usual declarations. */
  List<ApiChange> raised(String pinned) {
    List<ApiChange> rows = new ArrayList<>();
    JsonNode old = before.manifest();
    JsonNode next = after.manifest();
    for (Map.Entry<String, JsonNode> peer : next.path("peerDependencies").properties()) {
      String name = peer.getKey();
      String pointer = JsonPointer.compile("/peerDependencies").appendProperty(name).toString();
      String range = peer.getValue().asText();
      String earlier = old.at(pointer).asText("*");
      boolean wasNeeded = !old.at(pointer).isMissingNode() && !isOptional(old, name);
      if (!wasNeeded && !isOptional(next, name)) {
        rows.add(row("peer " + name, "is now required, as `" + range + "`", pointer));
      } else if (drops(earlier, range)) {
        rows.add(row("peer " + name, narrowed(earlier, range), pointer));
      }
    }
    for (String field : List.of("typeScriptVersion", "minimumTypeScriptVersion")) {
      String earlier = ">=" + old.path(field).asText("0");
      String range = ">=" + next.path(field).asText("0");
      if (drops(earlier, range)) {
        rows.add(row(field, "now asks for TypeScript `" + range + "`", "/" + field));
      }
    }
    String earlier = mapped(old);
    String range = mapped(next);
    // Without a mapping for the newest compilers, all get the usual declarations.
    boolean isDissolved = admits.test(earlier, pinned) && !admits.test(range, pinned);
    if (old.has("typesVersions") && !isDissolved && drops(earlier, range)) {
      String words = "no longer has declarations for every compiler in `" + earlier + "`";
      rows.add(row("typesVersions", words, "/typesVersions"));
    }
    return rows;
  }

  ApiChange row(String name, String words, String pointer) {
    ApiChange.Declared now = declared(after, pointer);
    return new ApiChange(
        Ids.of(List.of(before.root().name(), name, String.valueOf(now.text()))),
        ApiChange.Effect.SAFE,
        ApiChange.Kind.REQUIREMENT,
        name,
        "",
        words,
        declared(before, pointer),
        now,
        Set.of(),
        null,
        null,
        null,
        null,
        null);
  }

  private static String narrowed(String earlier, String range) {
    return "must now be `" + range + "`, and could be `" + earlier + "`";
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
