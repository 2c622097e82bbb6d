package typequake.report.site;

import static java.util.stream.Collectors.groupingBy;

import java.util.List;
import java.util.Map;
import typequake.queries.Resources;
import typequake.results.store.Database;

/** Writes each package's and each cause's pages for a comparison. */
final class ChangePages {
  private ChangePages() {}

  static void write(Database database, Site site) {
    List<Figure> changes =
        database.list(Resources.reportSql("change-excerpts"), Figure::new, site.run.id());
    Map<String, List<Figure>> byPackage =
        changes.stream().collect(groupingBy(change -> change.raw("package_key")));
    for (Corpus.Member member : site.corpus.members()) {
      List<Figure> own = byPackage.getOrDefault(member.stored.key(), List.of());
      for (Slice<Figure> slice : Slice.of(member.stem, own)) {
        site.writePage(slice.path(), "comparedPackage", Map.of("member", member, "slice", slice));
        slice.items().forEach(change -> site.cards.place(change, slice.path()));
      }
    }
    if (site.application != null) {
      return;
    }
    Map<String, List<Figure>> byCause = changes.stream().collect(groupingBy(ChangePages::stem));
    for (Figure cause : site.figures.rows("comparison-causes")) {
      for (Slice<Figure> slice :
          Slice.of(stem(cause), byCause.getOrDefault(stem(cause), List.of()))) {
        site.writePage(slice.path(), "cause", Map.of("cause", cause, "slice", slice));
      }
    }
    writeTopics(database, site);
  }

  private static void writeTopics(Database database, Site site) {
    Map<String, List<Figure>> causes =
        database.groups(Resources.reportSql("topic-causes"), "topic", Figure::new, site.run.id());
    List<Figure> topics = site.figures.rows("comparison-topics");
    for (Figure topic : topics) {
      for (Slice<Figure> slice :
          Slice.of(
              Links.topicStem(topic.raw("topic")),
              causes.getOrDefault(topic.raw("topic"), List.of()))) {
        site.writePage(slice.path(), "topic", Map.of("topic", topic, "slice", slice));
      }
    }
    Slice.of("causes", topics)
        .forEach(slice -> site.writePage(slice.path(), "causes", Map.of("slice", slice)));
  }

  private static String stem(Figure row) {
    return Links.causeStem(row.raw("cause"), row.raw("cause_package"));
  }
}
