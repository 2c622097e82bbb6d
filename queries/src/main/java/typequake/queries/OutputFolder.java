package typequake.queries;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.APPEND;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import typequake.results.store.StoreException;

/**
 * A folder that a command fills. A list inside it names the files that the command wrote, and only
 * those are ever replaced or deleted.
 */
public final class OutputFolder implements AutoCloseable {
  private static final String LIST_HEADER = "# Files that typequake wrote here. Format 1.";

  private final Path root;
  private final Path list;
  private final Set<String> earlier;
  private final Set<String> written = new TreeSet<>();
  private final Writer additions;

  private OutputFolder(Path root, Path list, Set<String> earlier) throws IOException {
    this.root = root;
    this.list = list;
    this.earlier = earlier;
    this.additions = Files.newBufferedWriter(list, APPEND);
  }

  /**
   * Opens or creates the folder.
   *
   * @param planned paths to check now, so that a clash is refused before anything is written
   */
  public static OutputFolder open(Path folder, String command, Collection<String> planned) {
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw StoreException.unusable(folder + " is a file: name a folder");
    }
    try {
      Path list = folder.resolve(".typequake-" + command);
      Set<String> earlier = new HashSet<>();
      String listed =
          Files.exists(list, NOFOLLOW_LINKS)
              ? Files.readString(inside(folder, ".typequake-" + command))
              : "";
      // A full disk leaves the list empty, or with only the start of its header.
      boolean isNew = LIST_HEADER.startsWith(listed);
      if (!isNew && !listed.lines().findFirst().orElse("").equals(LIST_HEADER)) {
        throw StoreException.unusable(
            list + " is not a list of this typequake: name another folder");
      }
      listed.lines().skip(1).forEach(earlier::add);
      planned.forEach(path -> vacant(folder, path, earlier));
      if (isNew) {
        if (!Files.isDirectory(folder)) {
          Files.createDirectories(folder);
        }
        Files.writeString(list, LIST_HEADER + "\n");
      }
      return new OutputFolder(folder, list, earlier);
    } catch (IOException e) {
      throw StoreException.unwritable("cannot write " + folder, e);
    }
  }

  public void write(String path, byte[] content) {
    Path file = claim(path);
    try {
      Files.write(file, content);
    } catch (IOException e) {
      throw StoreException.failed("cannot write " + file, e);
    }
  }

  /** Lists a file as ours before it exists, so that an interrupted command can be run again. */
  public Path claim(String path) {
    Path file = vacant(root, path, earlier);
    try {
      written.add(path);
      if (earlier.add(path)) {
        additions.write(path + "\n");
        additions.flush();
      }
      Path parent = file.getParent();
      if (parent != null && !Files.isDirectory(parent)) {
        Files.createDirectories(parent);
      }
      return file;
    } catch (IOException e) {
      throw StoreException.failed("cannot write " + file, e);
    }
  }

  /** Deletes what an earlier call of the command wrote and this one did not. */
  public void removeLeftovers() {
    try {
      for (String path : earlier) {
        if (!written.contains(path)) {
          remove(inside(root, path));
        }
      }
      // Not rewritten in place, where a full disk would lose it.
      Path next = list.resolveSibling(list.getFileName() + ".next");
      Files.deleteIfExists(next);
      Files.writeString(
          next,
          LIST_HEADER + "\n" + String.join("\n", written) + "\n",
          StandardOpenOption.CREATE_NEW);
      Files.move(next, list, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw StoreException.failed("cannot tidy " + root, e);
    }
  }

  private void remove(Path file) throws IOException {
    try {
      for (Path path = file; path != null && !path.equals(root); path = path.getParent()) {
        Files.deleteIfExists(path);
      }
    } catch (DirectoryNotEmptyException e) {
      // The first folder that holds something else stays, with all above it.
    }
  }

  private static Path vacant(Path root, String path, Set<String> ours) {
    Path file = inside(root, path);
    if (!ours.contains(path) && Files.exists(file, NOFOLLOW_LINKS)) {
      throw StoreException.unusable(
          file + " exists, and typequake did not write it: name another folder with --out");
    }
    return file;
  }

  /** Paths come from packages, so none may lead out of the folder, by dots or through a link. */
  private static Path inside(Path root, String path) {
    Path file = root;
    for (String part : path.split("/", -1)) {
      try {
        if (List.of("", ".", "..").contains(part) || part.chars().anyMatch(OutputFolder::isOdd)) {
          throw new InvalidPathException(path, "not a plain name");
        }
        file = file.resolve(part);
      } catch (InvalidPathException e) {
        throw StoreException.unusable("cannot write a file named " + path + " inside " + root);
      }
      if (Files.isSymbolicLink(file)) {
        throw StoreException.unusable(file + " is a link: name another folder with --out");
      }
    }
    return file;
  }

  private static boolean isOdd(int unit) {
    return unit == '\\' || unit == '\n' || unit == '\r';
  }

  @Override
  public void close() {
    try {
      additions.close();
    } catch (IOException e) {
      throw StoreException.failed("cannot write " + list, e);
    }
  }
}
