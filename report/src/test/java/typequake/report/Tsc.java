package typequake.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Runs the bundled compiler from its command line, as a user would. */
public final class Tsc {
  private Tsc() {}

  /** Returns all that it printed. */
  public static String run(Path folder, String... arguments)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("typequake.home"), "typescript", "tsc").toString());
    command.addAll(List.of(arguments));
    Path log = Files.createTempFile("tsc", ".log");
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.environment().put("GOMEMLIMIT", "1GiB");
    Process compiler = builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    try {
      assertThat(compiler.waitFor(2, TimeUnit.MINUTES)).as("the compiler ends").isTrue();
      return Files.readString(log);
    } finally {
      compiler.destroyForcibly();
      Files.delete(log);
    }
  }
}
