package typequake.compare.project;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.compiler.Diagnostic;
import typequake.compiler.Engine;
import typequake.compiler.Host;
import typequake.compiler.ProjectConfig;
import typequake.compiler.external.OptionHistory;
import typequake.compiler.external.Overlay;

/**
 * Decides in which tsconfig file of a workspace each option is written. All paths are real ones.
 */
final class ConfigEdits {
  static final String OPTIONS = "compilerOptions";
  private static final String CONFIG_DIR = "${configDir}";

  /**
   * A file that a project is, or extends.
   *
   * @param home itself, or for an installed one the user's nearest file that extends it
   */
  record Layer(Path file, JsonNode options, Path home) {
    boolean isOwn() {
      return file.equals(home);
    }
  }

  private final Engine engine;
  private final List<Path> projects;
  private final Map<Path, List<Layer>> chains = new HashMap<>();

  /** A missing node removes the option. */
  private final Map<Path, Map<String, JsonNode>> edits = new TreeMap<>();

  private final Map<Path, List<String>> references = new HashMap<>();
  private @Nullable Set<Path> sharedWithOthers;

  ConfigEdits(Collection<Path> projects, Engine engine) {
    this.engine = engine;
    // A project comes before those that extend it.
    this.projects =
        projects.stream().sorted(Comparator.comparing(each -> chain(each).size())).toList();
  }

  Layer setter(Path project, String name) {
    return chain(project).stream()
        .filter(layer -> layer.options().has(name))
        .findFirst()
        .orElse(chain(project).get(0));
  }

  /** Changes an option where it is set, and tells what was written there. */
  JsonNode replace(Path project, String name, JsonNode value) {
    Layer setter = setter(project, name);
    boolean isFound = setter.options().has(name);
    in(setter.home()).put(name, isFound || !value.isMissingNode() ? value : NullNode.instance);
    // Without it, that of a base would count.
    for (Layer layer : value.isMissingNode() ? chain(project) : List.<Layer>of()) {
      if (layer.options().has(name)) {
        in(layer.home()).put(name, layer.isOwn() ? value : NullNode.instance);
      }
    }
    return requireNonNull(in(setter.home()).get(name));
  }

  /** Writes the {@code paths} that mean the same without {@code baseUrl}. */
  void rebasePaths(ProjectConfig project, boolean catchesAll) {
    Layer ofBase = setter(project.file(), OptionHistory.BASE_URL);
    Layer ofPaths = setter(project.file(), "paths");
    List<Layer> chain = chain(project.file());
    JsonNode old = ofPaths.options().path("paths");
    Path home =
        (old.isObject() && chain.indexOf(ofPaths) < chain.indexOf(ofBase) ? ofPaths : ofBase)
            .home();
    String written = ofBase.options().path(OptionHistory.BASE_URL).asText();
    Path base = Path.of(project.options().path(OptionHistory.BASE_URL).asText());
    UnaryOperator<String> rebased =
        target ->
            target.startsWith(CONFIG_DIR) || Host.isAbsolute(target)
                ? target
                : written.startsWith(CONFIG_DIR)
                    ? written.replaceFirst("/$", "") + "/" + target
                    : Host.onPattern(target, path -> from(home, base.resolve(path).normalize()));
    ObjectNode paths = project.options().objectNode();
    old.forEachEntry(
        (pattern, targets) ->
            targets.forEach(
                each -> paths.withArrayProperty(pattern).add(rebased.apply(each.asText()))));
    TextNode all = TextNode.valueOf(rebased.apply("*"));
    if (catchesAll && paths.path("*").valueStream().noneMatch(all::equals)) {
      paths.withArrayProperty("*").add(all);
    }
    if (!paths.isEmpty() && !(paths.equals(old) && home.equals(ofPaths.file()))) {
      in(home).putIfAbsent("paths", paths);
    }
  }

  /**
   * Gives an option to some projects, and to no other. It goes into a base if all that extend this
   * want it.
   *
   * @param wanted a {@code rootDir} is absolute
   */
  void add(String name, Map<Path, JsonNode> wanted) {
    for (Path project : projects) {
      JsonNode value = wanted.get(project);
      List<Layer> chain = chain(project);
      Layer giver = giver(project, name).orElse(null);
      JsonNode added = giver == null ? null : written(giver.file(), name);
      if (value == null) {
        if (added != null) {
          in(project).put(name, inherited(project, name));
        }
      } else if (giver == null
          || !value.equals(added == null ? giver.options().get(name) : added)) {
        Path file = project;
        for (Layer layer :
            chain.subList(1, giver == null ? chain.size() : chain.indexOf(giver) + 1)) {
          if (layer.isOwn()
              && projects.stream()
                  .filter(other -> chain(other).contains(layer))
                  .allMatch(other -> value.equals(wanted.get(other)))
              && !sharedWithOthers().contains(layer.file())) {
            file = layer.file();
          }
        }
        in(file).put(name, value);
      }
    }
  }

