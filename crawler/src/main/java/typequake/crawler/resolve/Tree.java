package typequake.crawler.resolve;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import typequake.model.PackageNames;

/** Packages by their directory in a {@code node_modules} tree, and Node's way to look one up. */
public final class Tree<T> {
  private static final String MODULES = "node_modules/";

  private final Map<String, T> byDirectory = new LinkedHashMap<>();

  /** The directory for {@code name} inside {@code parent}, which is empty for the top. */
  public static String directory(String parent, String name) {
    return (parent.isEmpty() ? "" : parent + "/") + MODULES + name;
  }

  /** The name under which a directory is imported. */
  public static String name(String directory) {
    int last = directory.lastIndexOf(MODULES);
    return last < 0 ? directory : directory.substring(last + MODULES.length());
  }

  /** Whether {@link #directory} could have made this path from valid names. */
  public static boolean isDirectory(String path) {
    return path.startsWith(MODULES)
        && Stream.of(path.substring(MODULES.length()).split("/" + MODULES, -1))
            .allMatch(PackageNames::isValid);
  }

  /** Empty for the top. */
  public static String parent(String directory) {
    return directory.substring(0, Math.max(directory.lastIndexOf("/" + MODULES), 0));
  }

  public void put(String directory, T value) {
    byDirectory.put(directory, value);
  }

  public T at(String directory) {
    return requireNonNull(byDirectory.get(directory));
  }

  /** In the order in which they were put. */
  public Map<String, T> entries() {
    return Collections.unmodifiableMap(byDirectory);
  }

  /** The directory that an import of {@code name} finds from inside {@code from}. */
  public Optional<String> find(String from, String name) {
    for (String parent = from; ; parent = parent(parent)) {
      String directory = directory(parent, name);
      if (byDirectory.containsKey(directory)) {
        return Optional.of(directory);
      }
      if (parent.isEmpty()) {
        return Optional.empty();
      }
    }
  }
}
