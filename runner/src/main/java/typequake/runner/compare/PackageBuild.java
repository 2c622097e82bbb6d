package typequake.runner.compare;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.io.function.IOFunction;
import typequake.compare.project.Emitted;
import typequake.compiler.Host;
import typequake.compiler.ProjectConfig;
import typequake.crawler.disk.TsConfig;
import typequake.crawler.files.FileKind;
import typequake.crawler.files.Folders;
import typequake.crawler.files.PackagePaths;
import typequake.crawler.npm.Manifest;
import typequake.model.PackageNames;
import typequake.model.Slashes;

/**
 * Puts emitted declarations where a package's manifest promises them. A bundler may do the real
 * build, so the place follows from the names where the tsconfig file does not give it.
 */
final class PackageBuild {
  private static final String[] FIELDS = {"types", "typings", "main", "exports"};
  private static final Pattern ENDING = Pattern.compile("(\\.d)?\\.([cm]?)[jt]sx?$");
  private static final Pattern TEST =
      Pattern.compile(
          "(^|/)(__\\w+__|tests?)/|\\.(test|test-d|spec|stories|bench)\\.|^[^/]*\\.config\\.");

  /** A folder of the output, with nothing but formats below its first name. */
  private static final Pattern OUTPUT =
      Pattern.compile("[^/]*(/(es\\w{0,4}|[cm]js|commonjs|module|types?|typings|dts|lib|dist))*");

  /** The sources below one folder go below another. The format is "", "m" or "c". */
  private record Layout(Path sources, Path output, String format) {}

  private record Entry(Layout layout, Path source) {}

  private final Path folder;
  private final List<Manifest> manifests;
  private final List<String> promised;

  /** Whether the manifest only names scripts, beside which declarations may or may not belong. */
  private final boolean isImplied;

  PackageBuild(Path folder) {
    this.folder = folder;
    Manifest manifest = Manifest.orEmpty(folder);
    manifests = List.of(manifest, new Manifest(manifest.json().path("publishConfig")));
    List<String> declared = targets(FileKind.DECLARATION).toList();
    isImplied = declared.isEmpty();
    boolean isBuilt =
        Stream.concat(targets(FileKind.SOURCE), targets(FileKind.JAVASCRIPT)).anyMatch(this::has);
    promised = isImplied && !isBuilt ? besideScripts().toList() : declared;
  }

  /** Whether it lacks the declarations that it promises: all of them, or else any. */
  boolean lacks(boolean all) {
    return promised.stream().anyMatch(path -> !has(path))
        && (!all || promised.stream().noneMatch(this::has));
  }

  /** Those that are meant for a build come first. */
  List<Path> configs() throws IOException {
    List<String> order = List.of("tsconfig.json", "tsconfig.lib.json", "tsconfig.build.json");
    return TsConfig.allIn(folder).stream()
        .sorted(Comparator.comparing(file -> -order.indexOf(String.valueOf(file.getFileName()))))
        .toList();
  }

