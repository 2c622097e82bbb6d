package typequake.results;

import java.nio.file.Path;
import java.util.List;

/**
 * The confirmed fixes of one package on disk.
 *
 * @param folder its real path
 * @param gaps what could not be checked, and why
 * @param isComplete whether the gaps are no worse than skipped subpaths
 * @param generated changes that only the author can make, in the sources of these files
 */
public record PackageFixes(
    String name,
    Path folder,
    List<String> gaps,
    boolean isComplete,
    List<FileChange> changes,
    List<FileChange> generated,
    List<FixOutcome> outcomes) {

  public static PackageFixes unchecked(String name, Path folder, String reason) {
    return new PackageFixes(name, folder, List.of(reason), false, List.of(), List.of(), List.of());
  }
}
