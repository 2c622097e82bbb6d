package typequake.compare.project;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import typequake.analyzer.trial.ErrorDiff;
import typequake.compare.project.Builds.Built;
import typequake.compiler.Diagnostic;
import typequake.compiler.ErrorCodes;
import typequake.compiler.ProjectConfig;
import typequake.compiler.external.Answer;
import typequake.compiler.external.OptionHistory;
import typequake.compiler.external.Overlay;
import typequake.compiler.syntax.SourceFile;

/**
 * The second side starts with every old default restored. This takes back those that a project does
 * not need, so that its tsconfig file has to state few. Each pass checks the whole workspace.
 */
final class Defaults {
  private static final String SIDE_EFFECTS = "noUncheckedSideEffectImports";
  private static final String TYPES = "types";

  /** One project on its way to the options that it ends with. */
  static final class Settling {
    final Built start;
    ObjectNode options;
    boolean catchesAll = true;

    /** For each default that stays, the errors that its absence adds. */
    final Map<String, List<Diagnostic>> reasons = new HashMap<>();

    private final List<String> open = new ArrayList<>();
    private List<String> filesWithoutTypes = List.of();

    Settling(Built start) {
      this.start = start;
      options = start.build().options().deepCopy();
    }

    ProjectConfig config() {
      return start.build().config();
    }

    private List<Diagnostic> gainedIn(Answer answer) {
      return ErrorDiff.between(start.answer().errors(), answer.errors())
          .sharing(Diagnostic::identity)
          .gained();
    }
  }

  private final Map<Path, Settling> projects = new LinkedHashMap<>();
  private final Map<List<ObjectNode>, Map<Path, Answer>> passes = new HashMap<>();
  private final Map<String, Boolean> declaresGlobals = new HashMap<>();
  private final Function<Function<Build, ObjectNode>, Map<Path, Answer>> checking;
  private final Function<String, SourceFile> parser;

  Defaults(
      List<Settling> all,
      Function<Function<Build, ObjectNode>, Map<Path, Answer>> checking,
      Function<String, SourceFile> parser) {
    this.checking = checking;
    this.parser = parser;
    all.forEach(each -> projects.put(each.config().file(), each));
  }

  /** Gives each project's answer under the options that are left. */
  Map<Path, Answer> settle() {
    for (Settling each : projects.values()) {
      each.start.build().defaults().fieldNames().forEachRemaining(each.open::add);
      each.open.removeIf(
          name -> shapesOutput(each.start.build(), name) || !each.start.answer().typeChecked());
      if (each.start.build().refused().containsKey(OptionHistory.BASE_URL) && !needsBaseUrl(each)) {
        each.catchesAll = false;
        JsonNode paths = each.config().options().get("paths");
        each.options =
            paths == null
                ? each.options.deepCopy().without("paths")
                : each.options.deepCopy().set("paths", paths);
      }
    }
    // A path that no import takes changes no answer.
    Map<Path, Answer> answers = new HashMap<>();
    projects.forEach((file, each) -> answers.put(file, each.start.answer()));
    passes.put(projects.values().stream().map(each -> each.options).toList(), answers);
    attempt(
        each -> each.options.deepCopy().remove(each.open),
        (each, answer) -> {
          // It has an error of its own, so it needs no pass.
          if (answer.typeChecked()
              && each.gainedIn(answer).stream()
                  .noneMatch(error -> error.code() == ErrorCodes.SIDE_EFFECT_IMPORT_NOT_FOUND)
              && each.open.remove(SIDE_EFFECTS)) {
            each.options = each.options.deepCopy().without(SIDE_EFFECTS);
          }
        });
    for (String name :
        projects.values().stream().flatMap(each -> each.open.stream()).distinct().toList()) {
      attempt(
          each -> each.open.contains(name) ? each.options.deepCopy().without(name) : each.options,
          (each, answer) -> {
            each.reasons.put(name, each.gainedIn(answer));
            each.filesWithoutTypes = name.equals(TYPES) ? answer.files() : each.filesWithoutTypes;
          });
    }
    attempt(
        each ->
            each.reasons.containsKey(TYPES)
                ? each.options.deepCopy().set(TYPES, typesInUse(each))
                : each.options,
        (each, answer) -> {});
    return pass(projects.values().stream().map(each -> each.options).toList());
  }

