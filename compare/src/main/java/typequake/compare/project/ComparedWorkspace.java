package typequake.compare.project;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.Cuts;
import typequake.analyzer.load.EntryFinder;
import typequake.analyzer.witness.Edit;
import typequake.compare.Deadline;
import typequake.compare.project.Builds.Built;
import typequake.compiler.Diagnostic;
import typequake.compiler.Host;
import typequake.compiler.external.Answer;
import typequake.compiler.external.NoAnswer;
import typequake.model.Comparison.Dependency;

/** The second side of some compared projects, for those who try edits on it. Paths are absolute. */
public final class ComparedWorkspace {
  /**
   * An error that only the second side has.
   *
   * @param edits those that are known to clear it
   * @param advice what is known to help otherwise
   */
  public record Site(
      String id, Path project, Diagnostic error, List<Edit> edits, @Nullable String advice) {}

  /**
   * A file of a dependency.
   *
   * @param path from its root
   * @param copies that file in each folder that has this release, since a patch changes them all
   */
  public record Packed(Dependency dependency, String path, List<String> copies) {}

  final Builds side;
  final Map<Path, Built> projects = new LinkedHashMap<>();
  final Map<String, Installed> packages = new LinkedHashMap<>();
  private final Set<String> loaded = new HashSet<>();
  private final Map<String, String> texts = new HashMap<>();
  private final Map<String, List<Installed>> releases = new HashMap<>();
  private final List<ProjectComparison> compared;

  /** Takes at least one comparison that has found its errors. */
  public ComparedWorkspace(List<ProjectComparison> compared, Builds side) {
    this.side = side;
    this.compared = compared;
    projects.putAll(side.all());
    projects.values().removeIf(each -> each.build().config().roots().isEmpty());
    for (Built project : projects.values()) {
      Path home = project.build().config().folder();
      var finder = Installed.finder(List.of(), home, side.disk);
      for (String file : project.answer().files()) {
        if (loaded.add(file) && Installed.isPacked(Path.of(file), home)) {
          finder.apply(Path.of(file)).ifPresent(owner -> packages.put(file, owner));
        }
      }
    }
    packages.values().stream()
        .distinct()
        .forEach(
            each -> releases.computeIfAbsent(each.release(), key -> new ArrayList<>()).add(each));
  }

  /** The errors of the sites, by project. They are known before the sites are. */
  public Map<Path, List<Diagnostic>> newErrors() {
    Map<Path, List<Diagnostic>> errors = new LinkedHashMap<>();
    compared.forEach(each -> errors.put(each.file, each.newErrors));
    return errors;
  }

  /** Those of the comparisons that have explained their errors. */
  public List<Site> sites() {
    return compared.stream().flatMap(each -> each.sites.stream()).toList();
  }

  /** The tsconfig files. */
  public Set<Path> projects() {
    return projects.keySet();
  }

  public List<Diagnostic> errors() {
    return projects.values().stream().flatMap(each -> each.answer().errors().stream()).toList();
  }

  public boolean loads(String file) {
    return loaded.contains(file);
  }

  /** Whether a project, or with null any, has an option switched on. */
  public boolean sets(String option, @Nullable Path project) {
    return (project == null ? projects.values().stream() : Stream.ofNullable(projects.get(project)))
        .anyMatch(each -> each.build().options().path(option).asBoolean());
  }

  /** Whether a declaration file that no project includes lies where builds put their output. */
  public boolean seemsBuilt(String file) {
    return EntryFinder.isDeclaration(file)
        && projects.values().stream()
            .noneMatch(each -> each.build().config().roots().contains(file))
        && (text(file).contains("\n//# sourceMappingURL=")
            || Installed.upwards(Path.of(file))
                .takeWhile(
                    above ->
                        !Files.exists(above.resolve(Installed.MANIFEST))
                            && projects().stream().noneMatch(each -> each.startsWith(above)))
                .anyMatch(
                    above -> Stream.of("dist", "out", "build", "lib").anyMatch(above::endsWith)));
  }

