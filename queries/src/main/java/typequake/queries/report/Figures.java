package typequake.queries.report;

import static java.util.Comparator.comparing;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import typequake.queries.Run;
import typequake.queries.library.QueryRunner;
import typequake.queries.text.Words;
import typequake.results.RunInfo;
import typequake.results.store.Database;

/**
 * The numbers of a report. They come from the named queries, so a reader can ask for each again.
 */
public final class Figures {
  private static final int RUNS_SHOWN = 12;

  private final QueryRunner queries;
  private final Run run;
  private final Map<String, List<Figure>> answers = new HashMap<>();

  Figures(Database database, Run run) {
    this.queries = new QueryRunner(database);
    this.run = run;
  }

  public List<Figure> rows(String query) {
    Map<String, String> parameters =
        query.equals("runs") ? Map.of() : Map.of("run", String.valueOf(run.id()));
    return answers.computeIfAbsent(query, name -> queries.list(name, parameters, Figure::new));
  }

  public List<Figure> first(int count, String query) {
    return rows(query).stream().limit(count).toList();
  }

  /** The row that a query has for a rule, if the rule ran at all. */
  public Optional<Figure> ofRule(String query, String rule) {
    return rows(query).stream().filter(row -> row.raw("rule").equals(rule)).findFirst();
  }

  /** The rules that affect the most packages, and then those with the most widespread notes. */
  public List<Figure> leadingRules(int count) {
    return rows("rule-prevalence").stream()
        .sorted(comparing((Figure rule) -> -rule.number("affected")))
        .limit(count)
        .toList();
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
    RunInfo.Sides sides = run.sides();
    long hit = totals().number(sides == null ? "affected" : "broken");
    String subject = Words.number(hit) + " of " + Words.count(checked, "checked package");
    boolean one = hit == 1 || checked == 1;
    return sides == null
        ? subject + (one ? " has" : " have") + " a proven error or warning"
        : subject + (one ? " breaks" : " break");
  }

  public long findings() {
    return totals().number("errors") + totals().number("warnings") + totals().number("notes");
  }

  public long notChecked() {
    return totals().number("packages") - totals().number("checked");
  }
}
