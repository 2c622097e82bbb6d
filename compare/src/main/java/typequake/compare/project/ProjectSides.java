package typequake.compare.project;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import typequake.compare.Comparer;
import typequake.compiler.external.ExternalCompiler;
import typequake.model.closure.Closure;

/**
 * What a comparison varies in a project.
 *
 * @param set options for both sides
 * @param varied options for the second side
 * @param substitute another release of a dependency, for the second side
 * @param compilerPackage gives the second compiler as a package, if that can be had
 */
public record ProjectSides(
    ExternalCompiler before,
    ExternalCompiler after,
    ObjectNode set,
    ObjectNode varied,
    @Nullable Closure substitute,
    Supplier<Optional<Closure>> compilerPackage) {
  /** The caller closes it. */
  public Builds first(Comparer.Engines engines, Supplier<ExternalCompiler> pinned, Duration limit) {
    Substitution none = new Substitution(null, null);
    return new Builds(config -> Build.of(config, before, set, false), none, engines, pinned, limit);
  }

  /** The caller closes it. */
  public Builds second(
      Comparer.Engines engines, Supplier<ExternalCompiler> pinned, Duration limit) {
    ObjectNode chosen = set.deepCopy().setAll(varied);
    return new Builds(
        config -> Build.of(config, after, chosen, !before.isAtLeast(6, 0)),
        new Substitution(substitute, comparesCompilers() ? compilerPackage : null),
        engines,
        pinned,
        limit);
  }

  /** The name of the dependency that the substitute replaces. */
  @Nullable String replaced() {
    return substitute == null ? null : substitute.root().content().name();
  }

  /** Whether nothing but the substitute tells the sides apart. */
  boolean onlyReplaces() {
    return !comparesCompilers() && varied.isEmpty();
  }

  boolean comparesCompilers() {
    return !before.hash().equals(after.hash());
  }
}
