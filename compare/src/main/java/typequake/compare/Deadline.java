package typequake.compare;

import java.time.Duration;

/** The moment by which some work has to end, and the time that it had for it. */
public record Deadline(long nanos, Duration allowed) {
  private static final Duration MOST_GRACE = Duration.ofSeconds(10);
  private static final int GRACES_IN_TIME = 12;

  public static Deadline in(Duration time) {
    return new Deadline(System.nanoTime() + time.toNanos(), time);
  }

  public Duration left() {
    return Duration.ofNanos(Math.max(nanos - System.nanoTime(), 0));
  }

  public boolean hasPassed() {
    return left().isZero();
  }

  /** The earlier of this and the end of the given time. */
  public Deadline atMost(Duration time) {
    return time.compareTo(left()) < 0 ? in(time) : this;
  }

  /** A little earlier, which leaves the time to sum up after a time-out. */
  Deadline withGrace() {
    return new Deadline(
        nanos - Math.min(MOST_GRACE.toNanos(), allowed.toNanos() / GRACES_IN_TIME), allowed);
  }
}
