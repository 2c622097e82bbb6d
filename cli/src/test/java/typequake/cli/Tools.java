package typequake.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;

/** Runs other programs, with a time limit and with nothing of the environment but the PATH. */
final class Tools {
  private static final long LIMIT_MINUTES = 10;

  private Tools() {}

  static ProcessBuilder command(Path folder, Map<String, String> environment, String... words) {
    ProcessBuilder builder =
        new ProcessBuilder(words).directory(folder.toFile()).redirectErrorStream(true);
    builder.environment().keySet().retainAll(Set.of("PATH"));
    builder.environment().putAll(environment);
    return builder;
  }

  static Workbench.Outcome run(Path folder, Map<String, String> environment, String... words)
      throws IOException, InterruptedException {
    Path log = Files.createTempFile("tool", ".log");
    Process process = command(folder, environment, words).redirectOutput(log.toFile()).start();
    try {
      assertThat(process.waitFor(LIMIT_MINUTES, TimeUnit.MINUTES)).as(words[0] + " ends").isTrue();
      String output = Files.readString(log);
      return new Workbench.Outcome(process.exitValue(), output, output);
    } finally {
      process.destroyForcibly();
      Files.delete(log);
    }
  }
}
