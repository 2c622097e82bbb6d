package typequake.compare.project;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.FutureTask;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.compare.Comparer;
import typequake.compare.project.ConfigEdits.Layer;
import typequake.compare.project.Defaults.Settling;
import typequake.compiler.Diagnostic;
import typequake.compiler.ErrorCodes;
import typequake.compiler.Host;
import typequake.compiler.ProjectConfig;
import typequake.compiler.external.Answer;
import typequake.compiler.external.OptionHistory;
import typequake.compiler.external.ProjectFolder;
import typequake.compiler.syntax.SourceFile;

/**
 * What the tsconfig files of a workspace have to change, before any of its code. The second side is
 * then checked under exactly what those files will say.
 */
public final class Migration {
  private static final String PATHS = "paths";
  private static final String REFERENCES = "references";
  private static final String ROOT_DIR = "rootDir";
  private static final Pattern COMMON_FOLDER = Pattern.compile(" is '(.*)'\\. The 'rootDir'");
  private static final Map<String, String> EFFECTS =
      Map.of(
          "module", "That decides the format of the emitted modules.",
          "target", "The emitted code is then no longer ES5.",
          "esModuleInterop",
              "Emitted imports of CommonJS change: `import * as` can no longer be called.",
          "moduleResolution", "A package's `exports` then decide what can be imported.",
          "alwaysStrict", "Scripts then run in strict mode.",
          "outFile", "Each file is then emitted alone, for a bundler to join.");

  /**
   * One step, for all the projects that it concerns.
   *
   * @param at the place in a tsconfig file. Its code is 0 if the step prevents no new error
   * @param isPlain whether a plain tsc has that error
   * @param isPatched whether the new texts do it
   */
  record Step(
      String option,
      String cause,
      Diagnostic at,
      String advice,
      boolean isPlain,
      boolean isPatched) {}

  private final ProjectSides sides;
  private final Builds firstSide;
  private final Builds secondSide;
  private final Comparer.Engines engines;
  private final Duration limit;
  private final Map<Path, Build> firsts = new LinkedHashMap<>();
  private final Map<Path, List<Step>> steps = new HashMap<>();
  private final FutureTask<Map<Path, String>> planning = new FutureTask<>(this::plan);

  /** Nothing happens before the first question. */
  public Migration(ProjectSides sides, Builds firstSide, Builds secondSide) {
    this.sides = sides;
    this.firstSide = firstSide;
    this.secondSide = secondSide;
    engines = secondSide.solution.engines;
    limit = secondSide.solution.limit;
  }

  /** The new text of each tsconfig file that changes, without its byte order mark. */
  public Map<Path, String> texts() {
    planning.run();
    return Builds.resultOf(planning);
  }

  /** Those that are told with this project. Ask the second side again afterwards. */
  List<Step> stepsOf(Path project) {
    texts();
    return steps.getOrDefault(project, List.of());
  }

  SourceFile parse(String file) {
    return engines.with(
        limit,
        engine ->
            engine.parse(Path.of(file).getFileName().toString(), Capture.textOf(Path.of(file))));
  }

  private Map<Path, String> plan() {
    if (!sides.comparesCompilers() && sides.varied().isEmpty()) {
      return Map.of();
    }
    List<Settling> projects =
        secondSide.all().values().stream()
            .filter(each -> !each.build().config().roots().isEmpty())
            .map(Settling::new)
            .collect(Collectors.toCollection(ArrayList::new));
    // Under one compiler nothing is mended in the files, since the user's own may be older.
    List<Settling> moving = sides.comparesCompilers() ? projects : List.of();
    // An older compiler is still at work on the first side meanwhile.
    Map<Path, Answer> answers = new Defaults(moving, secondSide::checkUnder, this::parse).settle();
    projects.removeIf(each -> !firstSide.of(each.config().file()).answer().typeChecked());
    for (Settling each : projects) {
      firsts.put(each.config().file(), firstSide.of(each.config().file()).build());
    }
    // A shared step is told with the first project, which has to be one of the run.
    projects.sort(
        Comparator.comparing(each -> !firstSide.solution.files.contains(each.config().file())));
    Map<Path, List<Diagnostic>> ofOutput = new HashMap<>();
    for (Settling each : moving) {
      Path file = each.config().file();
      secondSide.adopt(file, each.options, requireNonNull(answers.get(file)));
      ofOutput.put(file, outputErrors(each));
    }
    return engines.with(
        limit,
        engine -> {
          ConfigEdits edits = new ConfigEdits(firsts.keySet(), engine);
          replaceRemoved(moving, ofOutput, edits);
          restoreDefaults(moving, ofOutput, edits);
          if (!sides.before().isAtLeast(7, 0) && sides.after().isAtLeast(7, 0)) {
            addReferences(moving, edits);
          }
          sides.varied().forEachEntry((name, value) -> addVaried(projects, name, value, edits));
          return edits.texts();
        });
  }

