package typequake.compare.release;

import org.jspecify.annotations.Nullable;
import typequake.compiler.syntax.Node;
import typequake.model.ApiChange;

/**
 * One changed declaration, with its proof if it breaks.
 *
 * @param place its declaration in the earlier release, or else the nearest around it
 * @param cause what it may share with other rows
 */
public record ReleaseChange(
    ApiChange change, @Nullable Node place, @Nullable UserCode proof, @Nullable SharedCause cause) {
  ReleaseChange with(ApiChange other) {
    return new ReleaseChange(other, place, proof, cause);
  }
}
