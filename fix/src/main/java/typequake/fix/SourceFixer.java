package typequake.fix;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.trial.Ruling;
import typequake.compare.Deadline;
import typequake.compare.project.SourceCheck;
import typequake.compiler.Engine;
import typequake.compiler.external.ExternalCompiler;
import typequake.compiler.external.NoAnswer;
import typequake.fix.SourceEdits.Splice;

/**
 * Carries new texts of generated files to their sources, and builds those on a copy. All texts are
 * by their path from the package's root.
 */
final class SourceFixer implements AutoCloseable {
  /**
   * What comes of building edited sources.
   *
   * @param ruling on the errors that they gain; not judged if nothing shows what they would emit
   * @param builds one for each way in which the package is built
   */
  record Rebuilt(Ruling ruling, List<Emitted> builds) {
    static Rebuilt not(String reason) {
      return new Rebuilt(Ruling.notJudged(reason), List.of());
    }
  }

  /** The generated files that differ: from the sources as they are, and with the edits. */
  record Emitted(Map<String, String> before, Map<String, String> after) {}

  final PackageFolder folder;
  private final Engine engine;
  private final Supplier<ExternalCompiler> opening;
  private final Deadline deadline;
  private final Map<Path, Optional<String>> sources = new HashMap<>();
  private final Map<Map<Path, String>, Rebuilt> outcomes = new HashMap<>();
  private final List<SourceCheck> projects = new ArrayList<>();

  /** For each source, the files of the package that hold its declarations and no others. */
  private final Map<Path, List<String>> outputs = new HashMap<>();

  private final Set<Path> bundled = new HashSet<>();
  private @Nullable ExternalCompiler pinned;

  SourceFixer(
      PackageFolder folder, Engine engine, Supplier<ExternalCompiler> opening, Deadline deadline) {
    this.folder = folder;
    this.engine = engine;
    this.opening = opening;
    this.deadline = deadline;
  }

  /** These files have fixes of their own, and take none from a generated file. */
  void spare(Set<String> paths) {
    paths.forEach(path -> sources.put(folder.path.resolve(path), Optional.empty()));
  }

  Rebuilt rebuild(Map<String, String> texts) {
    return edited(texts)
        .map(edited -> outcomes.computeIfAbsent(edited, this::build))
        .orElse(Rebuilt.not("a map does not lead some edits to the same text"));
  }

  /** The new text of each source behind these generated ones, if every edit has a place. */
  Optional<Map<Path, String>> edited(Map<String, String> texts) {
    // The builds for both module formats lead to the same splices, or one to a part of the other.
    Set<Splice> splices =
        new TreeSet<>(
            Comparator.comparing(Splice::file)
                .thenComparingInt(splice -> -splice.end())
                .thenComparingInt(Splice::start));
    for (Map.Entry<String, String> file : texts.entrySet()) {
      String path = file.getKey();
      Optional<List<Splice>> own =
          SourceEdits.of(folder.mapOf(path), folder.text(path), file.getValue(), this::sourceText);
      if (own.isEmpty()) {
        return Optional.empty();
      }
      splices.addAll(own.get());
    }
    Map<Path, String> edited = new TreeMap<>();
    Map<Path, Integer> untouched = new HashMap<>();
    for (Splice splice : splices) {
      if (splice.end() < untouched.getOrDefault(splice.file(), Integer.MAX_VALUE)) {
        String text = edited.getOrDefault(splice.file(), sourceText(splice.file()).orElseThrow());
        edited.put(
            splice.file(),
            text.substring(0, splice.start()) + splice.text() + text.substring(splice.end()));
        untouched.put(splice.file(), splice.start());
      }
    }
    return Optional.of(edited);
  }

