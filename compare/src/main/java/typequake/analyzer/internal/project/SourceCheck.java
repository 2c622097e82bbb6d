package typequake.analyzer.internal.project;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import typequake.analyzer.compare.Comparer;
import typequake.analyzer.load.Workspace;
import typequake.compiler.Diagnostic;
import typequake.compiler.Engine;
import typequake.compiler.Program;
import typequake.compiler.ProjectConfig;
import typequake.compiler.external.Answer;
import typequake.compiler.external.ExternalCompiler;

/** Has the compiler confirm edits of a project's own sources. */
public final class SourceCheck {
  private SourceCheck() {}

  /**
   * Why the new texts are not confirmed; empty if they are.
   *
   * @param configs the tsconfig files that may build them
   */
  public static Optional<String> objection(
      List<Path> configs,
      Map<Path, String> texts,
      ExternalCompiler compiler,
      Comparer.Engines engines,
      Duration limit) {
    Set<Path> unseen = new HashSet<>(texts.keySet());
    for (Path file : configs) {
      ProjectConfig config = engines.with(limit, engine -> read(file, engine));
      if (!config.errors().isEmpty()) {
        continue;
      }
      Build build =
          Build.of(config, compiler, JsonNodeFactory.instance.objectNode(), Build.isOld(config));
      Answer answer = build.check(limit);
      List<Path> edited = answer.files().stream().map(Path::of).filter(texts::containsKey).toList();
      if (edited.isEmpty() || !answer.typeChecked()) {
        continue;
      }
      Capture capture = new Capture(config, answer.files());
      Map<String, String> overlay = new HashMap<>();
      edited.forEach(
          path ->
              capture
                  .placesOf(path)
                  .forEach(
                      place ->
                          overlay.put(
                              Workspace.ROOT + place,
                              Objects.requireNonNull(texts.get(path))
                                  .replaceFirst("^\uFEFF", ""))));
      Optional<String> gained =
          engines.with(
              limit,
              engine -> gained(SideResult.of(capture, build.options(), answer), overlay, engine));
      if (gained.isPresent()) {
        return gained;
      }
      edited.forEach(unseen::remove);
    }
    return unseen.stream()
        .sorted()
        .findFirst()
        .map(path -> "no tsconfig*.json of the package checks " + path.getFileName());
  }

  private static ProjectConfig read(Path file, Engine engine) {
    try {
      return ProjectConfig.read(file, engine);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Optional<String> gained(
      SideResult result, Map<String, String> overlay, Engine engine) {
    try (ProjectView view =
            new ProjectView(result.capture(), result.options(), result.answer().files(), engine);
        Program edited = view.with(overlay)) {
      List<String> own =
          result.answer().files().stream()
              .filter(path -> view.has(path) && !path.startsWith(Installed.MODULES))
              .map(Workspace.ROOT::concat)
              .toList();
      List<String> known =
          errors(view.program, own)
              .map(error -> error.file() + error.label())
              .collect(Collectors.toCollection(ArrayList::new));
      for (Diagnostic error : errors(edited, own).toList()) {
        if (!known.remove(error.file() + error.label())) {
          return Optional.of(
              result.capture().shown(ProjectView.inTree(error.file()))
                  + ":"
                  + error.line()
                  + " would gain "
                  + error.label()
                  + ": "
                  + Workspace.portable(error.headline()));
        }
      }
      return Optional.empty();
    }
  }

  private static Stream<Diagnostic> errors(Program program, List<String> files) {
    return Stream.concat(program.syntaxErrors(files).stream(), program.typeErrors(files).stream());
  }
}
