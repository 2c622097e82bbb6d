package typequake.crawler.files;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Paths inside a package: relative to its root, with {@code /}. */
public final class PackagePaths {
  private static final List<String> ENDINGS =
      List.of(
          ".d.ts", ".d.mts", ".d.cts", ".ts", ".tsx", ".mts", ".cts", ".js", ".jsx", ".mjs",
          ".cjs");
  private static final List<String> TYPED_ENDINGS = ENDINGS.subList(0, 7);

  private PackagePaths() {}

  /** Where {@code reference}, written in {@code file}, points; empty if out of the package. */
  public static Optional<String> resolve(String file, String reference) {
    Deque<String> segments = new ArrayDeque<>();
    String joined = file.substring(0, file.lastIndexOf('/') + 1) + reference.replace('\\', '/');
    for (String segment : joined.split("/", -1)) {
      if (segment.equals("..")) {
        if (segments.pollLast() == null) {
          return Optional.empty();
        }
      } else if (!segment.isEmpty() && !segment.equals(".")) {
        segments.add(segment);
      }
    }
    return Optional.of(String.join("/", segments));
  }

  /**
   * Every TypeScript file that the compiler might take for {@code target}. Which one it does take
   * is its own affair: this only decides what it gets to see.
   */
  public static List<String> typedCandidates(String target) {
    String index = target.isEmpty() ? "index" : target + "/index";
    return Stream.of(stem(target), target, index)
        .distinct()
        .flatMap(stem -> TYPED_ENDINGS.stream().map(ending -> stem + ending))
        .toList();
  }

  /** The path without its TypeScript or JavaScript ending. */
  public static String stem(String path) {
    for (String ending : ENDINGS) {
      if (path.endsWith(ending)) {
        return path.substring(0, path.length() - ending.length());
      }
    }
    return path;
  }

  public static boolean isRelative(String specifier) {
    return specifier.equals(".")
        || specifier.equals("..")
        || specifier.startsWith("./")
        || specifier.startsWith("../");
  }
}
