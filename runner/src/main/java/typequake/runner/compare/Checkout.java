package typequake.runner.compare;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;
import typequake.compare.project.Emitted;
import typequake.compiler.CompilerFailure;
import typequake.compiler.ProjectConfig;
import typequake.compiler.external.ExternalCompiler;
import typequake.compiler.external.NoAnswer;
import typequake.crawler.Crawler;
import typequake.crawler.disk.Git;
import typequake.crawler.disk.ProjectCopy;
import typequake.crawler.files.Folders;
import typequake.crawler.files.Reasons;
import typequake.crawler.npm.Manifest;
import typequake.crawler.npm.Workspaces;
import typequake.runner.RunSettings;
import typequake.runner.internal.Compilers;

/**
 * The packages around a folder, on disk or at a commit, with their declarations. Those that have to
 * be emitted go into a copy.
 */
final class Checkout {
  /** What it takes to make one. */
  record Tools(RunSettings settings, Crawler crawler, Scratch scratch) {
    Git git(Path top) {
      return new Git(top, settings.environment(), settings.offline());
    }
  }

  private static final String ADVICE =
      ". To do without that, build first in both checkouts, and name the other with --against DIR";

  private final Path original;
  private final Path top;
  private final Map<String, Path> packages = new LinkedHashMap<>();
  private final Map<Path, String> failures = new HashMap<>();
  private boolean hasEmitted;

  private Checkout(Path original, Path top, Path folder) throws IOException {
    this.original = original;
    this.top = top;
    Path root = rootOf(folder);
    Stream.concat(
            ReleaseSources.isCheckout(root) ? Stream.empty() : Workspaces.of(at(root)).stream(),
            Folders.upFrom(at(folder)).takeWhile(above -> above.startsWith(top)))
        .forEach(
            each ->
                Manifest.orEmpty(each).name().ifPresent(name -> packages.putIfAbsent(name, each)));
  }

  /** The folder that declares the workspaces, or else the package's own. */
  static Path rootOf(Path folder) throws IOException {
    return Workspaces.of(folder).isEmpty() ? Workspaces.rootOf(folder).orElse(folder) : folder;
  }

  /** The folder as a commit has it, with the dependencies that are installed now. */
  static Checkout ofCommit(Path folder, String ref, Collection<String> names, Tools tools)
      throws IOException {
    Path top =
        Git.topOf(folder).orElseThrow(() -> new IOException(folder + " is in no Git repository"));
    ProjectCopy copy = new ProjectCopy(top, tools.scratch().newFolder());
    tools.git(top).export(ref, ProjectCopy::takes, copy.top());
    Checkout commit = new Checkout(top, copy.top(), folder);
    copy.linkInstalls(commit.at(rootOf(folder)), commit.packages);
    commit.build(names, true, tools);
    Checkout now = new Checkout(top, top, folder);
    for (Path each : commit.needed(names, false)) {
      try {
        Path current = now.packages.get(Manifest.orEmpty(each).name().orElse(""));
        String packed = Manifest.orEmpty(each).json().at("/publishConfig/directory").asText();
        if (!packed.isEmpty() && !Files.exists(each.resolve(packed).resolve(Manifest.FILE))) {
          commit.failures.put(each, "a script makes its publishConfig.directory" + ADVICE);
        } else if (current != null && !commit.failures.containsKey(each)) {
          ProjectCopy.fetchReplaced(
              each,
              current,
              commit.packages.keySet(),
              tools.crawler(),
              tools.settings().environment());
        }
      } catch (IOException e) {
        commit.failures.put(each, Reasons.of(e));
      }
    }
    return commit;
  }

  /**
   * The folder where it lies, or a copy if it is not built.
   *
   * @param isFresh whether to pass over a build that Git ignores, which may be stale or bundled
   */
  static Checkout ofFolder(Path folder, Collection<String> names, boolean isFresh, Tools tools)
      throws IOException {
    Path root = rootOf(folder);
    Checkout inPlace = new Checkout(root, root, folder);
    List<Path> needed = inPlace.needed(names, false);
    boolean needsCopy = isFresh;
    for (Path each : needed) {
      PackageBuild build = new PackageBuild(each);
      needsCopy |= build.lacks(true) && !build.configs().isEmpty();
    }
    if (!needsCopy) {
      return inPlace;
    }
    Path top = Git.topOf(folder).orElse(root);
    List<Path> files = new ArrayList<>();
    if (Git.topOf(folder).isPresent()) {
      tools.git(top).workingFiles().forEach(path -> files.add(top.resolve(path)));
    }
    boolean isListed = files.contains(folder.resolve(Manifest.FILE));
    for (Path whole : !isListed ? List.of(root) : isFresh ? List.<Path>of() : needed) {
      files.addAll(ProjectCopy.filesIn(whole));
    }
    ProjectCopy copy = new ProjectCopy(top, tools.scratch().newFolder());
    copy.add(files);
    Checkout built = new Checkout(top, copy.top(), folder);
    copy.linkInstalls(built.at(root), built.packages);
    built.build(names, isFresh, tools);
    return built;
  }

