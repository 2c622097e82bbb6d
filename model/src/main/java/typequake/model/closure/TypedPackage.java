package typequake.model.closure;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import typequake.model.PackageNames;

/** The files of one package that the compiler may see. Two with equal files are the same. */
public final class TypedPackage {
  private final String name;
  private final String version;
  private final NavigableMap<String, PackageFile> files;
  private final String hash;
  private final long size;
  private final @Nullable String published;

  /** Takes {@code files} by their path from the package's root, with {@code /}. */
  public TypedPackage(String name, String version, Map<String, PackageFile> files) {
    this.name = name;
    this.version = version;
    this.files = Collections.unmodifiableNavigableMap(new TreeMap<>(files));
    List<String> parts = new ArrayList<>(List.of(name, version));
    this.files.forEach((path, file) -> Collections.addAll(parts, path, file.hash()));
    this.hash = Hashes.of(parts);
    this.size = files.values().stream().mapToLong(PackageFile::size).sum();
    this.published = null;
  }

  private TypedPackage(TypedPackage same) {
    name = same.name;
    version = same.version;
    files = same.files;
    hash = same.hash;
    size = same.size;
    published = same.toString();
  }

  /** The same, known to be what a registry has. A label that npm would misread stays unknown. */
  public TypedPackage asPublished() {
    return published == null
            && PackageNames.isValid(name)
            && !name.startsWith("-")
            && version.matches("\\d+\\.\\d+\\.\\d+([-+][\\w.+-]*)?")
        ? new TypedPackage(this)
        : this;
  }

  /** What to ask a registry for, to get these files. Null where that is not known to work. */
  public @Nullable String published() {
    return published;
  }

  public String name() {
    return name;
  }

  public String version() {
    return version;
  }

  /** Always has a {@code package.json} that parses. */
  public NavigableMap<String, PackageFile> files() {
    return files;
  }

  /** The hashes of some files, by path. */
  public Map<String, String> hashesOf(Predicate<String> paths) {
    return files.entrySet().stream()
        .filter(file -> paths.test(file.getKey()))
        .collect(Collectors.toMap(Map.Entry::getKey, file -> file.getValue().hash()));
  }

  /** Each further name of a file, before its first. The hash cannot tell these from copies. */
  public List<String> links() {
    IdentityHashMap<PackageFile, String> firstName = new IdentityHashMap<>();
    List<String> links = new ArrayList<>();
    files.forEach(
        (path, file) -> {
          String first = file.hasText() ? firstName.putIfAbsent(file, path) : null;
          if (first != null) {
            Collections.addAll(links, path, first);
          }
        });
    return links;
  }

  public String hash() {
    return hash;
  }

  /** The bytes of all kept text. */
  public long size() {
    return size;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof TypedPackage that && hash.equals(that.hash);
  }

  @Override
  public int hashCode() {
    return hash.hashCode();
  }

  @Override
  public String toString() {
    return name + "@" + version;
  }
}
