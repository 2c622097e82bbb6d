package typequake.compare.project;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import typequake.compare.Deadline;
import typequake.compiler.Engine;
import typequake.compiler.Host;
import typequake.compiler.ProjectConfig;
import typequake.compiler.external.Answer;
import typequake.compiler.external.ExternalCompiler;
import typequake.compiler.external.NoAnswer;
import typequake.compiler.external.Overlay;
import typequake.compiler.external.Project;
import typequake.model.closure.PackageFile;

/**
 * Builds a solution on one side, by that side's {@code tsc -b} in an overlay. For one thread at a
 * time.
 */
public final class Builds implements AutoCloseable {

  /**
   * One project with its answer.
   *
   * @param references those that are built before it, also through others
   * @param timeLeft what its share of the build left of the limit
   */
  record Built(Build build, Answer answer, List<Built> references, Duration timeLeft) {}

  /** The options that have no say in which files are loaded. */
  private static final Pattern OF_CHECKING =
      Pattern.compile(
          "strict|exact|verbatim|isolated|erasable|skip|use|no(Implicit|Un|Property|Fall)");

  final Overlay disk;
  final Substitution substitution;
  final Solution solution;

  /** For each emitted file, the path that it would have beside its source. */
  final Map<Path, Path> outputs = new HashMap<>();

  /** What the captures of this side have read. */
  private final Map<Path, PackageFile> texts = new HashMap<>();

  private final ObjectNode set;
  private final Function<ProjectConfig, Build> choosing;
  private final Map<Path, Built> built = new LinkedHashMap<>();
  private final FutureTask<Boolean> building = new FutureTask<>(this::buildAll, true);

  /** Takes the options that the user set for both sides. */
  Builds(
      Solution solution,
      ObjectNode set,
      Function<ProjectConfig, Build> choosing,
      Substitution substitution) {
    this.solution = solution;
    this.set = set;
    this.choosing = choosing;
    this.substitution = substitution;
    disk = substitution.disk;
  }

  /** For a scan, which also checks what {@code skipLibCheck} skips. */
  public static Builds forScan(Solution solution, ObjectNode set) {
    return new Builds(
        solution,
        set,
        config -> Build.of(config, solution.pinned.get(), withLibCheck(set), false),
        new Substitution(List.of(), null));
  }

  static ObjectNode withLibCheck(ObjectNode options) {
    return options.deepCopy().put("skipLibCheck", false).put("skipDefaultLibCheck", true);
  }

  /** Lends the pinned engine to some work. */
  void inEngine(Deadline deadline, Consumer<Engine> work) {
    solution.engines.with(
        deadline.left(),
        engine -> {
          work.accept(engine);
          return engine;
        });
  }

  /** Takes the real path of a tsconfig file. The first call builds all projects. */
  Built of(Path file) {
    solution.referencesOf(file);
    return requireNonNull(all().get(file));
  }

  /** Each project that can be read, by its tsconfig file, after those that it refers to. */
  Map<Path, Built> all() {
    building.run();
    resultOf(building);
    return built;
  }

  /** From now on a project has these options, under which it gave this answer. */
  void adopt(Path file, ObjectNode options, Answer answer) {
    Built old = of(file);
    built.put(file, new Built(old.build().with(options), answer, old.references(), old.timeLeft()));
  }

  /** One project under other options. It emits nothing, and no other is built again. */
  Answer check(Built project, ObjectNode options, Deadline deadline) {
    Project whole = describe(project.build().with(options), false, List.of());
    whole.options().remove("composite");
    // The projects that refer to it go on reading its own file.
    Path other = Path.of(whole.file() + ".other");
    Project alone =
        new Project(other, whole.options(), whole.roots(), whole.references(), List.of());
    return requireNonNull(run(project.build().compiler(), List.of(alone), deadline).get(other));
  }

  /** What each project with sources says when all have other options. */
  Map<Path, Answer> checkUnder(Function<Build, ObjectNode> options) {
    return tryOut(Map.of(), build -> build.with(options.apply(build)));
  }

  /**
   * What each project with sources says with some files replaced. If one is a tsconfig file, all of
   * those count as they are written, as for a plain {@code tsc -b}.
   *
   * @param texts by absolute path. They must lead to no source that was not loaded before
   */
  Map<Path, Answer> checkWith(Map<Path, String> texts) {
    // No other JSON file is edited.
    boolean asWritten =
        texts.keySet().stream().anyMatch(path -> path.toString().matches(".*\\.jsonc?"));
    return tryOut(texts, build -> asWritten ? reread(build) : build);
  }