  /**
   * Writes what is missing, and gives the packages that it imports.
   *
   * @throws IOException if that cannot be done
   */
  Set<String> run(
      IOFunction<Path, ProjectConfig> reader, IOFunction<ProjectConfig, Map<Path, Emitted>> emitter)
      throws IOException {
    List<String> missing = promised.stream().filter(path -> !has(path)).toList();
    String obstacle = missing.get(0) + " is not there, and it has no tsconfig.json with sources";
    List<Path> files = new ArrayList<>(configs());
    for (int at = 0; at < files.size(); at++) {
      ProjectConfig config = reader.apply(files.get(at));
      config.references().stream()
          .map(Path::of)
          .map(path -> Files.isDirectory(path) ? path.resolve("tsconfig.json") : path)
          .filter(path -> path.startsWith(folder) && Files.exists(path) && !files.contains(path))
          .forEach(files::add);
      List<String> roots = config.roots().stream().filter(this::isPublic).toList();
      if (roots.isEmpty()) {
        continue;
      } else if (!config.errors().isEmpty()) {
        throw new IOException(
            config.file().getFileName() + ": " + config.errors().get(0).summary());
      }
      Map<String, Entry> entries = new LinkedHashMap<>();
      Stream.concat(missing.stream(), besideScripts())
          .distinct()
          .filter(path -> !has(path))
          .sorted(Comparator.comparing(path -> path.contains("*")))
          .forEach(
              path ->
                  sourceOf(path, config, roots, List.copyOf(entries.values()))
                      .ifPresent(entry -> entries.put(path, entry)));
      Optional<String> unplaced =
          missing.stream().filter(path -> !entries.containsKey(path)).findAny();
      if (isImplied ? !entries.isEmpty() : unplaced.isEmpty()) {
        Stream<String> sources =
            entries.values().stream()
                .map(Entry::source)
                .filter(Files::isRegularFile)
                .map(Host::name);
        List<String> all = Stream.concat(roots.stream(), sources).distinct().toList();
        return write(
            entries,
            emitter.apply(
                new ProjectConfig(config.file(), config.options(), all, List.of(), List.of())));
      }
      obstacle = "no source has a name that leads to " + unplaced.orElseThrow();
    }
    if (isImplied || (files.isEmpty() && !lacks(true))) {
      return Set.of();
    }
    throw new IOException(obstacle);
  }

  private boolean isPublic(String root) {
    return Path.of(root).startsWith(folder)
        && !TEST.matcher(Slashes.between(folder, Path.of(root))).find();
  }

  /** The source of a promised file, or the folder of those of a pattern. */
  private Optional<Entry> sourceOf(
      String path, ProjectConfig config, List<String> roots, List<Entry> known) {
    JsonNode options = config.options();
    Stream<Path> common =
        Folders.upFrom(Path.of(roots.get(0)))
            .skip(1)
            .filter(above -> roots.stream().allMatch(root -> Path.of(root).startsWith(above)))
            .limit(1);
    List<Path> homes =
        Stream.of(
                known.stream().map(entry -> entry.layout().sources()),
                folders(options, "rootDir"),
                common,
                Stream.of(folder.resolve("src"), folder))
            .flatMap(each -> each)
            .filter(home -> home.startsWith(folder))
            .toList();
    String format = formatOf(path);
    String stem = ENDING.matcher(path).replaceFirst("");
    for (int guess = 0; guess < (isMain(path) ? 4 : 3); guess++) {
      for (int cut = 0; cut <= stem.lastIndexOf('/') + 1; cut++) {
        if (cut > 0 && stem.charAt(cut - 1) != '/') {
          continue;
        }
        String above = stem.substring(0, Math.max(cut - 1, 0));
        if (above.contains("*") || (cut == 0 && guess > 0 && stem.contains("/"))) {
          continue;
        }
        Path output = folder.resolve(above);
        String rest = stem.substring(cut);
        String name =
            List.of(rest, rest + "/index", rest.replaceFirst("/index$", ""), "index").get(guess);
        boolean isOutput =
            OUTPUT.matcher(above).matches()
                || folders(options, "outDir", "declarationDir").anyMatch(output::equals);
        for (Path home : isOutput ? homes : List.<Path>of()) {
          Optional<Path> source = find(home, name, format, options.path("allowJs").asBoolean());
          if (source.isPresent()) {
            String copied = formatOf(source.get().toString()).equals(format) ? "" : format;
            return Optional.of(new Entry(new Layout(home, output, copied), source.get()));
          }
        }
      }
    }
    return Optional.empty();
  }

  private static Optional<Path> find(Path home, String name, String format, boolean takesScripts) {
    if (name.contains("*")) {
      return Optional.of(home.resolve(beforeStar(name))).filter(Files::isDirectory);
    }
    return Stream.of(format + "ts", "ts", "tsx", "mts", "cts", format + "js", "js", "jsx")
        .filter(ending -> takesScripts || !ending.contains("js"))
        .map(ending -> home.resolve(name + "." + ending))
        .filter(Files::isRegularFile)
        .findFirst();
  }

