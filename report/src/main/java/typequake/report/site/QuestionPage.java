package typequake.report.site;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.queries.library.Query;
import typequake.queries.library.QueryAnswer;
import typequake.queries.text.Plain;
import typequake.results.store.Row;

/** What the page of a user's query shows. */
public final class QuestionPage {
  private static final int BARS = 15;
  private static final int EXAMPLES = 30;
  private static final int EXAMPLES_OF_A_PACKAGE = 2;

  /** A row of the chart. */
  public record Bar(String label, long value) {}

  public final String name;
  public final Query query;
  public final List<String> columns;

  /** Null unless the rows name packages. */
  public final @Nullable Figure prevalence;

  /** The keys of the scan's packages. Only those with facts were asked. */
  public final Set<String> withRows = new HashSet<>();

  public final Set<String> withoutRows = new HashSet<>();
  public final Set<String> asked = new HashSet<>();
  public final Set<String> notAsked = new HashSet<>();

  public final List<Bar> bars;
  public final List<QueryAnswer.Example> examples = new ArrayList<>();

  /** The first rows, where they are no places in files. */
  public final List<Figure> rows;

  QuestionPage(String name, Query query, QueryAnswer answer) {
    this.name = name;
    this.query = query;
    columns = answer.columns;
    rows = answer.namesPlaces() ? List.of() : answer.first(EXAMPLES, Figure::new);
    if (answer.namesPlaces()) {
      answer.examples(EXAMPLES_OF_A_PACKAGE, EXAMPLES, examples::add);
    }
    prevalence =
        answer.namesPackages()
            ? answer.select(answer.prevalence().sql(), Figure::new).get(0)
            : null;
    List<Row> packages = answer.namesPackages() ? answer.packages(Row::copy) : List.of();
    for (Row row : packages) {
      (!row.flag("has_facts") ? notAsked : row.number("found") > 0 ? withRows : withoutRows)
          .add(row.text("package_key"));
    }
    asked.addAll(withRows);
    asked.addAll(withoutRows);
    Stream<Bar> all =
        answer.namesPlaces()
            ? packages.stream().map(row -> new Bar(row.text("name"), row.number("found")))
            : firstNumbers();
    bars = all.filter(bar -> bar.value() > 0).limit(BARS).toList();
  }

  /** The first line of its comment, or else its name. */
  public String title() {
    return Plain.line(query.sql().startsWith("-- ") ? query.summary() : name);
  }

  public long longestBar() {
    return bars.stream().mapToLong(Bar::value).max().orElse(0);
  }

  /** The first column of numbers, labelled by the columns before it. */
  private Stream<Bar> firstNumbers() {
    for (int at = 1; at < columns.size() && !rows.isEmpty(); at++) {
      String column = columns.get(at);
      if (rows.get(0).isNumber(column)) {
        List<String> labels = columns.subList(0, at);
        return rows.stream()
            .map(
                row ->
                    new Bar(
                        String.join(" ", labels.stream().map(row::raw).toList()),
                        row.number(column)));
      }
    }
    return Stream.empty();
  }
}
