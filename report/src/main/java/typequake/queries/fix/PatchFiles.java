package typequake.queries.fix;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import typequake.queries.OutputFolder;
import typequake.queries.text.Plain;
import typequake.results.FileChange;
import typequake.results.store.Database;

/** Writes the confirmed fixes of dependencies in the two forms that package managers apply. */
public final class PatchFiles {
  private PatchFiles() {}

  public static boolean areOffered(Database database, int run) {
    return database.number("SELECT count(*) FROM patches WHERE run_id = ?", run) > 0;
  }

  /** Gives what to tell the user. */
  public static List<String> write(Database database, int run, Path directory) {
    Map<String, String> files = new TreeMap<>();
    Set<String> notes = new LinkedHashSet<>();
    // Of several projects' fixes for one file, that which clears the most is kept.
    database.forEach(
        "FROM patches WHERE run_id = ? QUALIFY row_number() OVER (PARTITION BY dependency, dependency_version, file ORDER BY clears DESC) = 1 ORDER BY dependency, file",
        row -> {
          String name = row.text("dependency");
          String version = row.text("dependency_version");
          FileChange change =
              new FileChange(
                  row.text("file"), row.text("text_before"), row.text("text_after"), true, null);
          String forPnpm = "pnpm/" + name.replace("/", "__") + "@" + version + ".patch";
          files.merge(forPnpm, diff(change, change.path()), String::concat);
          files.merge(
              "patch-package/" + name.replace('/', '+') + "+" + version + ".patch",
              diff(change, "node_modules/" + name + "/" + change.path()),
              String::concat);
          notes.add(
              "For pnpm, add to patchedDependencies: \"%s@%s\": \"%s\""
                  .formatted(name, version, directory.resolve(forPnpm)));
        },
        run);
    if (files.isEmpty()) {
      return List.of("No confirmed fix of a dependency clears a site, so no patch was written.");
    }
    try (OutputFolder folder = OutputFolder.open(directory, "patches", files.keySet())) {
      files.forEach((path, text) -> folder.write(path, text.getBytes(StandardCharsets.UTF_8)));
      folder.removeLeftovers();
    }
    notes.add(
        "For npm and Yarn, run: patch-package --patch-dir "
            + Plain.shellWord(directory.resolve("patch-package").toString()));
    return List.copyOf(notes);
  }

  private static String diff(FileChange change, String path) {
    return "diff --git a/" + path + " b/" + path + "\n" + UnifiedDiff.of(change, path);
  }
}
