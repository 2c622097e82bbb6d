package typequake.report.scan;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import typequake.model.Location;
import typequake.model.Slashes;
import typequake.model.Texts;
import typequake.queries.SourceText;
import typequake.queries.StoredFinding;

/** Turns a place in a package into a place on the reader's disk. */
public final class Places {
  private final Path base;
  private final Map<Path, SourceText> originals = new HashMap<>();
  private Path mapped = Path.of("");
  private DeclarationMap map = DeclarationMap.NONE;

  public Places(Path base) {
    this.base = real(base);
  }

  /** Paths start at the top of the folder's repository, as code scanning wants them. */
  public static Places inRepositoryOf(Path folder) {
    return new Places(repositoryOf(folder, folder));
  }

  /**
   * What the author wrote, where a declaration map leads there, and else the declaration. Outside
   * the repository, its path starts at the package.
   */
  public Location sourceOf(StoredFinding finding, SourceText text) {
    Place place = of(finding, text);
    String directory = finding.directory();
    if (place.generated() == null || directory == null) {
      return finding.location();
    }
    Path file = Path.of(place.at().file());
    return file.isAbsolute()
        ? inFile(place.at(), Slashes.between(real(Path.of(directory)), file))
        : place.at();
  }

  /** The top of the folder's Git repository, or {@code otherwise} if it is in none. */
  public static Path repositoryOf(Path folder, Path otherwise) {
    for (Path above = real(folder); above != null; above = above.getParent()) {
      if (Files.exists(above.resolve(".git"))) {
        return above;
      }
    }
    return otherwise;
  }

  Place of(StoredFinding finding, SourceText text) {
    Location at = finding.location();
    String directory = finding.directory();
    if (directory != null) {
      try {
        Path root = real(Path.of(directory));
        Path file = root.resolve(at.file());
        Location declared = inFile(at, path(file));
        return original(root, file, declared, text).orElse(new Place(declared, text, null));
      } catch (InvalidPathException e) {
        // A name that this file system cannot hold is shown as that of a package from a registry.
      }
    }
    return new Place(inFile(at, finding.packageName() + "/" + at.file()), text, null);
  }

  /** A line of a file in a package's folder, or what the author wrote for it. */
  public Location inFolder(Path folder, Location at) {
    Path root = real(folder);
    Path file = root.resolve(at.file());
    Location declared = inFile(at, path(file));
    return original(
            root, file, new Location(declared.file(), at.line(), 1, 0, at.symbol()), read(file))
        .map(place -> new Location(place.at().file(), place.at().line(), 0, 0, at.symbol()))
        .orElse(declared);
  }

  private Optional<Place> original(Path root, Path file, Location declared, SourceText text) {
    if (!file.equals(mapped)) {
      mapped = file;
      map = DeclarationMap.of(file, text);
      originals.clear();
    }
    DeclarationMap.Origin origin = map.originOf(declared.line(), declared.col()).orElse(null);
    if (origin == null || !isOwnSource(root, real(origin.file()))) {
      return Optional.empty();
    }
    SourceText source = originals.computeIfAbsent(origin.file(), Places::read);
    String line = source.line(origin.line());
    String marked = markedText(text, declared);
    int length = line.startsWith(marked, origin.col() - 1) ? marked.length() : 1;
    Location at =
        new Location(
            path(real(origin.file())), origin.line(), origin.col(), length, declared.symbol());
    return line.isEmpty() ? Optional.empty() : Optional.of(new Place(at, source, declared));
  }

  /** A map is a package's own claim, and must not get any other file printed. */
  private static boolean isOwnSource(Path root, Path file) {
    // A build may write the package into a folder of its own, beside the sources.
    return (file.startsWith(root)
            || Stream.iterate(
                    root,
                    above -> above != null && !above.endsWith("node_modules"),
                    Path::getParent)
                .filter(file::startsWith)
                .flatMap(above -> Repository.nameOf(above).stream())
                .anyMatch(name -> Repository.nameOf(root).equals(Optional.of(name))))
        && Files.isRegularFile(file)
        && Stream.of(".ts", ".tsx", ".mts", ".cts", ".js", ".jsx", ".mjs", ".cjs")
            .anyMatch(file.toString()::endsWith);
  }

  private static String markedText(SourceText text, Location at) {
    String line = text.line(at.line());
    int start = Math.min(line.length(), at.col() - 1);
    return line.substring(start, Math.min(line.length(), start + at.length()));
  }

  private static SourceText read(Path file) {
    try {
      return new SourceText(Texts.read(file));
    } catch (IOException e) {
      return SourceText.NONE;
    }
  }

  /** A file is named from the base if it lies below that, and else absolutely. */
  public String path(Path file) {
    return Slashes.of(file.startsWith(base) ? base.relativize(file) : file);
  }

  private static Location inFile(Location at, String file) {
    return new Location(file, at.line(), at.col(), at.length(), at.symbol());
  }

  public static Path real(Path path) {
    try {
      return path.toRealPath();
    } catch (IOException e) {
      return path.toAbsolutePath().normalize();
    }
  }
}
