package typequake.report.fix;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import typequake.model.FileChange;
import typequake.queries.OutputFile;
import typequake.queries.Resources;
import typequake.queries.text.Plain;
import typequake.results.store.Database;
import typequake.results.store.Row;
import typequake.results.store.StoreException;
import typequake.results.store.UnifiedDiff;

/** Writes the confirmed fixes of dependencies in the two forms that package managers apply. */
public final class PatchFiles {
  private PatchFiles() {}

  public static boolean areOffered(Database database, int run) {
    return database.number(Resources.reportSql("patch-count"), run) > 0;
  }

  /** Each patch as {@code patch -p1} takes it, by its project's key and its dependency. */
  public static Map<String, Map<String, String>> texts(Database database, int run) {
    Map<String, Map<String, String>> texts = new TreeMap<>();
    database.forEach(
        Resources.reportSql("patches"),
        row -> {
          String name = row.text("dependency");
          FileChange change = changeOf(row);
          texts
              .computeIfAbsent(row.text("package_key"), key -> new TreeMap<>())
              .merge(
                  name, diff(change, "node_modules/" + name + "/" + change.path()), String::concat);
        },
        run);
    return texts;
  }

  private static FileChange changeOf(Row row) {
    return new FileChange(
        row.text("file"), row.text("text_before"), row.text("text_after"), true, null);
  }

  /** Keeps all patches that are there, and extends them. Gives what to tell the user. */
  public static List<String> write(Database database, int run, Path directory) {
    Map<Path, String> files = new TreeMap<>();
    Set<String> notes = new LinkedHashSet<>();
    database.forEach(
        Resources.reportSql("patches"),
        row -> {
          String name = row.text("dependency");
          String version = row.text("dependency_version").replace('/', '_');
          FileChange change = changeOf(row);
          Path forPnpm =
              directory.resolve("pnpm/" + name.replace("/", "__") + "@" + version + ".patch");
          add(files, forPnpm, change, change.path());
          add(
              files,
              directory.resolve(
                  "patch-package/" + name.replace('/', '+') + "+" + version + ".patch"),
              change,
              "node_modules/" + name + "/" + change.path());
          notes.add(
              "For pnpm, add to patchedDependencies: \"%s@%s\": \"%s\""
                  .formatted(name, version, forPnpm));
        },
        run);
    if (files.isEmpty()) {
      return List.of("No confirmed fix of a dependency clears a site, so no patch was written.");
    }
    files.forEach((file, text) -> OutputFile.at(file, database).writeText(out -> out.write(text)));
    notes.add(
        "For npm and Yarn, run: patch-package --patch-dir "
            + Plain.shellWord(directory.resolve("patch-package").toString()));
    return List.copyOf(notes);
  }

  /** The parts of the patch about other files stay as they are. */
  private static void add(Map<Path, String> files, Path file, FileChange change, String path) {
    List<String> parts =
        new ArrayList<>(
            List.of(files.computeIfAbsent(file, PatchFiles::read).split("(?<=\n)(?=diff --git )")));
    String header = "\n+++ b/" + path;
    List<String> own =
        parts.stream()
            .filter(
                part -> Stream.of("\n", "\t", "\r").map(header::concat).anyMatch(part::contains))
            .toList();
    if (own.isEmpty()) {
      parts.add(diff(change, path));
    } else {
      String part = own.get(0);
      boolean isAlone = own.size() == 1 && part.indexOf("\n+++ ") == part.lastIndexOf("\n+++ ");
      Optional<FileChange> whole = isAlone ? ExistingPatch.extend(part, change) : Optional.empty();
      if (whole.isEmpty()) {
        throw StoreException.unusable(
            "%s does not fit the installed %s, so no patch was written: install again, or name another folder with --patches"
                .formatted(file, change.path()));
      }
      parts.set(parts.indexOf(part), diff(whole.get(), path));
    }
    files.put(file, String.join("", parts));
  }

  private static String read(Path file) {
    try {
      String text = Files.exists(file) ? Files.readString(file) : "";
      return text.isEmpty() || text.endsWith("\n") ? text : text + "\n";
    } catch (IOException e) {
      throw StoreException.unwritable("cannot extend " + file, e);
    }
  }

  private static String diff(FileChange change, String path) {
    return "diff --git a/" + path + " b/" + path + "\n" + UnifiedDiff.of(change, path);
  }
}
