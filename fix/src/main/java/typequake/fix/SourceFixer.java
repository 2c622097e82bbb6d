package typequake.fix;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import typequake.compare.project.SourceCheck;
import typequake.compiler.Engine;
import typequake.compiler.external.ExternalCompiler;
import typequake.compiler.external.NoAnswer;
import typequake.crawler.disk.TsConfig;
import typequake.crawler.files.FileKind;
import typequake.crawler.files.PackagePaths;
import typequake.model.FileChange;
import typequake.model.closure.TypedPackage;
import typequake.queries.SourceText;
import typequake.report.scan.DeclarationMap;

/** Moves the fixes of generated files into their sources, and has a copy of those built. */
final class SourceFixer implements Rebuild, AutoCloseable {
  private final Path folder;
  private final TypedPackage content;
  private final Engine engine;
  private final RunSettings settings;
  private final Map<String, DeclarationMap> maps = new HashMap<>();
  private final Map<Path, Optional<String>> sources = new HashMap<>();
  private final Map<Map<Path, String>, Outcome> outcomes = new HashMap<>();
  private final List<SourceCheck> projects = new ArrayList<>();

  /** For each source, the files of the package that hold its declarations and no others. */
  private final Map<Path, List<String>> outputs = new HashMap<>();

  private final Set<Path> bundled = new HashSet<>();
  private @Nullable ExternalCompiler pinned;

  SourceFixer(Path folder, TypedPackage content, Engine engine, RunSettings settings) {
    this.folder = folder;
    this.content = content;
    this.engine = engine;
    this.settings = settings;
  }

  @Override
  public void spare(Set<String> paths) {
    paths.forEach(path -> sources.put(folder.resolve(path), Optional.empty()));
  }

  @Override
  public boolean carries(Map<String, String> texts) {
    return edited(texts).isPresent();
  }

  @Override
  public Outcome with(Map<String, String> texts) {
    return edited(texts)
        .map(edited -> outcomes.computeIfAbsent(edited, this::build))
        .orElse(new NotBuilt("a map does not lead some edits to the same text"));
  }

  /** The new text of each source behind these generated ones, if every edit has a place. */
  Optional<Map<Path, String>> edited(Map<String, String> texts) {
    // The builds for both module formats lead to the same splices, or one to a part of the other.
    Set<SourceEdits.Splice> splices =
        new TreeSet<>(
            Comparator.comparing(SourceEdits.Splice::file)
                .thenComparingInt(splice -> -splice.end())
                .thenComparingInt(SourceEdits.Splice::start));
    for (Map.Entry<String, String> file : texts.entrySet()) {
      Optional<List<SourceEdits.Splice>> own =
          SourceEdits.of(
              mapOf(file.getKey()),
              new FileChange(file.getKey(), textOf(file.getKey()), file.getValue(), true, null),
              this::sourceText);
      if (own.isEmpty()) {
        return Optional.empty();
      }
      splices.addAll(own.get());
    }
    Map<Path, String> edited = new TreeMap<>();
    Map<Path, Integer> untouched = new HashMap<>();
    for (SourceEdits.Splice splice : splices) {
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

  private Outcome build(Map<Path, String> edited) {
    try {
      prepare();
      List<Emitted> builds = new ArrayList<>();
      String obstacle = "no tsconfig*.json of the package builds " + names(edited.keySet());
      Set<Path> unseen = new HashSet<>(edited.keySet());
      for (SourceCheck project : projects) {
        if (edited.keySet().stream().noneMatch(project::loads)) {
          continue;
        }
        SourceCheck.Result result = project.with(edited);
        if (result.newError().isPresent()) {
          return new Fails(result.newError().get());
        }
        Map<Path, String> before = project.with(Map.of()).declarations();
        Map<Path, String> after = result.declarations();
        Emitted emitted = new Emitted(new HashMap<>(), new HashMap<>());
        Set<Path> unjudged = new HashSet<>(outputs.keySet());
        unjudged.addAll(bundled);
        unjudged.removeIf(source -> !project.loads(source) || after.containsKey(source));
        before.forEach(
            (source, was) -> {
              String is = after.getOrDefault(source, was);
              if (is.equals(was)) {
                return;
              }
              if (bundled.contains(source) || !outputs.containsKey(source)) {
                unjudged.add(source);
              }
              for (String path : outputs.getOrDefault(source, List.of())) {
                Optional<String> repeated = SourceEdits.repeated(was, is, textOf(path));
                emitted.before().put(path, repeated.isPresent() ? textOf(path) : was);
                emitted.after().put(path, repeated.orElse(is));
              }
            });
        if (unjudged.isEmpty()) {
          builds.add(emitted);
          unseen.removeIf(before::containsKey);
        } else {
          obstacle =
              "the compiler emits nothing to compare with the package's files for "
                  + names(unjudged);
        }
      }
      return unseen.isEmpty()
          ? new Built(builds.stream().distinct().toList())
          : new NotBuilt(obstacle);
    } catch (IOException | UncheckedIOException | NoAnswer e) {
      return new NotBuilt(String.valueOf(e.getMessage()));
    }
  }

  private void prepare() throws IOException {
    if (pinned != null) {
      return;
    }
    ExternalCompiler compiler = settings.openPinned();
    pinned = compiler;
    for (String path : content.files().keySet()) {
      if (FileKind.of(path) == FileKind.DECLARATION) {
        Set<Path> origins =
            IntStream.rangeClosed(1, (int) textOf(path).lines().count())
                .mapToObj(line -> mapOf(path).anchorBefore(line, Integer.MAX_VALUE))
                .flatMap(anchor -> anchor.map(each -> each.getValue().file()).stream())
                .filter(origin -> FileKind.of(origin.toString()) != FileKind.DECLARATION)
                .collect(Collectors.toSet());
        if (origins.size() == 1) {
          outputs.computeIfAbsent(origins.iterator().next(), key -> new ArrayList<>()).add(path);
        } else {
          bundled.addAll(origins);
        }
      }
    }
    List<SourceCheck> all = new ArrayList<>();
    for (Path config : TsConfig.allIn(folder)) {
      SourceCheck.of(config, compiler, engine, settings.timeout()).ifPresent(all::add);
    }
    // A project that the compiler died on leaves none, since it might have objected.
    projects.addAll(all);
  }

  private String names(Set<Path> files) {
    return files.stream()
        .map(file -> PackagePaths.between(folder, file))
        .sorted()
        .limit(3)
        .collect(Collectors.joining(", "));
  }

  private String textOf(String path) {
    return requireNonNull(content.files().get(path)).text();
  }

  private DeclarationMap mapOf(String path) {
    return maps.computeIfAbsent(
        path, key -> DeclarationMap.of(folder.resolve(path), new SourceText(textOf(path))));
  }

  /** A map is a package's own claim, and must not get any other file written. */
  Optional<String> sourceText(Path source) {
    return sources.computeIfAbsent(
        source,
        file -> {
          try {
            String path = PackagePaths.between(folder, file);
            boolean isOwn =
                file.startsWith(folder)
                    && Files.isRegularFile(file)
                    && file.toRealPath().equals(file)
                    && FileKind.of(path) == FileKind.SOURCE
                    && !path.contains("node_modules/");
            return isOwn ? Optional.of(new EncodedFile(file).text()) : Optional.empty();
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
  }

  @Override
  public void close() {
    if (pinned != null) {
      pinned.close();
    }
  }
}
