package typequake.report.site;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import typequake.queries.Resources;
import typequake.results.store.Database;

/**
 * Filters of the list of findings. They give both a figure and its link, so the two cannot differ.
 * {@code sets/findings.sql} counts the rows.
 */
public final class FindingFilter {
  /** A severity that stands for two. */
  public static final String GRAVE = "error or warning";

  private static final List<String> FILTERS = List.of("package_key", "rule", "basis");
  private static final List<String> FIGURES =
      List.of("undecided", "proven", "error", "warning", GRAVE, "note");

  private final Map<List<String>, int[]> counts;
  private final String root;
  private final Map<String, String> values;

  private FindingFilter(Map<List<String>, int[]> counts, String root, Map<String, String> values) {
    this.counts = counts;
    this.root = root;
    this.values = values;
  }

  /** All findings of a run. */
  static FindingFilter read(Database database, int run) {
    Map<List<String>, int[]> counts = new HashMap<>();
    database.forEach(
        Resources.text("/typequake/queries/sets/findings.sql"),
        row ->
            counts.put(
                FILTERS.stream().map(filter -> row.text(filter).intern()).toList(),
                FIGURES.stream().mapToInt(row::integer).toArray()),
        run);
    return new FindingFilter(counts, "", Map.of());
  }

  /** The same for a page with this way to the top of the site. */
  FindingFilter from(String top) {
    return new FindingFilter(counts, top, values);
  }

  public FindingFilter with(String filter, String value) {
    Map<String, String> more = new TreeMap<>(values);
    more.put(filter, value);
    return new FindingFilter(counts, root, more);
  }

  public FindingFilter in(Corpus.Member member) {
    return with("package_key", member.stored.key()).with("package", member.address());
  }

  public Count proven(String severity) {
    return with("severity", severity).with("proof", "proven").count(severity);
  }

  public Count proven() {
    return with("proof", "proven").count("proven");
  }

  public Count undecided() {
    return with("proof", "undecided").count("undecided");
  }

  public String link() {
    StringJoiner link = new StringJoiner("&", root + "findings.html?", "");
    values.forEach(
        (filter, value) -> {
          if (!filter.equals("package_key")) {
            link.add(filter + "=" + URLEncoder.encode(value, UTF_8));
          }
        });
    return link.toString();
  }

  private Count count(String figure) {
    int[] row =
        counts.get(FILTERS.stream().map(filter -> values.getOrDefault(filter, "")).toList());
    return new Count(row == null ? 0 : row[FIGURES.indexOf(figure)], link());
  }
}