  /** Before 7 the order of a build made up for a missing reference. */
  private void addReferences(List<Settling> projects, ConfigEdits edits) {
    Map<Path, Set<Path>> earlier = new HashMap<>();
    for (Path file : secondSide.all().keySet()) {
      earlier.put(file, new HashSet<>(secondSide.solution.referencesOf(file)));
    }
    for (Settling project : projects) {
      Path file = project.config().file();
      for (Builds.Built other : secondSide.unreferenced(secondSide.of(file))) {
        Path wanted = other.build().config().file();
        if (requireNonNull(earlier.get(file)).contains(wanted)) {
          continue;
        }
        Set<Path> before = Set.copyOf(requireNonNull(earlier.get(wanted)));
        String way = ConfigEdits.from(file, wanted).replaceFirst("/tsconfig\\.json$", "");
        String obstacle =
            before.contains(file)
                ? "It needs this project's output too, so break that cycle."
                : other.build().isComposite() ? null : "Make it `composite` first.";
        if (obstacle == null) {
          edits.refer(file, way);
          earlier.forEach(
              (user, known) -> {
                if (user.equals(file) || known.contains(file)) {
                  known.add(wanted);
                  known.addAll(before);
                }
              });
        }
        Diagnostic error =
            Diagnostic.at(
                "",
                0,
                0,
                ErrorCodes.MODULE_NOT_FOUND,
                "It imports the output of " + way + ", which a clean build no longer makes first.");
        add(
            project,
            REFERENCES,
            new Step(
                REFERENCES + "=" + way,
                "the order of a build",
                edits.place(file, List.of(REFERENCES), error),
                "Add {\"path\": %s} to \"references\".".formatted(TextNode.valueOf(way))
                    + (obstacle == null ? "" : " " + obstacle),
                false,
                obstacle == null));
      }
    }
  }

  /** It is a step only where no patch can write it. */
  private void addVaried(List<Settling> projects, String name, JsonNode value, ConfigEdits edits) {
    edits.add(
        name, firsts.keySet().stream().collect(Collectors.toMap(file -> file, file -> value)));
    for (Settling project : projects) {
      Path home = edits.giver(project.config().file(), name).orElseThrow().file();
      if (edits.written(home, name) != null && !isUtf8(home)) {
        add(
            project,
            name,
            new Step(
                name,
                name,
                edits.place(home, List.of(), null),
                write(name, value, home),
                false,
                true));
      }
    }
  }

  /**
   * What only a build that emits objects to. A tsconfig file in another folder is always told its
   * rootDir, which becomes the file of that error.
   */
  private List<Diagnostic> outputErrors(Settling project) {
    ObjectNode own = project.config().options();
    boolean guessesRoot =
        !own.has(ROOT_DIR)
            && !project.start.build().isComposite()
            && Stream.of("outDir", "declarationDir", "outFile", "sourceRoot", "mapRoot")
                .anyMatch(own::has);
    if (!guessesRoot && !own.has("outFile") && !own.has("out")) {
      return List.of();
    }
    ObjectNode config = own.objectNode();
    ObjectNode options = config.putObject(ConfigEdits.OPTIONS).setAll(project.options);
    options.put("outDir", "out").setAll(own.deepCopy().retain("outFile", "out"));
    options.put("noLib", true).remove("lib");
    options.putArray("types");
    project.config().roots().forEach(config.putArray("files")::add);
    project
        .config()
        .references()
        .forEach(path -> config.withArrayProperty("references").addObject().put("path", path));
    try (ProjectFolder folder = new ProjectFolder()) {
      Path file = folder.root().resolve("tsconfig.json");
      folder.write(file.toString(), config.toString());
      return sides.after().inPlace().objections(file, () -> limit).stream()
          .filter(error -> guessesRoot || error.code() != ErrorCodes.ROOT_DIR_NEEDED)
          .map(
              error ->
                  COMMON_FOLDER
                      .matcher(error.text())
                      .results()
                      .findFirst()
                      .map(
                          found ->
                              error.in(Host.name(file.resolveSibling(found.group(1)).normalize())))
                      .orElse(error))
          .toList();
    }
  }

