package typequake.model;

import java.nio.file.Path;
import java.util.List;

/**
 * The confirmed fixes of one package on disk.
 *
 * @param folder its real path
 * @param gaps what could not be checked, and why
 * @param isChecked whether the rules ran on it, if only in part
 * @param isComplete whether no gap would stop a gate
 * @param generated changes that only the author can make, in the sources of these files
 */
public record PackageFixes(
    String name,
    Path folder,
    List<String> gaps,
    boolean isChecked,
    boolean isComplete,
    List<FileChange> changes,
    List<FileChange> generated,
    List<FixOutcome> outcomes) {

  public static PackageFixes unchecked(String name, Path folder, String reason) {
    return new PackageFixes(
        name, folder, List.of(reason), false, false, List.of(), List.of(), List.of());
  }
}
