package typequake.queries;

import java.util.List;
import org.jspecify.annotations.Nullable;
import typequake.model.Analysis;
import typequake.model.Status;
import typequake.queries.text.Plain;
import typequake.results.store.Database;

/** A row of the view {@code packages}. */
public record StoredPackage(
    String key,
    String name,
    String version,
    Status status,
    @Nullable String reason,
    boolean reused,
    boolean usedNodeTypes,
    boolean isProject,
    Analysis.Extent extent) {
  /** The packages of a run, by name. */
  public static List<StoredPackage> of(Database database, int run) {
    return database.list(
        "SELECT *, package_key AS key FROM packages WHERE run_id = ? ORDER BY name, version, key",
        StoredPackage.class,
        run);
  }

  public String label() {
    return name + "@" + version;
  }

  /** Whether it was not checked in full, or has a remark. */
  public boolean hasCaveat() {
    return status != Status.ANALYSED || reason != null;
  }

  /** Its status as an item of a list, such as {@code zod@4.6.7: timeout: it ran past 120 s}. */
  public String statusItem() {
    return label() + ": " + status.label() + (reason == null ? "" : ": " + reason);
  }

  /** The same as a sentence that is safe to show. */
  public String statusSentence() {
    return Plain.line(label() + " is " + status.label() + ": " + reason);
  }
}
