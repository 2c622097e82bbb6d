package typequake.runner.compare;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import typequake.compare.OwnProject;
import typequake.compiler.CompilerOptions;
import typequake.compiler.Diagnostic;
import typequake.compiler.external.ExternalCompiler;
import typequake.compiler.external.OptionHistory;
import typequake.crawler.TestProject;
import typequake.crawler.npm.Version;
import typequake.model.Comparison;
import typequake.model.Side;

/**
 * The options under which each side compiles a package's own tsconfig file. The first side takes
 * them as they are. The second gets the same defaults, and the nearest value to each that it has
 * removed.
 */
final class OwnOptions {

  /** They say where packages lie in a checkout. The closure has each where an import finds it. */
  private static final List<String> OF_LAYOUT = List.of("baseUrl", "paths", "typeRoots");

  private record Question(ExternalCompiler compiler, ObjectNode options) {}

  private final SideOptions sides;
  private final ExternalCompiler before;
  private final ExternalCompiler after;

  /** Thousands of packages have a few dozen sets of options among them. */
  private final Map<Question, OptionHistory.Fitted> fitted = new ConcurrentHashMap<>();

  OwnOptions(SideOptions sides, ExternalCompiler before, ExternalCompiler after) {
    this.sides = sides;
    this.before = before;
    this.after = after;
  }

  /** As dtslint does, each compiler takes the lowest {@code tsX.Y} folder that is not below it. */
  List<OwnProject> of(List<TestProject> projects) {
    return projects.stream()
        .filter(top -> newestOf(top).isEmpty())
        .map(top -> of(copyFor(before, top, projects), copyFor(after, top, projects)))
        .toList();
  }

  private static TestProject copyFor(
      ExternalCompiler compiler, TestProject top, List<TestProject> projects) {
    Version own = Version.parse(compiler.version()).orElseThrow();
    Version release = new Version(own.major(), own.minor(), 0, List.of());
    return projects.stream()
        .filter(copy -> copy.config().endsWith("/" + top.config()))
        .filter(copy -> newestOf(copy).filter(newest -> newest.compareTo(release) >= 0).isPresent())
        .min(Comparator.comparing(copy -> newestOf(copy).orElseThrow()))
        .orElse(top);
  }

  private static Optional<Version> newestOf(TestProject project) {
    return Optional.of(project.config().split("/", 2)[0])
        .filter(TestProject.FOR_COMPILER.asMatchPredicate())
        .flatMap(folder -> Version.parse(folder.substring("ts".length()) + ".0"));
  }

  private OwnProject of(TestProject first, TestProject second) {
    ObjectNode wanted = wanted(second, Side.AFTER);
    Map<String, Diagnostic> refused = new TreeMap<>(fit(after, wanted).refused());
    refused.keySet().removeAll(fit(before, wanted(second, Side.BEFORE)).refused().keySet());
    Map<String, ObjectNode> replacements = new TreeMap<>();
    List<Comparison.Refusal> removed = new ArrayList<>();
    refused.forEach(
        (name, error) -> {
          boolean hasNearest = OptionHistory.NEAREST.has(name);
          String option = hasNearest ? name + "=" + new CompilerOptions(wanted).text(name) : name;
          if (second.options().has(name)) {
            removed.add(
                new Comparison.Refusal(
                    second.config(), option, error.label(), error.text(), false));
          }
          // The first side may not know the formats that take the place of a removed one.
          if (hasNearest && !name.startsWith("module")) {
            replacements.put("the removal of " + option, OptionHistory.NEAREST.json().retain(name));
          }
        });
    return new OwnProject(
        second.config(),
        first.files(),
        second.files(),
        fit(before, wanted(first, Side.BEFORE)).options().json().remove(OF_LAYOUT),
        fit(after, wanted).options().json().remove(OF_LAYOUT),
        replacements,
        removed);
  }

  /** The options that a side is offered. Its compiler may refuse some. */
  private ObjectNode wanted(TestProject project, Side side) {
    ObjectNode written =
        project.options().deepCopy().remove(OptionHistory.OF_OUTPUT).remove(OF_LAYOUT);
    if (project.options().hasNonNull("baseUrl")) {
      written.put("baseUrl", ".");
    }
    // A file with an option that the first side refuses was written for an older compiler.
    boolean isOld = !before.isAtLeast(6, 0) || !fit(before, written).refused().isEmpty();
    ObjectNode options = sides.applied(written, side);
    return isOld
        ? OptionHistory.oldDefaults(options, side.pick(before, after)).setAll(options)
        : options;
  }

  private OptionHistory.Fitted fit(ExternalCompiler compiler, ObjectNode options) {
    return fitted.computeIfAbsent(
        new Question(compiler, options.deepCopy()),
        question -> OptionHistory.fit(options, compiler, sides::isChosen));
  }
}
