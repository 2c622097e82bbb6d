package typequake.results.store.internal;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import typequake.results.store.Database;
import typequake.results.store.StoreException;

/**
 * The packages in which a comparison found changes.
 *
 * @param names as they were stored, and as they were asked for
 * @param unchanged {@code name@version} of each of its other packages
 * @param selection its sources as JSON; null in a run of format 1
 */
public record ChangedPackages(
    Set<String> names, Set<String> unchanged, @Nullable String selection) {

  public static ChangedPackages of(Database database, int run) {
    if (database.number("SELECT count(*) FROM runs WHERE id = ? AND kind = 'compare'", run) == 0) {
      throw StoreException.unusable(
          "--only-changed: %s has no comparison %d, and `typequake query runs` lists its runs"
              .formatted(database.file(), run));
    }
    Set<String> names = new HashSet<>();
    Set<String> unchanged = new HashSet<>();
    database.forEach(
        """
        SELECT name, version, any_value(coalesce(requested, name)) AS asked,
          bool_or(package_key IN (SELECT package_key FROM changes WHERE run_id = $1)) AS changed
        FROM packages WHERE run_id = $1 GROUP BY name, version
        """,
        row -> {
          if (row.flag("changed")) {
            Collections.addAll(names, row.text("name"), row.text("asked"));
          } else {
            unchanged.add(row.text("name") + "@" + row.text("version"));
          }
        },
        run);
    List<Optional<String>> selections =
        database.list(
            "SELECT selection FROM stored_runs WHERE id = ?",
            row -> Optional.ofNullable(row.textOrNull("selection")),
            run);
    return new ChangedPackages(names, unchanged, selections.get(0).orElse(null));
  }

  /**
   * A version that the run did not have counts too: it may be the release that mends the change.
   */
  public boolean holds(String name, String version) {
    return names.contains(name) && !unchanged.contains(name + "@" + version);
  }
}