  /** Those of the files that exist on this side. */
  Capture capture(Built project, List<String> files) {
    return new Capture(
        project.build().config(),
        files.stream().filter(file -> Files.exists(disk.at(Path.of(file)))).toList(),
        disk,
        outputs,
        project.references().stream().map(each -> each.build().options()).toList(),
        texts);
  }

  /** Whether these files are the same on a side that replaces nothing. */
  boolean agreesWith(Builds plain, List<String> files) {
    return !substitution.touches(files)
        && files.stream()
            .map(Path::of)
            .filter(file -> outputs.containsKey(file) || plain.outputs.containsKey(file))
            .allMatch(file -> disk.agreesWith(plain.disk, file));
  }

  @Override
  public void close() {
    disk.close();
  }

  static <T> T resultOf(Future<T> work) {
    try {
      return work.get();
    } catch (ExecutionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw NoAnswer.outOfTime();
    }
  }

  private void buildAll() {
    List<Build> builds = solution.projects().stream().map(choosing).toList();
    Deadline deadline = Deadline.in(solution.limit.multipliedBy(builds.size()));
    builds.forEach(build -> substitution.apply(build.config().folder(), List.of()));
    List<Project> projects = plan(builds, substitution.replacesDependency(), deadline);
    Map<Path, Answer> answers =
        projects.isEmpty() ? Map.of() : run(builds.get(0).compiler(), projects, deadline);
    for (Project project : projects) {
      for (String file : project.emits() ? project.loaded() : List.<String>of()) {
        if (Project.isSource(file) && Files.exists(disk.at(project.outputOf(file)))) {
          outputs.putIfAbsent(project.outputOf(file), Project.beside(file));
        }
      }
    }
    for (Build build : builds) {
      Path file = build.config().file();
      built.put(
          file,
          new Built(
              build,
              answers.getOrDefault(file, Answer.of(List.of())),
              solution.referencesOf(file).stream().map(built::get).toList(),
              deadline.left().dividedBy(builds.size())));
    }
  }

  /** Builds all once more, and then leaves the overlay as it was. */
  private Map<Path, Answer> tryOut(Map<Path, String> replaced, UnaryOperator<Build> change) {
    List<Built> known = List.copyOf(all().values());
    if (known.stream().allMatch(each -> each.build().config().roots().isEmpty())) {
      return Map.of();
    }
    Deadline deadline = Deadline.in(solution.limit.multipliedBy(known.size()));
    if (!replaced.isEmpty()) {
      disk.seal();
    }
    known.forEach(each -> disk.hold(each.answer().files()));
    return disk.with(
        replaced,
        outputs.keySet(),
        () -> {
          List<Build> builds = known.stream().map(Built::build).map(change).toList();
          return run(builds.get(0).compiler(), plan(builds, false, deadline), deadline);
        });
  }

  private Build reread(Build build) {
    ProjectConfig old = build.config();
    ProjectConfig read =
        solution.engines.with(solution.limit, engine -> Solution.read(disk.at(old.file()), engine));
    ObjectNode options = (ObjectNode) Redaction.parse(disk.original(read.options().toString()));
    ProjectConfig config =
        new ProjectConfig(old.file(), options, old.roots(), old.references(), List.of());
    return new Build(
        config, build.compiler(), Build.written(config).setAll(set), Map.of(), set.objectNode());
  }

  /** Finds out what the projects load, where the overlay has to know that before they are built. */
  private List<Project> plan(List<Build> all, boolean mustList, Deadline deadline) {
    List<Build> builds = all.stream().filter(build -> !build.config().roots().isEmpty()).toList();
    if (builds.stream().noneMatch(build -> mustList || emits(build))) {
      return builds.stream().map(build -> describe(build, false, List.of())).toList();
    }
    if (builds.size() > 1 && builds.stream().anyMatch(this::emits)) {
      disk.seal();
    }
    Map<Path, Answer> listed = list(builds, Map.of(), deadline);
    Map<Path, Answer> first = listed;
    Function<Build, List<String>> loaded = build -> filesOf(build, first);
    if (builds.stream()
        .anyMatch(
            build ->
                emits(build)
                    && !rootDir(build, loaded.apply(build)).equals(rootDir(build, List.of())))) {
      // An import may lead through outDir, and so depend on rootDir.
      listed = list(builds, first, deadline);
    }
    List<Project> projects = new ArrayList<>();
    for (Build build : builds) {
      List<String> files = filesOf(build, listed);
      Project project = describe(build, emits(build), loaded.apply(build));
      projects.add(project.with(project.options(), files));
      substitution.apply(build.config().folder(), files);
    }
    projects.forEach(project -> disk.hold(project.loaded()));
    return projects;
  }

  private static List<String> filesOf(Build build, Map<Path, Answer> answers) {
    return answers.getOrDefault(build.config().file(), Answer.of(List.of())).files();
  }

