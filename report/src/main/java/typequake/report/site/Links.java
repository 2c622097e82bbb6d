package typequake.report.site;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;
import java.util.Locale;
import java.util.UUID;

/** The paths of a report's pages from its top. No name from a package gets into one as it is. */
public final class Links {
  private static final int READABLE_LENGTH = 60;

  private Links() {}

  /** Without the ending, since a package with many findings has several pages. */
  static String packageStem(String label, String key) {
    return "packages/" + fileName(label, key);
  }

  public static String page(String stem, int number) {
    return stem + (number == 1 ? "" : "-" + number) + ".html";
  }

  public static String rule(String id) {
    return "rules/" + (id.matches("[a-z][a-z0-9-]{0,59}") ? id : fileName(id, id)) + ".html";
  }

  static String causeStem(String cause, String owner) {
    return "causes/" + fileName(cause, owner + "\n" + cause);
  }

  public static String cause(Figure row) {
    return page(causeStem(row.raw("cause"), row.raw("cause_package")), 1);
  }

  static String ownerStem(String owner) {
    return "owners/" + fileName(owner, owner);
  }

  static String topicStem(String topic) {
    return "topics/" + fileName(topic, topic);
  }

  public static String topic(Figure row) {
    return page(topicStem(row.raw("topic")), 1);
  }

  static String packages(String set, String key) {
    return "packages.html?set=" + URLEncoder.encode(setId(set, key), UTF_8);
  }

  static String setId(String set, String key) {
    return key.isEmpty() ? set : set + ":" + key;
  }

  /** The hash keeps apart names that differ only in case or in what was left out. */
  private static String fileName(String name, String identity) {
    String readable =
        name.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "-").replaceAll("^-|-$", "");
    String hash = UUID.nameUUIDFromBytes(identity.getBytes(UTF_8)).toString().substring(24);
    return readable.substring(0, Math.min(READABLE_LENGTH, readable.length())) + "_" + hash;
  }
}
