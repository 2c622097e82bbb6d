package typequake.analyzer.internal.project;

import com.fasterxml.jackson.databind.node.ObjectNode;
import org.jspecify.annotations.Nullable;
import typequake.compiler.external.ExternalCompiler;
import typequake.crawler.closure.Closure;

/**
 * What a comparison varies in a project.
 *
 * @param set options for both sides
 * @param varied options for the second side
 * @param substitute another release of a dependency, for the second side
 */
public record ProjectSides(
    ExternalCompiler before,
    ExternalCompiler after,
    ObjectNode set,
    ObjectNode varied,
    @Nullable Closure substitute) {
  boolean comparesCompilers() {
    return !before.hash().equals(after.hash());
  }
}
