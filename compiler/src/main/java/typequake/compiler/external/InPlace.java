package typequake.compiler.external;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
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
  private static final String MODULES = "node_modules";
  private static final String CONFIG = "typequake-tsconfig.json";
  private static final Path EMITTED = Path.of("/typequake-emitted");
  private static final Pattern QUOTED_FOLDER =
      Pattern.compile("(?<=['\"])(?:[A-Za-z]:)?/[^'\"\\n\\x00]+/");

  private final CommandLineInvoker command;
  private final Set<Path> libraryFolders;

  InPlace(CommandLineInvoker command, Set<Path> libraryFolders) {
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

  /** Checks the roots as a tsconfig file in {@code home} would have it. All paths are absolute. */
  public Answer check(
      Path home, ObjectNode options, List<String> roots, Supplier<Duration> timeLeft) {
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
      Path here = folder.root().resolve(inner);
      ObjectNode config = JsonNodeFactory.instance.objectNode();
      config.set(
          "compilerOptions",
          options.deepCopy().put("noEmit", true).put("rootDir", Host.name(home.getRoot())));
      roots.forEach(config.putArray("files")::add);
      Supplier<Answer> run =
          () -> {
            folder.write(here.resolve(CONFIG).toString(), config.toString());
            return answer(
                command.run(here, timeLeft.get(), "-p", CONFIG, "--listFiles"),
                here,
                home,
                new Overlay());
          };
      return confirmed(
          run.get(),
          Map.of(),
          () -> {
            String canary = Host.name(here.resolve(ExternalCompiler.CANARY));
            folder.write(canary, ExternalCompiler.CANARY_TEXT);
            config.withArrayProperty("files").add(canary);
            return run.get();
          });
    }
  }

  /** The files that a tsconfig file of this content would load in {@code home}. */
  public List<String> list(
      Overlay disk, Path home, ObjectNode config, Supplier<Duration> timeLeft) {
    return run(disk, home, config, "--listFilesOnly", timeLeft).files();
  }

  /**
   * Checks a tsconfig file of this content in {@code home}.
   *
   * @param config has to give a {@code rootDir}. With {@code emitDeclarationOnly} that has to hold
   *     every source, since the compiler writes the output of any other beside it. The answer then
   *     holds each declaration file, by the path that it would have beside its source
   */
  public Answer check(Overlay disk, Path home, ObjectNode config, Supplier<Duration> timeLeft) {
    ObjectNode whole = config.deepCopy();
    ObjectNode options = whole.withObjectProperty("compilerOptions");
    Path rootDir = Path.of(options.path("rootDir").asText());
    boolean emits = options.path("emitDeclarationOnly").asBoolean();
    if (emits) {
      disk.remove(EMITTED);
      options.put("declarationDir", Host.name(EMITTED));
    }
    options.put("noEmit", !emits);
    Answer answer = run(disk, home, whole, "--listFiles", timeLeft);
    return confirmed(
        answer,
        emits ? emitted(disk, rootDir) : Map.of(),
        () -> {
          Path canary = rootDir.resolve(ExternalCompiler.CANARY);
          disk.write(canary, ExternalCompiler.CANARY_TEXT);
          whole.withArrayProperty("files").add(Host.name(canary));
          return run(disk, home, whole, "--listFiles", timeLeft);
        });
  }

  /** Writes a tsconfig file whose absolute paths lead into the overlay. */
  public static void writeConfig(Overlay disk, Path file, ObjectNode config) {
    disk.remove(file);
    disk.write(file, moved(config, disk).toString());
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

  /**
   * Finds out whether types were checked. The canary gets a run of its own, as it hides emit
   * errors.
   */
  private static Answer confirmed(
      Answer answer, Map<String, String> declarations, Supplier<Answer> withCanary) {
    boolean typeChecked =
        answer.errors().isEmpty()
            || answer.errors().stream().anyMatch(InPlace::isAboutTypes)
            || withCanary.get().errors().stream()
                .anyMatch(error -> error.file().endsWith(ExternalCompiler.CANARY));
    return new Answer(
        typeChecked, answer.errors(), answer.files(), declarations, answer.libraries());
  }

  private static boolean isAboutTypes(Diagnostic error) {
    return !error.file().isEmpty() && ErrorCodes.isAboutTypes(error.code());
  }

  /** A check is done again until a link leads it to no file that the overlay does not hold. */
  private Answer run(
      Overlay disk, Path home, ObjectNode config, String flag, Supplier<Duration> timeLeft) {
    writeConfig(disk, home.resolve(CONFIG), config);
    Path here = disk.at(home);
    config.path("files").forEach(file -> disk.reach(Path.of(file.asText())));
    for (List<String> earlier = List.of(); ; ) {
      Invoker.Output output = command.run(here, timeLeft.get(), "-p", CONFIG, flag);
      Answer answer = answer(output, here, home, disk);
      List<String> outside =
          output.files().stream()
              .filter(file -> disk.original(file).equals(file) && !isLibrary(file))
              .toList();
      answer.files().forEach(file -> disk.reach(Path.of(file)));
      outside.forEach(file -> disk.hold(Path.of(file)));
      if (outside.isEmpty() || flag.equals("--listFilesOnly")) {
        return answer;
      } else if (outside.equals(earlier)) {
        if (outside.stream().map(Path::of).anyMatch(disk::hides)) {
          throw new NoAnswer("was led by a link past a file that was built or replaced", false);
        }
        return answer;
      }
      earlier = outside;
    }
  }

  private static JsonNode moved(JsonNode value, Overlay disk) {
    if (value.isObject()) {
      ObjectNode copy = JsonNodeFactory.instance.objectNode();
      value.forEachEntry((name, each) -> copy.set(name, moved(each, disk)));
      return copy;
    } else if (value.isArray()) {
      return JsonNodeFactory.instance
          .arrayNode()
          .addAll(value.valueStream().map(each -> moved(each, disk)).toList());
    }
    return value.asText().length() > 1 && Host.isAbsolute(value.asText())
        ? TextNode.valueOf(Host.onPattern(value.asText(), path -> Host.name(disk.at(path))))
        : value;
  }

  private static Map<String, String> emitted(Overlay disk, Path rootDir) {
    Path top = disk.at(EMITTED);
    Map<String, String> texts = new TreeMap<>();
    try (Stream<Path> tree = Files.exists(top) ? Files.walk(top) : Stream.empty()) {
      for (Path file : tree.filter(Files::isRegularFile).toList()) {
        texts.put(
            disk.original(Host.name(rootDir.resolve(top.relativize(file)))),
            Files.readString(file));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return texts;
  }

  /** The folder of a compiler's libraries may also hold the types of its package. */
  private boolean isLibrary(String file) {
    Path path = Path.of(file.replace("bundled:", ""));
    return file.startsWith("bundled:")
        || (libraryFolders.contains(path.getParent())
            && path.getFileName().toString().startsWith("lib."));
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
          withoutAbsolutePaths(
              disk.original(error.text().replace(Host.name(here) + "/", Host.name(home) + "/")),
              home);
      errors.add(
          error.file().endsWith(CONFIG)
              ? Diagnostic.at("", 0, 0, error.code(), text)
              : error.in(absolute.apply(error.file())).saying(text));
    }
    return Answer.of(
        true, errors, output.files().stream().map(absolute).distinct().toList(), Map.of());
  }
}
