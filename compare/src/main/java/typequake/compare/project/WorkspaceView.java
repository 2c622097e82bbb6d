package typequake.compare.project;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import typequake.analyzer.load.EntryFinder;
import typequake.compare.project.Builds.Built;
import typequake.compiler.Checker;
import typequake.compiler.CompilerOptions;
import typequake.compiler.Diagnostic;
import typequake.compiler.Engine;
import typequake.compiler.Host;
import typequake.compiler.Program;
import typequake.compiler.Snapshot;
import typequake.compiler.external.Overlay;
import typequake.compiler.external.Project;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;

/**
 * A workspace inside the pinned engine, as an editor has it: a project sees the sources of those
 * that it refers to, so an edit needs no build.
 */
public final class WorkspaceView implements AutoCloseable {
  /** A file as one project checks it. */
  public record Unit(Path project, String file) {}

  /**
   * An error with what it may be due to, as {@link Blame} has it.
   *
   * @param node what it points at
   */
  public record Fault(Diagnostic error, Node node, Blame.Suspects suspects, Checker checker) {
    /** The optional members that take no {@code undefined} there. */
    public List<Node> refusing() {
      return suspects.isExact() ? suspects.direct() : List.of();
    }
  }

  /**
   * One project without edits.
   *
   * @param names the engine's path of each file
   * @param users for a file or a package's folder, those that import it
   */
  private record Opened(
      Program program, Map<String, String> names, Map<String, Set<String>> users) {}

  private static final int SPARES = 24;

  /** The last trial of a project stays open, since the next differs from it in few files. */
  private final Map<Path, Trial> spares = new HashMap<>();

  private final ComparedWorkspace workspace;
  private final Overlay disk;
  private final Snapshot snapshot;
  private final Map<Path, Opened> opened = new HashMap<>();
  private final Map<Path, List<Built>> suppliers = new HashMap<>();
  private final Map<String, List<String>> imports = new HashMap<>();
  private final Map<String, Set<Unit>> reached = new HashMap<>();

  WorkspaceView(ComparedWorkspace workspace, Engine engine) {
    this.workspace = workspace;
    disk = workspace.side.disk;
    Map<String, String> configs = new HashMap<>();
    workspace.projects.forEach(
        (file, project) -> {
          ObjectNode config = JsonNodeFactory.instance.objectNode();
          config.set(
              "compilerOptions",
              project.build().forPinned(project.build().withFolders()).put("composite", true));
          project.build().config().roots().forEach(config.putArray("files")::add);
          configs.put(inEngine(file), Project.moved(config, disk).toString());
        });
    snapshot = engine.openDisk(configs);
  }

  /** One project with some files replaced. */
  public final class Trial implements AutoCloseable {
    private final Path project;
    private final Opened plain;
    private final Map<String, String> texts = new HashMap<>();
    private final Program program;

    private Trial(Path project, Map<String, String> wanted) {
      this.project = project;
      plain = opened(project);
      texts.putAll(wanted);
      texts.keySet().retainAll(plain.names().keySet());
      Trial last = spares.get(project);
      boolean goesOn = last != null && changesFrom(last.texts).size() < texts.size();
      Map<String, String> changes = changesFrom(last != null && goesOn ? last.texts : Map.of());
      Program base = last != null && goesOn ? last.program : plain.program();
      program = changes.isEmpty() ? base : snapshot.replacing(base, changes);
      if (goesOn && changes.isEmpty()) {
        spares.remove(project);
      }
    }

    /** By the engine's paths. */
    private Map<String, String> changesFrom(Map<String, String> others) {
      Map<String, String> changes = new HashMap<>();
      Stream.concat(texts.keySet().stream(), others.keySet().stream())
          .filter(file -> !Objects.equals(texts.get(file), others.get(file)))
          .forEach(
              file ->
                  changes.put(
                      plain.names().get(file), texts.getOrDefault(file, workspace.text(file))));
      return changes;
    }

    public List<Diagnostic> errors(Collection<String> files) {
      List<String> paths = files.stream().filter(this::has).map(plain.names()::get).toList();
      return paths.isEmpty()
          ? List.of()
          : program.typeErrors(paths).stream().map(each -> each.in(onDisk(each.file()))).toList();
    }

    /** Takes errors of any compiler, and passes over those of files that it lacks. */
    public List<Fault> explain(List<Diagnostic> errors) {
      Blame blame = new Blame(program, workspace.sets(CompilerOptions.EXACT_OPTIONALS, project));
      Checker checker = program.checker();
      Map<String, List<Diagnostic>> own =
          errors(
                  errors.stream()
                      .filter(each -> each.end() < 0)
                      .map(Diagnostic::file)
                      .collect(toSet()))
              .stream()
              .collect(groupingBy(Diagnostic::file));
      return checker.mapInWaves(
          errors.stream().filter(error -> has(error.file())).toList(),
          error -> {
            Node node =
                ProjectView.nodeAt(
                    program.file(requireNonNull(plain.names().get(error.file()))),
                    ProjectView.twinOf(error, own.getOrDefault(error.file(), List.of()))
                        .orElse(error));
            return new Fault(error, node, blame.of(node, error.code()), checker);
          });
    }

