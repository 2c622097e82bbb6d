package typequake.queries;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import typequake.model.Comparison;
import typequake.model.FileChange;
import typequake.model.Slashes;
import typequake.queries.text.Plain;
import typequake.results.store.Database;
import typequake.results.store.UnifiedDiff;

/**
 * A row of the view {@code patches}, or with no dependency one of {@code edits}.
 *
 * @param project the tsconfig file that it hangs on, from the working directory
 * @param folder that project's absolute folder, if it can be found
 */
public record PatchedFile(
    String packageKey,
    String project,
    @Nullable String folder,
    @Nullable String dependency,
    @Nullable String dependencyVersion,
    @Nullable String places,
    int clears,
    String file,
    @Nullable String hunks,
    @Nullable String textBefore,
    @Nullable String textAfter) {

  public static List<PatchedFile> of(Database database, int run) {
    return database.list(
        Resources.reportSql("patches"),
        row -> row.with("folder", row.folder("directory")).as(PatchedFile.class),
        run);
  }

  /**
   * The command that applies a patch of these paths. Without {@code -p1}, Git in the folder app
   * takes app/main.ts for main.ts. It needs leave to write above its working directory.
   */
  public static String gitApply(List<String> paths, String patch) {
    boolean goesUp = paths.stream().anyMatch(path -> path.startsWith("../"));
    return "git apply -p1 " + (goesUp ? "--unsafe-paths " : "") + Plain.shellWord(patch);
  }

  static String beside(String project, String file) {
    return Slashes.of(Path.of(project).resolveSibling(file).normalize());
  }

  /** The name of its patch. */
  public String patch() {
    return dependency == null ? Comparison.Patch.OWN : dependency + "@" + dependencyVersion;
  }

  /** From the working directory, or from the dependency's root. */
  String path() {
    return dependency == null ? beside(project, file) : file;
  }

  /** For a dependency's file. */
  public FileChange change() {
    return new FileChange(file, requireNonNull(textBefore), requireNonNull(textAfter), true, null);
  }

  /** Whether its lines were not stored, since they name an absolute path. */
  boolean isWithheld() {
    return "".equals(hunks);
  }

  String diff() {
    if (isWithheld()) {
      return UnifiedDiff.header(path()) + "(not stored: these lines name an absolute path)\n";
    }
    return UnifiedDiff.header(path()) + (hunks == null ? UnifiedDiff.hunks(change()) : hunks);
  }
}
