package typequake.compiler.external;

import static java.lang.Integer.parseInt;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import typequake.compiler.Diagnostic;
import typequake.compiler.Host;
import typequake.compiler.Supervisor;

/** Runs an executable once for each project, and reads what it prints. */
final class CommandLineInvoker implements Invoker {
  private static final Pattern ERROR =
      Pattern.compile("(?:(.+?)\\((\\d+),(\\d+)\\): )?error TS(\\d+): (.*)", Pattern.DOTALL);
  private static final Pattern STATUS =
      Pattern.compile("[^ /][^/]* - [^']*'(.+?" + Pattern.quote(Project.SUFFIX) + ")'");
  private static final Pattern VERSION = Pattern.compile("(?m)^Version (\\S+)");

  /** The highest exit code with which {@code tsc} reports errors in a project. */
  private static final int ERRORS_WITH_OUTPUT = 2;

  private static final int MAX_OUTPUT_BYTES = 64 << 20;

  private final List<String> command;
  private final Map<String, String> environment;
  private final Map<String, String> ofServer;

  CommandLineInvoker(List<String> command, Map<String, String> environment) {
    this.command = command;
    this.environment = new HashMap<>(environment);
    // A native compiler lives for a fraction of a second, and would spend a third of it collecting.
    this.environment.putIfAbsent("GOGC", "400");
    this.environment.putIfAbsent(
        "GOMEMLIMIT", Long.parseLong(Supervisor.memoryLimit()) / 4 + "KiB");
    // A server's idle threads would spin after every request, and it holds far more.
    ofServer = new HashMap<>(this.environment);
    ofServer.putAll(Map.of("GOMAXPROCS", "1", "GOGC", "200"));
    ofServer.putAll(environment);
  }

  @Override
  public String version(Duration limit) {
    try (Child child = start(Path.of("/"), "--version")) {
      String output = outputOf(child, limit);
      Matcher version = VERSION.matcher(output);
      if (!version.find()) {
        throw child.crash(output);
      }
      return version.group(1);
    }
  }

  @Override
  public Output compile(ProjectFolder folder, ObjectNode options, boolean cold, Duration limit) {
    folder.flush();
    Output output = run(folder.root(), limit, "-p", ".", "--listFiles");
    // Every project holds a deliberate error, so a run that reports none did not finish.
    if (output.errors().isEmpty()) {
      throw NoAnswer.crashed("it reported no errors at all");
    }
    return output;
  }

  /** Any call that lists its files. */
  Output run(Path folder, Duration limit, String... arguments) {
    try (Child child =
        start(
            folder,
            Stream.concat(Stream.of(arguments), Stream.of("--pretty", "false"))
                .toArray(String[]::new))) {
      String text = outputOf(child, limit);
      Output output = read(text);
      int exit = child.process.exitValue();
      if (exit > ERRORS_WITH_OUTPUT
          || (output.errors().isEmpty() && (exit != 0 || output.files().isEmpty()))) {
        throw child.crash(output.files().isEmpty() ? text : "it reported no errors at all");
      }
      return output;
    }
  }

  /** Builds the folder's solution, and gives what it says of each project; nothing if it dies. */
  Map<Path, Output> build(Path folder, Duration limit, List<String> flags) {
    List<String> words =
        new ArrayList<>(List.of("-b", "--force", "--verbose", "--listFiles", "--pretty", "false"));
    words.addAll(flags);
    try (Child child = start(folder, words.toArray(String[]::new))) {
      Map<Path, StringBuilder> texts = new HashMap<>();
      StringBuilder text = new StringBuilder();
      for (String line : outputOf(child, limit).lines().toList()) {
        Matcher status = STATUS.matcher(line);
        if (status.lookingAt() && !line.contains("error TS")) {
          text =
              texts.computeIfAbsent(
                  folder.resolve(status.group(1)).normalize(), key -> new StringBuilder());
        } else {
          text.append(line).append('\n');
        }
      }
      Map<Path, Output> outputs = new HashMap<>();
      texts.forEach((config, own) -> outputs.put(config, read(own.toString())));
      return child.process.exitValue() > ERRORS_WITH_OUTPUT ? Map.of() : outputs;
    }
  }

  /** Its own words on why the folder's project has each file. Before 4.2 it has none. */
  String explainFiles(ProjectFolder folder, Duration limit) {
    folder.flush();
    try (Child child =
        start(folder.root(), "-p", ".", "--explainFiles", "--listFilesOnly", "--pretty", "false")) {
      return outputOf(child, limit);
    }
  }

  /** Starts it as an API server. */
  Child server() {
    return new Child(List.of(command.get(0), "--api", "--cwd", "/"), Path.of("/"), ofServer);
  }

  @Override
  public void close() {}

  private Child start(Path directory, String... arguments) {
    return new Child(
        Stream.concat(command.stream(), Stream.of(arguments)).toList(), directory, environment);
  }

  private static String outputOf(Child child, Duration limit) {
    return child.within(
        limit,
        () -> {
          child.process.getOutputStream().close();
          byte[] output;
          try (var stream = child.process.getInputStream()) {
            output = stream.readNBytes(MAX_OUTPUT_BYTES);
          }
          child.process.waitFor();
          return new String(output, UTF_8);
        });
  }

  private static Output read(String text) {
    List<Diagnostic> errors = new ArrayList<>();
    List<String> files = new ArrayList<>();
    // The reasons of an error are indented below it.
    for (String entry : text.replace("\r\n", "\n").split("\n(?! )", -1)) {
      Matcher error = ERROR.matcher(entry);
      if (error.matches()) {
        boolean isPlaced = error.group(1) != null;
        errors.add(
            Diagnostic.at(
                isPlaced ? error.group(1) : "",
                isPlaced ? parseInt(error.group(2)) : 0,
                isPlaced ? parseInt(error.group(3)) : 0,
                parseInt(error.group(4)),
                error.group(5)));
      } else if (Host.isAbsolute(entry) || entry.startsWith("bundled:")) {
        files.add(entry);
      }
    }
    return new Output(errors, files, List.of());
  }
}