  /** Those stay whether or not they prevent an error. */
  private static boolean shapesOutput(Build build, String name) {
    String value = build.defaults().path(name).asText();
    boolean emits = !build.config().options().path("noEmit").asBoolean();
    return name.equals("libReplacement")
        || (name.equals("strict") && build.isComposite())
        || (emits && Set.of("module=commonjs", "target=es2015").contains(name + "=" + value));
  }

  /** Each project takes the other options, unless they add an error. */
  private void attempt(Function<Settling, ObjectNode> other, BiConsumer<Settling, Answer> refusal) {
    List<Settling> all = List.copyOf(projects.values());
    List<ObjectNode> options = all.stream().map(other).toList();
    for (int at = 0; at < all.size(); at++) {
      Settling each = all.get(at);
      if (!options.get(at).equals(each.options)) {
        Answer answer = requireNonNull(pass(options).get(each.config().file()));
        if (answer.typeChecked() && each.gainedIn(answer).isEmpty()) {
          each.options = options.get(at);
        } else {
          refusal.accept(each, answer);
        }
      }
    }
  }

  private Map<Path, Answer> pass(List<ObjectNode> options) {
    List<Path> files = List.copyOf(projects.keySet());
    return passes.computeIfAbsent(
        options,
        key ->
            checking.apply(
                build ->
                    projects.containsKey(build.config().file())
                        ? options.get(files.indexOf(build.config().file()))
                        : build.options()));
  }

  /** The type packages that nothing else loads, and that declare globals. */
  private ArrayNode typesInUse(Settling project) {
    Set<String> anyway = Set.copyOf(project.filesWithoutTypes);
    List<String> lost =
        project.start.answer().files().stream().filter(file -> !anyway.contains(file)).toList();
    ArrayNode names = project.options.arrayNode();
    (project.options.has("typeRoots")
            ? project.options.path("typeRoots").valueStream().map(root -> Path.of(root.asText()))
            : Installed.upwards(project.config().folder())
                .map(above -> above.resolve("node_modules/@types")))
        .flatMap(
            root ->
                Stream.ofNullable(root.toFile().listFiles(File::isDirectory)).flatMap(Stream::of))
        .filter(
            folder -> {
              Path real = new Overlay().real(folder.toPath());
              return lost.stream()
                  .filter(file -> Path.of(file).startsWith(real) && new File(file).isFile())
                  .anyMatch(
                      file ->
                          declaresGlobals.computeIfAbsent(
                              file, key -> isGlobal(parser.apply(key))));
            })
        .map(File::getName)
        .distinct()
        .sorted()
        .forEach(names::add);
    return names;
  }

  static boolean isGlobal(SourceFile file) {
    return !file.isModule()
        || file.augmentations().stream().anyMatch(name -> !name.value().startsWith("."));
  }

  /** The checker cannot tell, since a bundler also finds styles and images through the paths. */
  private boolean needsBaseUrl(Settling project) {
    JsonNode options = project.config().options();
    List<String> patterns = options.path("paths").propertyStream().map(Map.Entry::getKey).toList();
    return project.start.answer().files().stream()
        .filter(
            file ->
                !Installed.isPacked(Path.of(file), project.config().folder())
                    && new File(file).isFile()
                    && !file.endsWith(".json"))
        .flatMap(file -> parser.apply(file).moduleSpecifiers().stream())
        .distinct()
        .filter(
            name ->
                !name.startsWith(".")
                    && patterns.stream().noneMatch(pattern -> covers(pattern, name)))
        .map(
            name ->
                new File(
                    options.path(OptionHistory.BASE_URL).asText(), name.replaceFirst("\\?.*", "")))
        .anyMatch(
            target ->
                Stream.ofNullable(target.getParentFile())
                    .flatMap(folder -> Stream.ofNullable(folder.list()).flatMap(Stream::of))
                    .anyMatch(entry -> stem(entry).equals(stem(target.getName()))));
  }

  private static boolean covers(String pattern, String name) {
    return pattern.equals(name)
        || (pattern.endsWith("/*") && name.startsWith(pattern.replace("*", "")));
  }

  private static String stem(String name) {
    return name.replaceFirst("(\\.d)?\\.([cm]?[jt]sx?|json)$", "");
  }
}
