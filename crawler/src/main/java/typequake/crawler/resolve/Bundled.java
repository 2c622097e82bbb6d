package typequake.crawler.resolve;

import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import typequake.model.closure.TypedPackage;

/**
 * A package that lies in the tarball of another.
 *
 * @param directory such as {@code node_modules/a/node_modules/b}
 */
public record Bundled(Origin owner, Tarball tarball, String directory, TypedPackage content)
    implements Origin {
  /** Reads the package in a directory of the owner's tarball, if there is one. */
  @FunctionalInterface
  public interface Tarball {
    Optional<TypedPackage> at(String directory, String name) throws IOException;
  }

  /** What Node finds under the name from a directory of the tarball. */
  public static Optional<Origin> find(Origin owner, Tarball tarball, String from, String name)
      throws IOException {
    String directory = Tree.directory(from, name);
    Optional<TypedPackage> found =
        Tree.isDirectory(directory) ? tarball.at(directory, name) : Optional.empty();
    return found.isPresent() || from.isEmpty()
        ? found.map(content -> new Bundled(owner, tarball, directory, content))
        : find(owner, tarball, Tree.parent(from), name);
  }

  @Override
  public String identity() {
    return owner.identity() + "/" + directory;
  }

  @Override
  public Optional<Origin> dependency(String name, @Nullable Origin placed) throws IOException {
    Optional<Origin> beside = find(owner, tarball, directory, name);
    return beside.isPresent() ? beside : owner.dependency(name, placed);
  }

  @Override
  public boolean brings(String name) throws IOException {
    return find(owner, tarball, directory, name).isPresent();
  }
}
