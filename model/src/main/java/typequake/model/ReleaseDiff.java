package typequake.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How the next release of a package differs from the one that a comparison starts from.
 *
 * @param version that of the next release
 * @param directory its folder, if it has one
 * @param allowed the gravest change that the step between the version numbers announces
 */
public record ReleaseDiff(
    String version, @Nullable String directory, Bump allowed, List<ApiChange> changes) {
  public ReleaseDiff {
    changes = List.copyOf(changes);
  }
}
