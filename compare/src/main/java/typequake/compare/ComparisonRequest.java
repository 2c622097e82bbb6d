package typequake.compare;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import typequake.compiler.CompilerOptions;
import typequake.model.closure.TypedPackage;

/**
 * All that the comparison of one package depends on.
 *
 * @param surveyed the options under which the pinned engine finds entries and exports
 * @param droppedOptions what both sides do without: the removed options, and those that need them
 * @param replaced the names of the packages that differ between the closures
 * @param supplied packages that typequake brought, whose own errors no user would see
 * @param tests files of the package that use it, for a package with no {@code projects}
 * @param projects how the package's authors compile its tests
 * @param quick whether to leave out the witnesses and the probes
 */
public record ComparisonRequest(
    WorldSpec before,
    WorldSpec after,
    CompilerOptions surveyed,
    List<RemovedOption> removedOptions,
    Map<String, JsonNode> droppedOptions,
    List<String> replaced,
    Set<TypedPackage> supplied,
    List<String> tests,
    Consumers consumers,
    List<OwnProject> projects,
    boolean quick) {

  /** Whether the package has nothing to do with the dependency that is replaced. */
  boolean isUntouched() {
    return !replaced.isEmpty()
        && before.closure().withNodeTypes().hash().equals(after.closure().withNodeTypes().hash());
  }

  /** The declarations alone, in other worlds. */
  ComparisonRequest between(WorldSpec first, WorldSpec second) {
    return new ComparisonRequest(
        first, second, surveyed, List.of(), Map.of(), replaced, supplied, List.of(), consumers,
        List.of(), true);
  }

  boolean comparesCompilers() {
    return !before.compiler().hash().equals(after.compiler().hash());
  }

  /**
   * A user's code that may use the package.
   *
   * @param files the text of each, by its absolute path
   * @param packageFolder where the package lies on disk, for relative imports to lead to
   */
  public record Consumers(Path folder, Map<Path, String> files, @Nullable Path packageFolder) {}
}
