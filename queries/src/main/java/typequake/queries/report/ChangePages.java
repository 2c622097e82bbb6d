package typequake.queries.report;

import static java.util.stream.Collectors.groupingBy;

import java.util.List;
import java.util.Map;
import typequake.results.store.Database;

/** Writes each package's and each cause's pages for a comparison. */
final class ChangePages {
  private ChangePages() {}

  static void write(Database database, Site site) {
    List<Figure> changes =
        database.list(
            "FROM changes WHERE run_id = ? ORDER BY verdict, package, version, file, line, id",
            Figure::new,
            site.run.id());
    Map<String, List<Figure>> byPackage =
        changes.stream().collect(groupingBy(change -> change.raw("package_key")));
    for (Corpus.Member member : site.corpus.members()) {
      List<Figure> own = byPackage.getOrDefault(member.stored.key(), List.of());
      for (Slice<Figure> slice : Slice.of(member.stem, own)) {
        site.writePage(slice.path(), "comparedPackage", Map.of("member", member, "slice", slice));
      }
    }
    Map<String, List<Figure>> byCause = changes.stream().collect(groupingBy(ChangePages::stem));
    for (Figure cause : site.figures.rows("comparison-causes")) {
      for (Slice<Figure> slice :
          Slice.of(stem(cause), byCause.getOrDefault(stem(cause), List.of()))) {
        site.writePage(slice.path(), "cause", Map.of("cause", cause, "slice", slice));
      }
    }
    site.writePage("causes.html", "causes", Map.of());
  }

  private static String stem(Figure row) {
    return Links.causeStem(row.raw("cause"), row.raw("cause_package"));
  }
}
