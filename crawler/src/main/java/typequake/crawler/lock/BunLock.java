package typequake.crawler.lock;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import typequake.crawler.files.Documents;
import typequake.crawler.npm.Spec;
import typequake.crawler.resolve.Tree;

/** Reads bun.lock, which holds npm's tree of folders in shorter words. */
final class BunLock {

  /** One name of a key such as {@code host/@scope/plugin}. */
  private static final Pattern NAME = Pattern.compile("(@[^/]+/)?[^/]+");

  private BunLock() {}

  static LockGraph read(String name, JsonNode json) throws IOException {
    // Bun raises the version for changes that leave these entries alone, so their shape decides.
    if (!json.path("packages").valueStream().allMatch(entry -> entry.path(0).isTextual())) {
      throw new IOException(name + " is a bun.lock of a form that this typequake cannot read");
    }
    Tree<JsonNode> tree = new Tree<>();
    json.path("packages").forEachEntry((key, entry) -> tree.put(directory(key), asOfNpm(entry)));
    return NpmLock.graph(tree);
  }

  private static String directory(String key) {
    return NAME.matcher(key).results().map(MatchResult::group).reduce("", Tree::directory);
  }

  /** From a registry, an entry is {@code [name@version, url, fields, integrity]}. */
  private static JsonNode asOfNpm(JsonNode entry) {
    Spec spec = Spec.split(entry.path(0).asText());
    ObjectNode fields = Documents.JSON.createObjectNode();
    entry.path(2).forEachEntry(fields::set);
    return fields
        .put("name", spec.name())
        .put("version", spec.wanted())
        .put("link", spec.wanted().matches("(workspace|root):.*"))
        .put("integrity", entry.path(3).asText());
  }
}
