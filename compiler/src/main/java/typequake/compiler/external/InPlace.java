package typequake.compiler.external;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import typequake.compiler.Diagnostic;
import typequake.compiler.ErrorCodes;
import typequake.compiler.Host;

/**
 * Runs a plain {@code tsc} on files where they lie, and writes nothing there. The files in its
 * answers have absolute paths, and its messages none. A method may run it several times, and asks
 * for the time that is left before each. Every method throws {@link NoAnswer} if the compiler hangs
 * or dies.
 */
public final class InPlace {
  /** What a run printed, with the folder that its paths start from. */
  private record Ran(Path here, Invoker.Output output) {}

  private static final Pattern QUOTED_FOLDER =
      Pattern.compile("(?<=['\"])(?:[A-Za-z]:)?/[^'\"\\n\\x00]+/");

  private final ExternalCompiler compiler;
  private final CommandLineInvoker command;
  private final Set<Path> libraryFolders;

  InPlace(ExternalCompiler compiler, CommandLineInvoker command, Set<Path> libraryFolders) {
    this.compiler = compiler;
    this.command = command;
    this.libraryFolders = libraryFolders;
  }

  /** What it says of a tsconfig file and of the syntax, before it would check any type. */
  public List<Diagnostic> objections(Path config, Supplier<Duration> timeLeft) {
    Path folder = requireNonNull(config.getParent());
    Invoker.Output output =
        command.run(folder, timeLeft.get(), "-p", config.toString(), "--listFilesOnly");
    return answer(output, folder, folder, new Overlay()).errors();
  }

  /** Compiles a tsconfig file. Unlike the other methods, it writes what that asks for. */
  public Answer compile(Path config, Duration limit) {
    Path folder = requireNonNull(config.getParent());
    Invoker.Output output = command.run(folder, limit, "-p", config.toString(), "--listFiles");
    return answer(output, folder, folder, new Overlay());
  }

  /** The files that each project loads, by its tsconfig file. None of them may emit. */
  public Map<Path, Answer> list(Overlay disk, List<Project> projects, Supplier<Duration> timeLeft) {
    Map<Path, Answer> answers = new LinkedHashMap<>();
    if (compiler.isAtLeast(5, 6)) {
      projects.forEach(project -> project.options().put("noCheck", true));
    }
    run(disk, projects, project -> false, "--listFilesOnly", timeLeft)
        .forEach((project, ran) -> answers.put(project.file(), answer(project, ran, disk)));
    // Outputs are made safe by this list.
    if (answers.values().stream().anyMatch(answer -> answer.files().isEmpty())) {
      throw NoAnswer.crashed("it lists no file of a project");
    }
    return answers;
  }

  /**
   * Builds the projects in this order, again until no link leads the compiler past the overlay.
   * Gives the answers by tsconfig file.
   */
  public Map<Path, Answer> build(
      Overlay disk, List<Project> projects, Supplier<Duration> timeLeft) {
    // Where nothing is emitted, any type error hides those of the declarations.
    Predicate<Project> hasCanary =
        project -> project.emits() || !project.options().path("declaration").asBoolean();
    // A native build remembers that an output was missing, even after it has written it.
    if (compiler.isAtLeast(7, 0)
        && projects.size() > 1
        && projects.stream().anyMatch(each -> each.lacksOutput(disk))) {
      List<Project> unchecked =
          projects.stream()
              .filter(Project::emits)
              .map(each -> each.with(each.options().deepCopy().put("noCheck", true), each.loaded()))
              .toList();
      run(disk, unchecked, project -> false, "--listFiles", timeLeft);
    }
    for (Set<String> earlier = Set.of(); ; ) {
      Map<Project, Ran> all = run(disk, projects, hasCanary, "--listFiles", timeLeft);
      Set<String> outside = new HashSet<>();
      all.values().forEach(ran -> outside.addAll(outside(ran.output().files(), disk)));
      if (outside.isEmpty() || outside.equals(earlier)) {
        if (outside.stream()
            .map(Path::of)
            .anyMatch(file -> !disk.agreesWith(new Overlay(), file))) {
          throw new NoAnswer("was led by a link past a file that was built or replaced", false);
        }
        Map<Path, Answer> answers = new LinkedHashMap<>();
        all.forEach(
            (project, ran) ->
                answers.put(
                    project.file(),
                    confirmed(project, ran, hasCanary.test(project), disk, timeLeft)));
        return answers;
      }
      disk.hold(outside);
      earlier = outside;
    }
  }

  /** The text with each path as seen from a folder, or else cut down to its last part. */
  public static String withoutAbsolutePaths(String text, Path folder) {
    String result = text;
    String way = "";
    for (Path above = folder; above.getParent() != null; above = above.getParent()) {
      if (result.contains(Host.name(above))) {
        result =
            result.replaceAll(
                "(?<![\\w./-])" + Pattern.quote(Host.name(above)) + "(/|(?=['\"]))",
                way.isEmpty() ? "./" : way);
      }
      way += "../";
    }
    return QUOTED_FOLDER
        .matcher(result)
        .replaceAll(
            path ->
                new File(path.group()).exists() ? ".../" : Matcher.quoteReplacement(path.group()));
  }

