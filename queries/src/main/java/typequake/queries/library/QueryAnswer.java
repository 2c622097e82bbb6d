package typequake.queries.library;

import static typequake.queries.Resources.reportSql;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import typequake.model.Location;
import typequake.queries.SourceText;
import typequake.results.store.Database;
import typequake.results.store.Row;
import typequake.results.store.Sql;
import typequake.results.store.StoreException;

/** The rows of a query about one scan, seen by the packages and the places that they name. */
public final class QueryAnswer {
  /**
   * A row with its place in a file.
   *
   * @param others its other columns, as {@code name: value}
   * @param lines empty if the file's text is not stored
   */
  public record Example(
      String packageName,
      String file,
      int line,
      List<String> others,
      List<SourceText.Line> lines) {}

  private static final Set<String> OF_A_PLACE =
      Set.of("package", "file", "line", "run_id", "package_key");
  private static final String HASH = "typequake file";
  private static final int CONTEXT = 1;

  /** Numbers the packages of a run that share a name from 1, and gives any other 0. */
  private static final String NAMESAKES =
      """
      SELECT name AS package, package_key,
        if(count(*) OVER (PARTITION BY name) = 1, 0, row_number() OVER (PARTITION BY name ORDER BY package_key)) AS place
      FROM main.packages WHERE run_id = %d
      """;

  public final int run;

  /** In the order of the query. */
  public final List<String> columns;

  private final Database database;
  private final QueryRunner runner;
  private final Query query;

  /** The most packages of the scan that have one name, if the rows cannot tell those apart. */
  private final int releases;

  QueryAnswer(Database database, QueryRunner runner, Query query, int run) {
    this.database = database;
    this.runner = runner;
    this.query = query;
    this.run = run;
    columns = runner.columnsOf(query);
    releases =
        columns.contains("package") && !columns.contains("package_key")
            ? (int) database.number("SELECT max(place) FROM (" + NAMESAKES.formatted(run) + ")")
            : 0;
  }

  public boolean namesPackages() {
    return columns.contains("package") || columns.contains("package_key");
  }

  public boolean namesPlaces() {
    return columns.containsAll(List.of("package", "file", "line"));
  }

  /** One row: the packages that it names out of those with facts, also by downloads. */
  public Query prevalence() {
    FactViews.require(database, run);
    return new Query(null, reportSql("prevalence").formatted(byPackage()));
  }

  /** Each package of the scan with {@code found}, the number of its rows. */
  public <T> List<T> packages(Function<Row, T> reader) {
    return select(byPackage() + " ORDER BY found DESC, package_key", reader);
  }

  /** The packages that its rows name, and that the scan lacks. */
  public List<String> unknownPackages() {
    return select(
        """
        SELECT DISTINCT concat_ws('@', %1$s) AS name
        FROM (%2$s) ANTI JOIN (SELECT *, name AS package FROM packages WHERE run_id = %3$d) USING (%1$s)
        WHERE coalesce(%1$s) IS NOT NULL ORDER BY name
        """
            .formatted(keys(), rows(), run),
        row -> row.text("name"));
  }

  /** The first rows, whatever they are about. */
  public <T> List<T> first(int count, Function<Row, T> reader) {
    return select(rows() + " LIMIT " + count, reader);
  }

  /** Runs SQL that holds the query. */
  public <T> List<T> select(String sql, Function<Row, T> reader) {
    return runner.select(sql, query, reader);
  }

  /** Gives up to so many rows of each package with their code, in the order of the query. */
  public void examples(long perPackage, long limit, Consumer<Example> action) {
    if (!namesPlaces()) {
      throw StoreException.unusable(
          "code frames need the columns package, file and line, and the query has "
              + String.join(", ", columns));
    }
    String keys =
        "package, file"
            + (columns.contains("package_key") || releases > 1 ? ", package_key" : "")
            + (columns.contains("run_id") ? ", run_id" : "");
    String sql = reportSql("examples").formatted(keyed(), keys, perPackage, limit, run, HASH);
    String loaded = "";
    SourceText text = SourceText.NONE;
    for (Row row : select(sql, Row::copy)) {
      String hash = Objects.toString(row.value(HASH), "");
      if (!hash.equals(loaded)) {
        loaded = hash;
        text =
            new SourceText(
                String.join("", database.texts("SELECT text FROM sources WHERE hash = ?", hash)));
      }
      int line = (int) row.number("line");
      int col = row.has("col") ? (int) row.number("col") : 0;
      action.accept(
          new Example(
              String.valueOf(row.value("package")),
              String.valueOf(row.value("file")),
              line,
              columns.stream()
                  .filter(column -> !OF_A_PLACE.contains(column) && row.value(column) != null)
                  .map(column -> column + ": " + row.value(column))
                  .toList(),
              hash.isEmpty() || line < 1 ? List.of() : excerpt(text, line, col)));
    }
  }

