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
        .endsWith(
            "[###         ] Crawled 25 of 100 packages, 2.5 MB, about 30 s left: a\\u001b[2J\r\u001b[K");
  }

  @Test
  void aLogGetsALineEveryTenSeconds() {
    try (ProgressLine line = line(false)) {
      for (int done = 0; done < 70; done++) {
        seconds.set(done);
        line.reached(step(done, "a"));
      }
    }
    assertThat(err.toString()).hasLineCount(6).doesNotContain("\u001b", "\r");
  }

  @Test
  void workThatReachesNoStepStillShowsItsTime() {
    ProgressLine line = line(false);
    try (line) {
      passSeconds(15, line);
      line.reached(new Progress.Step(Progress.Phase.ANALYSING, 0, 2, 0, 0, ""));
      passSeconds(12, line);
      line.reached(new Progress.Step(Progress.Phase.ANALYSING, 1, 2, 0.5, 0, "a"));
      passSeconds(15, line);
    }
    passSeconds(20, line);

    assertThat(err.toString().lines())
        .containsExactly(
            "Working, 10 s so far",
            "Analysed 0 of 2 packages, 20 s so far",
            "Analysed 1 of 2 packages, about 9 s left: a",
            "Analysed 1 of 2 packages, 40 s so far: a");
  }

  @Test
  void aNoteTakesThePlaceOfTheBar() {
    try (ProgressLine line = line(true)) {
      passSeconds(1, line);
      line.note("a note");
    }

    assertThat(err.toString()).isEqualTo("\r\u001b[KWorking, 1 s so far\r\u001b[Ka note\n");
  }

  private void passSeconds(int count, ProgressLine line) {
    for (int at = 0; at < count; at++) {
      seconds.incrementAndGet();
      line.showIfDue();
    }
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