  private Set<String> write(Map<String, Entry> entries, Map<Path, Emitted> emitted)
      throws IOException {
    Set<String> imported = new HashSet<>();
    for (Layout layout : entries.values().stream().map(Entry::layout).distinct().toList()) {
      Map<Path, Path> places = new HashMap<>();
      for (Path source : emitted.keySet()) {
        String path = Slashes.between(layout.sources(), source);
        if (source.startsWith(layout.sources()) && !path.contains("node_modules/")) {
          String format = formatOf(path).isEmpty() ? layout.format() : formatOf(path);
          String name = ENDING.matcher(path).replaceFirst(".d." + format + "ts");
          places.put(source, layout.output().resolve(name));
        }
      }
      List<Map.Entry<Path, Path>> files = new ArrayList<>();
      entries.forEach(
          (path, entry) -> {
            if (entry.layout().equals(layout) && emitted.containsKey(entry.source())) {
              places.put(entry.source(), folder.resolve(path));
              files.add(Map.entry(entry.source(), folder.resolve(path)));
            }
          });
      files.addAll(places.entrySet());
      for (Map.Entry<Path, Path> file : files) {
        if (!Files.exists(file.getValue())) {
          write(
              file.getKey(),
              file.getValue(),
              requireNonNull(emitted.get(file.getKey())),
              places,
              imported);
        }
      }
    }
    return imported;
  }

  /** As after bundling, an import of another source works for every user. */
  private static void write(
      Path source, Path file, Emitted emitted, Map<Path, Path> places, Set<String> imported)
      throws IOException {
    Path home = Files.createDirectories(requireNonNull(file.getParent()));
    StringBuilder text = new StringBuilder(emitted.text());
    for (Emitted.Import each : emitted.imports()) {
      Path target = each.source() == null ? null : places.get(each.source());
      if (target == null) {
        imported.add(PackageNames.packageIn(text.substring(each.start(), each.end())));
      } else {
        String path = ENDING.matcher(Slashes.between(home, target)).replaceFirst(".$2js");
        text.replace(each.start(), each.end(), path.startsWith("../") ? path : "./" + path);
      }
    }
    Files.writeString(file, text);
    if (emitted.map() != null) {
      emitted.map().putArray("sources").add(Slashes.between(home, source));
      Files.writeString(Path.of(file + ".map"), emitted.map().toString());
    }
  }

  private boolean isMain(String path) {
    return manifests.stream()
        .flatMap(
            each ->
                Stream.concat(
                    each.targets("types", "typings", "main").stream(),
                    new Manifest(each.json().path("exports"))
                        .targets(".", "types", "import", "require", "default").stream()))
        .flatMap(target -> PackagePaths.resolve("", target).stream())
        .anyMatch(target -> declarationOf(target).equals(path));
  }

  private Stream<String> targets(FileKind kind) {
    return manifests.stream()
        .flatMap(manifest -> manifest.targets(FIELDS).stream())
        .filter(target -> FileKind.of(target) == kind && !target.contains("node_modules"))
        .flatMap(target -> PackagePaths.resolve("", target).stream())
        .filter(path -> folder.resolve(path.replace('*', '_')).normalize().startsWith(folder))
        .distinct();
  }

  private Stream<String> besideScripts() {
    return targets(FileKind.JAVASCRIPT).map(PackageBuild::declarationOf);
  }

  private boolean has(String path) {
    return Files.exists(folder.resolve(path.contains("*") ? beforeStar(path) : path));
  }

  private static Stream<Path> folders(JsonNode options, String... names) {
    return Stream.of(names).filter(options::has).map(name -> Path.of(options.path(name).asText()));
  }

  private static String beforeStar(String pattern) {
    return pattern.substring(0, pattern.lastIndexOf('/', pattern.indexOf('*')) + 1);
  }

  private static String declarationOf(String path) {
    return ENDING.matcher(path).replaceFirst(".d.$2ts");
  }

  private static String formatOf(String path) {
    return ENDING.matcher(path).results().map(ending -> ending.group(2)).findAny().orElse("");
  }
}
