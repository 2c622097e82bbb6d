package typequake.compare.project;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import typequake.analyzer.load.Workspace;
import typequake.compiler.CompilerOptions;
import typequake.compiler.Diagnostic;
import typequake.compiler.Engine;
import typequake.compiler.Program;
import typequake.compiler.Snapshot;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.SourceFile;

/** A captured project inside the pinned engine. */
final class ProjectView implements AutoCloseable {
  final SideResult side;
  final Capture capture;
  final Program program;
  final boolean hasExactOptionals;
  final Snapshot snapshot;

  private final ObjectNode options;
  private final List<String> roots;
  private final Set<String> loaded;
  private final Map<String, List<Diagnostic>> errors = new HashMap<>();

  /**
   * Every file of the capture that a side loaded is a root, so that no `types` has to be looked
   * for.
   */
  ProjectView(SideResult side, Engine engine) {
    this(side, side.capture().open(engine));
  }

  private ProjectView(SideResult side, Snapshot snapshot) {
    this.side = side;
    this.snapshot = snapshot;
    capture = side.capture();
    options =
        new CompilerOptions(capture.options(side.build().forPinned(side.options()), Workspace.ROOT))
            .forEngine();
    hasExactOptionals = options.path(CompilerOptions.EXACT_OPTIONALS).asBoolean();
    roots =
        side.answer().files().stream()
            .filter(file -> capture.paths().contains(file) && !file.endsWith(".json"))
            .map(Workspace.ROOT::concat)
            .toList();
    program = snapshot.program(roots, options);
    loaded = new HashSet<>(program.fileNames());
  }

  SourceFile file(String path) {
    return program.file(Workspace.ROOT + path);
  }

  /** The same with some files replaced. The caller closes it. */
  Program with(Map<String, String> texts) {
    return snapshot.replacing(program, texts);
  }

  /** The same files under other options. It is closed with this one. */
  ProjectView under(ObjectNode others) {
    return new ProjectView(
        new SideResult(capture, side.build().with(others), side.answer()), snapshot);
  }

  /** The engine's own errors in these files. */
  List<Diagnostic> errorsIn(Collection<String> files) {
    check(files);
    return files.stream()
        .flatMap(file -> errors.getOrDefault(file, List.of()).stream().map(each -> each.in(file)))
        .toList();
  }

  /** The same with these files of the tree for a standard library. The caller closes it. */
  Program withLibrary(Map<String, String> library) {
    Map<String, String> texts = new LinkedHashMap<>();
    library.forEach((path, text) -> texts.put(Workspace.ROOT + path, text));
    List<String> all = new ArrayList<>(texts.keySet());
    all.addAll(roots);
    return snapshot.program(all, options.deepCopy().put("noLib", true).without("lib"), texts);
  }

  boolean has(String file) {
    return loaded.contains(Workspace.ROOT + file);
  }

  /** Lets the compiler check these files together, which is quicker than one by one. */
  void check(Collection<String> files) {
    List<String> paths =
        files.stream()
            .filter(file -> has(file) && !errors.containsKey(file))
            .map(Workspace.ROOT::concat)
            .distinct()
            .toList();
    paths.forEach(path -> errors.put(inTree(path), new ArrayList<>()));
    if (!paths.isEmpty()) {
      for (Diagnostic error : program.typeErrors(paths)) {
        errors.getOrDefault(inTree(error.file()), new ArrayList<>()).add(error);
      }
    }
  }

  /** The engine's own form of a side's error, if it has one. */
  Optional<Diagnostic> inEngine(Diagnostic error) {
    check(List.of(error.file()));
    return twinOf(error, errors.getOrDefault(error.file(), List.of()));
  }

  /** Takes the engine's errors of that file. */
  static Optional<Diagnostic> twinOf(Diagnostic error, List<Diagnostic> own) {
    return own.stream()
        .filter(each -> each.line() == error.line() && each.column() == error.column())
        .min(Comparator.comparing(each -> each.code() != error.code()));
  }

  /** All that an error points at. Its file has to be there. */
  Node nodeOf(Diagnostic error) {
    return nodeAt(file(error.file()), inEngine(error).orElse(error));
  }

  /** The widest expression that starts at an error and is not too wide. */
  static Node nodeAt(SourceFile file, Diagnostic error) {
    int start = file.offset(error.line(), error.column());
    Predicate<Node> fits =
        node -> error.end() < 0 ? !node.is(Kind.BINARY_EXPRESSION) : node.end() <= error.end();
    Node innermost = file.nodeAt(start);
    return innermost
        .outwards()
        .takeWhile(
            node ->
                node.equals(innermost)
                    || (node.start() == start && node.isExpression() && fits.test(node)))
        .reduce((inner, outer) -> outer)
        .orElseThrow();
  }

  static String pathOf(Node node) {
    return inTree(node.file().path());
  }

  static String inTree(String enginePath) {
    return enginePath.substring(
        enginePath.startsWith(Workspace.ROOT) ? Workspace.ROOT.length() : 0);
  }

  @Override
  public void close() {
    snapshot.close();
  }
}
