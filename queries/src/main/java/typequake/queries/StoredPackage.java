package typequake.queries;

import java.util.List;
import org.jspecify.annotations.Nullable;
import typequake.model.Analysis;
import typequake.model.Status;
import typequake.results.store.Database;

/** A row of the view {@code packages}. */
public record StoredPackage(
    String key,
    String name,
    String version,
    Status status,
    @Nullable String reason,
    boolean reused,
    Analysis.Extent extent) {

  /** The packages of a run, by name. */
  public static List<StoredPackage> of(Database database, int run) {
    return database.list(
        "FROM packages WHERE run_id = ? ORDER BY name, version, package_key",
        row ->
            new StoredPackage(
                row.text("package_key"),
                row.text("name"),
                row.text("version"),
                row.label("status", Status.class),
                row.textOrNull("reason"),
                row.flag("reused"),
                new Analysis.Extent(
                    row.integer("entry_points"),
                    row.integer("files"),
                    row.integer("lines"),
                    row.integer("declarations"),
                    row.integer("type_errors"))),
        run);
  }

  public String label() {
    return name + "@" + version;
  }
}
