package typequake.analyzer.witness;

import org.jspecify.annotations.Nullable;
import typequake.compiler.CompilerOptions;
import typequake.compiler.Diagnostic;
import typequake.model.Flip;

/**
 * The compiler's answer to a candidate.
 *
 * @param settings under which the witness goes wrong
 * @param error what the compiler reported; for an undecided candidate, what stood in the way
 */
public record Verdict(
    Outcome outcome,
    Candidate candidate,
    @Nullable Script script,
    CompilerOptions settings,
    @Nullable Flip flip,
    @Nullable Diagnostic error,
    @Nullable String doubt) {
  /** From the most to the least telling. */
  public enum Outcome {
    PROVEN,
    REFUTED,
    UNDECIDED
  }
}
