package typequake.queries;

import java.util.List;
import org.jspecify.annotations.Nullable;
import typequake.model.RunInfo;
import typequake.model.RunKind;
import typequake.results.store.Database;
import typequake.results.store.Row;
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
    RunKind kind) {

  /** The run with this id, or with none given the latest. */
  public static Run find(Database database, @Nullable Integer id) {
    long latest = database.number("SELECT max(id) FROM runs");
    if (latest == 0) {
      throw StoreException.unusable(database.file() + " holds no run: run `typequake scan` first");
    }
    List<Run> found =
        database.list(
            "SELECT *, strftime(started_at, '%Y-%m-%d %H:%M') AS started FROM runs WHERE id = ?",
            Run::of, id == null ? latest : id.longValue());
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

  private static Run of(Row row) {

    return new Run(
        row.integer("id"),
        row.text("started"),
        row.value("finished_at") != null,
        row.text("compiler"),
        row.text("options"),
        row.text("corpus"),
        row.text("tool_version"),
        row.sides(),
        row.textOrNull("as_of"),
        row.flag("quick"),
        row.flag("has_dependents"),
        row.label("kind", RunKind.class));
  }
}
