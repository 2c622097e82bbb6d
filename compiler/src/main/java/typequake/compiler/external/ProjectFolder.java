package typequake.compiler.external;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Stream;

/** A temporary folder for a compiler to work in. Failures are {@link UncheckedIOException}s. */
public final class ProjectFolder implements AutoCloseable {
  private final Path root;

  public ProjectFolder() {
    try {
      root = Files.createTempDirectory("typequake-project").toRealPath();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public void write(String path, String text) {
    try {
      Path file = inside(path);
      Files.createDirectories(requireNonNull(file.getParent()));
      Files.write(file, text.getBytes(UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Makes a path lead to a folder elsewhere. Closing removes only the link. */
  void link(String path, Path target) {
    try {
      Files.createDirectories(requireNonNull(inside(path).getParent()));
      Files.createSymbolicLink(inside(path), target);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Removes a file, or a folder with all in it. */
  public void delete(String path) {
    if (Files.exists(inside(path))) {
      try (Stream<Path> tree = Files.walk(inside(path))) {
        for (Path each : tree.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(each);
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  @Override
  public void close() {
    delete("");
  }

  Path root() {
    return root;
  }

  Optional<String> read(String path) {
    try {
      return Files.isRegularFile(inside(path))
          ? Optional.of(new String(Files.readAllBytes(inside(path)), UTF_8))
          : Optional.empty();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Path inside(String path) {
    Path file = root.resolve(path).normalize();
    if (!file.startsWith(root)) {
      throw new UncheckedIOException(new IOException(path + " leads out of the project"));
    }
    return file;
  }
}
