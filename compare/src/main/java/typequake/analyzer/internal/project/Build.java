package typequake.analyzer.internal.project;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import typequake.compiler.ProjectConfig;
import typequake.compiler.external.Answer;
import typequake.compiler.external.ExternalCompiler;
import typequake.compiler.external.Problem;
import typequake.results.Gap;

/**
 * One compiler with the options under which it checks a project.
 *
 * @param refused the options of the project that it does not take, and that were mended
 * @param defaults those that stand in for the defaults of the compiler that the project was written
 *     for
 */
record Build(
    ProjectConfig config,
    ExternalCompiler compiler,
    ObjectNode options,
    Map<String, Problem> refused,
    ObjectNode defaults) {
  private static final int OUTPUT_NOT_BUILT = 6305;
  private static final Set<Integer> NOT_FOUND = Set.of(2307, 2688, 2792, 2875);

  /** They say where output goes, or keep the compiler from checking. */
  private static final List<String> OF_OUTPUT =
      List.of(
          "noEmit",
          "emitDeclarationOnly",
          "outDir",
          "outFile",
          "out",
          "rootDir",
          "declarationDir",
          "noCheck",
          "incremental",
          "composite",
          "tsBuildInfoFile",
          "generateTrace",
          "generateCpuProfile",
          "listFiles",
          "listFilesOnly",
          "explainFiles",
          "traceResolution",
          "diagnostics",
          "extendedDiagnostics",
          "pretty",
          "locale",
          "plugins",
          "watch");

  /**
   * Mends what the compiler refuses.
   *
   * @param chosen options that the user set, which win and are never mended
   */
  static Build of(
      ProjectConfig config, ExternalCompiler compiler, ObjectNode chosen, boolean isOld) {
    ObjectNode written = config.options().deepCopy().remove(OF_OUTPUT);
    if (config.options().path("composite").asBoolean()) {
      written.put("declaration", true);
    }
    written.setAll(chosen);
    Mends.Mended mended =
        Mends.forCompiler(
            written,
            compiler,
            chosen.propertyStream().map(Map.Entry::getKey).collect(Collectors.toSet()));
    ObjectNode defaults =
        compiler.isAtLeast(6, 0) && (isOld || !mended.refused().isEmpty())
            ? Mends.oldDefaults(written)
            : written.objectNode();
    return new Build(
        config, compiler, mended.options().setAll(defaults), mended.refused(), defaults);
  }

  /** Whether the TypeScript that is installed in the project is older than 6. */
  static boolean isOld(ProjectConfig config) {
    return Installed.locate(config.folder(), "typescript")
        .filter(
            folder -> Installed.manifestIn(folder).path("version").asText().matches("[0-5]\\..*"))
        .isPresent();
  }

  Build with(ObjectNode others) {
    return new Build(config, compiler, others, refused, defaults);
  }

  /**
   * Where a referenced project is not built, its sources stand in, and their errors are its own.
   */
  Answer check(Duration limit) {
    Answer answer =
        compiler
            .inPlace()
            .check(config.folder(), options, config.roots(), config.references(), limit);
    if (answer.errors().stream().noneMatch(error -> error.code() == OUTPUT_NOT_BUILT)) {
      return answer;
    }
    Answer whole =
        compiler.inPlace().check(config.folder(), options, config.roots(), List.of(), limit);
    Set<String> own =
        Stream.concat(config.roots().stream(), answer.files().stream()).collect(Collectors.toSet());
    return new Answer(
        whole.typeChecked(),
        whole.errors().stream()
            .filter(error -> !whole.typeChecked() || own.contains(error.file()))
            .toList(),
        whole.files(),
        Map.of(),
        whole.libraries());
  }

  /** What its answer leaves unchecked. */
  List<Gap> gaps(Answer answer) {
    List<Gap> gaps = new ArrayList<>();
    List<Problem> lost =
        answer.errors().stream().filter(error -> NOT_FOUND.contains(error.code())).toList();
    boolean isInstalled =
        Installed.upwards(config.folder())
            .anyMatch(above -> Files.isDirectory(above.resolve(Installed.MODULES)));
    String advice =
        lost.isEmpty()
            ? ""
            : isInstalled
                ? ". Install or build what is missing"
                : ". It has no node_modules: install its dependencies";
    if (!answer.typeChecked()) {
      gaps.add(
          Gap.of(
              lost.isEmpty() ? Gap.Kind.SYNTAX_ERROR : Gap.Kind.UNREADABLE,
              "TypeScript "
                  + compiler.version()
                  + " stops before its types: "
                  + describe(answer.errors().get(0))
                  + advice));
    } else if (!lost.isEmpty()) {
      gaps.add(
          Gap.of(
              Gap.Kind.UNRESOLVED,
              "imports that do not resolve, and so are any: "
                  + lost.size()
                  + ", such as "
                  + describe(lost.get(0))
                  + advice));
    }
    if (answer.typeChecked() && answer.errors().size() > lost.size()) {
      gaps.add(
          Gap.inPart(
              Gap.Kind.REMARK,
              "errors that it has already, and that are not counted: "
                  + (answer.errors().size() - lost.size())));
    }
    if (!refused.isEmpty()) {
      gaps.add(
          Gap.inPart(
              Gap.Kind.REMARK,
              "TypeScript "
                  + compiler.version()
                  + " refuses its "
                  + String.join(", ", refused.keySet())
                  + ", so that was mended first"));
    }
    return gaps;
  }

  String describe(Problem error) {
    return (error.file().startsWith("/")
            ? config.folder().relativize(Path.of(error.file())) + ":" + error.line() + ": "
            : "")
        + error.headline().replaceFirst("\\.$", "");
  }
}
