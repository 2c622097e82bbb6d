package typequake.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Submits what {@code make spark} built to a master and executors on loopback. */
class ClusterTest {
  private static final Path CHECKOUT = Path.of(System.getProperty("typequake.checkout"));
  private static final Path SPARK_HOME = CHECKOUT.resolve("spark/target/spark-home");
  private static final String TWO_EXECUTORS = "local-cluster[2,1,512]";
  private static final long PATIENCE_MINUTES = 10;

  @TempDir Path folder;
  private final List<Process> started = new ArrayList<>();

  @BeforeEach
  void lockACorpus() throws Exception {
    List<String> crawl =
        new ArrayList<>(List.of("crawl", "--lock=types.lock", cache(), "--offline"));
    for (int number = 0; number < 9; number++) {
      Path home = Files.createDirectory(folder.resolve("p" + number));
      Files.writeString(
          home.resolve("index.d.ts"),
          "export interface Tags { [name: string]: string; owner" + number + "?: string }");
      crawl.add(home.toString());
    }
    typequake(crawl.toArray(String[]::new));
  }

  @AfterEach
  void endWhatIsLeft() {
    for (Process process : started) {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
    }
  }

  @Test
  void aScanSurvivesAKilledExecutorAndStoresTheRowsOfALocalOne() throws Exception {
    Process job = submit(TWO_EXECUTORS, "scan");
    ProcessHandle executor = busyExecutor(job);
    List<ProcessHandle> orphans = executor.descendants().toList();
    executor.destroyForcibly();

    assertThat(finish(job)).as(log()).isZero();
    assertThat(log()).contains("Lost task");
    assertThat(orphans).isNotEmpty().noneMatch(each -> each.info().command().isPresent());
    assertThat(sameRowsAsLocally("scan")).contains("TS2411", "owner8");

    // As an object store leaves a rename that was cut off.
    Files.delete(folder.resolve("out/shard-00002/_SUCCESS"));
    Files.delete(folder.resolve("out/shard-00002/stored_findings.parquet"));
    assertThat(finish(submit("local[1]", "scan"))).as(log()).isZero();
    assertThat(log()).contains("1 of 3 shards to do");
    assertThat(folder.resolve("out/shard-00002/stored_findings.parquet")).exists();

    assertThat(finish(submit("local[1]", "scan", "--set=strict=false"))).isEqualTo(2);
    assertThat(log()).contains("holds shards of another lock, command or typequake");
  }

  @Test
  void aComparisonStoresTheRowsOfALocalOne() throws Exception {
    String[] command = {"compare", "--option=strictNullChecks"};
    assertThat(finish(submit("local[2]", command))).as(log()).isZero();
    assertThat(sameRowsAsLocally(command)).contains("broken", "TS2411");
  }

  @Test
  void aWrongFlagEndsTheJobWithTheCommandsOwnWords() throws Exception {
    assertThat(finish(submit("local[2]", "scan", "--rule=absent"))).as(log()).isEqualTo(2);
    assertThat(log()).containsPattern("(?m)^typequake: .*absent").doesNotContain("Lost task");
  }

  /** Merges the job's output, runs the command here, and gives the rows that both must have. */
  private String sameRowsAsLocally(String... command) throws Exception {
    typequake("merge", "out", "--db=merged.duckdb");
    Stream<String> flags =
        Stream.of("--lockfile=types.lock", cache(), "--offline", "--db=local.duckdb");
    typequake(Stream.concat(Stream.of(command), flags).toArray(String[]::new));
    String rows = rows("merged.duckdb", command[0]);
    assertThat(rows).isEqualTo(rows("local.duckdb", command[0]));
    return rows;
  }

  private String rows(String database, String command) throws Exception {
    Stream<String> facts =
        command.equals("scan")
            ? Stream.of("files", "declarations", "type_references")
            : Stream.empty();
    List<String> selections =
        Stream.concat(
                facts,
                Stream.of(
                    "packages",
                    "dependencies",
                    "rule_results",
                    "findings",
                    "changes",
                    "source_files",
                    "sources"))
            .map(view -> "SELECT t::VARCHAR AS line FROM " + view + " t")
            .toList();
    String sql = String.join(" UNION ALL ", selections) + " ORDER BY line";
    return typequake("query", sql, "--format=csv", "--db=" + database);
  }

  /** One whose task has started the command. */
  private ProcessHandle busyExecutor(Process job) throws Exception {
    long deadline = System.nanoTime() + TimeUnit.MINUTES.toNanos(PATIENCE_MINUTES);
    while (job.isAlive() && System.nanoTime() < deadline) {
      Optional<ProcessHandle> executor =
          job.children().filter(child -> child.children().anyMatch(ClusterTest::isShard)).findAny();
      if (executor.isPresent()) {
        return executor.get();
      }
      Thread.sleep(50);
    }
    throw new AssertionError("no executor ran a shard: " + log());
  }

  private static boolean isShard(ProcessHandle process) {
    return process.info().commandLine().orElse("").contains("typequake.cli.Main scan");
  }

  private Process submit(String master, String... command) throws IOException {
    List<String> words = new ArrayList<>();
    words.add(Path.of(System.getProperty("java.home"), "bin/java").toString());
    Collections.addAll(words, "-XX:TieredStopAtLevel=1", "-Xmx1g", "-cp", SPARK_HOME + "/jars/*");
    Collections.addAll(words, "org.apache.spark.deploy.SparkSubmit", "--master", master);
    for (String setting :
        List.of(
            "spark.ui.enabled=false",
            "spark.driver.host=127.0.0.1",
            "spark.driver.bindAddress=127.0.0.1",
            "spark.executor.memory=512m",
            "spark.executor.extraJavaOptions=-XX:TieredStopAtLevel=1",
            "spark.local.dir=" + folder.resolve("spark-local"))) {
      Collections.addAll(words, "--conf", setting);
    }
    words.add(CHECKOUT.resolve("build/spark/typequake-spark.jar").toString());
    Collections.addAll(words, "types.lock", "out", "3");
    Collections.addAll(words, command);
    Collections.addAll(words, cache(), "--offline");
    return start(words);
  }

  private String typequake(String... arguments) throws Exception {
    List<String> words = new ArrayList<>(List.of(arguments));
    words.add(0, CHECKOUT.resolve("build/bin/typequake").toString());
    assertThat(finish(start(words))).as(log()).isZero();
    return log();
  }

  private Process start(List<String> words) throws IOException {
    ProcessBuilder command = new ProcessBuilder(words).directory(folder.toFile());
    Map<String, String> environment = command.environment();
    environment.keySet().retainAll(Set.of("PATH"));
    environment.put("HOME", folder.toString());
    environment.put("JAVA_HOME", System.getProperty("java.home"));
    environment.put("SPARK_HOME", SPARK_HOME.toString());
    environment.put("SPARK_SCALA_VERSION", "2.13");
    environment.put("SPARK_LOCAL_IP", "127.0.0.1");
    command.redirectErrorStream(true).redirectOutput(folder.resolve("log").toFile());
    Process process = command.start();
    started.add(process);
    return process;
  }

  private static int finish(Process process) throws InterruptedException {
    assertThat(process.waitFor(PATIENCE_MINUTES, TimeUnit.MINUTES)).isTrue();
    return process.exitValue();
  }

  private String cache() {
    return "--cache=" + folder.resolve("cache");
  }

  /** What the latest process printed. */
  private String log() throws IOException {
    return Files.readString(folder.resolve("log"));
  }
}
