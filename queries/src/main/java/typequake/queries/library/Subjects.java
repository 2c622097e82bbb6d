package typequake.queries.library;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import typequake.queries.Run;
import typequake.results.store.Database;
import typequake.results.store.StoreException;

/** Checks that what a named query is asked about exists. No rows would read as "no findings". */
final class Subjects {
  private static final List<String> ROLES =
      List.of("call", "new", "jsx", "read", "write", "type", "extends", "implements", "import");

  private Subjects() {}

  static void check(Database database, Query query, Map<String, String> values) {
    for (Query.Parameter parameter : query.parameters()) {
      String value = values.get(parameter.name());
      switch (parameter.name()) {
        case "run", "before", "after" -> checkRun(database, parameter, value);
        case "package" -> checkKnown(database, "package", "SELECT name FROM packages", value);
        case "rule" -> checkKnown(database, "rule", "SELECT id FROM rules", value);
        case "symbol" -> checkSymbol(database, value);
        case "role" -> {
          if (value != null && !ROLES.contains(value)) {
            throw StoreException.unusable(
                "role is one of " + String.join(", ", ROLES) + ", not " + value);
          }
        }
        case "severity" -> {
          if (value != null && !List.of("error", "warning", "note").contains(value)) {
            throw StoreException.unusable("severity is error, warning or note, not " + value);
          }
        }
        default -> {}
      }
    }
  }

  /** The run that a parameter names, or with no value the latest. */
  static Run run(Database database, String parameter, @Nullable String id) {
    if (id != null && !id.matches("\\d{1,9}")) {
      throw StoreException.unusable(parameter + " is the number of a run, not " + id);
    }
    return Run.find(database, id == null ? null : Integer.valueOf(id));
  }

  /** The parameter's description names the kind of run, as in "The id of a scan". */
  private static void checkRun(Database database, Query.Parameter parameter, @Nullable String id) {
    Run run = run(database, parameter.name(), id);
    boolean comparison = parameter.description().contains("comparison");
    if (!comparison && !parameter.description().contains("scan")) {
      return;
    }
    String wanted = comparison ? "comparison" : "scan";
    if (id != null && (run.isComparison() != comparison || run.isSupport())) {
      throw StoreException.unusable("run " + id + " is not a " + wanted);
    }
    long fitting =
        database.number(
            "SELECT count(*) FROM runs WHERE kind = ?", comparison ? "compare" : "scan");
    if (fitting == 0 || (fitting == 1 && parameter.name().equals("before"))) {
      throw StoreException.unusable(
          database.file() + " holds " + (fitting == 0 ? "no " : "only one ") + wanted);
    }
  }

  private static void checkSymbol(Database database, @Nullable String symbol) {
    String known =
        """
        SELECT count(*) FROM symbols_of(?::VARCHAR) WHERE symbol IN (
          SELECT target_symbol FROM stored_usages UNION ALL SELECT symbol FROM stored_declarations
          UNION ALL SELECT symbol FROM stored_library_declarations)
        """;
    // Where there are no usages at all, FactViews tells why.
    if (database.number("SELECT count(*) FROM stored_usages") > 0
        && database.number(known, symbol) == 0) {
      throw StoreException.unusable(
          "nothing in %s declares or uses %s: a member goes by its type, as in Array.map"
              .formatted(database.file(), symbol));
    }
  }

  private static void checkKnown(
      Database database, String noun, String names, @Nullable String value) {
    if (value != null && database.number("SELECT (? IN (" + names + "))::INTEGER", value) == 0) {
      throw StoreException.unusable(
          "no run in " + database.file() + " has the " + noun + " " + value);
    }
  }
}
