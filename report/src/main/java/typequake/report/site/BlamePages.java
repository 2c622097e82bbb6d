package typequake.report.site;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toMap;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import typequake.queries.Estimate;
import typequake.queries.Resources;
import typequake.report.compare.EstimateWords;
import typequake.results.store.Database;

/** The pages of a comparison's topics, causes and owners, and the links between them. */
public final class BlamePages {
  /** Those with a real break, and all others. */
  public final List<Figure> breaking;

  public final List<Figure> harmless;
  public final EstimateWords words;

  private final Site site;
  private final Map<String, Figure> topics;
  private final Map<String, List<Figure>> causesOfTopics;
  private final Map<String, List<Figure>> topicsOfCauses;
  private final Map<String, List<Figure>> causesOfOwners;

  BlamePages(Database database, Site site) {
    this.site = site;
    words = new EstimateWords(site.run, Estimate.of(database, site.run.id()), site.figures);
    List<Figure> all = site.figures.rows("comparison-topics");
    topics = all.stream().collect(toMap(topic -> topic.raw("topic"), Function.identity()));
    breaking = all.stream().filter(topic -> topic.number("broken") > 0).toList();
    harmless = all.stream().filter(topic -> topic.number("broken") == 0).toList();
    List<Figure> pairs =
        database.list(Resources.reportSql("topic-causes"), Figure::new, site.run.id());
    causesOfTopics = pairs.stream().collect(groupingBy(pair -> pair.raw("topic")));
    topicsOfCauses = pairs.stream().collect(groupingBy(BlamePages::stem));
    causesOfOwners =
        site.figures.rows("comparison-causes").stream()
            .collect(groupingBy(cause -> cause.raw("cause_package")));
  }

  /** Whether the run knows which packages passed before. */
  public boolean isCounted() {
    return words.estimate().outcomes() != null;
  }

  /** The rows of {@code comparison-topics} that a cause belongs to. */
  public List<Figure> topicsOf(Figure cause) {
    return topicsOfCauses.getOrDefault(stem(cause), List.of()).stream()
        .filter(pair -> !cause.hasColumn("topic") || pair.raw("topic").equals(cause.raw("topic")))
        .map(pair -> topics.get(pair.raw("topic")))
        .toList();
  }

  /** The topic of the errors that come from the removal of an option, if there are any. */
  public List<Figure> removalOf(Figure option) {
    Figure topic = topics.get("the removal of " + option.raw("compiler_option"));
    return topic == null ? List.of() : List.of(topic);
  }

  public Count causesOfTopic(Figure topic) {
    return site.rows(
        causesOfTopics.getOrDefault(topic.raw("topic"), List.of()), Links.topic(topic) + "#causes");
  }

  /** The page of a cause's changes: only of those in the row's topic, if it has one. */
  public String link(Figure cause) {
    return Links.page(stemInTopic(cause), 1);
  }

  /** Whether the row stands for a part of its cause, which has several topics. */
  public boolean isWithinTopic(Figure row) {
    return row.hasColumn("topic") && topicsOfCauses.getOrDefault(stem(row), List.of()).size() > 1;
  }

  public static String owner(String name) {
    return Links.page(Links.ownerStem(name), 1);
  }

  void write(List<Figure> changes) {
    Map<String, List<Figure>> byPage =
        new HashMap<>(changes.stream().collect(groupingBy(this::stemInTopic)));
    byPage.putAll(changes.stream().collect(groupingBy(BlamePages::stem)));
    for (Figure cause : site.figures.rows("comparison-causes")) {
      writeCause(stem(cause), cause, byPage);
      List<Figure> pairs = topicsOfCauses.getOrDefault(stem(cause), List.of());
      if (pairs.size() > 1) {
        pairs.forEach(pair -> writeCause(stemInTopic(pair), pair, byPage));
      }
    }
    for (Figure topic : site.figures.rows("comparison-topics")) {
      String name = topic.raw("topic");
      write(
          Links.topicStem(name),
          causesOfTopics.getOrDefault(name, List.of()),
          "topic",
          Map.of("topic", topic));
    }
    causesOfOwners.forEach(
        (owner, causes) -> write(Links.ownerStem(owner), causes, "owner", Map.of("owner", owner)));
    write("causes", breaking, "causes", Map.of("areBreaks", true));
    write("topics/others", harmless, "causes", Map.of("areBreaks", false));
    write("owners/all", site.figures.rows("comparison-owners"), "owners", Map.of());
  }

  private void writeCause(String stem, Figure cause, Map<String, List<Figure>> byPage) {
    List<Figure> own = byPage.getOrDefault(stem, List.of());
    write(stem, own, "cause", Map.of("cause", cause, "changes", own));
  }

  private void write(String stem, List<Figure> rows, String template, Map<String, Object> more) {
    for (Slice<Figure> slice : Slice.of(stem, rows)) {
      Map<String, Object> parameters = new HashMap<>(more);
      parameters.putAll(Map.of("pages", this, "slice", slice));
      site.writePage(slice.path(), template, parameters);
    }
  }

  private String stemInTopic(Figure row) {
    return isWithinTopic(row)
        ? Links.causeStem(row.raw("cause"), row.raw("cause_package") + "\n" + row.raw("topic"))
        : stem(row);
  }

  private static String stem(Figure row) {
    return Links.causeStem(row.raw("cause"), row.raw("cause_package"));
  }
}
