package typequake.report.site;

/**
 * A topic, a cause or an owner, with the packages that it affects.
 *
 * @param key that of its sets in {@code sets/compare.sql}
 */
public record Blame(Site site, String key) {
  public static Blame topic(Site site, Figure row) {
    return new Blame(site, topicKey(row.raw("topic")));
  }

  static String topicKey(String topic) {
    return "the topic " + topic;
  }

  public static Blame owner(Site site, String name) {
    return new Blame(site, "the causes of " + name);
  }

  /** Within the row's topic, if it has one. */
  public static Blame cause(Site site, Figure row) {
    return new Blame(
        site,
        "the cause %s of %s".formatted(row.raw("cause"), row.raw("cause_package"))
            + (row.hasColumn("topic") ? ", in the topic " + row.raw("topic") : ""));
  }

  /** Such as those that it "recovers". */
  public Count packages(String set) {
    return site.packages("by-" + set, key);
  }
}
