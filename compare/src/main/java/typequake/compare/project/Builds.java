package typequake.compare.project;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import typequake.compare.Comparer;
import typequake.compare.Deadline;
import typequake.compiler.Diagnostic;
import typequake.compiler.Engine;
import typequake.compiler.ErrorCodes;
import typequake.compiler.Host;
import typequake.compiler.ProjectConfig;
import typequake.compiler.external.Answer;
import typequake.compiler.external.ExternalCompiler;
import typequake.compiler.external.InPlace;
import typequake.compiler.external.NoAnswer;
import typequake.compiler.external.Overlay;

/**
 * Checks projects on one side as {@code tsc -b} does: each referenced project is built first, and
 * once, and the others see the declarations that it emits. Those go into an overlay. For one thread
 * at a time.
 */
public final class Builds implements AutoCloseable {

  /**
   * One project with its answer.
   *
   * @param references those that are built before it, also through others
   * @param timeLeft what its build left of the limit; each of the references had its own
   */
  record Built(Build build, Answer answer, List<Built> references, Duration timeLeft) {}

  final Overlay disk;
  final Substitution substitution;
  private final Duration limit;
  private final Function<ProjectConfig, Build> choosing;
  private final Comparer.Engines engines;
  private final Supplier<ExternalCompiler> pinned;

  private final Map<Path, FutureTask<Built>> referenced = new HashMap<>();

  private final Map<Path, Built> settled = new HashMap<>();
  private final Set<Path> asked = new LinkedHashSet<>();

  /** For each emitted file, the path that it would have beside its source. */
  private final Map<Path, Path> outputs = new HashMap<>();

  Builds(
      Function<ProjectConfig, Build> choosing,
      Substitution substitution,
      Comparer.Engines engines,
      Supplier<ExternalCompiler> pinned,
      Duration limit) {
    this.choosing = choosing;
    this.pinned = pinned;
    this.engines = engines;
    this.limit = limit;
    this.substitution = substitution;
    disk = substitution.disk;
  }

  /** For a scan, which also checks what {@code skipLibCheck} skips. */
  public static Builds forScan(
      ExternalCompiler compiler, ObjectNode set, Comparer.Engines engines, Duration limit) {
    return new Builds(
        config -> Build.of(config, compiler, withLibCheck(set), false),
        new Substitution(List.of(), null),
        engines,
        () -> compiler,
        limit);
  }

  static ObjectNode withLibCheck(ObjectNode options) {
    return options.deepCopy().put("skipLibCheck", false).put("skipDefaultLibCheck", true);
  }

  /** Lends the pinned engine to some work. */
  void inEngine(Deadline deadline, Consumer<Engine> work) {
    engines.with(
        deadline.left(),
        engine -> {
          work.accept(engine);
          return engine;
        });
  }

  /** Takes the real path of a tsconfig file. */
  Built of(Path file) {
    asked.add(file);
    if (settled.containsKey(file)) {
      return settled.get(file);
    }
    Built built =
        referenced.containsKey(file) ? resultOf(referenced.get(file)) : build(file, false);
    settled.put(file, built);
    return built;
  }

  /** From now on a project has these options, under which it gave this answer. */
  void adopt(Path file, ObjectNode options, Answer answer) {
    Built old = of(file);
    settled.put(
        file, new Built(old.build().with(options), answer, old.references(), old.timeLeft()));
  }

  /** The same project under other options. */
  Answer check(Built project, ObjectNode options, Deadline deadline) {
    return check(project.build().with(options), project.references(), false, deadline);
  }

  /**
   * What each project that was built says with these files replaced, by its tsconfig file.
   *
   * @param texts by absolute path
   */
  Map<Path, Answer> checkWith(Map<Path, String> texts) {
    try (Builds other = new Builds(choosing, substitution.fresh(), engines, pinned, limit)) {
      Map<Path, Answer> answers = new LinkedHashMap<>();
      texts.forEach(other.disk::write);
      asked.forEach(file -> answers.put(file, other.of(file).answer()));
      return answers;
    }
  }

