package typequake.compiler.external;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import typequake.compiler.Supervisor;

/** A compiler's process, which is killed when it keeps us waiting. */
final class Child implements AutoCloseable {
  private static final int KEPT_ERROR_BYTES = 4096;
  private static final int QUOTED_LENGTH = 200;

  final Process process;
  private final FutureTask<String> errorOutput;

  Child(List<String> words, Path directory, Map<String, String> environment) {
    try {
      process = Supervisor.command(words, environment).directory(directory.toFile()).start();
    } catch (IOException e) {
      throw NoAnswer.crashed("it did not start: " + e.getMessage());
    }
    InputStream errors = process.getErrorStream();
    errorOutput =
        inBackground(
            () -> {
              String start = new String(errors.readNBytes(KEPT_ERROR_BYTES), UTF_8);
              errors.transferTo(OutputStream.nullOutputStream());
              return start;
            });
  }

  <T> T within(Duration limit, Callable<T> exchange) {
    try {
      return inBackground(exchange).get(limit.toMillis(), TimeUnit.MILLISECONDS);
    } catch (TimeoutException e) {
      close();
      throw NoAnswer.outOfTime();
    } catch (InterruptedException e) {
      close();
      Thread.currentThread().interrupt();
      throw NoAnswer.outOfTime();
    } catch (ExecutionException e) {
      throw e.getCause() instanceof NoAnswer reason ? reason : crash("");
    }
  }

  /** Tells how the process ended, with the line of its output that best says why. */
  NoAnswer crash(String output) {
    String said;
    try {
      process.waitFor(1, TimeUnit.SECONDS);
      said = errorOutput.get(1, TimeUnit.SECONDS) + "\n" + output;
    } catch (InterruptedException | ExecutionException | TimeoutException e) {
      said = output;
    }
    close();
    List<String> lines = said.lines().map(String::strip).filter(line -> !line.isEmpty()).toList();
    String line =
        lines.stream()
            .filter(each -> each.matches("(?i)(\\w*error\\b|panic|fatal).*"))
            .findFirst()
            .orElse(lines.isEmpty() ? "no message" : lines.get(0));
    return NoAnswer.crashed(
        "exit code %d, %s"
            .formatted(
                process.exitValue(), line.substring(0, Math.min(line.length(), QUOTED_LENGTH))));
  }

  /** A wrapper script has the real compiler below it. */
  @Override
  public void close() {
    if (process.isAlive()) {
      List<ProcessHandle> below = process.descendants().toList();
      process.toHandle().destroyForcibly();
      below.forEach(ProcessHandle::destroyForcibly);
      process.onExit().join();
    }
  }

  private static <T> FutureTask<T> inBackground(Callable<T> work) {
    FutureTask<T> task = new FutureTask<>(work);
    Thread thread = new Thread(task, "compared-compiler");
    thread.setDaemon(true);
    thread.start();
    return task;
  }
}
