package typequake.report.site;

import static java.util.stream.Collectors.groupingBy;

import java.util.List;
import java.util.Map;
import typequake.queries.Resources;
import typequake.results.store.Database;

/** Writes the pages that show changes for a comparison. */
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
    if (!site.isOwnWork()) {
      site.blame().write(changes);
    }
  }
}
