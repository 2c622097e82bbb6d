package typequake.crawler.lock;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import typequake.crawler.files.Documents;
import typequake.crawler.files.Reasons;
import typequake.crawler.npm.Integrity;
import typequake.crawler.npm.Pin;
import typequake.crawler.npm.Spec;
import typequake.crawler.npm.Version;
import typequake.crawler.registry.Checkouts;
import typequake.crawler.registry.CompilerPackages;
import typequake.model.PackageNames;

/**
 * The packages of a package manager's lockfile, by the keys that it gives them.
 *
 * @param hoisted the key for each name that a package can import without declaring it
 */
record LockGraph(Map<String, Node> nodes, Map<String, String> hoisted) {
  private static final Pattern CONDITION = Pattern.compile("(!?)(os|cpu|libc)=(\\w+)");

  /**
   * One locked package.
   *
   * @param source where it comes from, if not from a registry
   * @param dependencies the key of what it gets under each name
   */
  record Node(
      Pin pin,
      @Nullable String source,
      Map<String, String> dependencies,
      boolean fitsPlatform,
      @Nullable String bundledIn) {
    Node bundledIn(@Nullable String owner) {
      return new Node(pin, source, dependencies, fitsPlatform, owner);
    }
  }

  /** Lets each name that has one version, or the version that came first, stand at the top. */
  static LockGraph hoistingFirst(Map<String, Node> nodes, Map<String, String> direct) {
    Map<String, String> hoisted = new HashMap<>(direct);
    nodes.values().forEach(node -> node.dependencies().forEach(hoisted::putIfAbsent));
    nodes.forEach((key, node) -> hoisted.putIfAbsent(node.pin().exact().name(), key));
    return new LockGraph(nodes, hoisted);
  }

  /**
   * Takes a package for one of a registry if its version is a plain one, and its URL, if it has
   * any, has a registry's form. The URL itself is never fetched: the configured registry is asked.
   */
  static Node node(
      Spec spec,
      String url,
      @Nullable Integrity integrity,
      Map<String, String> edges,
      JsonNode entry) {
    String source = null;
    if (Version.parse(spec.wanted()).isEmpty() || !PackageNames.isValid(spec.name())) {
      source = url.isEmpty() ? spec.toString() : url;
    } else if (!url.isEmpty() && !isRegistryUrl(url, spec)) {
      source = url;
    }
    Spec shown = new Spec(spec.name(), Reasons.withoutSecrets(spec.wanted()));
    return new Node(new Pin(shown, integrity), source, edges, fitsPlatform(entry), null);
  }

  private static boolean fitsPlatform(JsonNode entry) {
    String[] here = CompilerPackages.platform().split("-", 2);
    return allows(entry, "os", here[0])
        && allows(entry, "cpu", here[1])
        && allows(entry, "libc", "glibc");
  }

  /** Berry writes {@code os=darwin & cpu=arm64}, where the others have lists. */
  private static boolean allows(JsonNode entry, String field, String own) {
    List<String> listed = new ArrayList<>(Documents.strings(entry.path(field)));
    CONDITION
        .matcher(entry.path("conditions").asText())
        .results()
        .filter(match -> match.group(2).equals(field))
        .forEach(match -> listed.add(match.group(1) + match.group(3)));
    return !listed.contains("!" + own)
        && (listed.contains(own)
            || listed.contains("any")
            || listed.stream().allMatch(value -> value.startsWith("!")));
  }

  private static boolean isRegistryUrl(String url, Spec spec) {
    return Checkouts.isUrl(url)
        && (url.contains("/-/")
            || url.endsWith("/" + spec.name() + "/" + spec.wanted() + ".tgz")
            || url.contains("/" + spec.wanted() + "/"));
  }
}