    private boolean has(String file) {
      return plain.names().containsKey(file);
    }

    @Override
    public void close() {
      if (!texts.isEmpty()) {
        Trial old =
            spares.size() < SPARES || spares.containsKey(project)
                ? spares.put(project, this)
                : this;
        if (old != null) {
          old.program.close();
        }
      }
    }
  }

  /** The caller closes it. */
  public Trial with(Path project, Map<String, String> texts) {
    return new Trial(project, texts);
  }

  public String fileOf(Node node) {
    return onDisk(node.file().path());
  }

  /** The files that an edit of this one can give an error: those whose imports lead to it. */
  public Set<Unit> reachedBy(String file) {
    return reached.computeIfAbsent(file, this::findReached);
  }

  @Override
  public void close() {
    snapshot.close();
  }

  private Set<Unit> findReached(String edited) {
    Set<Unit> units = new LinkedHashSet<>();
    workspace.projects.forEach(
        (config, project) -> {
          if (Stream.concat(Stream.of(project), suppliersOf(project).stream())
                  .noneMatch(each -> each.answer().files().contains(edited))
              || !opened(config).names().containsKey(edited)) {
            return;
          }
          Opened plain = opened(config);
          List<String> parts = new ArrayList<>(List.of(partOf(edited)));
          Set<String> seen = new HashSet<>(parts);
          for (int at = 0; at < parts.size(); at++) {
            plain.users().getOrDefault(parts.get(at), Set.of()).stream()
                .filter(seen::add)
                .forEach(parts::add);
          }
          boolean isGlobal =
              plain.program().file(requireNonNull(plain.names().get(edited))).isAmbient();
          boolean skips = workspace.sets("skipLibCheck", config);
          project.answer().files().stream()
              .filter(file -> plain.names().containsKey(file) && !file.endsWith(".json"))
              .filter(file -> !(skips && EntryFinder.isDeclaration(file)))
              .filter(file -> isGlobal || seen.contains(partOf(file)))
              .forEach(file -> units.add(new Unit(config, file)));
        });
    return units;
  }

  private Opened opened(Path project) {
    return opened.computeIfAbsent(
        project,
        key -> {
          Opened plain = new Opened(open(key), new HashMap<>(), new HashMap<>());
          plain.program().fileNames().forEach(name -> plain.names().put(onDisk(name), name));
          List<Installed> packages =
              plain.names().keySet().stream()
                  .flatMap(file -> Stream.ofNullable(workspace.packages.get(file)))
                  .distinct()
                  .toList();
          for (Installed used : packages) {
            String typed = used.name().replaceFirst("^@types/", "");
            packages.stream()
                .filter(user -> user.asksFor(used.name()) || user.asksFor(typed))
                .forEach(user -> link(plain, Host.name(user.folder()), Host.name(used.folder())));
          }
          plain
              .names()
              .forEach(
                  (file, name) -> {
                    if (!workspace.packages.containsKey(file) && !file.endsWith(".json")) {
                      imports
                          .computeIfAbsent(file, unused -> importsOf(plain.program(), name))
                          .forEach(used -> link(plain, file, partOf(used)));
                    }
                  });
          return plain;
        });
  }

  private static void link(Opened plain, String user, String used) {
    plain.users().computeIfAbsent(used, key -> new HashSet<>()).add(user);
  }

  /** An import of a sibling resolves to its output, and the module's symbol to its source. */
  private List<String> importsOf(Program program, String name) {
    Checker checker = program.checker();
    List<Node> specifiers =
        program.file(name).imports().stream().filter(each -> !each.is(Kind.IDENTIFIER)).toList();
    checker.prefetchSymbolsAt(specifiers);
    return specifiers.stream()
        .flatMap(specifier -> Stream.ofNullable(checker.symbolAt(specifier)))
        .flatMap(module -> module.declaringFiles().stream())
        .map(this::onDisk)
        .toList();
  }

  /** A package counts as one part, which saves reading its files. */
  private String partOf(String file) {
    Installed owner = workspace.packages.get(file);
    return owner == null ? file : Host.name(owner.folder());
  }

  private Program open(Path config) {
    Built project = requireNonNull(workspace.projects.get(config));
    ObjectNode options =
        new CompilerOptions(project.build().forPinned(project.build().withFolders())).forEngine();
    return snapshot.program(
        project.answer().files().stream()
            .filter(file -> !file.endsWith(".json"))
            .map(file -> inEngine(Path.of(file)))
            .toList(),
        (ObjectNode) Project.moved(options, disk),
        Map.of(),
        suppliersOf(project).stream().map(each -> inEngine(each.build().config().file())).toList());
  }

  /** The projects that one refers to, and others whose output it loads. */
  private List<Built> suppliersOf(Built project) {
    return suppliers.computeIfAbsent(
        project.build().config().file(),
        key ->
            Stream.concat(
                    project.references().stream(), workspace.side.unreferenced(project).stream())
                .toList());
  }

  private String inEngine(Path file) {
    return Host.name(disk.at(file));
  }

  private String onDisk(String name) {
    return disk.original(name);
  }
}
