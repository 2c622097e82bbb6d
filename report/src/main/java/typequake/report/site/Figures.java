package typequake.report.site;

import static typequake.queries.Resources.reportSql;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import typequake.model.RunInfo;
import typequake.queries.Estimate;
import typequake.queries.PackageSets;
import typequake.queries.Run;
import typequake.queries.library.QueryLibrary;
import typequake.queries.library.QueryRunner;
import typequake.queries.text.Words;
import typequake.results.store.Database;

/**
 * The numbers of a report. They come from the named queries, so a reader can ask for each again.
 */
public final class Figures {
  private static final int RUNS_SHOWN = 12;

  /** In a smaller package, one finding is a large share. */
  private static final int RANKED_DECLARATIONS = 100;

  private final Database database;
  private final QueryRunner queries;
  private final Run run;
  private final Map<String, List<Figure>> answers = new HashMap<>();
  private @Nullable PackageSets sets;
  private @Nullable FindingFilter findings;

  public Figures(Database database, Run run) {
    this.database = database;
    this.queries = new QueryRunner(database);
    this.run = run;
  }

  public PackageSets sets() {
    if (sets == null) {
      sets = new PackageSets(database, run);
    }
    return sets;
  }

  /** The size of a set that {@code sets/} defines, and its list from the top of the site. */
  public Count packages(String set, String key) {
    return new Count(sets().members(set, key).size(), Links.packages(set, key));
  }

  public Count packages(String set) {
    return packages(set, "");
  }

  FindingFilter findings() {
    if (findings == null) {
      findings = FindingFilter.read(database, run.id());
    }
    return findings;
  }

  /** The rows of a query in {@code report/}, whose one parameter is the run. */
  public List<Figure> listed(String query) {
    return answers.computeIfAbsent(
        query, key -> database.list(reportSql(query), Figure::new, run.id()));
  }

  public List<Figure> rows(String query) {
    return rows(query, Map.of());
  }

  private List<Figure> rows(String query, Map<String, String> others) {
    Map<String, String> parameters = new TreeMap<>(others);
    if (QueryLibrary.named(query).declares("run")) {
      parameters.put("run", String.valueOf(run.id()));
    }
    return answers.computeIfAbsent(
        query + parameters, key -> queries.list(query, parameters, Figure::new));
  }

  /** At most one fix for each package, or a package that all others load would fill the list. */
  public List<Figure> bestFixes(int count) {
    return rows("best-fixes", Map.of("per_package", "1", "limit", String.valueOf(count)));
  }

  /** Small packages are ranked only if no large one has a finding. */
  public List<Figure> mostFragile(int count) {
    List<Figure> large =
        rows("fragile-packages", Map.of("min_declarations", String.valueOf(RANKED_DECLARATIONS)));
    return (large.isEmpty() ? rows("fragile-packages") : large).stream().limit(count).toList();
  }

  /** The dated runs that are like this one, oldest first. */
  public List<Figure> trend() {
    RunInfo.Sides sides = run.sides();
    return rows("trend").stream()
        .filter(
            row ->
                sides == null
                    ? !row.has("side_before")
                    : row.raw("side_before").equals(sides.before())
                        && row.raw("side_after").equals(sides.after()))
        .toList();
  }

  /** The draw, with the interval for the share of the headline. Null if the run is no sample. */
  public Estimate.@Nullable Sampled sample() {
    return Estimate.Sampled.of(database, run.id(), hit(), totals().number("checked"));
  }

  /** How many declarations a comparison probed for their meaning, if it set out to. */
  public Optional<String> probed() {
    return database.list(reportSql("probed"), Figure::new, run.id()).stream()
        .findFirst()
        .map(row -> "Declarations probed for meaning: " + row.share("probed", "planned") + ".");
  }

  private long hit() {
    return totals().number("affected");
  }

  public List<Figure> first(int count, String query) {
    return rows(query).stream().limit(count).toList();
  }

  /** The row that a query has for a rule, if the rule ran at all. */
  public Optional<Figure> ofRule(String query, String rule) {
    return rows(query).stream().filter(row -> row.raw("rule").equals(rule)).findFirst();
  }

  /** The one row that sums up the run. Both kinds have the columns packages and checked. */
  public Figure totals() {
    return rows(run.isComparison() ? "comparison-estimate" : "overview").get(0);
  }

  /** The latest runs of this kind, ending with this one. */
  public List<Figure> history() {
    String kind = run.isComparison() ? "compare" : "scan";
    List<Figure> runs =
        rows("runs").stream()
            .filter(other -> other.raw("kind").equals(kind) && other.number("id") <= run.id())
            .toList();
    return runs.subList(Math.max(0, runs.size() - RUNS_SHOWN), runs.size());
  }

  public String headline() {
    long checked = totals().number("checked");
    if (checked == 0) {
      return "No package could be checked";
    }
    long hit = hit();
    String subject = Words.number(hit) + " of " + Words.count(checked, "checked package");
    boolean one = hit == 1 || checked == 1;
    return subject + (one ? " has" : " have") + " a proven error or warning";
  }
}
