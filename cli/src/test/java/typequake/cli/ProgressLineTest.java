package typequake.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import typequake.runner.Progress;

class ProgressLineTest {
  private final StringWriter err = new StringWriter();
  private final AtomicLong seconds = new AtomicLong();

  @Test
  void aTerminalSeesPackagesBytesAndTheTimeLeft() {
    try (ProgressLine line = line(true)) {
      line.reached(step(0, ""));
      seconds.set(10);
      line.reached(step(25, "a\u001b[2J"));
    }
    assertThat(err.toString())
        .endsWith("Crawled 25 of 100 packages, 2.5 MB, about 30 s left: a\\u001b[2J\r\u001b[K");
  }

  @Test
  void aLogGetsALineNowAndThen() {
    try (ProgressLine line = line(false)) {
      for (int done = 0; done < 70; done++) {
        seconds.set(done);
        line.reached(step(done, "a"));
      }
    }
    assertThat(err.toString()).hasLineCount(2).doesNotContain("\u001b", "\r");
  }

  private ProgressLine line(boolean terminal) {
    return new ProgressLine(
        new PrintWriter(err), terminal, () -> TimeUnit.SECONDS.toNanos(seconds.get()));
  }

  private static Progress.Step step(int done, String latest) {
    return new Progress.Step(
        Progress.Phase.CRAWLING, done, 100, done / 100.0, done * 100_000L, latest);
  }
}