  /** Those of the files that exist on this side. */
  Capture capture(Built project, List<String> files) {
    return new Capture(
        project.build().config(),
        files.stream().filter(file -> Files.exists(disk.at(Path.of(file)))).toList(),
        disk,
        outputs,
        project.references().stream().map(each -> each.build().options()).toList());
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

  private Built build(Path file, boolean isReferenced) {
    Deadline reading = Deadline.in(limit);
    ProjectConfig config = engines.with(limit, engine -> read(file, engine));
    Duration timeLeft = reading.left();
    Map<Path, Built> references = new LinkedHashMap<>();
    config.references().stream()
        .map(path -> reference(Path.of(path)))
        .flatMap(each -> Stream.concat(each.references().stream(), Stream.of(each)))
        // The compiler refuses a reference to a project that is not composite: its sources are
        // used.
        .filter(each -> each.build().isComposite() && !each.build().config().roots().isEmpty())
        .forEach(each -> references.put(each.build().config().file(), each));
    List<Built> earlier = List.copyOf(references.values());
    Deadline deadline = Deadline.in(timeLeft);
    Build build = choosing.apply(config);
    if (config.roots().isEmpty()) {
      return new Built(build, Answer.of(List.of()), earlier, deadline.left());
    }
    boolean emits = isReferenced && build.isComposite();
    Answer answer = check(build, earlier, emits, deadline);
    if (emits) {
      answer.declarations().forEach((beside, text) -> addOutput(build, Path.of(beside), text));
      ObjectNode options = build.withFolders().put("composite", true);
      InPlace.writeConfig(disk, file, configOf(build, options, earlier));
    }
    return new Built(build, answer, earlier, deadline.left());
  }

  /** Reads a tsconfig file, and fails with the compiler's words if that cannot be used. */
  private static ProjectConfig read(Path file, Engine engine) {
    try {
      ProjectConfig config = ProjectConfig.read(file, engine);
      if (!config.errors().isEmpty()) {
        Diagnostic first = config.errors().get(0);
        Object place =
            first.file().isEmpty()
                ? file.getFileName()
                : Path.of(first.file()).getFileName() + ":" + first.line();
        String words = InPlace.withoutAbsolutePaths(first.summary(), config.folder());
        throw new IOException(place + ": " + words + " (" + first.label() + ")");
      }
      if (config.roots().isEmpty() && config.references().isEmpty()) {
        throw new IOException(file.getFileName() + " includes no file");
      }
      return config;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Built reference(Path path) {
    Path file = disk.real(Files.isDirectory(path) ? path.resolve("tsconfig.json") : path);
    FutureTask<Built> task =
        referenced.computeIfAbsent(file, key -> new FutureTask<>(() -> build(key, true)));
    task.run();
    if (!task.isDone()) {
      throw new UncheckedIOException(new IOException("its references form a cycle"));
    }
    return resultOf(task);
  }

  private void addOutput(Build build, Path beside, String text) {
    Path rootDir = Build.rootDir(build.config());
    if (beside.startsWith(rootDir)) {
      Path output = build.outDir().resolve(rootDir.relativize(beside));
      disk.write(output, text);
      outputs.put(output, beside);
    }
  }

  private Answer check(Build build, List<Built> references, boolean emits, Deadline deadline) {
    Path home = build.config().folder();
    ObjectNode options =
        build.options().deepCopy().put("rootDir", Host.name(build.config().folder().getRoot()));
    ObjectNode config = configOf(build, options, references);
    Answer answer;
    if (emits || !disk.isEmpty() || !references.isEmpty() || substitution.replacesDependency()) {
      substitution.apply(home, list(build, config, deadline));
      options.put("emitDeclarationOnly", emits);
      answer = inOverlay(build, config, deadline);
    } else {
      answer = build.check(deadline);
      if (substitution.apply(home, answer.files()) || substitution.touches(answer.files())) {
        list(build, config, deadline);
        answer = inOverlay(build, config, deadline);
      }
    }
    if (!build.mayImportItsOutput(answer)) {
      return answer;
    }
    // Only with its own folders does the compiler lead such an import back to the sources.
    options = build.withFolders();
    config = configOf(build, options, references);
    list(build, config, deadline);
    answer = inOverlay(build, config, deadline);
    if (!emits
        || !answer.typeChecked()
        || answer.errors().stream()
            .anyMatch(error -> error.code() == ErrorCodes.OUTSIDE_ROOT_DIR)) {
      return answer;
    }
    options.put("emitDeclarationOnly", true).put("outDir", Host.name(build.outDir()));
    return inOverlay(build, config, deadline);
  }

  /**
   * Brings the files of a project into the overlay, which saves its check a second run. Unless they
   * decide what is replaced, a guess is enough, and the native compiler gives it ten times sooner.
   */
  private List<String> list(Build build, ObjectNode config, Deadline deadline) {
    ExternalCompiler compiler = build.compiler();
    ObjectNode listed = config.deepCopy();
    if (!compiler.isAtLeast(7, 0) && !substitution.replacesDependency()) {
      ObjectNode options = ProjectView.withoutRemoved(listed.withObjectProperty("compilerOptions"));
      if (!compiler.isAtLeast(6, 0) && !options.has("types")) {
        options.putArray("types").add("*");
      }
      listed.set("compilerOptions", options);
      compiler = pinned.get();
    }
    return compiler.inPlace().list(disk, build.config().folder(), listed, deadline::left);
  }

  private Answer inOverlay(Build build, ObjectNode config, Deadline deadline) {
    Path home = build.config().folder();
    Answer answer;
    do {
      answer = build.compiler().inPlace().check(disk, home, config, deadline::left);
    } while (substitution.apply(home, answer.files()));
    return answer;
  }

  private ObjectNode configOf(Build build, ObjectNode options, List<Built> references) {
    ObjectNode config = JsonNodeFactory.instance.objectNode();
    config.set("compilerOptions", options);
    build.config().roots().forEach(config.putArray("files")::add);
    for (Built reference : references) {
      ProjectConfig other = reference.build().config();
      config.withArrayProperty("references").addObject().put("path", Host.name(other.file()));
      // What goes into one file is loaded with no import.
      if (other.options().has("outFile")) {
        outputs.entrySet().stream()
            .filter(
                each -> reference.answer().declarations().containsKey(Host.name(each.getValue())))
            .forEach(each -> config.withArrayProperty("files").add(Host.name(each.getKey())));
      }
    }
    return config;
  }
}
