package typequake.compare.project;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import typequake.analyzer.trial.ErrorDiff;
import typequake.compare.Deadline;
import typequake.compiler.Diagnostic;
import typequake.compiler.ErrorCodes;
import typequake.compiler.Host;
import typequake.compiler.ProjectConfig;
import typequake.compiler.external.OptionHistory;

/**
 * What a project's tsconfig file has to change for a new compiler, before any of its code.
 *
 * @param gainedUnder gives the errors that other options add on the second side
 */
record Migration(
    Build before,
    Build after,
    Function<ObjectNode, List<Diagnostic>> gainedUnder,
    Deadline deadline) {
  /**
   * One step.
   *
   * @param error at its place in a tsconfig file, where a plain tsc reports it there
   * @param isPlain whether a plain tsc has that error
   */
  record Step(String option, String cause, Diagnostic error, String advice, boolean isPlain) {}

  List<Step> steps() {
    return before.compiler().hash().equals(after.compiler().hash())
        ? List.of()
        : Stream.concat(removed().stream(), changedDefaults().stream()).toList();
  }

  private List<Step> removed() {
    ProjectConfig config = after.config();
    List<Diagnostic> plain = new ArrayList<>(objections(after));
    plain.removeIf(error -> !ErrorCodes.isAboutOptions(error.code()));
    plain.removeIf(error -> !error.file().isEmpty() && !error.file().endsWith(".json"));
    List<Step> steps = new ArrayList<>();
    for (Map.Entry<String, Diagnostic> refused : after.refused().entrySet()) {
      String name = refused.getKey();
      Diagnostic refusal = refused.getValue();
      boolean isBaseUrl = name.equals(OptionHistory.BASE_URL);
      // An inherited option is reported at the top of the file, so only its message identifies it.
      List<Diagnostic> own =
          plain.stream()
              .filter(
                  error ->
                      error.headline().equals(refusal.headline())
                          || (isBaseUrl && error.code() == ErrorCodes.NON_RELATIVE_PATH))
              .toList();
      plain.removeAll(own);
      if (!before.refused().containsKey(name)) {
        JsonNode value = config.options().path(name);
        String option = isBaseUrl || !value.isValueNode() ? name : name + "=" + value.asText();
        String advice = advice(name, config.options(), config.folder());
        for (Diagnostic error : own.isEmpty() ? List.of(atTop(refusal, refusal.text())) : own) {
          steps.add(new Step(option, "the removed option " + option, error, advice, true));
        }
      }
    }
    if (!plain.isEmpty()) {
      ErrorDiff<Diagnostic> diff = ErrorDiff.between(objections(before), plain);
      diff.sharing(Diagnostic::code).gained().forEach(error -> steps.add(demand(error)));
    }
    return steps;
  }

  private List<Diagnostic> objections(Build build) {
    return build.compiler().inPlace().objections(after.config().file(), deadline::left);
  }

  /** The new default of rootDir is an error only for a build that emits, and so no site. */
  private static Step demand(Diagnostic error) {
    return error.code() == ErrorCodes.ROOT_DIR_NEEDED
        ? new Step("rootDir", "the changed default of rootDir", error, error.headline(), false)
        : new Step(error.label(), "the new demand " + error.label(), error, error.headline(), true);
  }

  /** Only those without which the project gains errors. */
  private List<Step> changedDefaults() {
    List<String> names = new ArrayList<>();
    after.defaults().fieldNames().forEachRemaining(names::add);
    names.removeIf(before.defaults()::has);
    List<Diagnostic> byAll = names.isEmpty() ? List.of() : gainedWithout(names);
    List<Step> steps = new ArrayList<>();
    for (String name : byAll.isEmpty() ? List.<String>of() : names) {
      List<Diagnostic> errors = names.size() == 1 ? byAll : gainedWithout(List.of(name));
      if (!errors.isEmpty()) {
        Diagnostic first = errors.get(0);
        String example = ", such as " + after.describe(first) + ".";
        Diagnostic error = atTop(first, "Its new default adds errors: " + errors.size() + example);
        String advice = write(name, after.defaults().path(name));
        steps.add(new Step(name, "the changed default of " + name, error, advice, false));
      }
    }
    return steps;
  }

  private List<Diagnostic> gainedWithout(List<String> options) {
    return gainedUnder.apply(after.options().deepCopy().remove(options));
  }

  private Diagnostic atTop(Diagnostic error, String text) {
    return Diagnostic.at(Host.name(after.config().file()), 1, 1, error.code(), text);
  }

  /** What to write in place of a removed option, in a file in this folder. */
  static String advice(String name, ObjectNode written, Path folder) {
    ObjectNode replaced = written.deepCopy();
    OptionHistory.replace(replaced, name);
    if (!name.equals(OptionHistory.BASE_URL)) {
      return replaced.has(name) ? write(name, replaced.path(name)) : "Remove it.";
    }
    ObjectNode paths = written.objectNode();
    for (Map.Entry<String, JsonNode> pattern : replaced.path("paths").properties()) {
      for (JsonNode target : pattern.getValue()) {
        String path = Host.onPattern(target.asText(), at -> Host.name(folder.relativize(at)));
        paths.withArrayProperty(pattern.getKey()).add(path.startsWith("../") ? path : "./" + path);
      }
    }
    return "Remove it. " + write("paths", paths);
  }

  private static String write(String name, JsonNode value) {
    return "Write " + TextNode.valueOf(name) + ": " + value + ".";
  }
}
