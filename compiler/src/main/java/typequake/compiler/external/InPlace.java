package typequake.compiler.external;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * Runs a plain {@code tsc} on files where they lie, and writes nothing there. The paths in its
 * answers are absolute. Every method throws {@link NoAnswer} if the compiler hangs or dies.
 */
public final class InPlace {
  private static final String MODULES = "node_modules";

  private final CommandLineInvoker command;
  private final Set<Path> libraryFolders;

  InPlace(CommandLineInvoker command, Set<Path> libraryFolders) {
    this.command = command;
    this.libraryFolders = libraryFolders;
  }

  /** What it says of a tsconfig file and of the syntax, before it would check any type. */
  public List<Problem> objections(Path config, Duration limit) {
    Path folder = requireNonNull(config.getParent());
    return answer(command.run(folder, limit, "-p", config.toString(), "--listFilesOnly"), folder)
        .errors();
  }

  /** Checks the roots as a tsconfig file in {@code home} would have it. All paths are absolute. */
  public Answer check(
      Path home, ObjectNode options, List<String> roots, List<String> references, Duration limit) {
    try (ProjectFolder folder = new ProjectFolder()) {
      // The compiler looks for type packages from the tsconfig file upwards.
      String inner = "";
      for (Path above = home.getRoot();
          ;
          above = above.resolve(home.getName(above.getNameCount()))) {
        if (Files.isDirectory(above.resolve(MODULES))) {
          inner += "project/";
          folder.link(inner + MODULES, above.resolve(MODULES));
        }
        if (above.equals(home)) {
          break;
        }
      }
      ObjectNode config = JsonNodeFactory.instance.objectNode();
      config.set("compilerOptions", options.deepCopy().put("noEmit", true).put("rootDir", "/"));
      roots.forEach(config.putArray("files")::add);
      references.forEach(
          path -> config.withArrayProperty("references").addObject().put("path", path));
      Answer answer = run(folder, inner, config, limit);
      if (answer.errors().isEmpty() || answer.errors().stream().anyMatch(InPlace::isAboutTypes)) {
        return answer;
      }
      // Only now, since any type error keeps the compiler from looking at what it would emit.
      folder.write(inner + ExternalCompiler.CANARY, ExternalCompiler.CANARY_TEXT);
      config.withArrayProperty("files").add(ExternalCompiler.CANARY);
      return new Answer(
          run(folder, inner, config, limit).errors().stream()
              .anyMatch(error -> error.file().endsWith(ExternalCompiler.CANARY)),
          answer.errors(),
          answer.files(),
          Map.of(),
          answer.libraries());
    }
  }

  private static boolean isAboutTypes(Problem error) {
    return !error.file().isEmpty() && error.code() >= 2000 && error.code() < 5000;
  }

  private Answer run(ProjectFolder folder, String inner, ObjectNode config, Duration limit) {
    folder.write(inner + "tsconfig.json", config.toString());
    Path here = folder.root().resolve(inner);
    Answer answer = answer(command.run(here, limit, "-p", ".", "--listFiles"), here);
    String own = here.resolve("tsconfig.json").toString();
    return new Answer(
        true,
        answer.errors().stream()
            .map(
                error ->
                    error.file().equals(own)
                        ? new Problem("", 0, 0, error.code(), error.text())
                        : error)
            .toList(),
        answer.files(),
        Map.of(),
        answer.libraries());
  }

  private Answer answer(Invoker.Output output, Path here) {
    UnaryOperator<String> absolute =
        file -> {
          Path path = here.resolve(file).normalize();
          return file.isEmpty()
              ? ""
              : file.startsWith("bundled:") || libraryFolders.contains(path.getParent())
                  ? Problem.LIBRARY + path.getFileName()
                  : path.toString();
        };
    Map<Boolean, List<String>> files =
        output.files().stream()
            .map(absolute)
            .collect(Collectors.partitioningBy(file -> file.startsWith(Problem.LIBRARY)));
    return new Answer(
        true,
        output.errors().stream()
            .map(
                error ->
                    new Problem(
                        absolute.apply(error.file()),
                        error.line(),
                        error.column(),
                        error.code(),
                        error.text()))
            .toList(),
        requireNonNull(files.get(false)),
        Map.of(),
        requireNonNull(files.get(true)));
  }
}
