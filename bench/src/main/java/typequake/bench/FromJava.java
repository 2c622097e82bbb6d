package typequake.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import typequake.runner.RunSettings;
import typequake.runner.Typequake;

/** A user's program that makes one call of {@link Typequake}, in a JVM with no flags. */
public final class FromJava {
  private FromJava() {}

  /** The words that start it, with an empty database and cache. */
  static List<String> command(Lab lab, String method, Object... arguments) throws IOException {
    List<String> java =
        List.of("java", "-cp", System.getProperty("java.class.path"), FromJava.class.getName());
    return Lab.words(
        java, lab.file("build"), lab.newFolder(), lab.jobs(), method, List.of(arguments));
  }

  /** Offline and with ample time, as {@link Lab#check} runs the command. */
  static RunSettings settings(Path home, Path work, int jobs) {
    return new RunSettings(
        home,
        RunSettings.VERSION,
        work,
        System.getenv(),
        work.resolve("cache"),
        null,
        true,
        jobs,
        Duration.ofSeconds(Lab.TIMEOUT_SECONDS));
  }

  /** Takes the distribution, a folder to work in, the jobs, a method and its arguments. */
  public static void main(String[] words) {
    Path work = Path.of(words[1]);
    RunSettings settings = settings(Path.of(words[0]), work, Integer.parseInt(words[2]));
    Typequake typequake = new Typequake(settings, work.resolve("results.duckdb"));
    boolean isDone =
        switch (words[3]) {
          case "scan" -> typequake.scan(words[4]).packages().get(0).status().isChecked();
          case "compare" ->
              typequake
                  .compare(words[4], words[5], words[6])
                  .packages()
                  .get(0)
                  .status()
                  .isChecked();
          default -> !typequake.release(words[4], words[5]).isEmpty();
        };
    if (!isDone) {
      throw new IllegalStateException(words[3] + " did not check its package");
    }
  }
}
