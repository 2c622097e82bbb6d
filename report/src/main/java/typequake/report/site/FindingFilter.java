package typequake.report.site;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;

/**
 * Filters of the list of findings. They give both a figure and its link, so the two cannot differ.
 * {@code sets/findings.sql} counts the rows for each combination.
 */
public final class FindingFilter {
  /** A severity that stands for two. */
  public static final String GRAVE = "error or warning";

  static final List<String> COLUMNS = List.of("package_key", "rule", "severity", "proof", "basis");

  private final Map<List<String>, Long> counts;
  private final String root;
  private final Map<String, String> values;

  FindingFilter(Map<List<String>, Long> counts, String root, Map<String, String> values) {
    this.counts = counts;
    this.root = root;
    this.values = values;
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
    return with("severity", severity).proven();
  }

  public Count proven() {
    return with("proof", "proven").count();
  }

  public Count undecided() {
    return with("proof", "undecided").count();
  }

  public Count count() {
    StringJoiner link = new StringJoiner("&", root + "findings.html?", "");
    values.forEach(
        (filter, value) -> {
          if (!filter.equals("package_key")) {
            link.add(filter + "=" + URLEncoder.encode(value, UTF_8));
          }
        });
    List<String> key = COLUMNS.stream().map(column -> values.getOrDefault(column, "")).toList();
    return new Count(counts.getOrDefault(key, 0L), link.toString());
  }
}
