package typequake.cli;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import typequake.queries.text.Plain;
import typequake.queries.text.Words;
import typequake.runner.Progress;

/** Shows progress on standard error: one line that changes on a terminal, and few in a log. */
final class ProgressLine implements Progress, AutoCloseable {
  private static final Duration TERMINAL_INTERVAL = Duration.ofMillis(100);
  private static final Duration LOG_INTERVAL = Duration.ofSeconds(30);
  private static final String ERASE = "\r\u001b[K";

  /** A line that wraps cannot be erased, and Java does not know how wide the terminal is. */
  private static final int MAX_WIDTH = 79;

  private final PrintWriter err;
  private final boolean terminal;
  private final LongSupplier nanos;
  private @Nullable Phase phase;
  private long phaseStart;
  private long lastShown;
  private boolean visible;

  ProgressLine(PrintWriter err, boolean terminal, LongSupplier nanos) {
    this.err = err;
    this.terminal = terminal;
    this.nanos = nanos;
    lastShown = nanos.getAsLong();
  }

  @Override
  public void reached(Step step) {
    long now = nanos.getAsLong();
    boolean isNewPhase = step.phase() != phase;
    if (isNewPhase) {
      phase = step.phase();
      phaseStart = now;
    }
    boolean isDue = now - lastShown >= (terminal ? TERMINAL_INTERVAL : LOG_INTERVAL).toNanos();
    if (isDue || (terminal && isNewPhase)) {
      lastShown = now;
      String text = describe(step, Duration.ofNanos(now - phaseStart));
      visible = terminal;
      err.print(
          terminal ? ERASE + text.substring(0, Math.min(text.length(), MAX_WIDTH)) : text + "\n");
      err.flush();
    }
  }

  @Override
  public void warn(String message) {
    close();
    err.println("typequake: " + Plain.line(message));
    err.flush();
  }

  @Override
  public void close() {
    if (visible) {
      err.print(ERASE);
      err.flush();
    }
  }

  private static String describe(Step step, Duration spent) {
    StringBuilder text =
        new StringBuilder(step.phase() == Phase.CRAWLING ? "Crawled " : "Analysed ")
            .append(Words.number(step.done()))
            .append(" of ")
            .append(Words.count(step.total(), "package"));
    if (step.bytesFetched() > 0) {
      text.append(", ").append(Amounts.bytes(step.bytesFetched()));
    }
    if (step.shareDone() > 0 && step.done() < step.total() && spent.toSeconds() > 0) {
      long millisLeft = Math.round(spent.toMillis() * (1 / step.shareDone() - 1));
      text.append(", about ").append(Amounts.time(Duration.ofMillis(millisLeft))).append(" left");
    }
    return step.latest().isEmpty() ? text.toString() : text + ": " + Plain.line(step.latest());
  }
}