  /** The native compiler lists ten times sooner, and finds the same sources unless it cannot. */
  private Map<Path, Answer> list(List<Build> builds, Map<Path, Answer> known, Deadline deadline) {
    ExternalCompiler own = builds.get(0).compiler();
    boolean guesses = !own.isAtLeast(7, 0) && builds.stream().noneMatch(Build::resolvesClassically);
    List<Project> projects = new ArrayList<>();
    for (Build build : builds) {
      ObjectNode options = describe(build, emits(build), filesOf(build, known)).options();
      options
          .put("noLib", true)
          .remove(List.of("lib", "composite", "declaration", "emitDeclarationOnly"));
      if (guesses) {
        options = ProjectView.withoutRemoved(options);
        if (!own.isAtLeast(6, 0) && !options.has("types")) {
          options.putArray("types").add("*");
        }
      }
      // Nothing is built yet, so the sources of its references stand for their outputs.
      projects.add(
          new Project(
              build.config().file(), options, build.config().roots(), List.of(), List.of()));
    }
    ExternalCompiler compiler = guesses ? solution.pinned.get() : own;
    List<Project> same = new ArrayList<>();
    for (Project project : projects) {
      ObjectNode options = project.options().deepCopy();
      options.properties().removeIf(option -> OF_CHECKING.matcher(option.getKey()).lookingAt());
      same.add(project.with(options, List.of()));
    }
    return solution.listings.computeIfAbsent(
        List.of(compiler.hash(), substitution.replacesDependency(), same),
        key -> compiler.inPlace().list(disk, projects, deadline::left));
  }

  private Map<Path, Answer> run(
      ExternalCompiler compiler, List<Project> projects, Deadline deadline) {
    while (true) {
      Map<Path, Answer> answers = compiler.inPlace().build(disk, projects, deadline::left);
      boolean isStale = false;
      for (Project project : projects) {
        isStale |=
            substitution.apply(
                project.folder(), requireNonNull(answers.get(project.file())).files());
      }
      if (!isStale) {
        return answers;
      }
      answers.values().forEach(answer -> disk.hold(answer.files()));
    }
  }

  /** Only declarations are ever emitted. A referenced project has to, whatever it says. */
  private boolean emits(Build build) {
    Path file = build.config().file();
    return (build.options().path("declaration").asBoolean()
            && !build.config().options().path("noEmit").asBoolean())
        || solution.projects().stream()
            .anyMatch(
                other ->
                    !other.roots().isEmpty() && solution.referencesOf(other.file()).contains(file));
  }

  private Project describe(Build build, boolean emits, List<String> loaded) {
    ProjectConfig config = build.config();
    ObjectNode options =
        emits || build.mayImportItsOutput()
            ? build.withFolders().put("rootDir", Host.name(rootDir(build, loaded)))
            : build.withoutFolders();
    options.remove(
        List.of("declarationMap", "outFile", "out", "generateTrace", "generateCpuProfile"));
    if (emits) {
      options.put("emitDeclarationOnly", true).put("declaration", true);
    } else {
      options.remove("emitDeclarationOnly");
    }
    if (build.isComposite()) {
      options.put("composite", true);
    }
    List<Path> references = solution.referencesOf(config.file());
    List<String> roots = new ArrayList<>(config.roots());
    // What goes into one file is loaded with no import.
    solution.projects().stream()
        .filter(other -> other.options().has("outFile") && references.contains(other.file()))
        .forEach(other -> roots.addAll(other.roots()));
    return new Project(config.file(), options, roots, references, loaded);
  }

  /** Unless the file says otherwise, it is the folder around all sources that the project emits. */
  private Path rootDir(Build build, List<String> loaded) {
    ProjectConfig config = build.config();
    if (build.isComposite() || config.options().has("rootDir") || !emits(build)) {
      return Build.rootDir(config);
    }
    Function<Path, Optional<Installed>> owners = Installed.finder(loaded, config.folder(), disk);
    List<Path> references = solution.referencesOf(config.file());
    Set<String> foreign =
        solution.projects().stream()
            .filter(other -> references.contains(other.file()))
            .flatMap(other -> other.roots().stream())
            .collect(Collectors.toSet());
    List<Path> sources =
        Stream.concat(
                config.roots().stream(),
                loaded.stream()
                    .filter(
                        file -> !foreign.contains(file) && owners.apply(Path.of(file)).isEmpty()))
            .filter(Project::isSource)
            .map(Path::of)
            .toList();
    return sources.stream()
        .limit(1)
        .flatMap(source -> Installed.upwards(source).skip(1))
        .filter(above -> sources.stream().allMatch(source -> source.startsWith(above)))
        .findFirst()
        .orElse(config.folder());
  }
}
