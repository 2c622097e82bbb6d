package typequake.analyzer.witness;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import typequake.compiler.CompilerOptions;
import typequake.compiler.Diagnostic;
import typequake.model.Flip;

/**
 * A finished witness, with what each line is expected to do.
 *
 * @param body the source without the lines that load the package
 * @param claims for each line that should go wrong, the codes that count
 * @param controls the lines that a rule wrote to be compared with the claim
 * @param onlyWith the setting without which the whole file must compile
 * @param mayFlip a setting that the claim may turn out to depend on
 * @param comparesWithoutPackage whether the body must compile when the package is absent
 * @param options those that it needs on top of the base
 */
public record Script(
    String header,
    String body,
    Map<Integer, Set<Integer>> claims,
    Set<Integer> controls,
    @Nullable Flip onlyWith,
    @Nullable Flip mayFlip,
    boolean comparesWithoutPackage,
    @Nullable Contrast contrast,
    ObjectNode options) {
  /**
   * Options under which a witness goes wrong, and others under which it compiles. Both add to the
   * base.
   */
  public record Contrast(ObjectNode failing, ObjectNode passing) {}

  public String source() {
    return header + body;
  }

  CompilerOptions failing(CompilerOptions settings) {
    CompilerOptions base = settings.with(options);
    if (contrast != null) {
      return base.with(contrast.failing());
    }
    return onlyWith == null ? base : base.with(onlyWith.option(), onlyWith.failingValue());
  }

  /** Whether the error is on a line that should compile in any case. */
  public boolean isControl(Diagnostic error) {
    return !claims.containsKey(error.line());
  }

  /** Whether it is on a line that only sets the scene. */
  boolean isInSetup(Diagnostic error) {
    return isControl(error) && !controls.contains(error.line());
  }

  boolean isClaimed(Diagnostic error) {
    return claims.getOrDefault(error.line(), Set.of()).contains(error.code());
  }
}
