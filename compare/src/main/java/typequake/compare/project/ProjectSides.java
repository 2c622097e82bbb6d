package typequake.compare.project;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import typequake.compiler.ProjectConfig;
import typequake.compiler.external.ExternalCompiler;
import typequake.model.closure.Closure;

/**
 * What a comparison varies in a project.
 *
 * @param set options for both sides
 * @param varied options for the second side
 * @param substitutes other releases of dependencies, for the second side
 * @param compilerPackage gives the second compiler as a package, if that can be had
 * @param admits whether a range takes a version
 */
public record ProjectSides(
    ExternalCompiler before,
    ExternalCompiler after,
    ObjectNode set,
    ObjectNode varied,
    List<Closure> substitutes,
    Supplier<Optional<Closure>> compilerPackage,
    BiPredicate<String, String> admits) {
  /** The caller closes it. */
  public Builds first(Solution solution) {
    Substitution none = new Substitution();
    return new Builds(solution, set, config -> buildOf(config, before, set), none);
  }

  /** The caller closes it. */
  public Builds second(Solution solution) {
    ObjectNode chosen = set.deepCopy().setAll(varied);
    return new Builds(
        solution,
        set,
        config -> buildOf(config, after, chosen),
        new Substitution(substitutes, comparesCompilers() ? compilerPackage : null, admits));
  }

  private Build buildOf(ProjectConfig config, ExternalCompiler compiler, ObjectNode chosen) {
    Build build = Build.of(config, compiler, chosen, !before.isAtLeast(6, 0));
    return comparesCompilers() ? build : build.keepingResolution(chosen);
  }

  /** The names of the dependencies that the substitutes replace, sorted. */
  Set<String> replaced() {
    return substitutes.stream()
        .map(each -> each.root().content().name())
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /** Whether nothing but the substitutes tell the sides apart. */
  boolean onlyReplaces() {
    return !comparesCompilers() && varied.isEmpty();
  }

  public boolean comparesCompilers() {
    return !before.hash().equals(after.hash());
  }
}
