package typequake.compare;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import typequake.analyzer.Budget;
import typequake.analyzer.CodeHash;
import typequake.analyzer.load.Workspace;
import typequake.compiler.CompilerOptions;
import typequake.compiler.Diagnostic;
import typequake.compiler.ErrorCodes;
import typequake.compiler.external.Answer;
import typequake.compiler.external.ExternalCompiler;
import typequake.compiler.external.Inclusion;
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
import typequake.model.closure.TypedPackage;

/** One side with one package laid out for its compiler. It compiles nothing twice. */
final class SideCompiler {

  private static final String MANIFEST = "{ \"private\": true }\n";

  final WorldSpec spec;
  final Closure closure;
  final ProjectFolder folder;
  private final Workspace workspace;
  private final String closureHash;
  private final CompilerOptions settings;
  private final AnswerCache cache;
  private final Map<List<?>, SourceSet> sourceSets = new HashMap<>();
  private final Map<String, String> texts = new HashMap<>();

  private final Side side;
  private int loneReplays;

  /**
   * Sides with the same closure may share a folder. It stays empty while all answers are stored.
   */
  SideCompiler(
      WorldSpec spec, Side side, ProjectFolder folder, boolean withNodeTypes, AnswerCache cache) {
    this.spec = spec;
    this.side = side;
    this.folder = folder;
    this.cache = cache;
    closure = withNodeTypes ? spec.closure().withNodeTypes() : spec.closure();
    workspace = new Workspace(closure);
    closureHash = closure.hash();
    List<String> types = spec.settings().types();
    settings =
        withNodeTypes && !types.contains("node")
            ? spec.settings()
                .with("types", Stream.concat(types.stream(), Stream.of("node")).toList())
            : spec.settings();
  }

  String name() {
    return spec.name();
  }

  String version() {
    return spec.compiler().version();
  }

  /** Counts a script that is to get a program of its own, and tells whether the budget has room. */
  boolean mayReplayAlone() {
    return Budget.LONE_REPLAYS.allows(++loneReplays);
  }

  /** Throws {@link NoAnswer}, which names this side, if the compiler hangs or dies. */
  Answer run(Compilation compilation, Deadline deadline) {
    return answer(compilation, false, deadline);
  }

  /** A second opinion, which shares nothing with the first. */
  Answer runAgain(Compilation compilation, Deadline deadline) {
    return answer(compilation, true, deadline);
  }

  /** The line for which the compiler loads one of its own files, unless the options load it. */
  Optional<Inclusion> inclusionOf(String library, Compilation compilation, Deadline deadline) {
    ObjectNode options = compilation.options(settings, side);
    return inFolder(
        compilation,
        deadline,
        roots -> spec.compiler().inclusionOf(library, folder, options, roots, deadline.left()));
  }

  /** The text of a file of the closure or of the library, named as in an answer. */
  Optional<String> source(String file) {
    return file.startsWith(Diagnostic.LIBRARY) ? spec.compiler().libraryText(file) : text(file);
  }

  /** The text of a file of the closure, by its path from the project's root. */
  Optional<String> text(String file) {
    String path = Workspace.ROOT + file;
    return workspace.has(path)
        ? Optional.of(texts.computeIfAbsent(path, workspace::text))
        : Optional.empty();
  }

  /** The texts of those of the files that the closure has. */
  Map<String, String> texts(Stream<String> files) {
    Map<String, String> found = new TreeMap<>();
    files.forEach(file -> text(file).ifPresent(text -> found.put(file, text)));
    return found;
  }

  /** From the package's root to the project's. */
  String inPackage(String file) {
    return closure.root().directory() + "/" + file;
  }

  boolean owns(String file) {
    return workspace.owns(Workspace.ROOT + file);
  }

  /** The innermost package around a file. */
  Optional<Placement> ownerOf(String file) {
    return workspace.ownerOf(Workspace.ROOT + file);
  }

  /** The package around a file, unless that is the one which is compared. */
  Optional<TypedPackage> dependencyAround(String file) {
    return ownerOf(file).filter(owner -> !owner.equals(closure.root())).map(Placement::content);
  }

  /** By {@code typesVersions}, or by a condition such as {@code types@<5.0} in {@code exports}. */
  boolean asksForVersion(Placement placed) {
    String manifest = text(placed.directory() + "/package.json").orElse("");
    return manifest.contains("\"typesVersions\"") || manifest.contains("\"types@");
  }

