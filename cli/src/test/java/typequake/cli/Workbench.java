package typequake.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import typequake.results.store.Database;

/**
 * A user's folder, in which commands run with a home and an environment of their own. Its registry
 * is always one that the test started, so no test can reach the developer's.
 */
final class Workbench {
  static final Path CHECKOUT = Path.of(System.getProperty("typequake.checkout"));

  final Path folder;
  final Map<String, String> environment = new HashMap<>();

  /** How a command ended. */
  record Outcome(int exitCode, String out, String err) {
    Outcome succeeded() {
      assertThat(exitCode).as(err).isZero();
      return this;
    }

    void refused(int expected, String cause) {
      assertThat(err).startsWith("typequake: ").contains(cause).hasLineCount(1);
      assertThat(exitCode).isEqualTo(expected);
    }
  }

  Workbench(Path root, String registry) throws IOException {
    folder = Files.createDirectories(root.toRealPath().resolve("work"));
    // Stops the search for a project's .npmrc from going further up.
    Files.writeString(root.resolve("package.json"), "{}");
    environment.put("HOME", Files.createDirectories(root.resolve("home")).toString());
    environment.put("npm_config_registry", registry);
    environment.put("npm_config_fetch_retry_mintimeout", "1");
  }

  Path database() {
    return folder.resolve("results.duckdb");
  }

  Path cache() {
    return Path.of(environment.get("HOME"), ".cache/typequake");
  }

  Path npmrc() {
    return Path.of(environment.get("HOME"), ".npmrc");
  }

  Path write(String path, String text) throws IOException {
    return write(path, text.getBytes(UTF_8));
  }

  Path write(String path, byte[] content) throws IOException {
    Path file = folder.resolve(path);
    Files.createDirectories(file.getParent());
    return Files.write(file, content);
  }

  void write(String directory, TestPackage content) throws IOException {
    for (Map.Entry<String, String> file : content.files().entrySet()) {
      write(directory + "/" + file.getKey(), file.getValue());
    }
  }

  Outcome run(String... arguments) {
    return runIn(folder, arguments);
  }

  Outcome runIn(Path workingDirectory, String... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int exitCode =
        Main.run(
            new Surroundings(environment, workingDirectory),
            new PrintWriter(out),
            new PrintWriter(err),
            arguments);
    // On a busy machine any command may last long enough to show its progress.
    String progress = "(?m)^(Working|(Crawled|Analysed) .+ of .+), .+ (so far|left)(: .*)?\n";
    return new Outcome(exitCode, out.toString(), err.toString().replaceAll(progress, ""));
  }

  Outcome scan(String... arguments) {
    return run(
        Stream.concat(Stream.of("scan", "--db", database().toString()), Stream.of(arguments))
            .toArray(String[]::new));
  }

  /** The command in a JVM of its own, for tests that kill it or run two. */
  ProcessBuilder process(List<String> javaOptions, String... arguments) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin/java").toString());
    Collections.addAll(command, "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC");
    command.addAll(javaOptions);
    command.add("-Dtypequake.home=" + Distribution.home());
    Collections.addAll(command, "-cp", System.getProperty("java.class.path"), Main.class.getName());
    Collections.addAll(command, arguments);
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.environment().clear();
    builder.environment().putAll(environment);
    return builder
        .redirectErrorStream(true)
        .redirectOutput(ProcessBuilder.Redirect.appendTo(folder.resolve("process.log").toFile()));
  }

  /** The sorted values of an SQL expression over a view's rows of the latest run. */
  List<String> latest(String view, String expression) {
    try (Database results = Database.openForReading(database())) {
      return results.list(
          "SELECT (%s)::VARCHAR AS shown FROM %s WHERE run_id = (SELECT max(id) FROM runs) ORDER BY 1"
              .formatted(expression, view),
          row -> row.text("shown"));
    }
  }

  /** Such as {@code a@1.0.0 failed: it is not installed}. */
  List<String> packages() {
    return latest(
        "packages", "name || '@' || version || ' ' || status || coalesce(': ' || reason, '')");
  }

  /** Such as {@code a@1.0.0 > b@2.0.0}. */
  List<String> dependencies() {
    return latest(
        "dependencies",
        "package || '@' || version || ' > ' || dependency || '@' || dependency_version");
  }

  /** A file's bytes as text. An archive of a site is unpacked, so that it can be searched too. */
  static String textOf(Path file) throws IOException {
    boolean isPacked = file.toString().matches(".*/files/\\w+\\.tgz");
    try (InputStream stored = Files.newInputStream(file);
        InputStream bytes = isPacked ? new GZIPInputStream(stored) : stored) {
      return new String(bytes.readAllBytes(), ISO_8859_1);
    }
  }

  static void delete(Path tree) throws IOException {
    try (Stream<Path> paths = Files.walk(tree)) {
      for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(path);
      }
    }
  }

  static void copy(Path from, Path to) throws IOException {
    Files.createDirectories(to.getParent());
    try (Stream<Path> paths = Files.walk(from)) {
      for (Path path : paths.toList()) {
        Files.copy(
            path,
            to.resolve(from.relativize(path)),
            StandardCopyOption.COPY_ATTRIBUTES,
            LinkOption.NOFOLLOW_LINKS);
      }
    }
  }
}
