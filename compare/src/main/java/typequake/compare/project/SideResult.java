package typequake.compare.project;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import typequake.analyzer.trial.ErrorDiff;
import typequake.compiler.Diagnostic;
import typequake.compiler.Host;
import typequake.compiler.external.Answer;
import typequake.model.Analysis;
import typequake.model.Replay;
import typequake.model.SourceSet;

/** What one side says of a project, with the paths of its capture. */
record SideResult(Capture capture, Build build, Answer answer) {
  static SideResult of(Capture capture, Builds.Built project) {
    UnaryOperator<String> inTree =
        file ->
            Host.isAbsolute(file)
                ? capture.placesOf(Path.of(file)).stream().findFirst().orElse(file)
                : file;
    Answer onDisk = project.answer();
    Answer unemitted =
        new Answer(
            onDisk.typeChecked(), onDisk.errors(), onDisk.files(), Map.of(), onDisk.libraries());
    return new SideResult(capture, project.build(), unemitted.renamed(inTree));
  }

  /** With the project's absolute paths. */
  ObjectNode options() {
    return build.options();
  }

  /** The same error with its absolute path, if it has one. */
  Diagnostic onDisk(Diagnostic error) {
    return capture.paths().contains(error.file())
        ? error.in(Host.name(capture.originOf(error.file())))
        : error;
  }

  Analysis.Extent extent() {
    List<String> roots = capture.roots();
    int lines = (int) roots.stream().flatMap(capture::lines).count();
    return new Analysis.Extent(1, roots.size(), lines, 0, answer.errors().size());
  }

  /** How many of its errors remain with only these files. */
  int errorsIn(SourceSet sources) {
    Set<String> paths =
        answer.errors().isEmpty()
            ? Set.of()
            : sources.own().stream().map(SourceSet.Source::path).collect(Collectors.toSet());
    return (int)
        answer.errors().stream()
            .filter(error -> paths.contains(error.file()) || !capture.isPrivate(error.file()))
            .count();
  }

  /** Its options in the tree, with some of the tree's files. */
  Replay.Setup setup(SourceSet sources) {
    return new Replay.Setup(capture.options(options(), "./").toString(), sources);
  }

  /**
   * The errors that only this side has, or only the next.
   *
   * @param mayMove whether one error can have another column or code there, as under another
   *     compiler
   */
  ErrorDiff<Diagnostic> against(SideResult next, boolean mayMove) {
    Stream<Function<Diagnostic, Object>> keys =
        Stream.of(
            error -> List.of(error.line(), error.column(), error.code()),
            error -> List.of(error.line(), error.column()),
            error -> List.of(error.line(), error.code()));
    ErrorDiff<Diagnostic> diff = ErrorDiff.between(answer.errors(), next.answer.errors());
    for (Function<Diagnostic, Object> key : keys.limit(mayMove ? 3 : 1).toList()) {
      // A package may lie elsewhere in the other tree.
      diff =
          diff.pairing(
              error -> List.of(capture.shown(error.file()), key.apply(error)),
              error -> List.of(next.capture.shown(error.file()), key.apply(error)));
    }
    return diff;
  }
}
