package typequake.compare.project;

import static java.util.Objects.requireNonNull;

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
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import typequake.compare.Comparer;
import typequake.compiler.Diagnostic;
import typequake.compiler.Engine;
import typequake.compiler.ProjectConfig;
import typequake.compiler.external.Answer;
import typequake.compiler.external.ExternalCompiler;
import typequake.compiler.external.InPlace;

/** The tsconfig files that are built together, with all that they refer to. Sides share it. */
public final class Solution {
  /** The real paths of those that the run reports on. */
  final List<Path> files;

  final Comparer.Engines engines;
  final Supplier<ExternalCompiler> pinned;

  /** For each project. */
  final Duration limit;

  /** What its projects load, by all that this depends on. */
  final Map<Object, Map<Path, Answer>> listings = new ConcurrentHashMap<>();

  private final Map<Path, ProjectConfig> configs = new LinkedHashMap<>();
  private final Map<Path, List<Path>> references = new HashMap<>();
  private final Map<Path, UncheckedIOException> failures = new HashMap<>();

  /** Nothing is read yet. */
  public Solution(
      List<Path> files,
      Comparer.Engines engines,
      Supplier<ExternalCompiler> pinned,
      Duration limit) {
    this.files = files;
    this.engines = engines;
    this.pinned = pinned;
    this.limit = limit;
  }

  /** Those that can be read, each after all that it refers to. */
  synchronized List<ProjectConfig> projects() {
    files.forEach(this::visit);
    return List.copyOf(configs.values());
  }

  /**
   * The composite projects that one refers to, also through others. The compiler refuses any other,
   * so the sources of that are used. Fails if one of the files cannot be used.
   */
  synchronized List<Path> referencesOf(Path file) {
    visit(file);
    if (failures.containsKey(file)) {
      throw failures.get(file);
    }
    return requireNonNull(references.get(file));
  }

  private void visit(Path file) {
    if (configs.containsKey(file) || failures.containsKey(file)) {
      return;
    }
    failures.put(file, new UncheckedIOException(new IOException("its references form a cycle")));
    try {
      ProjectConfig config = engines.with(limit, engine -> read(file, engine));
      Set<Path> all = new LinkedHashSet<>();
      for (String reference : config.references()) {
        Path path = Path.of(reference);
        Path other = (Files.isDirectory(path) ? path.resolve("tsconfig.json") : path).toRealPath();
        all.addAll(referencesOf(other));
        ProjectConfig found = requireNonNull(configs.get(other));
        if (found.options().path("composite").asBoolean() && !found.roots().isEmpty()) {
          all.add(other);
        }
      }
      references.put(file, List.copyOf(all));
      configs.put(file, config);
      failures.remove(file);
    } catch (IOException e) {
      failures.put(file, new UncheckedIOException(e));
    } catch (UncheckedIOException e) {
      failures.put(file, e);
    } catch (RuntimeException e) {
      failures.remove(file);
      throw e;
    }
  }

  /** Reads a tsconfig file, and fails with the compiler's words if that cannot be used. */
  static ProjectConfig read(Path file, Engine engine) {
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
}
