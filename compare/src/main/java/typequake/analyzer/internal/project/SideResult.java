package typequake.analyzer.internal.project;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import typequake.compiler.external.Answer;
import typequake.compiler.external.Problem;
import typequake.compiler.external.ProjectFolder;
import typequake.results.Replay;

/**
 * What one side says of a project, with the paths of its capture.
 *
 * @param options with the project's absolute paths
 */
record SideResult(Capture capture, ObjectNode options, Answer answer) {

  /** From an answer about the files on disk. */
  static SideResult of(Capture capture, ObjectNode options, Answer onDisk) {
    UnaryOperator<String> inTree =
        file ->
            file.startsWith("/")
                ? capture.placesOf(Path.of(file)).stream().findFirst().orElse(file)
                : file;
    return new SideResult(
        capture,
        options,
        new Answer(
            onDisk.typeChecked(),
            onDisk.errors().stream()
                .map(
                    error ->
                        new Problem(
                            inTree.apply(error.file()),
                            error.line(),
                            error.column(),
                            error.code(),
                            error.text()))
                .toList(),
            onDisk.files().stream().map(inTree).toList(),
            Map.of(),
            onDisk.libraries()));
  }

  /** Checks a copy of the capture. */
  static SideResult ofCopy(Capture capture, Build build, Duration limit) {
    try (ProjectFolder folder = new ProjectFolder()) {
      capture.paths().forEach(path -> folder.write(path, capture.text(path)));
      return new SideResult(
          capture,
          build.options(),
          build
              .compiler()
              .check(folder, capture.options(build.options(), "./"), capture.roots(), true, limit));
    }
  }

  Replay.Setup setup() {
    return new Replay.Setup(capture.options(options, "./").toString(), capture.sources());
  }

  /**
   * Its errors that the other side lacks.
   *
   * @param mayMove whether one error can have another column or code there, as under another
   *     compiler
   */
  List<Problem> beyond(SideResult other, boolean mayMove) {
    List<Problem> own = new ArrayList<>(answer.errors());
    List<Problem> theirs = new ArrayList<>(other.answer.errors());
    strike(own, theirs, error -> List.of(error.file(), error.line(), error.column(), error.code()));
    if (mayMove) {
      strike(own, theirs, error -> List.of(error.file(), error.line(), error.column()));
      strike(own, theirs, error -> List.of(error.file(), error.line(), error.code()));
    }
    return own;
  }

  private static void strike(
      List<Problem> own, List<Problem> theirs, Function<Problem, Object> key) {
    Map<Object, Deque<Problem>> waiting =
        theirs.stream()
            .collect(Collectors.groupingBy(key, Collectors.toCollection(ArrayDeque::new)));
    own.removeIf(
        error -> waiting.getOrDefault(key.apply(error), new ArrayDeque<>()).poll() != null);
    theirs.clear();
    waiting.values().forEach(theirs::addAll);
  }
}
