package typequake.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A package that a run was asked for.
 *
 * @param key unique in the run, also among packages of one name and version
 * @param requested the name that was asked for, where it differs from {@code name}
 * @param directory its absolute folder, if it was read from one; outputs give paths through it
 * @param downloads weekly, where known
 * @param dependencies every other package of its closure
 * @param project the tsconfig file from the working directory, if it is a user's project
 */
public record PackageInfo(
    String key,
    String name,
    String version,
    @Nullable String requested,
    @Nullable String directory,
    @Nullable Long downloads,
    List<Dependency> dependencies,
    @Nullable String project) {

  /**
   * A package whose types this one loads.
   *
   * @param via the name of the package that brings it in; null for a direct dependency
   */
  public record Dependency(String name, String version, @Nullable String via) {}

  public PackageInfo {
    dependencies = List.copyOf(dependencies);
  }
}