  /** Where it has a path of the user's disk. */
  Path at(Path path) {
    return top.resolve(original.relativize(path));
  }

  /** The copy of the user's folder, if it is one. */
  Map<Path, Path> copies() {
    return top.equals(original) ? Map.of() : Map.of(original, top);
  }

  Map<String, Path> packages() {
    return packages;
  }

  boolean hasEmitted() {
    return hasEmitted;
  }

  /** Why the package, or a sibling that it depends on, is not as its users would get it. */
  Optional<String> failureOf(Path folder) {
    return needed(Manifest.orEmpty(folder).name().stream().toList(), false).stream()
        .filter(failures::containsKey)
        .findFirst()
        .map(each -> Manifest.orEmpty(each).name().orElse("") + ": " + failures.get(each));
  }

  /** The packages with their siblings, each after those that it depends on. */
  private List<Path> needed(Collection<String> names, boolean toBuild) {
    List<Path> order = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    names.forEach(name -> visit(name, toBuild, seen, order));
    return order;
  }

  private void visit(String name, boolean toBuild, Set<String> seen, List<Path> order) {
    Path folder = packages.get(name);
    if (folder != null && seen.add(name)) {
      Manifest manifest = Manifest.orEmpty(folder);
      // A dev dependency may well depend on the package in turn.
      Stream<String> tools =
          manifest.ranges("devDependencies").keySet().stream()
              .filter(each -> toBuild && !needed(List.of(each), false).contains(folder));
      Stream.concat(manifest.dependencies().keySet().stream(), tools)
          .forEach(each -> visit(each, toBuild, seen, order));
      order.add(folder);
    }
  }

  private void build(Collection<String> names, boolean evenInPart, Tools tools) throws IOException {
    List<Path> unbuilt =
        needed(names, true).stream()
            .filter(each -> new PackageBuild(each).lacks(!evenInPart))
            .toList();
    if (unbuilt.isEmpty()) {
      return;
    }
    RunSettings settings = tools.settings();
    try (Compilers engines = new Compilers(settings);
        ExternalCompiler compiler = settings.openPinned()) {
      for (Path folder : unbuilt) {
        Path out = tools.scratch().newFolder();
        try {
          Set<String> imported =
              new PackageBuild(folder)
                  .run(
                      file ->
                          engines.with(
                              engine -> Uncheck.get(() -> ProjectConfig.read(file, engine))),
                      config -> {
                        hasEmitted = true;
                        return engines.with(
                            engine ->
                                Uncheck.get(
                                    () ->
                                        Emitted.of(
                                            config, compiler, engine, out, settings.timeout())));
                      });
          bundle(folder, imported);
        } catch (IOException | UncheckedIOException | CompilerFailure | NoAnswer e) {
          Throwable cause = e instanceof UncheckedIOException ? requireNonNull(e.getCause()) : e;
          failures.put(
              folder,
              "its declarations cannot be emitted: "
                  + String.valueOf(cause.getMessage()).replace(top.toString(), original.toString())
                  + ADVICE);
        }
      }
    }
  }

  /** Users cannot install a private sibling, so a build that imports one takes it in. */
  private void bundle(Path folder, Set<String> imported) throws IOException {
    Manifest manifest = Manifest.read(folder);
    for (String name : imported) {
      Path sibling = packages.get(name);
      if (sibling != null
          && Manifest.orEmpty(sibling).isPrivate()
          && !manifest.dependencies().containsKey(name)) {
        ((ObjectNode) manifest.json()).withObjectProperty("dependencies").put(name, "workspace:*");
        Files.writeString(folder.resolve(Manifest.FILE), manifest.json().toPrettyString());
      }
    }
  }
}
