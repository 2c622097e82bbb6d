package typequake.compare;

import java.time.Duration;

/** The moment by which some work has to end, and the time that it had for it. */
record Deadline(long nanos, Duration allowed) {
  static Deadline in(Duration time) {
    return new Deadline(System.nanoTime() + time.toNanos(), time);
  }

  Duration left() {
    return Duration.ofNanos(Math.max(nanos - System.nanoTime(), 0));
  }

  boolean hasPassed() {
    return left().isZero();
  }

  /** The earlier of this and the end of the given time. */
  Deadline atMost(Duration time) {
    return time.compareTo(left()) < 0 ? in(time) : this;
  }
}