  /** The files that the compiler loaded, and its options in a form that both sides take. */
  Replay.Setup setup(Compilation compilation, Answer answer) {
    SourceSet sources =
        sourceSets.computeIfAbsent(
            List.of(filesOf(compilation), answer.files()),
            key -> sources(filesOf(compilation), answer));
    ObjectNode options = compilation.options(settings, side).remove(spec.unshared());
    return new Replay.Setup(options.setAll(compilation.overrides()).toString(), sources);
  }

  private SourceSet sources(Map<String, String> added, Answer answer) {
    SourceSet loaded =
        workspace.sources(answer.files().stream().map(Workspace.ROOT::concat).toList());
    List<SourceSet.Source> files = new ArrayList<>(loaded.files());
    files.removeIf(file -> added.containsKey(file.path()));
    List<String> parts = new ArrayList<>(List.of(loaded.hash()));
    Map<String, String> written = new TreeMap<>(added);
    written.put("package.json", MANIFEST);
    written.forEach(
        (path, text) -> {
          PackageFile file = PackageFile.of(text);
          files.add(new SourceSet.Source(path, file.hash(), file.reader()));
          Collections.addAll(parts, path, file.hash());
        });
    return new SourceSet(Hashes.of(parts), loaded.packageDirectory(), files);
  }

  private Answer answer(Compilation compilation, boolean cold, Deadline deadline) {
    ObjectNode options = compilation.options(settings, side);
    List<String> question =
        new ArrayList<>(
            List.of(
                CodeHash.of(ExternalCompiler.class),
                spec.compiler().hash(),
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
    Answer answer =
        inFolder(
            compilation,
            deadline,
            roots -> spec.compiler().check(folder, options, roots, cold, deadline.left()));
    return OptionHistory.lacksModuleFormats(spec.compiler())
        ? answer.renamed(path -> path.replaceFirst("(\\.[cm]ts)\\.ts$", "$1"))
        : answer;
  }

  /** Does work on the roots, while the folder holds the project. */
  private <T> T inFolder(
      Compilation compilation, Deadline deadline, Function<List<String>, T> work) {
    layOut();
    try {
      if (deadline.hasPassed()) {
        throw NoAnswer.outOfTime();
      }
      filesOf(compilation).forEach((path, text) -> folder.put(onDisk(path), text));
      return work.apply(compilation.roots().stream().map(this::onDisk).toList());
    } catch (NoAnswer e) {
      throw new NoAnswer(spec.name() + " " + e.getMessage(), e.timedOut());
    } finally {
      for (String path : filesOf(compilation).keySet()) {
        text(path)
            .ifPresentOrElse(text -> folder.put(path, text), () -> folder.delete(onDisk(path)));
      }
    }
  }

  private void layOut() {
    if (folder.has("package.json")) {
      return;
    }
    Map<String, List<Placement>> byPlace = new TreeMap<>();
    for (Placement placed : closure.placements()) {
      String outermost = placed.directory().split("/node_modules/", 2)[0];
      byPlace.computeIfAbsent(outermost, key -> new ArrayList<>()).add(placed);
    }
    byPlace.forEach((place, placements) -> folder.add(place, contentOf(place, placements)));
    folder.put("package.json", MANIFEST);
  }

  /** A package, with those that are installed inside it. */
  private ProjectFolder.Content contentOf(String place, List<Placement> placements) {
    return new ProjectFolder.Content(
        Hashes.of(
            placements.stream()
                .map(placed -> placed.directory() + placed.content().hash())
                .toList()),
        placements.stream().mapToLong(placed -> placed.content().size()).sum(),
        () -> {
          Map<String, String> all = new HashMap<>();
          workspace.untypedScripts().stream()
              .map(CodeSite::pathOf)
              .filter(script -> script.startsWith(place + "/"))
              .forEach(script -> all.put(script, Workspace.LEFT_OUT.text()));
          for (Placement placed : placements) {
            for (Map.Entry<String, PackageFile> file : placed.content().files().entrySet()) {
              if (file.getValue().hasText()) {
                all.put(placed.directory() + "/" + file.getKey(), file.getValue().text());
              }
            }
          }
          return all;
        });
  }

  private Map<String, String> filesOf(Compilation compilation) {
    return compilation.files(side, this);
  }

  /** The name under which its compiler reads a generated file. */
  String onDisk(String path) {
    return OptionHistory.lacksModuleFormats(spec.compiler()) ? Replay.forOldCompiler(path) : path;
  }
}
