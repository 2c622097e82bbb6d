package typequake.compare.project;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import typequake.compiler.Diagnostic;
import typequake.compiler.Engine;
import typequake.compiler.external.Answer;
import typequake.model.Replay;
import typequake.model.SourceSet;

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
                        Diagnostic.at(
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

  /** In the pinned engine. The caller closes it. */
  ProjectView open(Engine engine) {
    return new ProjectView(capture, options, answer.files(), engine);
  }

  /** How many of its errors remain with only these files. */
  int errorsIn(SourceSet sources) {
    Set<String> paths =
        answer.errors().isEmpty()
            ? Set.of()
            : sources.files().stream().map(SourceSet.Source::path).collect(Collectors.toSet());
    return (int)
        answer.errors().stream()
            .filter(error -> paths.contains(error.file()) || !capture.isPrivate(error.file()))
            .count();
  }

  /** Its options in the tree, with some of the tree's files. */
  Replay.Setup setup(SourceSet sources) {
    return new Replay.Setup(capture.options(options, "./").toString(), sources);
  }

  /**
   * Its errors that the other side lacks.
   *
   * @param mayMove whether one error can have another column or code there, as under another
   *     compiler
   */
  List<Diagnostic> beyond(SideResult other, boolean mayMove) {
    List<Diagnostic> own = new ArrayList<>(answer.errors());
    // A package may lie elsewhere in the other tree.
    List<Diagnostic> theirs =
        other.answer.errors().stream()
            .map(
                each ->
                    Diagnostic.at(
                        other.capture.shown(each.file()),
                        each.line(),
                        each.column(),
                        each.code(),
                        ""))
            .collect(Collectors.toCollection(ArrayList::new));
    strike(own, theirs, error -> List.of(error.line(), error.column(), error.code()));
    if (mayMove) {
      strike(own, theirs, error -> List.of(error.line(), error.column()));
      strike(own, theirs, error -> List.of(error.line(), error.code()));
    }
    return own;
  }

  private void strike(
      List<Diagnostic> own, List<Diagnostic> theirs, Function<Diagnostic, Object> key) {
    Map<Object, Deque<Diagnostic>> waiting =
        theirs.stream()
            .collect(
                Collectors.groupingBy(
                    error -> List.of(error.file(), key.apply(error)),
                    Collectors.toCollection(ArrayDeque::new)));
    own.removeIf(
        error ->
            waiting
                    .getOrDefault(
                        List.of(capture.shown(error.file()), key.apply(error)), new ArrayDeque<>())
                    .poll()
                != null);
    theirs.clear();
    waiting.values().forEach(theirs::addAll);
  }
}