  void refer(Path project, String path) {
    in(project);
    references.computeIfAbsent(project, key -> new ArrayList<>()).add(path);
  }

  private JsonNode inherited(Path project, String name) {
    JsonNode old = setter(project, name).options().get(name);
    return old == null ? NullNode.instance : old;
  }

  /** The file from which a project has an option after the edits. */
  Optional<Layer> giver(Path project, String name) {
    return chain(project).stream()
        .filter(layer -> layer.options().has(name) || written(layer.file(), name) != null)
        .findFirst();
  }

  @Nullable JsonNode written(Path file, String name) {
    return edits.getOrDefault(file, Map.of()).get(name);
  }

  /** A value as that file has to spell it. */
  static JsonNode spelled(Path file, String name, JsonNode value) {
    return name.equals("rootDir") && value.isTextual()
        ? TextNode.valueOf(from(file, Path.of(value.asText())))
        : value;
  }

  /** An error at a key of a file as it is now. Without one, the code is 0. */
  Diagnostic place(Path file, List<String> key, @Nullable Diagnostic error) {
    return new ConfigText(Capture.textOf(file), engine)
        .errorAt(
            key,
            Host.name(file),
            error == null ? 0 : error.code(),
            error == null ? "" : error.headline());
  }

  Map<Path, String> texts() {
    Map<Path, String> texts = new TreeMap<>();
    edits.forEach(
        (file, options) -> {
          ConfigText text = new ConfigText(Capture.textOf(file), engine);
          options.forEach(
              (name, value) -> text.set(List.of(OPTIONS, name), spelled(file, name, value)));
          for (String path : references.getOrDefault(file, List.of())) {
            text.add(
                List.of("references"), JsonNodeFactory.instance.objectNode().put("path", path));
          }
          texts.put(file, text.text());
        });
    return texts;
  }

  private Map<String, JsonNode> in(Path file) {
    return edits.computeIfAbsent(file, key -> new LinkedHashMap<>());
  }

  static String from(Path file, Path folder) {
    String way = Host.name(requireNonNull(file.getParent()).relativize(folder));
    return way.isEmpty() ? "." : (way + "/").startsWith("../") ? way : "./" + way;
  }

  /** The file and its bases, each before those that it overrides. */
  private List<Layer> chain(Path project) {
    return chains.computeIfAbsent(project, key -> layers(project, project, new HashSet<>()));
  }

  private List<Layer> layers(Path file, Path heir, Set<Path> seen) {
    if (!seen.add(file)) {
      return List.of();
    }
    Path home = Installed.isPacked(file, requireNonNull(heir.getParent())) ? heir : file;
    JsonNode json = Redaction.parse(Capture.textOf(file));
    List<Layer> layers = new ArrayList<>(List.of(new Layer(file, json.path(OPTIONS), home)));
    JsonNode bases = json.path("extends");
    for (int at = bases.isTextual() ? 0 : bases.size() - 1; at >= 0; at--) {
      ProjectConfig.base(file, (bases.isArray() ? bases.get(at) : bases).asText(), engine)
          .ifPresent(base -> layers.addAll(layers(new Overlay().real(base), home, seen)));
    }
    return layers;
  }

  /** The files that a project outside the run is, or extends. */
  private Set<Path> sharedWithOthers() {
    if (sharedWithOthers == null) {
      List<Path> own =
          projects.stream().flatMap(each -> chain(each).stream()).map(Layer::home).toList();
      sharedWithOthers = new HashSet<>();
      for (Path file :
          own.stream()
              .map(ConfigEdits::topAbove)
              .distinct()
              .flatMap(top -> configsIn(top.toFile()))
              .toList()) {
        JsonNode json = Redaction.parse(Capture.textOf(file));
        boolean isEmpty =
            (json.has("files") || json.has("include"))
                && json.path("files").isEmpty()
                && json.path("include").isEmpty();
        if (!projects.contains(file)
            && !isEmpty
            && (!own.contains(file) || file.endsWith("tsconfig.json"))) {
          chain(file).stream().map(Layer::file).forEach(sharedWithOthers::add);
        }
      }
    }
    return sharedWithOthers;
  }

  /** The outermost package of its repository. */
  private static Path topAbove(Path file) {
    Path top = requireNonNull(file.getParent());
    for (Path above : Installed.upwards(top).toList()) {
      top = Files.exists(above.resolve(Installed.MANIFEST)) ? above : top;
      if (Files.exists(above.resolve(".git"))) {
        break;
      }
    }
    return top;
  }

  private static Stream<Path> configsIn(File folder) {
    return Stream.ofNullable(folder.listFiles())
        .flatMap(Stream::of)
        .filter(
            each ->
                !each.getName().matches("node_modules|\\.git")
                    && each.canRead()
                    && !Files.isSymbolicLink(each.toPath()))
        .flatMap(
            each ->
                each.isDirectory()
                    ? configsIn(each)
                    : Stream.of(each.toPath())
                        .filter(path -> each.getName().matches("[tj]sconfig.*\\.json")));
  }
}
