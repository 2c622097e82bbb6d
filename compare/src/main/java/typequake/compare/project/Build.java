package typequake.compare.project;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import typequake.compare.Deadline;
import typequake.compiler.Diagnostic;
import typequake.compiler.ErrorCodes;
import typequake.compiler.Host;
import typequake.compiler.ProjectConfig;
import typequake.compiler.external.Answer;
import typequake.compiler.external.ExternalCompiler;
import typequake.compiler.external.OptionHistory;
import typequake.compiler.external.Overlay;
import typequake.compiler.external.Project;
import typequake.model.Gap;

/**
 * One compiler with the options under which it checks a project.
 *
 * @param refused the options of the project that it does not take, and that were replaced
 * @param defaults those that stand in for the defaults of the compiler that the project was written
 *     for
 */
record Build(
    ProjectConfig config,
    ExternalCompiler compiler,
    ObjectNode options,
    Map<String, Diagnostic> refused,
    ObjectNode defaults) {

  private static final String RESOLUTION = "moduleResolution";
  private static final List<String> FOLDERS = List.of("outDir", "declarationDir");

  /**
   * Replaces the options that the compiler refuses.
   *
   * @param chosen options that the user set, which win and are never replaced
   * @param wasOld whether it is known to come from a TypeScript before 6, whatever it has installed
   */
  static Build of(
      ProjectConfig config, ExternalCompiler compiler, ObjectNode chosen, boolean wasOld) {
    ObjectNode written = written(config).setAll(chosen);
    OptionHistory.Fitted fitted = OptionHistory.fit(written, compiler, chosen::has);
    boolean restores =
        compiler.isAtLeast(6, 0) && (wasOld || isOld(config) || !fitted.refused().isEmpty());
    ObjectNode defaults =
        restores ? OptionHistory.restorableDefaults(written, compiler) : written.objectNode();
    if (restores && !written.has("libReplacement") && replacesLibraries(config)) {
      defaults.put("libReplacement", true);
    }
    return new Build(
        config, compiler, fitted.options().json().setAll(defaults), fitted.refused(), defaults);
  }

  private static boolean replacesLibraries(ProjectConfig config) {
    return Installed.upwards(config.folder())
        .flatMap(
            above -> Stream.ofNullable(above.resolve("node_modules/@typescript").toFile().list()))
        .flatMap(Stream::of)
        .anyMatch(name -> name.startsWith("lib-"));
  }

  /** Its options, but for those of output and printing. */
  static ObjectNode written(ProjectConfig config) {
    ObjectNode written =
        config
            .options()
            .deepCopy()
            .remove(OptionHistory.OF_OUTPUT)
            .remove(OptionHistory.OF_PRINTING);
    return config.options().path("composite").asBoolean()
        ? written.put("declaration", true)
        : written;
  }

  /** Whether the project's own TypeScript is older than 6. */
  private static boolean isOld(ProjectConfig config) {
    return ownCompiler(config).filter(version -> version.matches("[~^]?[0-5](\\..*)?")).isPresent();
  }

  /**
   * The version of TypeScript that is installed in the project, or else the range that it asks for.
   */
  static Optional<String> ownCompiler(ProjectConfig config) {
    Stream<JsonNode> installed =
        Installed.locate(config.folder(), Substitution.COMPILER, new Overlay()).stream()
            .map(folder -> Installed.manifestIn(folder).path("version"));
    Stream<JsonNode> asked =
        Installed.rangesAbove(config.folder()).map(ranges -> ranges.path(Substitution.COMPILER));
    return Stream.concat(installed, asked)
        .map(JsonNode::asText)
        .filter(version -> version.matches("[~^]?\\d[\\w.-]*"))
        .findFirst();
  }

  boolean isComposite() {
    return config.options().path("composite").asBoolean();
  }

  static Path rootDir(ProjectConfig config) {
    return Path.of(config.options().path("rootDir").asText(config.folder().toString()));
  }

  /** Whether a compiler before 6 looks for its imports in the folders above them. */
  boolean resolvesClassically() {
    return oldResolution(options).matches("classic|none|amd|umd|system|es.*");
  }

  /** The pinned engine ignores most options that it has removed, but then resolves otherwise. */
  ObjectNode forPinned(ObjectNode written) {
    // It is given the real paths of the files.
    ObjectNode same = written.deepCopy().without("preserveSymlinks");
    if (same.has(OptionHistory.BASE_URL)) {
      OptionHistory.replace(same, OptionHistory.BASE_URL);
    }
    if (!same.path("module").asText().startsWith("node")) {
      OptionHistory.replace(same, RESOLUTION);
    }
    same.putIfAbsent("strict", BooleanNode.FALSE);
    return compiler.isAtLeast(6, 0) ? same : likeNode10(options, same);
  }

  /**
   * For a run that plans no move to this compiler: imports lead where they do for the project's
   * own.
   *
   * @param chosen as for {@link #of}
   */
  Build keepingResolution(ObjectNode chosen) {
    boolean isLost = refused.containsKey(RESOLUTION) || !defaults.isEmpty();
    return isLost && !chosen.has(RESOLUTION)
        ? with(likeNode10(written(config).setAll(chosen), options.deepCopy()))
        : this;
  }

  /** That way of resolving is gone, and knew neither `exports` nor `imports`. */
  private static ObjectNode likeNode10(ObjectNode old, ObjectNode next) {
    return isNode10(old)
        ? next.put("resolvePackageJsonExports", false).put("resolvePackageJsonImports", false)
        : next;
  }

  static boolean isNode10(ObjectNode options) {
    return oldResolution(options).matches("node|node10|commonjs");
  }

  /** Before 6, the module format stands for it where it is not set. */
  private static String oldResolution(ObjectNode options) {
    String module =
        options
            .path("module")
            .asText(options.path("target").asText("es5").matches("es[35]") ? "commonjs" : "es2015");
    return options.path(RESOLUTION).asText(module);
  }

  static Stream<Path> outputFolders(ProjectConfig config) {
    return FOLDERS.stream()
        .filter(config.options()::hasNonNull)
        .map(name -> Path.of(config.options().path(name).asText()));
  }

  /** Its options, with the folders of its sources and its output. */
  ObjectNode withFolders() {
    return options
        .deepCopy()
        .put("rootDir", Host.name(rootDir(config)))
        .setAll(config.options().deepCopy().retain(FOLDERS));
  }

  /** Whether the compiler may lead an import through its output folder back to its sources. */
  boolean mayImportItsOutput() {
    // Before 6, a compiler does not guess the rootDir of such an import.
    boolean hasRootDir =
        config.options().has("rootDir")
            || isComposite()
            || (compiler.isAtLeast(6, 0) && defaults.isEmpty());
    return hasRootDir
        && outputFolders(config).findAny().isPresent()
        && Installed.upwards(config.folder())
            .map(Installed::manifestIn)
            .filter(JsonNode::isObject)
            .limit(1)
            .anyMatch(manifest -> manifest.has("imports") || manifest.has("exports"));
  }

  Build with(ObjectNode others) {
    return new Build(config, compiler, others, refused, defaults);
  }

  /** Checks it alone, on the disk. {@link Builds} also follows its references. */
  Answer check(Deadline deadline) {
    Project alone =
        new Project(config.file(), withoutFolders(), config.roots(), List.of(), List.of());
    try (Overlay disk = new Overlay()) {
      return requireNonNull(
          compiler.inPlace().build(disk, List.of(alone), deadline::left).get(config.file()));
    }
  }

  /** Its options, under which a source may lie anywhere. */
  ObjectNode withoutFolders() {
    return options.deepCopy().put("rootDir", Host.name(config.folder().getRoot()));
  }

  /** What its answer leaves unchecked. */
  List<Gap> gaps(Answer answer) {
    if (config.roots().isEmpty()) {
      return List.of(Gap.of(Gap.Kind.NO_TYPES, "it only lists references"));
    }
    List<Gap> gaps = new ArrayList<>();
    List<Diagnostic> lost =
        answer.errors().stream()
            .filter(error -> ErrorCodes.NOT_FOUND.contains(error.code()))
            .toList();
    String advice = lost.isEmpty() ? "" : ". " + remedy();
    String name = "TypeScript " + compiler.version();
    if (!answer.typeChecked()) {
      String words = name + " stops before its types: " + describe(answer.errors().get(0));
      gaps.add(
          Gap.of(lost.isEmpty() ? Gap.Kind.SYNTAX_ERROR : Gap.Kind.UNREADABLE, words + advice));
    } else if (!lost.isEmpty()) {
      String words =
          "imports that do not resolve, and so are any: %s, such as %s"
              .formatted(lost.size(), describe(lost.get(0)));
      gaps.add(Gap.of(Gap.Kind.UNRESOLVED, words + advice));
    }
    int others = answer.errors().size() - lost.size();
    if (answer.typeChecked() && others > 0) {
      String words = "errors that it has already, and that are not counted: " + others;
      gaps.add(Gap.inPart(Gap.Kind.REMARK, words + ", with " + name));
    }
    if (!refused.isEmpty()) {
      String words = name + " refuses its " + String.join(", ", refused.keySet());
      gaps.add(Gap.inPart(Gap.Kind.REMARK, words + ", so that was mended first"));
    }
    return gaps;
  }

  /** What to do about imports that do not resolve. */
  private String remedy() {
    if (hasAbove(".pnp.cjs") || hasAbove(".pnp.js")) {
      return "A plain tsc cannot read Yarn's Plug'n'Play: in a copy, set `nodeLinker: node-modules` in .yarnrc.yml and run yarn";
    }
    return hasAbove(Installed.MODULES)
        ? "Install or build what is missing"
        : "It has no node_modules: install its dependencies";
  }

  private boolean hasAbove(String name) {
    return Installed.upwards(config.folder()).anyMatch(above -> Files.exists(above.resolve(name)));
  }

  String describe(Diagnostic error) {
    return (Host.isAbsolute(error.file())
            ? Host.name(config.folder().relativize(Path.of(error.file())))
                + ":"
                + error.line()
                + ": "
            : "")
        + error.summary().replaceFirst("\\.$", "");
  }
}
