package typequake.results.store;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Some packages of a stored run.
 *
 * @param names as they were stored, and as they were asked for
 * @param others {@code name@version} of each of its other packages
 * @param selection its sources as JSON; null in a run of format 1
 */
public record ChosenPackages(
    int run, Set<String> names, Set<String> others, @Nullable String selection) {
  /** The packages in which a comparison found changes. */
  public static ChosenPackages changedIn(Database database, int run) {
    if (database.number("SELECT count(*) FROM runs WHERE id = ? AND kind = 'compare'", run) == 0) {
      throw StoreException.unusable(
          "--only-changed: %s has no comparison %d, and `typequake query runs` lists its runs"
              .formatted(database.file(), run));
    }
    List<String> keys =
        database.texts("SELECT DISTINCT package_key FROM changes WHERE run_id = ?", run);
    return of(database, run, Set.copyOf(keys));
  }

  /** The packages with these keys. */
  public static ChosenPackages of(Database database, int run, Set<String> keys) {
    Set<String> names = new HashSet<>();
    Set<String> chosen = new HashSet<>();
    Set<String> others = new HashSet<>();
    database.forEach(
        "SELECT package_key, name, version, coalesce(requested, name) AS asked FROM packages WHERE run_id = ?",
        row -> {
          boolean isChosen = keys.contains(row.text("package_key"));
          (isChosen ? chosen : others).add(row.text("name") + "@" + row.text("version"));
          if (isChosen) {
            Collections.addAll(names, row.text("name"), row.text("asked"));
          }
        },
        run);
    others.removeAll(chosen);
    List<String> selection =
        database.texts(
            "SELECT selection FROM stored_runs WHERE id = ? AND selection NOT NULL", run);
    return new ChosenPackages(run, names, others, selection.isEmpty() ? null : selection.get(0));
  }

  /** A version that the run did not have counts too: it may be the release that fixes a change. */
  public boolean holds(String name, String version) {
    return names.contains(name) && !others.contains(name + "@" + version);
  }
}
