package typequake.model;

import java.util.List;
import typequake.model.closure.Hashes;

/** The ids of findings, changes and cells. Baselines hold them, so their parts must not change. */
public final class Ids {
  private static final int LENGTH = 16;

  private Ids() {}

  public static String of(List<String> parts) {
    return Hashes.of(parts).substring(0, LENGTH);
  }
}
