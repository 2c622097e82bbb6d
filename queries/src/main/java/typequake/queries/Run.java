package typequake.queries;

import static typequake.queries.Resources.reportSql;

import java.util.List;
import org.jspecify.annotations.Nullable;
import typequake.model.RunInfo;
import typequake.model.RunKind;
import typequake.results.store.Database;
import typequake.results.store.StoreException;

/**
 * A row of the view {@code runs}.
 *
 * @param startedAt to the minute, in UTC
 * @param sides null for a scan
 * @param asOf the date of its corpus, if it was given one
 * @param quick whether a comparison left out the generated uses
 * @param hasDependents whether a release was tried on its dependents
 */
public record Run(
    int id,
    String startedAt,
    boolean finished,
    String compiler,
    String options,
    String corpus,
    String toolVersion,
    RunInfo.@Nullable Sides sides,
    @Nullable String asOf,
    boolean quick,
    boolean hasDependents,
    @Nullable String downloadsSource,
    RunKind kind) {

  /** The run with this id, or with none given the latest. */
  public static Run find(Database database, @Nullable Integer id) {
    long latest = database.number("SELECT max(id) FROM runs");
    if (latest == 0) {
      throw StoreException.unusable(database.file() + " holds no run: run `typequake scan` first");
    }
    List<Run> found =
        database.list(
            reportSql("run"),
            row -> row.with("sides", row.sides()).as(Run.class),
            id == null ? latest : id.longValue());
    if (found.isEmpty()) {
      throw StoreException.unusable(
          "%s has no run %s: its latest is %s, and `typequake query runs` lists all"
              .formatted(database.file(), id, latest));
    }
    return found.get(0);
  }

  public boolean isComparison() {
    return kind == RunKind.COMPARE;
  }

  public boolean isSupport() {
    return kind == RunKind.SUPPORT;
  }
}
