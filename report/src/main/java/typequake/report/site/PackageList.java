package typequake.report.site;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import typequake.queries.text.Plain;

/** Writes the list of packages, and the rows behind it. */
final class PackageList {
  private static final List<String> OF_A_SCAN = List.of("errors", "warnings", "notes", "undecided");
  private static final List<String> OF_A_COMPARISON = List.of("broken", "changed", "fixed");

  /** It looks for no change of meaning. */
  private static final List<String> OF_A_QUICK_ONE = List.of("broken", "fixed");

  /** For a figure that is not known. It sorts below none. */
  private static final long UNKNOWN = -1;

  private PackageList() {}

  static void write(Site site) {
    boolean comparison = site.run.isComparison();
    List<String> counts =
        !comparison ? OF_A_SCAN : site.run.quick() ? OF_A_QUICK_ONE : OF_A_COMPARISON;
    Map<String, Figure> changes =
        comparison ? byKey(site.figures.rows("comparison-packages")) : Map.of();
    Map<String, Figure> shortfalls = byKey(site.figures.listed("not-in-full"));
    Map<String, Figure> sizes = byKey(site.figures.listed("package-sizes"));
    boolean hasDownloads = sizes.values().stream().anyMatch(size -> size.has("downloads"));
    String measure = hasDownloads ? "downloads" : "declarations";
    List<List<Object>> rows = new ArrayList<>();
    for (Corpus.Member member : site.corpus.members()) {
      String key = member.stored.key();
      List<Long> figures = new ArrayList<>();
      if (comparison) {
        counts.forEach(column -> figures.add(known(changes, key, column)));
      } else {
        FindingFilter own = site.findings().in(member);
        List.of(own.proven("error"), own.proven("warning"), own.proven("note"), own.undecided())
            .forEach(count -> figures.add(site.isIn("checked", member) ? count.value() : UNKNOWN));
      }
      figures.add(known(sizes, key, measure));
      Figure shortfall = shortfalls.get(key);
      rows.add(
          List.of(
              Plain.line(member.stored.name()),
              Plain.line(member.stored.version()),
              member.stem,
              member.address(),
              member.stored.status().label(),
              shortfall == null ? "" : Plain.line(shortfall.raw("reason")),
              figures));
    }
    site.writeData("packages", rows);
    List<String> columns = new ArrayList<>(List.of("package", "status"));
    columns.addAll(counts);
    columns.add(measure);
    site.writePage("packages.html", "packages", Map.of("columns", columns));
  }

  private static long known(Map<String, Figure> rows, String key, String column) {
    Figure row = requireNonNull(rows.get(key));
    return row.has(column) ? row.number(column) : UNKNOWN;
  }

  private static Map<String, Figure> byKey(List<Figure> rows) {
    return rows.stream().collect(toMap(row -> row.raw("package_key"), row -> row));
  }
}