  /** Finds out whether types were checked, and takes the canary out. */
  private Answer confirmed(
      Project project, Ran ran, boolean hasCanary, Overlay disk, Supplier<Duration> timeLeft) {
    Predicate<String> isCanary = file -> file.endsWith(ExternalCompiler.CANARY);
    Predicate<Diagnostic> isSign =
        error ->
            isCanary.test(error.file())
                || (!hasCanary && !error.file().isEmpty() && ErrorCodes.isAboutTypes(error.code()));
    Answer answer = answer(project, ran, disk);
    boolean typeChecked =
        answer.errors().stream().anyMatch(isSign)
            || (!hasCanary
                && (answer.errors().isEmpty()
                    || alone(project.write(disk, true, false), "--listFiles", timeLeft)
                        .output()
                        .errors()
                        .stream()
                        .anyMatch(isSign)));
    List<Diagnostic> errors =
        answer.errors().stream().filter(error -> !isCanary.test(error.file())).toList();
    if (!typeChecked && errors.isEmpty()) {
      throw NoAnswer.crashed("it passed a file that has a type error");
    }
    return new Answer(
        typeChecked,
        errors,
        answer.files().stream().filter(isCanary.negate()).toList(),
        Map.of(),
        answer.libraries());
  }

  /**
   * The files that were read on the disk, if that matters. One file under two paths always does.
   */
  private List<String> outside(List<String> files, Overlay disk) {
    if (files.stream().map(disk::original).distinct().count() < Set.copyOf(files).size()) {
      disk.seal();
    }
    return files.stream()
        .filter(file -> disk.isSealed() && disk.original(file).equals(file) && !isLibrary(file))
        .toList();
  }

  /** One {@code tsc -b} parses shared files once. What it does not answer for gets its own run. */
  private Map<Project, Ran> run(
      Overlay disk,
      List<Project> projects,
      Predicate<Project> hasCanary,
      String flag,
      Supplier<Duration> timeLeft) {
    // Before 5.6, a build ends at the first project that has an error.
    boolean isBuilt = projects.size() > 1 && compiler.isAtLeast(5, 6);
    List<Path> configs =
        projects.stream().map(each -> each.write(disk, hasCanary.test(each), isBuilt)).toList();
    Path here = disk.at(Project.STATE);
    Map<Path, Invoker.Output> parts = Map.of();
    if (isBuilt) {
      ObjectNode solution = JsonNodeFactory.instance.objectNode();
      solution.putArray("files");
      configs.forEach(
          each ->
              solution.withArrayProperty("references").addObject().put("path", Host.name(each)));
      disk.write(Project.STATE.resolve("tsconfig.json"), solution.toString());
      // A project may import the output of an earlier one that it does not refer to.
      parts =
          command.build(
              here,
              timeLeft.get(),
              compiler.isAtLeast(7, 0) ? List.of("--builders", "1") : List.of());
    }
    Map<Project, Ran> all = new LinkedHashMap<>();
    for (int at = 0; at < projects.size(); at++) {
      Invoker.Output part = parts.get(configs.get(at));
      Project project = projects.get(at);
      all.put(
          project,
          part != null && !part.files().isEmpty()
              ? new Ran(here, part)
              : alone(
                  isBuilt ? project.write(disk, hasCanary.test(project), false) : configs.get(at),
                  flag,
                  timeLeft));
    }
    return all;
  }

  private Ran alone(Path config, String flag, Supplier<Duration> timeLeft) {
    Path here = requireNonNull(config.getParent());
    return new Ran(here, command.run(here, timeLeft.get(), "-p", config.toString(), flag));
  }

  /** The folder of a compiler's libraries may also hold the types of its package. */
  private boolean isLibrary(String file) {
    Path path = Path.of(file.replace("bundled:", ""));
    return file.startsWith("bundled:")
        || (libraryFolders.contains(path.getParent())
            && path.getFileName().toString().startsWith("lib."));
  }

  /** Under {@code preserveSymlinks} too a file has its real path, which tells whose it is. */
  private Answer answer(Project project, Ran ran, Overlay disk) {
    Answer answer = answer(ran.output(), ran.here(), project.folder(), disk);
    if (!project.options().path("preserveSymlinks").asBoolean()) {
      return answer;
    }
    UnaryOperator<String> real =
        file ->
            Host.isAbsolute(file) && Files.exists(disk.at(Path.of(file)))
                ? Host.name(disk.real(Path.of(file)))
                : file;
    return new Answer(
        true,
        answer.errors().stream()
            .map(error -> error.in(real.apply(error.file())))
            .distinct()
            .toList(),
        answer.files().stream().map(real).distinct().toList(),
        Map.of(),
        answer.libraries());
  }

  private Answer answer(Invoker.Output output, Path here, Path home, Overlay disk) {
    UnaryOperator<String> absolute =
        file -> {
          Path path = here.resolve(file.replace("bundled:", "")).normalize();
          return file.isEmpty()
              ? ""
              : isLibrary(file.startsWith("bundled:") ? file : path.toString())
                  ? Diagnostic.LIBRARY + path.getFileName()
                  : disk.original(Host.name(path));
        };
    List<Diagnostic> errors = new ArrayList<>();
    for (Diagnostic error : output.errors()) {
      String text =
          withoutAbsolutePaths(disk.original(error.text().replace(Project.SUFFIX, "")), home);
      errors.add(
          error.file().endsWith(Project.SUFFIX)
              ? Diagnostic.at("", 0, 0, error.code(), text)
              : error.in(absolute.apply(error.file())).saying(text));
    }
    return Answer.of(
        true, errors, output.files().stream().map(absolute).distinct().toList(), Map.of());
  }
}