  private Rebuilt build(Map<Path, String> edited) {
    try {
      prepare();
      Set<Emitted> builds = new LinkedHashSet<>();
      String obstacle = "no tsconfig*.json of the package builds " + names(edited.keySet());
      Set<Path> unseen = new HashSet<>(edited.keySet());
      for (SourceCheck project : projects) {
        if (edited.keySet().stream().noneMatch(project::loads)) {
          continue;
        }
        SourceCheck.Result result = project.with(edited);
        if (!(result.ruling() instanceof Ruling.Compiles)) {
          return new Rebuilt(result.ruling(), List.of());
        }
        Set<Path> unjudged = new HashSet<>(outputs.keySet());
        unjudged.addAll(bundled);
        unjudged.removeIf(source -> !project.loads(source) || result.after().containsKey(source));
        Emitted emitted = emitted(result, unjudged);
        if (unjudged.isEmpty()) {
          builds.add(emitted);
          unseen.removeAll(result.before().keySet());
        } else {
          obstacle =
              "the compiler emits nothing to compare with the package's files for "
                  + names(unjudged);
        }
      }
      return unseen.isEmpty()
          ? new Rebuilt(Ruling.of(List.of()), List.copyOf(builds))
          : Rebuilt.not(obstacle);
    } catch (IOException | UncheckedIOException | NoAnswer e) {
      return Rebuilt.not(String.valueOf(e.getMessage()));
    }
  }

  /** Adds each source whose change has no file of its own in the package to the unjudged ones. */
  private Emitted emitted(SourceCheck.Result result, Set<Path> unjudged) {
    Emitted emitted = new Emitted(new HashMap<>(), new HashMap<>());
    for (Map.Entry<Path, String> declarations : result.before().entrySet()) {
      Path source = declarations.getKey();
      String was = declarations.getValue();
      String is = result.after().getOrDefault(source, was);
      if (is.equals(was)) {
        continue;
      }
      if (bundled.contains(source) || !outputs.containsKey(source)) {
        unjudged.add(source);
      }
      for (String path : outputs.getOrDefault(source, List.of())) {
        Optional<String> repeated = SourceEdits.repeated(was, is, folder.text(path));
        emitted.before().put(path, repeated.isPresent() ? folder.text(path) : was);
        emitted.after().put(path, repeated.orElse(is));
      }
    }
    return emitted;
  }

  private void prepare() throws IOException {
    if (pinned != null) {
      return;
    }
    ExternalCompiler compiler = opening.get();
    pinned = compiler;
    folder.content.files().keySet().stream()
        .filter(PackageFolder::isDeclaration)
        .forEach(this::noteOrigins);
    List<SourceCheck> all = new ArrayList<>();
    for (Path config : folder.configs) {
      SourceCheck.of(config, compiler, engine, deadline).ifPresent(all::add);
    }
    // If the compiler dies on one project, none counts, since that one might have objected.
    projects.addAll(all);
  }

  private void noteOrigins(String path) {
    Set<Path> origins =
        IntStream.rangeClosed(1, (int) folder.text(path).lines().count())
            .mapToObj(line -> folder.mapOf(path).anchorBefore(line, Integer.MAX_VALUE))
            .flatMap(anchor -> anchor.map(SourceEdits.Anchor::file).stream())
            .filter(origin -> !PackageFolder.isDeclaration(origin.toString()))
            .collect(Collectors.toSet());
    if (origins.size() == 1) {
      outputs.computeIfAbsent(origins.iterator().next(), key -> new ArrayList<>()).add(path);
    } else {
      bundled.addAll(origins);
    }
  }

  private String names(Set<Path> files) {
    return files.stream().map(folder::relative).sorted().limit(3).collect(Collectors.joining(", "));
  }

  private Optional<String> sourceText(Path source) {
    return sources.computeIfAbsent(
        source,
        file -> isOwnSource(file) ? folder.read(file).map(EncodedFile::content) : Optional.empty());
  }

  /** A map is a package's own claim, and must not get any other file written. */
  private boolean isOwnSource(Path file) {
    try {
      return file.startsWith(folder.path)
          && Files.isRegularFile(file)
          && file.toRealPath().equals(file)
          && PackageFolder.isSource(folder.relative(file))
          && !folder.relative(file).contains("node_modules/");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    if (pinned != null) {
      pinned.close();
    }
  }
}
