package typequake.spark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.apache.hadoop.fs.FileUtil;
import org.apache.spark.SparkFiles;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.util.SerializableConfiguration;

/**
 * Runs one shard on an executor, with the {@code typequake} command that the job shipped. In a
 * process of its own, it shares no library and no heap with Spark, and takes every flag as it is.
 */
record ShardTask(Job job, int cores, String lockName, String out, SerializableConfiguration hadoop)
    implements FlatMapFunction<Integer, String> {
  /** Where Spark unpacks the distribution. */
  static final String HOME = "typequake-home";

  private static final int WRONG_CALL = 2;

  /** Ends the command, and with it the compilers, should the executor be killed. */
  private static final String SUPERVISED =
      """
      ( while kill -0 $$; do kill -0 $PPID || kill $$; sleep 1; done ) </dev/null >/dev/null 2>&1 &
      exec "$@"
      """;

  /** Gives the refusal of a wrong call, which no retry would mend. Any other failure is thrown. */
  @Override
  public Iterator<String> call(Integer shard) throws IOException, InterruptedException {
    Path scratch = Path.of(SparkFiles.getRootDirectory()).toAbsolutePath();
    Path work = Files.createTempDirectory(scratch, job.folderOf(shard));
    try {
      // Under one relative name, since merge asks that all shards name the same sources.
      Files.createSymbolicLink(
          work.resolve("corpus.lock"), Path.of(SparkFiles.get(lockName)).toAbsolutePath());
      restoreExecuteBits();
      try {
        typequake(work, arguments(shard, scratch));
      } catch (IOException e) {
        // A shard whose packages all failed has checked nothing, and is complete all the same.
        if (!hasFinished(work)) {
          throw e;
        }
      }
      typequake(work, List.of("export", "--for-merge", "--out", "parquet"));
      new Output(out, hadoop.value()).publish(work.resolve("parquet"), job.folderOf(shard));
      return Collections.emptyIterator();
    } catch (WrongCall e) {
      return List.of(String.valueOf(e.getMessage())).iterator();
    } finally {
      FileUtil.fullyDelete(work.toFile());
    }
  }

  private static boolean hasFinished(Path work) throws IOException, InterruptedException {
    try {
      typequake(
          work,
          List.of(
              "query",
              "SELECT 1 FROM runs WHERE finished_at IS NOT NULL",
              "--format=csv",
              "--out=finished.csv"));
      return Files.readAllLines(work.resolve("finished.csv")).size() > 1;
    } catch (WrongCall e) {
      return false;
    }
  }

  /** Spark drops them when it unpacks an archive. */
  private static void restoreExecuteBits() throws IOException {
    for (String program : List.of("bin/typequake", "typescript/tsc")) {
      Path file = Path.of(SparkFiles.get(HOME), program);
      if (!Files.isExecutable(file)) {
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwxr-xr-x"));
      }
    }
  }

  private List<String> arguments(int shard, Path scratch) {
    List<String> words = new ArrayList<>(job.command());
    Collections.addAll(words, "--lockfile=corpus.lock", "--shard=" + shard + "/" + job.shards());
    if (!job.has("--jobs")) {
      words.add("--jobs=" + cores);
    }
    if (!job.has("--cache")) {
      // The tasks of an executor share it, so that each dependency is fetched once there.
      words.add("--cache=" + scratch.resolve("typequake-cache"));
    }
    return words;
  }

  private static void typequake(Path work, List<String> arguments)
      throws IOException, InterruptedException {
    Path launcher = Path.of(SparkFiles.get(HOME), "bin/typequake").toAbsolutePath();
    Path messages = work.resolve("messages.txt");
    ProcessBuilder command =
        new ProcessBuilder("/bin/sh", "-c", SUPERVISED, "sh", launcher.toString());
    command.command().addAll(arguments);
    command.environment().put("JAVA_HOME", System.getProperty("java.home"));
    command.directory(work.toFile());
    command.redirectOutput(ProcessBuilder.Redirect.DISCARD).redirectError(messages.toFile());
    Process process = command.start();
    try {
      int exitCode = process.waitFor();
      if (exitCode != 0) {
        String last =
            new String(Files.readAllBytes(messages), UTF_8)
                .lines()
                .reduce("", (earlier, later) -> later)
                .replaceFirst("^typequake: ", "");
        if (exitCode == WRONG_CALL) {
          throw new WrongCall(last);
        }
        throw new IOException("typequake ended with " + exitCode + ": " + last);
      }
    } finally {
      process.destroy();
    }
  }
}
