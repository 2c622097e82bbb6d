package typequake.compare.project;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.compare.Deadline;
import typequake.compiler.Engine;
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

  final Overlay disk;
  final Substitution substitution;
  final Solution solution;

  /** For each emitted file, the path that it would have beside its source. */
  final Map<Path, Path> outputs = new HashMap<>();

  /** For each emitted file, the tsconfig file of its project. */
  private final Map<Path, Path> emitters = new HashMap<>();

  /** What the captures of this side have read. */
  private final Map<Path, PackageFile> texts = new HashMap<>();

  private final Preparation preparation;
  private final ObjectNode set;
  private final Function<ProjectConfig, Build> choosing;
  private final Map<Path, Built> built = new LinkedHashMap<>();
  private final FutureTask<Boolean> building = new FutureTask<>(this::buildAll, true);
  private @Nullable Map<String, Path> reporters;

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
    preparation = new Preparation(solution, substitution);
  }

  /** For a scan, which also checks what {@code skipLibCheck} skips. */
  public static Builds forScan(Solution solution, ObjectNode set) {
    return new Builds(
        solution,
        set,
        config ->
            Build.of(config, solution.pinned.get(), withLibCheck(set), false)
                .keepingResolution(set),
        new Substitution());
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
    Project whole = preparation.describe(project.build().with(options), false, List.of());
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

  boolean isReferredTo(Path file) {
    return all().keySet().stream().anyMatch(other -> solution.referencesOf(other).contains(file));
  }

  /** The projects whose output one loads, though it does not refer to them. */
  List<Built> unreferenced(Built project) {
    Set<String> roots = Set.copyOf(project.build().config().roots());
    List<Path> references = solution.referencesOf(project.build().config().file());
    return project.answer().files().stream()
        .flatMap(file -> Stream.ofNullable(emitters.get(Path.of(file))))
        .distinct()
        .sorted()
        .filter(other -> !references.contains(other))
        .map(this::of)
        // The compiler checks no file that a referenced project has.
        .filter(other -> other.build().config().roots().stream().noneMatch(roots::contains))
        .toList();
  }

  /**
   * The project that is to report an error which only this side has, by the error's identity. Of
   * those that have it, that is the first that includes its file, or else the first. None does if
   * the other side has it in any.
   */
  Map<String, Path> reporters(Builds other) {
    if (reporters == null) {
      Map<String, Path> found = new HashMap<>();
      for (boolean mustInclude : List.of(true, false)) {
        for (Path file : solution.files) {
          Built each = all().get(file);
          if (each != null && other.of(file).answer().typeChecked()) {
            Set<String> roots = Set.copyOf(each.build().config().roots());
            each.answer().errors().stream()
                .filter(error -> !mustInclude || roots.contains(error.file()))
                .forEach(error -> found.putIfAbsent(error.identity(), file));
          }
        }
      }
      other.all().values().stream()
          .flatMap(each -> each.answer().errors().stream())
          .forEach(error -> found.remove(error.identity()));
      reporters = found;
    }
    return reporters;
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

  /** Does the first in a thread of its own, and waits for both even if one fails. */
  static void together(Runnable aside, Runnable here) {
    FutureTask<Boolean> task = new FutureTask<>(aside, true);
    new Thread(task, "typequake-aside").start();
    try {
      here.run();
    } finally {
      resultOf(task);
    }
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
    List<Project> projects = preparation.plan(builds, substitution.replacesDependency(), deadline);
    Map<Path, Answer> answers =
        projects.isEmpty() ? Map.of() : run(builds.get(0).compiler(), projects, deadline);
    for (Project project : projects) {
      for (String file : project.emits() ? project.loaded() : List.<String>of()) {
        if (Project.isSource(file) && Files.exists(disk.at(project.outputOf(file)))) {
          outputs.putIfAbsent(project.outputOf(file), Project.beside(file));
          emitters.putIfAbsent(project.outputOf(file), project.file());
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
          return run(builds.get(0).compiler(), preparation.plan(builds, false, deadline), deadline);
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
}
