package typequake.runner.compare;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import typequake.compare.OwnProject;
import typequake.compiler.Diagnostic;
import typequake.compiler.external.ExternalCompiler;
import typequake.compiler.external.OptionHistory;
import typequake.crawler.TestProject;
import typequake.crawler.npm.Version;
import typequake.model.Comparison;
import typequake.model.Side;

/**
 * The options under which each side compiles a package's own tsconfig file. The first side takes
 * them as they are. The second gets the same defaults, and a stand-in for what it has removed.
 */
final class OwnOptions {
  private static final JsonNodeFactory JSON = JsonNodeFactory.instance;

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
    List<OwnProject> all = new ArrayList<>();
    for (TestProject top : projects) {
      if (newestOf(top).isEmpty()) {
        OwnProject first = of(copyFor(before, top, projects));
        OwnProject second = of(copyFor(after, top, projects));
        all.add(
            new OwnProject(
                second.config(),
                first.files(),
                second.files(),
                first.before(),
                second.after(),
                second.mended(),
                second.refusals()));
      }
    }
    return all;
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

  private OwnProject of(TestProject project) {
    ObjectNode written =
        project.options().deepCopy().remove(OptionHistory.OF_OUTPUT).remove(OF_LAYOUT);
    if (project.options().hasNonNull("baseUrl")) {
      written.put("baseUrl", ".");
    }
    // A file with an option that the first side refuses was written for an older compiler.
    boolean isOld = !before.isAtLeast(6, 0) || !fit(before, written).refused().isEmpty();
    ObjectNode first =
        sides.applied(isOld ? withOldDefaults(written, before) : written, Side.BEFORE);
    ObjectNode second =
        sides.applied(isOld ? withOldDefaults(written, after) : written, Side.AFTER);
    Map<String, Diagnostic> refusedFirst = fit(before, first).refused();
    Map<String, ObjectNode> mended = new TreeMap<>();
    List<Comparison.Refusal> removed = new ArrayList<>();
    Map<String, Diagnostic> refusedSecond = fit(after, second).refused();
    refusedSecond.forEach(
        (name, error) -> {
          if (!refusedFirst.containsKey(name)) {
            JsonNode value = second.path(name);
            String option =
                name
                    + (OptionHistory.NEAREST.has(name)
                        ? "=" + value.asText().toLowerCase(Locale.ROOT)
                        : "");
            if (written.has(name)) {
              removed.add(
                  new Comparison.Refusal(project.config(), option, error.label(), error.text()));
            }
            // The first side may not know the formats that take the place of a removed one.
            if (OptionHistory.NEAREST.has(name) && !name.startsWith("module")) {
              mended.put("the removal of " + option, OptionHistory.NEAREST.json().retain(name));
            }
          }
        });
    return new OwnProject(
        project.config(),
        project.files(),
        project.files(),
        fit(before, first).options().json().remove(OF_LAYOUT),
        fit(after, second).options().json().remove(OF_LAYOUT),
        mended,
        removed);
  }

  /** What TypeScript 5 assumed where a file says nothing, for a compiler that assumes otherwise. */
  private ObjectNode withOldDefaults(ObjectNode written, ExternalCompiler compiler) {
    ObjectNode options = JSON.objectNode().put("strict", false);
    if (compiler.isAtLeast(5, 6)) {
      options.put("noUncheckedSideEffectImports", false);
    }
    if (compiler.isAtLeast(6, 0)) {
      String module = written.path("module").asText().toLowerCase(Locale.ROOT);
      if (!module.startsWith("node")) {
        options.put("target", "es5").put("esModuleInterop", module.equals("preserve"));
      }
      options.put("alwaysStrict", written.path("strict").asBoolean());
    }
    return options.setAll(written);
  }

  private OptionHistory.Fitted fit(ExternalCompiler compiler, ObjectNode options) {
    return fitted.computeIfAbsent(
        new Question(compiler, options.deepCopy()),
        question -> OptionHistory.fit(options, compiler, sides::isChosen));
  }
}
