package typequake.compare.project;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import typequake.compare.Deadline;
import typequake.compiler.Host;
import typequake.compiler.ProjectConfig;
import typequake.compiler.external.Answer;
import typequake.compiler.external.ExternalCompiler;
import typequake.compiler.external.OptionHistory;
import typequake.compiler.external.Project;

/** Turns the builds of one side into the projects that its compiler reads in the overlay. */
record Preparation(Solution solution, Substitution substitution) {
  /** The options that have no say in which files are loaded. */
  private static final Pattern OF_CHECKING =
      Pattern.compile(
          "strict|exact|verbatim|isolated|erasable|skip|use|no(Implicit|Un|Property|Fall)");

  /** Finds out what the projects load, where the overlay has to know that before they are built. */
  List<Project> plan(List<Build> all, boolean mustList, Deadline deadline) {
    List<Build> builds = all.stream().filter(build -> !build.config().roots().isEmpty()).toList();
    // Declarations can name a package's type only if it lies in the overlay, as the sources do.
    if (builds.stream().anyMatch(build -> declares(build) || includesTypeRoot(build))) {
      substitution.disk.seal();
    } else if (!mustList || builds.isEmpty()) {
      return builds.stream().map(build -> describe(build, false, List.of())).toList();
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
    projects.forEach(project -> substitution.disk.hold(project.loaded()));
    return projects;
  }

  /** Such a file is also found under its real path. A build would tell that, and be repeated. */
  private static boolean includesTypeRoot(Build build) {
    return build
        .options()
        .path("typeRoots")
        .valueStream()
        .anyMatch(root -> Installed.holdsAny(Path.of(root.asText()), build.config().roots()));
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
        // An older compiler also lists the further copies of a release.
        options = build.forPinned(options).put("deduplicatePackages", false);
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
        key -> compiler.inPlace().list(substitution.disk, projects, deadline::left));
  }

  private boolean declares(Build build) {
    return build.options().path("declaration").asBoolean() || emits(build);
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

  Project describe(Build build, boolean emits, List<String> loaded) {
    ProjectConfig config = build.config();
    // Whoever set them, no option may make it write anything else.
    Build quiet =
        build.with(
            build.options().deepCopy().remove(OptionHistory.OF_OUTPUT).without("declarationMap"));
    ObjectNode options =
        emits || build.mayImportItsOutput()
            ? quiet.withFolders().put("rootDir", Host.name(rootDir(build, loaded)))
            : quiet.withoutFolders();
    if (emits) {
      options.put("emitDeclarationOnly", true).put("declaration", true);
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
    Function<Path, Optional<Installed>> owners =
        Installed.finder(loaded, config.folder(), substitution.disk);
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
