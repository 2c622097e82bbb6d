package typequake.runner;

import java.util.HexFormat;
import java.util.List;
import typequake.crawler.Request;
import typequake.model.PackageNames;
import typequake.model.closure.Hashes;

/**
 * One of {@code count} parts of a corpus. A package's name alone decides its part, on any machine.
 *
 * @param index from 1
 */
public record Shard(int index, int count) {
  public static final Shard WHOLE = new Shard(1, 1);

  public Shard {
    if (index < 1 || index > count) {
      throw new IllegalArgumentException("in I/N, I must be from 1 to N");
    }
  }

  /** Reads {@code I/N}. */
  public static Shard parse(String text) {
    if (!text.matches("\\d{1,9}/\\d{1,9}")) {
      throw new IllegalArgumentException("'" + text + "' is not of the form I/N, such as 1/4");
    }
    int slash = text.indexOf('/');
    return new Shard(
        Integer.parseInt(text.substring(0, slash)), Integer.parseInt(text.substring(slash + 1)));
  }

  public boolean holds(Request request) {
    return holds(request.name());
  }

  /**
   * A library and its {@code @types} package go together, since asking for one may give the other.
   */
  public boolean holds(String name) {
    long hash =
        HexFormat.fromHexDigitsToLong(Hashes.of(List.of(PackageNames.library(name))), 0, 15);
    return hash % count == index - 1;
  }

  @Override
  public String toString() {
    return index + "/" + count;
  }
}