  private void replaceRemoved(
      List<Settling> projects, Map<Path, List<Diagnostic>> ofOutput, ConfigEdits edits) {
    // All that share a file get the same paths, so those that need most come first.
    projects.stream()
        .filter(project -> project.start.build().refused().containsKey(OptionHistory.BASE_URL))
        .sorted(Comparator.comparing(project -> !project.catchesAll))
        .forEach(project -> edits.rebasePaths(project.config(), project.catchesAll));
    for (Settling project : projects) {
      ProjectConfig config = project.config();
      Map<String, Diagnostic> refused = new LinkedHashMap<>(project.start.build().refused());
      for (String name : List.of("outFile", "out")) {
        requireNonNull(ofOutput.get(config.file())).stream()
            .filter(
                error ->
                    ErrorCodes.UNUSABLE_OPTION.contains(error.code())
                        && error.headline().contains("'" + name + "'"))
            .forEach(error -> refused.put(name, error));
      }
      refused.forEach(
          (name, error) -> {
            Diagnostic earlier = requireNonNull(firsts.get(config.file())).refused().get(name);
            // What the first compiler does not know either is the user's own mistake.
            if ((earlier == null || ErrorCodes.RETIRED_OPTION.contains(earlier.code()))
                && !project.options.path(name).equals(config.options().path(name))) {
              replace(project, name, earlier == null ? error : null, edits);
            }
          });
    }
  }

  private void replace(
      Settling project, String name, @Nullable Diagnostic error, ConfigEdits edits) {
    ProjectConfig config = project.config();
    Layer setter = edits.setter(config.file(), name);
    JsonNode value = edits.replace(config.file(), name, project.options.path(name));
    String advice = value.isMissingNode() ? "Remove it." : write(name, value, setter.home());
    if (name.equals(OptionHistory.BASE_URL)) {
      Path home = edits.giver(config.file(), PATHS).orElse(setter).file();
      JsonNode paths = edits.written(home, PATHS);
      if (paths != null && !home.equals(setter.home())) {
        Diagnostic at = edits.place(home, List.of(), null);
        add(
            project,
            PATHS,
            new Step(PATHS, causeOf(config, name), at, write(PATHS, paths, home), false, true));
      }
      JsonNode beside = edits.written(setter.home(), PATHS);
      advice += beside == null ? "" : " " + write(PATHS, beside, setter.home());
    }
    // No other file can take back what the compiler cannot read.
    boolean isStuck =
        !setter.isOwn() && error != null && ErrorCodes.UNKNOWN_OPTION.contains(error.code());
    if (!setter.isOwn()) {
      String base = Host.name(setter.file()).replaceFirst(".*/node_modules/", "");
      advice =
          "It comes from "
              + base
              + (isStuck ? ": upgrade or replace that package." : ". " + advice);
    }
    Diagnostic at =
        edits.place(
            setter.home(),
            setter.isOwn() ? List.of(ConfigEdits.OPTIONS, name) : List.of("extends"),
            error);
    String option = label(config, name);
    add(project, name, new Step(option, causeOf(config, name), at, advice, true, !isStuck));
  }

