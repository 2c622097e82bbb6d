package typequake.compare;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import typequake.analyzer.CodeHash;
import typequake.analyzer.load.Workspace;
import typequake.compiler.CompilerOptions;
import typequake.compiler.ErrorCodes;
import typequake.compiler.external.Answer;
import typequake.compiler.external.ExternalCompiler;
import typequake.compiler.external.NoAnswer;
import typequake.compiler.external.OptionHistory;
import typequake.compiler.external.ProjectFolder;
import typequake.model.Replay;
import typequake.model.Side;
import typequake.model.SourceSet;
import typequake.model.closure.Closure;
import typequake.model.closure.Hashes;
import typequake.model.closure.PackageFile;
import typequake.model.closure.Placement;

/** One side with one package laid out for its compiler. It compiles nothing twice. */
final class SideCompiler {

  final WorldSpec side;
  final Closure closure;
  private final Workspace workspace;
  private final String closureHash;
  private final CompilerOptions settings;
  private final AnswerCache cache;
  private final Map<List<?>, SourceSet> sourceSets = new HashMap<>();
  private final Map<String, String> texts = new HashMap<>();
  private final ClosureFolder folder;
  private final Side which;

  SideCompiler(
      WorldSpec side, Side which, ClosureFolder folder, boolean withNodeTypes, AnswerCache cache) {
    this.side = side;
    this.which = which;
    this.folder = folder;
    this.cache = cache;
    closure = folder.closure;
    workspace = new Workspace(closure);
    closureHash = closure.hash();
    List<String> types = side.settings().types();
    settings =
        withNodeTypes && !types.contains("node")
            ? side.settings()
                .with("types", Stream.concat(types.stream(), Stream.of("node")).toList())
            : side.settings();
  }

  /** Throws {@link NoAnswer}, which names this side, if the compiler hangs or dies. */
  Answer run(Compilation compilation, Deadline deadline) {
    return answer(compilation, false, deadline);
  }

  /** A second opinion, which shares nothing with the first. */
  Answer runAgain(Compilation compilation, Deadline deadline) {
    return answer(compilation, true, deadline);
  }

  /** The text of a file of the closure, by its path from the project's root. */
  Optional<String> text(String file) {
    String path = Workspace.ROOT + file;
    return workspace.has(path)
        ? Optional.of(texts.computeIfAbsent(path, workspace::text))
        : Optional.empty();
  }

  boolean owns(String file) {
    return workspace.owns(Workspace.ROOT + file);
  }

  /** The innermost package around a file. */
  Optional<Placement> ownerOf(String file) {
    return workspace.ownerOf(Workspace.ROOT + file);
  }

  /** The files that the compiler loaded, and its options. */
  Replay.Setup setup(Compilation compilation, Answer answer) {
    SourceSet sources =
        sourceSets.computeIfAbsent(
            List.of(filesOf(compilation), answer.files()),
            key -> sources(filesOf(compilation), answer));
    return new Replay.Setup(replayOptions(compilation).toString(), sources);
  }

  /** The options in a form that both sides take. */
  ObjectNode replayOptions(Compilation compilation) {
    return compilation.options(settings, which).remove(side.unshared());
  }

  private SourceSet sources(Map<String, String> added, Answer answer) {
    SourceSet loaded =
        workspace.sources(answer.files().stream().map(Workspace.ROOT::concat).toList());
    List<SourceSet.Source> files = new ArrayList<>(loaded.files());
    files.removeIf(file -> added.containsKey(file.path()));
    List<String> parts = new ArrayList<>(List.of(loaded.hash()));
    Map<String, String> written = new TreeMap<>(added);
    written.put("package.json", ClosureFolder.MANIFEST);
    written.forEach(
        (path, text) -> {
          PackageFile file = PackageFile.of(text);
          files.add(new SourceSet.Source(path, file.hash(), file.reader()));
          Collections.addAll(parts, path, file.hash());
        });
    return new SourceSet(Hashes.of(parts), loaded.packageDirectory(), files);
  }

  private Answer answer(Compilation compilation, boolean cold, Deadline deadline) {
    ObjectNode options = compilation.options(settings, which);
    List<String> question =
        new ArrayList<>(
            List.of(
                CodeHash.of(ExternalCompiler.class),
                side.compiler().hash(),
                closureHash,
                options + " " + cold));
    question.addAll(compilation.roots());
    filesOf(compilation).forEach((path, text) -> Collections.addAll(question, path, text));
    Answer answer =
        cache.answer(question, Answer.class, () -> compile(compilation, options, cold, deadline));
    if (compilation.purpose() != Compilation.Purpose.GENERATED
        && compilation.purpose() != Compilation.Purpose.PRINTING) {
      return answer;
    }
    // An ES module format cannot emit our `import = require`, but checks its uses all the same.
    return answer.keeping(
        error -> !answer.typeChecked() || error.code() != ErrorCodes.IMPORT_ASSIGNMENT_REFUSED);
  }

  private Answer compile(
      Compilation compilation, ObjectNode options, boolean cold, Deadline deadline) {
    ProjectFolder project = folder.written();
    try {
      if (deadline.hasPassed()) {
        throw NoAnswer.outOfTime();
      }
      filesOf(compilation).forEach((path, text) -> project.write(onDisk(path), text));
      return asAsked(
          side.compiler()
              .check(
                  project,
                  options,
                  compilation.roots().stream().map(this::onDisk).toList(),
                  cold,
                  deadline.left()));
    } catch (NoAnswer e) {
      throw new NoAnswer(side.name() + " " + e.getMessage(), e.timedOut());
    } finally {
      for (String path : filesOf(compilation).keySet()) {
        text(path)
            .ifPresentOrElse(text -> project.write(path, text), () -> project.delete(onDisk(path)));
      }
    }
  }

  private Map<String, String> filesOf(Compilation compilation) {
    return compilation.files(which, closure.root().directory());
  }

  private String onDisk(String path) {
    return OptionHistory.lacksModuleFormats(side.compiler()) ? Replay.forOldCompiler(path) : path;
  }

  private Answer asAsked(Answer answer) {
    return OptionHistory.lacksModuleFormats(side.compiler())
        ? answer.renamed(path -> path.replaceFirst("(\\.[cm]ts)\\.ts$", "$1"))
        : answer;
  }
}
