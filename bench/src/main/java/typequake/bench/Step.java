package typequake.bench;

import java.io.IOException;

/** Something that is timed once in each round. */
@FunctionalInterface
interface Step {
  Cost run() throws IOException;

  /** Both, one after the other, at the sum of their costs. */
  default Step plus(Step other) {
    return () -> run().plus(other.run());
  }
}
