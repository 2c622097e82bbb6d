package typequake.bench;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.apache.commons.io.file.PathUtils;
import org.apache.commons.io.function.IOFunction;
import org.jspecify.annotations.Nullable;
import typequake.model.Texts;
import typequake.results.store.Database;

/** The programs under test, and a scratch folder that is their home. */
record Lab(Path checkout, int jobs, Path scratch) implements AutoCloseable {
  static final int TIMEOUT_SECONDS = 900;
  private static final long LIMIT_MINUTES = 120;
  private static final int OUTPUT_BYTES = 8 << 20;

  /** How a program ended, with the first {@link #OUTPUT_BYTES} that it printed. */
  record Outcome(List<String> command, int exitCode, String output) {}

  static Lab open(int jobs) throws IOException {
    Path scratch = Files.createTempDirectory("typequake-bench").toRealPath();
    return new Lab(Path.of(System.getProperty("typequake.checkout")), jobs, scratch);
  }

  Path file(String path) {
    return checkout.resolve(path);
  }

  Path sample() {
    return file("sample");
  }

  /** A copy of the test bed's application, with the sample's packages installed. */
  Path application() throws IOException {

    Path copy = newFolder().resolve("application");
    FileUtils.copyDirectory(file("testbed/project").toFile(), copy.toFile());
    Files.createSymbolicLink(copy.resolve("node_modules"), sample().resolve("node_modules"));
    return copy;
  }

  /** What {@code bench/peers} installs under a name. */
  Path peer(String name) {
    return file("bench/peers/node_modules/" + name);
  }

  Path engine() {
    return file("build/typescript");
  }

  Path launcher() {
    return file("build/bin/typequake");
  }

  Path nodeTypes() {
    return file("build/node-types/current");
  }

  List<String> nativeTsc() {
    return List.of(engine().resolve("tsc").toString());
  }

  List<String> oldTsc() {
    return tsc("5.9");
  }

  /** The folder of one of the pinned releases, such as {@code 4.8}. */
  String compiler(String release) {
    return file("testbed/compilers/node_modules/typescript-" + release).toString();
  }

  List<String> tsc(String release) {
    return List.of("node", "--max-old-space-size=3072", compiler(release) + "/bin/tsc");
  }

  Path newFolder() throws IOException {
    return Files.createTempDirectory(scratch, "work");
  }

  /** The folder that the user gave to keep things in, or else a new one. */
  Path keptIn(@Nullable Path given) throws IOException {
    return given == null ? newFolder() : Files.createDirectories(given).toRealPath();
  }

  /** Runs a command of typequake that checks packages, offline and with ample time. */
  Cost check(Path database, Object... arguments) throws IOException {
    return typequake(
        List.of(arguments),
        "--offline",
        "--timeout=" + TIMEOUT_SECONDS,
        "--jobs=" + jobs,
        "--db=" + database);
  }

  Cost typequake(Object... arguments) throws IOException {
    return Cost.of(() -> succeed(words(launcher(), List.of(arguments))));
  }

  void succeed(List<String> words) throws IOException {
    Outcome outcome = run(words);
    if (outcome.exitCode() != 0) {
      throw new IOException(words + " failed: " + outcome.output());
    }
  }

  /** A plain run of a compiler on a tsconfig file, or on the folder that has one. */
  Outcome compile(List<String> tsc, Path project, String... flags) throws IOException {
    return run(words(tsc, List.of(flags), "-p", project, "--pretty", "false"));
  }

  /** The job's result for each item, in their order. */
  <T, R> List<R> inParallel(List<T> items, IOFunction<T, R> job) throws IOException {
    ExecutorService threads = Executors.newFixedThreadPool(jobs);
    try {
      List<R> results = new ArrayList<>();
      for (Future<R> each :
          items.stream().map(item -> threads.submit(() -> job.apply(item))).toList()) {
        results.add(each.get());
      }
      return results;
    } catch (ExecutionException | InterruptedException e) {
      throw new IOException(e);
    } finally {
      threads.shutdownNow();
    }
  }

  /** A command line. A list stands for its items, and anything else for its text. */
  static List<String> words(Object... parts) {
    return Stream.of(parts)
        .flatMap(
            part ->
                part instanceof List<?> list
                    ? words(list.toArray()).stream()
                    : Stream.of(part.toString()))
        .toList();
  }

  /** The rows of the latest run in a view that meet a condition in SQL. */
  static long count(Database results, String view, String condition) {
    return results.number(
        "SELECT count(*) FROM %s WHERE run_id = (SELECT max(id) FROM runs) AND %s"
            .formatted(view, condition));
  }

  Outcome run(List<String> words) throws IOException {
    ProcessBuilder command = new ProcessBuilder(words).directory(scratch.toFile());
    command.environment().keySet().retainAll(Set.of("PATH", "JAVA_HOME", "TYPEQUAKE_JAVA_OPTS"));
    command.environment().put("HOME", scratch.toString());
    return run(command);
  }

  /** Runs a command in the folder and the environment that it has. */
  Outcome run(ProcessBuilder command) throws IOException {
    List<String> words = command.command();
    Path output = Files.createTempFile(scratch, "output", ".txt");
    Process process = command.redirectErrorStream(true).redirectOutput(output.toFile()).start();
    try {
      if (!process.waitFor(LIMIT_MINUTES, TimeUnit.MINUTES)) {
        throw new IOException(words + " did not end");
      }
      return new Outcome(words, process.exitValue(), head(output));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException("interrupted", e);
    } finally {
      process.destroyForcibly();
    }
  }

  /** A query may print a million rows, and reading them all would count as its time. */
  private static String head(Path output) throws IOException {
    try (InputStream bytes = Files.newInputStream(output)) {
      return Texts.decode(bytes.readNBytes(OUTPUT_BYTES));
    }
  }

  @Override
  public void close() throws IOException {
    PathUtils.deleteDirectory(scratch);
  }
}
