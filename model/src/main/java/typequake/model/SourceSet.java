package typequake.model;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The files that a witness loads. Many findings share one set.
 *
 * @param hash covers every path and content
 * @param packageDirectory where the finding's own package lies, such as {@code node_modules/zod}
 * @param base further files, which many sets have. It has no base itself
 */
public record SourceSet(
    String hash, String packageDirectory, List<Source> own, @Nullable SourceSet base) {
  /**
   * One file, read only if the store lacks its hash.
   *
   * @param path from the root of a reproduction, such as {@code node_modules/zod/index.d.ts}
   * @param published such as {@code zod@4.6.7}, if that package in a registry has the file
   */
  public record Source(
      String path, String hash, Supplier<String> text, @Nullable String published) {
    public Source(String path, String hash, Supplier<String> text) {
      this(path, hash, text, null);
    }
  }

  public SourceSet {
    own = List.copyOf(own);
  }

  public SourceSet(String hash, String packageDirectory, List<Source> files) {
    this(hash, packageDirectory, files, null);
  }

  public List<Source> files() {
    return base == null ? own : Stream.concat(base.own.stream(), own.stream()).toList();
  }
}
