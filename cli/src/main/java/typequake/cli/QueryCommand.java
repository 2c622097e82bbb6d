package typequake.cli;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import typequake.queries.library.Query;
import typequake.queries.library.QueryLibrary;
import typequake.queries.library.QueryRunner;
import typequake.queries.table.TableFormat;
import typequake.report.CodeFrames;
import typequake.results.store.Database;

@Command(
    name = "query",
    description = "Runs a named query or your own SQL on the results. Bare, it lists the names.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  typequake query best-fixes",
      "  typequake query why-affected --param package=@types/express",
      "  typequake query 'SELECT rule, count(*) FROM findings GROUP BY rule' --format csv"
    })
final class QueryCommand extends CommandPart implements Runnable {
  @Parameters(
      arity = "0..1",
      paramLabel = "NAME|SQL",
      description = "The name of a query, one SELECT, or a .sql file.")
  private @Nullable String argument;

  @Option(
      names = "--param",
      paramLabel = "NAME=VALUE",
      description = "A parameter, which SQL reads with getvariable('NAME').")
  private Map<String, String> parameters = new LinkedHashMap<>();

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "table, csv, json, markdown or parquet (default: as --out ends, else table).")
  private @Nullable TableFormat format;

  @Option(names = "--out", paramLabel = "FILE", description = "Write the rows to this file.")
  private @Nullable Path out;

  @Option(names = "--show", description = "Print the query's SQL and comments, and do not run it.")
  private boolean show;

  @Option(
      names = "--frames",
      description = "Show the code of each row. The rows need package, file and line.")
  private boolean frames;

  @Option(
      names = "--prevalence",
      description = "Count the packages that the rows name, out of those with facts.")
  private boolean prevalence;

  @Mixin private DatabaseOption database = new DatabaseOption();

  @Override
  public void run() {
    if (argument == null) {
      out().print(QueryLibrary.listing());
      return;
    }
    refuseIf(
        frames && (prevalence || format != null || out != null),
        "--frames prints text of its own: leave out --prevalence, --format and --out");
    Query query = Query.of(argument);
    if (show) {
      out().println(query.sql().strip());
      return;
    }
    try (Database results = database.read()) {
      QueryRunner runner = new QueryRunner(results, err()::println);
      if (frames) {
        runner
            .ask(query, parameters)
            .examples(
                Long.MAX_VALUE >> 2,
                Long.MAX_VALUE >> 2,
                example -> CodeFrames.print(example, surroundings().style(), out()));
      } else if (prevalence) {
        // A runner of its own leaves the parameters as the first has set them.
        write(new QueryRunner(results), runner.ask(query, parameters).prevalence(), Map.of());
      } else {
        write(runner, query, parameters);
      }
    }
  }

  private void write(QueryRunner runner, Query query, Map<String, String> values) {
    if (out == null) {

      runner.print(
          query,
          values,
          requireNonNullElse(format, TableFormat.TABLE),
          format == TableFormat.CSV ? CommandGuard.lifted(out()) : out());
    } else {
      runner.save(query, values, requireNonNullElse(format, TableFormat.forFile(out)), out);
    }
  }
}
