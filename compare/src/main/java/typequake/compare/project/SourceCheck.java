package typequake.compare.project;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import typequake.analyzer.trial.ErrorDiff;
import typequake.analyzer.trial.Ruling;
import typequake.analyzer.trial.WholePrograms;
import typequake.compare.Deadline;
import typequake.compiler.Diagnostic;
import typequake.compiler.Engine;
import typequake.compiler.ErrorCodes;
import typequake.compiler.ProjectConfig;
import typequake.compiler.external.Answer;
import typequake.compiler.external.ExternalCompiler;
import typequake.compiler.external.Overlay;
import typequake.compiler.external.ProjectFolder;

/** Builds a copy of a project, with or without edits of its own sources. */
public final class SourceCheck {
  /**
   * What edits do to the build.
   *
   * @param ruling on the errors that the sources lack without the edits
   * @param before the declarations of each source; none where an import is lost, and types with it
   */
  public record Result(Ruling ruling, Map<Path, String> before, Map<Path, String> after) {}

  private final Build build;
  private final Capture capture;
  private final Deadline deadline;
  private final Map<Path, String> places = new HashMap<>();
  private final Answer unedited;

  private SourceCheck(Build build, Answer onDisk, Deadline deadline) {
    this.build = build;
    this.deadline = deadline;
    capture =
        new Capture(
            build.config(), onDisk.files(), new Overlay(), Map.of(), List.of(), new HashMap<>());
    for (String file : onDisk.files()) {
      capture.placesOf(Path.of(file)).stream()
          .filter(place -> !place.startsWith(Installed.MODULES))
          .forEach(place -> places.put(Path.of(file), place));
    }
    unedited = compile(Map.of());
  }

  /** Empty if the compiler cannot check the project of this tsconfig file. */
  public static Optional<SourceCheck> of(
      Path file, ExternalCompiler compiler, Engine engine, Deadline deadline) throws IOException {
    ProjectConfig config = ProjectConfig.read(file, engine);
    if (!config.errors().isEmpty() || config.roots().isEmpty()) {
      return Optional.empty();
    }
    Build build = Build.of(config, compiler, JsonNodeFactory.instance.objectNode(), false);
    return Optional.of(build.check(deadline))
        .filter(Answer::typeChecked)
        .map(answer -> new SourceCheck(build, answer, deadline))
        .filter(check -> check.unedited.typeChecked());
  }

  public boolean loads(Path source) {
    return places.containsKey(source);
  }

  public Result with(Map<Path, String> texts) {
    Answer edited = compile(texts);
    ErrorDiff<Diagnostic> diff =
        ErrorDiff.between(shownErrors(unedited), shownErrors(edited))
            .pairing(error -> error.file() + error.label());
    String whyNot = "the compiler stops before the types of the edited sources";
    return new Result(
        WholePrograms.compare(unedited, edited, diff, whyNot).after(),
        declarations(unedited),
        declarations(edited));
  }

  private List<Diagnostic> shownErrors(Answer answer) {
    return answer.errors().stream().map(error -> error.in(capture.shown(error.file()))).toList();
  }

  private Map<Path, String> declarations(Answer answer) {
    Answer lost = answer.keeping(error -> ErrorCodes.NO_TYPES.contains(error.code()));
    Map<Path, String> declarations = new HashMap<>();
    places.forEach(
        (source, place) -> {
          if (lost.errorsIn(place).isEmpty()) {
            declarations.computeIfAbsent(source, key -> answer.declarations().get(place));
          }
        });
    return declarations;
  }

  private Answer compile(Map<Path, String> texts) {
    try (ProjectFolder folder = new ProjectFolder()) {
      capture.paths().forEach(path -> folder.write(path, capture.text(path)));
      texts.forEach(
          (source, text) ->
              capture.placesOf(source).stream()
                  .filter(place -> loads(source))
                  .forEach(place -> folder.write(place, text)));
      ObjectNode options = capture.options(build.options(), "./");
      options.put("declaration", true).put("emitDeclarationOnly", true);
      options.remove(List.of("declarationMap", "noEmitOnError"));
      // Only the declarations of roots come back.
      List<String> roots =
          Stream.concat(capture.roots().stream(), places.values().stream().sorted())
              .distinct()
              .toList();
      return build.compiler().check(folder, options, roots, true, deadline.left());
    }
  }
}
