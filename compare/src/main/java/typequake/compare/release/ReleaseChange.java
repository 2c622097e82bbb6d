package typequake.compare.release;

import org.jspecify.annotations.Nullable;
import typequake.compiler.Diagnostic;
import typequake.compiler.syntax.Node;
import typequake.model.ApiChange;

/**
 * One changed declaration, with its proof if it breaks.
 *
 * @param place its declaration in the earlier release, or else the nearest around it
 * @param error what the new release gives on the proof
 * @param cause what it may share with other rows
 */
public record ReleaseChange(
    ApiChange change,
    @Nullable Node place,
    @Nullable UserCode proof,
    @Nullable Diagnostic error,
    @Nullable SharedCause cause) {
  ReleaseChange with(ApiChange other) {
    return new ReleaseChange(other, place, proof, error, cause);
  }
}