  /** Marks the line from the column on, or else from its first token. */
  private static List<SourceText.Line> excerpt(SourceText text, int line, int col) {
    String whole = text.line(line);
    int from = col > 0 ? col : whole.length() - whole.stripLeading().length() + 1;
    return text.excerpt(
        new Location("", line, from, whole.stripTrailing().length() - from + 1, ""), CONTEXT);
  }

  private String keys() {
    if (!namesPackages()) {
      throw StoreException.unusable(
          "the query needs a column package, and has " + String.join(", ", columns));
    }
    return columns.contains("package_key")
        ? "package_key"
        : columns.contains("version") ? "package, version" : "package";
  }

  private String byPackage() {
    boolean isAmbiguous = keys().equals("package") && releases > 1;
    return """
        SELECT * REPLACE (coalesce(found, 0) AS found)
        FROM (SELECT *, name AS package FROM packages WHERE run_id = %d)
        LEFT JOIN (SELECT %s, count(*) AS found FROM (%s) GROUP BY ALL) USING (%2$s)
        """
        .formatted(run, isAmbiguous ? "package_key" : keys(), isAmbiguous ? rows(keyed()) : rows());
  }

  private String rows() {
    return rows(source(null));
  }

  /** Leaves out the rows of other runs. */
  private String rows(String source) {
    return "FROM " + source + (columns.contains("run_id") ? " WHERE run_id = " + run : "");
  }

  /**
   * The rows with their {@code package_key}. Where a scan has several versions of a package, the
   * query runs once for each.
   */
  private String keyed() {
    if (releases < 2) {
      return source(null);
    }
    String namesakes = "(" + NAMESAKES.formatted(run) + ")";
    return IntStream.rangeClosed(0, releases)
        .mapToObj(
            place ->
                """
                SELECT q.*, n.package_key, n.place AS "typequake place"
                FROM (SELECT *, row_number() OVER () AS "typequake order" FROM %s) q
                LEFT JOIN %s n ON n.package = q.package AND n.place = %d
                WHERE n.package IS NOT NULL OR (%3$d = 0 AND q.package NOT IN (SELECT package FROM %2$s))
                """
                    .formatted(
                        source(
                            place == 0
                                ? null
                                : "package_key NOT IN (SELECT package_key FROM %s WHERE place NOT IN (0, %d))"
                                    .formatted(namesakes, place)),
                        namesakes,
                        place))
        .collect(
            Collectors.joining(
                " UNION ALL ",
                "(SELECT * EXCLUDE (\"typequake place\", \"typequake order\") FROM (",
                ") ORDER BY \"typequake place\", \"typequake order\")"));
  }

  /**
   * The query, for which the views hold only the packages that meet a condition. If its rows name
   * no run, and it is not of the library, they also hold no other run.
   */
  private String source(@Nullable String ofPackages) {
    String whole = "query(" + Sql.literal(query.sql()) + ")";
    boolean hidesRuns = query.name() == null && !columns.contains("run_id");
    if (!hidesRuns && ofPackages == null) {
      return whole;
    }
    String ofRun = hidesRuns ? "run_id = " + run : "true";
    Function<Row, String> narrow =
        view ->
            "\"%s\" AS NOT MATERIALIZED (FROM main.\"%1$s\" WHERE %s AND %s)"
                .formatted(
                    view.text("name"),
                    ofRun,
                    ofPackages != null && view.flag("has_key") ? ofPackages : "true");
    String views = String.join(", ", database.list(reportSql("views-of-runs"), narrow));
    String narrowed = "(WITH %s FROM %s)".formatted(views, whole);
    // A query that names runs may mean the others. The second branch gives no row, or the error.
    String isSame =
        "if((SELECT count(*) FROM %s) = (SELECT count(*) FROM %s), true, error('the rows depend on other runs than %d: select run_id too'))"
            .formatted(narrowed, whole, run);
    return ofPackages != null || !query.sql().toLowerCase(Locale.ROOT).contains("run_id")
        ? narrowed
        : "(FROM %s WHERE %s UNION ALL FROM %s WHERE NOT %2$s)".formatted(narrowed, isSame, whole);
  }
}