  /** Its code and its place, for people. */
  public String describe(Diagnostic error) {
    return error.label()
        + (error.file().isEmpty() ? "" : " at " + shown(error.file()) + ":" + error.line());
  }

  /** A file from its package, or from the folder that holds all projects. */
  private String shown(String file) {
    Path top =
        Installed.upwards(projects().iterator().next())
            .skip(1)
            .filter(above -> projects().stream().allMatch(each -> each.startsWith(above)))
            .findFirst()
            .orElseThrow();
    Path path = Path.of(file);
    return packed(file)
        .map(each -> each.dependency().name() + "/" + each.path())
        .orElse(
            Host.name(
                path.startsWith(top) && top.getParent() != null
                    ? top.relativize(path)
                    : path.getFileName()));
  }

  /** Where this side reads a file. */
  public Path at(String file) {
    return side.disk.at(Path.of(file));
  }

  public String text(String file) {
    return texts.computeIfAbsent(file, key -> Capture.textOf(at(key)));
  }

  /** Empty for the user's own files, of which a sibling's are. */
  public Optional<Packed> packed(String file) {
    return Optional.ofNullable(packages.get(file))
        .map(
            owner -> {
              List<Installed> all = requireNonNull(releases.get(owner.release()));
              String path = owner.fileAt(Path.of(file)).path();
              List<String> places =
                  all.stream().map(ComparedWorkspace::placeOf).distinct().sorted().toList();
              return new Packed(
                  new Dependency(owner.ownName(), owner.version(), places),
                  path,
                  all.stream()
                      .map(each -> Host.name(each.folder().resolve(path)))
                      .filter(copy -> Files.exists(at(copy)) && text(copy).equals(text(file)))
                      .toList());
            });
  }

  /** The errors of this side's own compiler, with some files replaced. */
  public List<Diagnostic> errorsWith(Map<String, String> replaced) {
    Map<Path, String> byPath = new HashMap<>();
    replaced.forEach((file, text) -> byPath.put(Path.of(file), text));
    Map<Path, Answer> answers = side.checkWith(byPath);
    List<Diagnostic> errors = new ArrayList<>();
    projects.forEach(
        (file, before) -> {
          Answer after = answers.getOrDefault(file, before.answer());
          if (before.answer().typeChecked() && !after.typeChecked()) {
            throw new NoAnswer("stops before the types of the edited files", false);
          }
          errors.addAll(after.errors());
        });
    return errors;
  }

  /**
   * Opens it in the pinned engine, for work in another thread. Neither that nor what is done
   * meanwhile may call {@link #errorsWith}.
   */
  public void view(Deadline deadline, Consumer<WorkspaceView> work, Runnable meanwhile) {
    // A file that a link leads out of the overlay would be loaded under two paths.
    side.disk.seal();
    side.disk.hold(loaded);
    Builds.together(
        () ->
            side.inEngine(
                deadline,
                engine -> {
                  try (WorkspaceView view = new WorkspaceView(this, engine)) {
                    // A search that stops at a limit leaves a site without a patch, and hides
                    // nothing.
                    new Cuts().during(() -> work.accept(view));
                  }
                }),
        meanwhile);
  }

  private static String placeOf(Installed installed) {
    Path folder = installed.folder();
    Path outermost =
        Installed.upwards(folder)
            .filter(above -> above.endsWith(Installed.MODULES))
            .reduce((inner, outer) -> outer)
            .map(Path::getParent)
            .orElseThrow();
    Path root =
        Installed.upwards(outermost)
            .filter(
                above -> Dependency.LOCKFILES.stream().map(above::resolve).anyMatch(Files::exists))
            .findFirst()
            .orElse(outermost);
    String place = Host.name(root.relativize(folder));
    // Such is the store of pnpm or Bun, where Node has only a link.
    return place.contains(Installed.MODULES + "/.")
        ? Installed.MODULES + "/" + installed.name()
        : place;
  }
}
