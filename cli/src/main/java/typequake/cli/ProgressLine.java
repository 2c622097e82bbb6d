package typequake.cli;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.Timer;
import java.util.TimerTask;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import typequake.queries.text.Plain;
import typequake.queries.text.Words;
import typequake.runner.Progress;

/**
 * Shows progress on standard error: a bar on a terminal, and a line every ten seconds in a log. It
 * has a timer of its own, since one package may take minutes.
 */
final class ProgressLine implements Progress, AutoCloseable {
  private static final Duration TERMINAL_INTERVAL = Duration.ofMillis(200);
  private static final Duration LOG_INTERVAL = Duration.ofSeconds(10);
  private static final String ERASE = "\r\u001b[K";
  private static final int BAR_WIDTH = 12;

  /** A line that wraps cannot be erased, and Java does not know how wide the terminal is. */
  private static final int MAX_WIDTH = 79;

  private final PrintWriter err;
  private final boolean terminal;
  private final LongSupplier nanos;
  private final Timer timer = new Timer("progress", true);
  private final long start;
  private @Nullable Step latest;
  private long phaseStart;
  private long lastStep;
  private long lastShown;
  private boolean visible;
  private boolean closed;

  /** Whether it counts a user's projects, of which a lone one is not worth counting. */
  volatile boolean ofProjects;

  ProgressLine(PrintWriter err, boolean terminal, LongSupplier nanos) {
    this.err = err;
    this.terminal = terminal;
    this.nanos = nanos;
    start = nanos.getAsLong();
    lastShown = start;
    TimerTask tick =
        new TimerTask() {
          @Override
          public void run() {
            showIfDue();
          }
        };
    timer.schedule(tick, Duration.ofSeconds(1).toMillis(), TERMINAL_INTERVAL.toMillis());
  }

  @Override
  public synchronized void reached(Step step) {
    lastStep = nanos.getAsLong();
    if (latest == null || step.phase() != latest.phase()) {
      phaseStart = lastStep;
    }
    latest = step;
    showIfDue();
  }

  @Override
  public synchronized void note(String message) {
    erase();
    err.println(Plain.line(message));
    err.flush();
  }

  @Override
  public void warn(String message) {
    note("typequake: " + message);
  }

  @Override
  public synchronized void close() {
    closed = true;
    timer.cancel();
    erase();
  }

  synchronized void showIfDue() {
    long now = nanos.getAsLong();
    if (closed || now - lastShown < (terminal ? TERMINAL_INTERVAL : LOG_INTERVAL).toNanos()) {
      return;
    }
    lastShown = now;
    visible = terminal;
    String soFar = Amounts.time(Duration.ofNanos(now - start)) + " so far";
    String text =
        latest == null || (ofProjects && (latest.total() == 1 || latest.phase() == Phase.CRAWLING))
            ? "Working, " + soFar
            : describe(latest, soFar, now);
    err.print(
        terminal ? ERASE + text.substring(0, Math.min(text.length(), MAX_WIDTH)) : text + "\n");
    err.flush();
  }

  private void erase() {
    if (visible) {
      visible = false;
      err.print(ERASE);
      err.flush();
    }
  }

  private String describe(Step step, String soFar, long now) {
    StringBuilder text =
        new StringBuilder(terminal ? bar(step.shareDone()) : "")
            .append(step.phase() == Phase.CRAWLING ? "Crawled " : "Analysed ")
            .append(Words.number(step.done()))
            .append(" of ")
            .append(Words.count(step.total(), ofProjects ? "project" : "package"));
    if (step.bytesFetched() > 0) {
      text.append(", ").append(Amounts.bytes(step.bytesFetched()));
    }
    Duration left =
        step.shareDone() > 0 && step.done() < step.total()
            ? Duration.ofNanos(
                phaseStart + Math.round((lastStep - phaseStart) / step.shareDone()) - now)
            : Duration.ZERO;
    text.append(", ")
        .append(left.toSeconds() > 0 ? "about " + Amounts.time(left) + " left" : soFar);
    return step.latest().isEmpty() ? text.toString() : text + ": " + Plain.line(step.latest());
  }

  private static String bar(double share) {
    int filled = Math.min((int) (share * BAR_WIDTH), BAR_WIDTH);
    return "[" + "#".repeat(filled) + " ".repeat(BAR_WIDTH - filled) + "] ";
  }
}
