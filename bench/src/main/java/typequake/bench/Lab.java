package typequake.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import typequake.results.store.Database;

/** The programs under test, and a scratch folder that is their home. */
final class Lab implements AutoCloseable {
  private static final long LIMIT_MINUTES = 120;

  private final Path checkout;
  private final int jobs;
  private final Path scratch;

  /** How a program ended, with all that it printed. */
  record Outcome(int exitCode, Path output) {}

  Lab(Path checkout, int jobs) throws IOException {
    this.checkout = checkout;
    this.jobs = jobs;
    scratch = Files.createTempDirectory("typequake-bench").toRealPath();
  }

  int jobs() {
    return jobs;
  }

  Path sample() {
    return checkout.resolve("sample");
  }

  Path large() {
    return checkout.resolve("bench/large");
  }

  Path earlier() {
    return checkout.resolve("bench/earlier");
  }

  /** A copy of the test bed's application, with the sample's packages installed. */
  Path application() throws IOException {
    Path from = checkout.resolve("testbed/project");
    Path copy = newFolder().resolve("application");
    try (Stream<Path> paths = Files.walk(from)) {
      for (Path path : paths.toList()) {
        Files.copy(path, copy.resolve(from.relativize(path)));
      }
    }
    Files.createSymbolicLink(copy.resolve("node_modules"), sample().resolve("node_modules"));
    return copy;
  }

  Path engine() {
    return checkout.resolve("build/typescript");
  }

  Path nodeTypes() {
    return checkout.resolve("build/node-types/current");
  }

  List<String> nativeTsc() {
    return List.of(engine().resolve("tsc").toString());
  }

  List<String> oldTsc() {
    return tsc("5.9");
  }

  /** The folder of one of the pinned releases, such as {@code 4.8}. */
  String compiler(String release) {
    return checkout.resolve("testbed/compilers/node_modules/typescript-" + release).toString();
  }

  List<String> tsc(String release) {
    return List.of("node", "--max-old-space-size=3072", compiler(release) + "/bin/tsc");
  }

  Path newFolder() throws IOException {
    return Files.createTempDirectory(scratch, "work");
  }

  /**
   * Scans with the database and the cache in {@code work}. A scan that skipped a package would look
   * fast, so each must have been analysed.
   */
  Cost scan(Path work, int packages, String... arguments) throws IOException {
    return timed("scan", work, packages, arguments);
  }

  /** The same for any command that checks packages, of which at least this many must pass. */
  Cost timed(String command, Path work, int packages, String... arguments) throws IOException {
    Path file = work.resolve("results.duckdb");
    List<String> words =
        new ArrayList<>(List.of(command, "--offline", "--timeout=900", "--jobs=" + jobs));
    words.addAll(List.of("--db", file.toString(), "--cache", work.resolve("cache").toString()));
    words.addAll(List.of(arguments));
    Cost cost = typequake(words);
    long analysed = count(work, "status = 'analysed'");
    if (analysed < packages) {
      throw new IOException(command + " analysed " + analysed + " of " + packages + " packages");
    }
    return cost;
  }

  /** The packages of the latest run in {@code work} that meet a condition in SQL. */
  long count(Path work, String condition) {
    try (Database results = Database.openForReading(work.resolve("results.duckdb"))) {
      return results.number(
          "SELECT count(*) FROM packages WHERE run_id = (SELECT max(id) FROM runs) AND "
              + condition);
    }
  }

  Cost typequake(List<String> arguments) throws IOException {
    List<String> words = new ArrayList<>(arguments);
    words.add(0, checkout.resolve("build/bin/typequake").toString());
    return Cost.of(
        () -> {
          Outcome outcome = run(words);
          if (outcome.exitCode() != 0) {
            throw new IOException(words + " failed: " + Files.readString(outcome.output()));
          }
        });
  }

  Outcome run(List<String> words) throws IOException {
    Path output = Files.createTempFile(scratch, "output", ".txt");
    ProcessBuilder command = new ProcessBuilder(words).directory(scratch.toFile());
    command.environment().keySet().retainAll(Set.of("PATH", "JAVA_HOME", "TYPEQUAKE_JAVA_OPTS"));
    command.environment().put("HOME", scratch.toString());
    Process process = command.redirectErrorStream(true).redirectOutput(output.toFile()).start();
    try {
      if (!process.waitFor(LIMIT_MINUTES, TimeUnit.MINUTES)) {
        throw new IOException(words + " did not end");
      }
      return new Outcome(process.exitValue(), output);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException("interrupted", e);
    } finally {
      process.destroyForcibly();
    }
  }

  @Override
  public void close() throws IOException {
    try (Stream<Path> paths = Files.walk(scratch)) {
      for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(path);
      }
    }
  }
}