  private void restoreDefaults(
      List<Settling> projects, Map<Path, List<Diagnostic>> ofOutput, ConfigEdits edits) {
    Map<String, Map<Path, JsonNode>> wanted = new LinkedHashMap<>();
    for (Settling project : projects) {
      ProjectConfig config = project.config();
      ObjectNode stated =
          project
              .options
              .deepCopy()
              .retain(
                  project
                      .start
                      .build()
                      .defaults()
                      .propertyStream()
                      .map(Map.Entry::getKey)
                      .toList());
      rootDirOf(config, requireNonNull(ofOutput.get(config.file())))
          .ifPresent(folder -> stated.put(ROOT_DIR, folder));
      stated.forEachEntry(
          (name, value) ->
              wanted.computeIfAbsent(name, key -> new HashMap<>()).put(config.file(), value));
    }
    wanted.forEach(edits::add);
    for (Settling project : projects) {
      Path file = project.config().file();
      wanted.forEach(
          (name, values) -> {
            JsonNode value = values.get(file);
            if (value != null) {
              Path home = edits.giver(file, name).orElseThrow().file();
              Diagnostic at =
                  edits.place(home, List.of(ConfigEdits.OPTIONS), reasonFor(project, name));
              add(
                  project,
                  name,
                  new Step(
                      name,
                      causeOf(project.config(), name),
                      at,
                      write(name, value, home),
                      false,
                      true));
            }
          });
      OptionHistory.forcedDefaults(
              requireNonNull(firsts.get(file)).options(), sides.before(), sides.after())
          .remove(sides.varied().propertyStream().map(Map.Entry::getKey).toList())
          .forEachEntry(
              (name, value) -> {
                if (steps.values().stream()
                    .flatMap(List::stream)
                    .noneMatch(step -> step.option().equals(name))) {
                  String advice = "Its default is now " + value + ", and the old one is gone.";
                  add(
                      project,
                      name,
                      new Step(
                          name,
                          causeOf(project.config(), name),
                          edits.place(file, List.of(), null),
                          advice,
                          false,
                          false));
                }
              });
    }
  }

  /** The old default, where the new one is an error. */
  private static Optional<String> rootDirOf(ProjectConfig config, List<Diagnostic> ofOutput) {
    boolean emits = !config.options().path("noEmit").asBoolean();
    return ofOutput.stream()
        .filter(error -> error.code() == ErrorCodes.ROOT_DIR_NEEDED)
        .map(Diagnostic::file)
        .filter(
            folder ->
                emits
                    ? !config.folder().equals(Path.of(folder))
                    : !Path.of(folder).startsWith(config.folder()))
        .findFirst();
  }

  private static @Nullable Diagnostic reasonFor(Settling project, String name) {
    if (name.equals(ROOT_DIR)) {
      return Diagnostic.at(
          "",
          0,
          0,
          ErrorCodes.ROOT_DIR_NEEDED,
          "Its new default is the folder of the tsconfig file, which would move the output.");
    }
    List<Diagnostic> errors = project.reasons.getOrDefault(name, List.of());
    return errors.isEmpty()
        ? null
        : errors
            .get(0)
            .saying(
                "Its new default adds errors: %s, such as %s."
                    .formatted(errors.size(), project.start.build().describe(errors.get(0))));
  }

  /** Keeps one step for an option in a file, and prefers one with an error. */
  private void add(Settling project, String name, Step step) {
    for (List<Step> earlier : steps.values()) {
      earlier.removeIf(
          other -> isSame(step, other) && other.at().code() == 0 && step.at().code() != 0);
      if (earlier.stream().anyMatch(other -> isSame(step, other))) {
        return;
      }
    }
    String advice = step.advice() + (EFFECTS.containsKey(name) ? " " + EFFECTS.get(name) : "");
    boolean isBlocked = step.isPatched() && !isUtf8(Path.of(step.at().file()));
    advice += isBlocked ? " No patch can, since the file is not UTF-8." : "";
    steps
        .computeIfAbsent(project.config().file(), key -> new ArrayList<>())
        .add(
            new Step(
                step.option(),
                step.cause(),
                step.at(),
                advice,
                step.isPlain(),
                step.isPatched() && !isBlocked));
  }

  private static boolean isUtf8(Path file) {
    try {
      Files.readString(file);
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  private static boolean isSame(Step one, Step other) {
    return one.option().equals(other.option()) && one.at().file().equals(other.at().file());
  }

  static String causeOf(ProjectConfig config, String name) {
    return config.options().has(name)
        ? "the removed option " + label(config, name)
        : "the changed default of " + name;
  }

  /** With its value, unless that is a path. */
  private static String label(ProjectConfig config, String name) {
    JsonNode value = config.options().path(name);
    return value.isValueNode() && !name.matches("baseUrl|out|outFile")
        ? name + "=" + value.asText()
        : name;
  }

  private static String write(String name, JsonNode value, Path file) {
    return "Write "
        + TextNode.valueOf(name)
        + ": "
        + ConfigText.shown(ConfigEdits.spelled(file, name, value))
        + ".";
  }
}
