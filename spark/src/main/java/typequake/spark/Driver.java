package typequake.spark;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkException;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.util.SerializableConfiguration;

/** What {@code spark-submit} starts: one task for each shard that the output still lacks. */
public final class Driver {
  private static final String DISTRIBUTION_SETTING = "spark.typequake.distribution";
  private static final int WRONG_CALL = 2;
  private static final int UNFINISHED = 3;

  private Driver() {}

  public static void main(String[] arguments) {
    try {
      run(Job.parse(List.of(arguments)));
    } catch (WrongCall e) {
      exit(WRONG_CALL, e);
    } catch (IOException | SparkException | URISyntaxException e) {
      exit(UNFINISHED, e);
    }
  }

  private static void run(Job job) throws IOException, SparkException, URISyntaxException {
    // Two attempts at one shard could delete each other's folder, and no file system offers a lock.
    SparkConf settings = new SparkConf().set("spark.speculation", "false");
    Path lock = existing(Path.of(job.lock()), "");
    Path distribution =
        existing(
            settings.contains(DISTRIBUTION_SETTING)
                ? Path.of(settings.get(DISTRIBUTION_SETTING))
                : ownJar().resolveSibling("typequake.tar"),
            ": keep it beside the jar, or set " + DISTRIBUTION_SETTING);
    try (JavaSparkContext spark = new JavaSparkContext(settings)) {
      Output output = new Output(job.out(), spark.hadoopConfiguration());
      output.claim(job, lock, distribution);
      List<Integer> shards = output.missingShards(job);
      System.err.println("typequake: " + shards.size() + " of " + job.shards() + " shards to do");
      if (!shards.isEmpty()) {
        spark.addFile(lock.toUri().toString());
        spark.sc().addArchive(distribution.toUri() + "#" + ShardTask.HOME);
        ShardTask task =
            new ShardTask(
                job,
                (int) Math.max(1, settings.getDouble("spark.task.cpus", 1)),
                String.valueOf(lock.getFileName()),
                output.location(),
                new SerializableConfiguration(spark.hadoopConfiguration()));
        List<String> refusals = spark.parallelize(shards, shards.size()).flatMap(task).collect();
        if (!refusals.isEmpty()) {
          throw new WrongCall(refusals.get(0));
        }
      }
      output.removeDrafts();
      System.out.println(job.out());
    }
  }

  private static Path ownJar() throws URISyntaxException {
    return Path.of(Driver.class.getProtectionDomain().getCodeSource().getLocation().toURI());
  }

  private static Path existing(Path file, String advice) {
    if (!Files.isRegularFile(file)) {
      throw new WrongCall("there is no file " + file + advice);
    }
    return file.toAbsolutePath();
  }

  private static void exit(int code, Exception cause) {
    System.err.println(
        "typequake: " + String.valueOf(cause.getMessage()).lines().findFirst().orElse(""));
    System.exit(code);
  }
}
