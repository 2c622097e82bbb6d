package typequake.model.closure;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;

/**
 * Files that take no memory until they are wanted.
 *
 * @param hash changes whenever they do
 * @param reader gives their texts by the path from the package's root, and may be slow
 */
public record FileSet(String hash, Supplier<Map<String, Supplier<String>>> reader) {
  public static final FileSet NONE = of(Map.of());

  /** Files that are at hand. */
  public static FileSet of(Map<String, PackageFile> files) {
    List<String> parts = new ArrayList<>();
    Map<String, Supplier<String>> texts = new HashMap<>();
    new TreeMap<>(files).forEach((path, file) -> Collections.addAll(parts, path, file.hash()));
    files.forEach((path, file) -> texts.put(path, file.reader()));
    return new FileSet(Hashes.of(parts), () -> texts);
  }
}
