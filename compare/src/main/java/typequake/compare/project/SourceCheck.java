package typequake.compare.project;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import typequake.analyzer.trial.ErrorDiff;
import typequake.compiler.Engine;
import typequake.compiler.ErrorCodes;
import typequake.compiler.ProjectConfig;
import typequake.compiler.external.Answer;
import typequake.compiler.external.ExternalCompiler;
import typequake.compiler.external.ProjectFolder;

/** Builds a copy of a project, with or without edits of its own sources. */
public final class SourceCheck {

  /**
   * What one build gives.
   *
   * @param declarations by the path of the source; none where an import is lost, and types with it
   * @param newError the first that the sources lack without the edits
   */
  public record Result(Map<Path, String> declarations, Optional<String> newError) {}

  private final Build build;
  private final Capture capture;
  private final Duration limit;
  private final Map<Path, String> places = new HashMap<>();
  private final Answer unedited;

  private SourceCheck(Build build, Answer onDisk, Duration limit) {
    this.build = build;
    this.limit = limit;
    capture = new Capture(build.config(), onDisk.files());
    onDisk.files().stream()
        .map(Path::of)
        .forEach(
            file ->
                capture.placesOf(file).stream()
                    .filter(place -> !place.startsWith(Installed.MODULES))
                    .forEach(place -> places.put(file, place)));
    unedited = compile(Map.of());
  }

  /** Empty if the compiler cannot check the project of this tsconfig file. */
  public static Optional<SourceCheck> of(
      Path file, ExternalCompiler compiler, Engine engine, Duration limit) throws IOException {
    ProjectConfig config = ProjectConfig.read(file, engine);
    if (!config.errors().isEmpty() || config.roots().isEmpty()) {
      return Optional.empty();
    }
    Build build =
        Build.of(config, compiler, JsonNodeFactory.instance.objectNode(), Build.isOld(config));
    return Optional.of(build.check(limit))
        .filter(Answer::typeChecked)
        .map(answer -> new SourceCheck(build, answer, limit))
        .filter(check -> check.unedited.typeChecked());
  }

  public boolean loads(Path source) {
    return places.containsKey(source);
  }

  public Result with(Map<Path, String> texts) {
    Answer answer = texts.isEmpty() ? unedited : compile(texts);
    Map<Path, String> declarations = new HashMap<>();
    places.forEach(
        (source, place) -> {
          if (answer.errorsIn(place).stream()
              .noneMatch(each -> ErrorCodes.NO_TYPES.contains(each.code()))) {
            declarations.compute(source, (key, absent) -> answer.declarations().get(place));
          }
        });
    return new Result(
        declarations,
        ErrorDiff.between(unedited.errors(), answer.errors())
            .pairing(error -> error.file() + error.label())
            .gained()
            .stream()
            .findFirst()
            .map(
                error ->
                    "%s:%d would gain %s"
                        .formatted(capture.shown(error.file()), error.line(), error.summary())));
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
      return build.compiler().check(folder, options, roots, true, limit);
    }
  }
}
