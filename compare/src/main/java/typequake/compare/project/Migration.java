package typequake.compare.project;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import typequake.analyzer.trial.ErrorDiff;
import typequake.compiler.Diagnostic;
import typequake.compiler.ErrorCodes;
import typequake.compiler.ProjectConfig;
import typequake.compiler.external.Answer;

/**
 * What a project's tsconfig file has to change for a new compiler, before any of its code.
 *
 * @param checking gives the second side's answer under other options
 */
record Migration(Build before, Build after, Function<ObjectNode, Answer> checking, Duration limit) {

  /**
   * One step.
   *
   * @param error at its place in a tsconfig file, where a plain tsc reports it there
   * @param isPlain whether a plain tsc has that error
   */
  record Step(String option, String cause, Diagnostic error, String advice, boolean isPlain) {}

  /** Takes what the second side says with every step taken. */
  List<Step> steps(Answer mended) {
    return before.compiler().hash().equals(after.compiler().hash())
        ? List.of()
        : Stream.concat(removed().stream(), changedDefaults(mended).stream()).toList();
  }

  private List<Step> removed() {
    ProjectConfig config = after.config();
    List<Diagnostic> plain =
        new ArrayList<>(
            after.compiler().inPlace().objections(config.file(), limit).stream()
                .filter(
                    error ->
                        ErrorCodes.isAboutOptions(error.code())
                            && (error.file().isEmpty() || error.file().endsWith(".json")))
                .toList());
    List<Step> steps = new ArrayList<>();
    after
        .refused()
        .forEach(
            (name, refusal) -> {
              // An option of a base is reported at the top of the file, so only its words tell it.
              List<Diagnostic> own =
                  plain.stream()
                      .filter(
                          error ->
                              error
                                      .text()
                                      .lines()
                                      .findFirst()
                                      .equals(refusal.text().lines().findFirst())
                                  || (name.equals("baseUrl")
                                      && error.code() == ErrorCodes.NON_RELATIVE_PATH))
                      .toList();
              plain.removeAll(own);
              JsonNode value = config.options().path(name);
              String option =
                  name
                      + (name.equals("baseUrl") || !value.isValueNode()
                          ? ""
                          : "=" + value.asText());
              if (!before.refused().containsKey(name)) {
                (own.isEmpty()
                        ? List.of(
                            Diagnostic.at(
                                config.file().toString(), 1, 1, refusal.code(), refusal.text()))
                        : own)
                    .forEach(
                        error ->
                            steps.add(
                                new Step(
                                    option,
                                    "the removed option " + option,
                                    error,
                                    OptionMigration.advice(name, config.options(), config.folder()),
                                    true)));
              }
            });
    if (!plain.isEmpty()) {
      Set<Integer> earlier =
          before.compiler().inPlace().objections(config.file(), limit).stream()
              .map(Diagnostic::code)
              .collect(Collectors.toSet());
      plain.stream()
          .filter(error -> !earlier.contains(error.code()))
          .forEach(error -> steps.add(demand(error)));
    }
    return steps;
  }

  /** The new default of rootDir is an error only for a build that emits, and so no site. */
  private static Step demand(Diagnostic error) {
    String words = error.text().lines().findFirst().orElse("");
    return error.code() == ErrorCodes.ROOT_DIR_NEEDED
        ? new Step("rootDir", "the changed default of rootDir", error, words, false)
        : new Step(error.label(), "the new demand " + error.label(), error, words, true);
  }

  /** Only those without which the project gains errors. */
  private List<Step> changedDefaults(Answer mended) {
    List<String> names =
        after
            .defaults()
            .propertyStream()
            .map(Map.Entry::getKey)
            .filter(name -> !before.defaults().has(name))
            .toList();
    List<Diagnostic> byAll = names.isEmpty() ? List.of() : gained(names, mended);
    List<Step> steps = new ArrayList<>();
    for (String name : byAll.isEmpty() ? List.<String>of() : names) {
      List<Diagnostic> errors = names.size() == 1 ? byAll : gained(List.of(name), mended);
      if (!errors.isEmpty()) {
        Diagnostic first = errors.get(0);
        steps.add(
            new Step(
                name,
                "the changed default of " + name,
                Diagnostic.at(
                    after.config().file().toString(),
                    1,
                    1,
                    first.code(),
                    "Its new default adds errors: "
                        + errors.size()
                        + ", such as "
                        + after.describe(first)
                        + "."),
                OptionMigration.write(name, after.defaults().path(name)),
                false));
      }
    }
    return steps;
  }

  private List<Diagnostic> gained(List<String> unset, Answer mended) {
    return ErrorDiff.between(
            mended.errors(), checking.apply(after.options().deepCopy().remove(unset)).errors())
        .sharing(Diagnostic::identity)
        .gained();
  }
}
