package typequake.crawler.resolve;

import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import typequake.crawler.closure.TypedPackage;
import typequake.crawler.npm.PackageNames;

/** A finished tree as it would be with one package in place of all its namesakes. */
public final class Replacement {
  private final Tree<Origin> tree = new Tree<>();
  private final Origin substitute;

  /** Takes the tree's packages by directory. */
  public Replacement(Map<String, Origin> origins, Origin substitute) {
    origins.forEach(tree::put);
    this.substitute = substitute;
  }

  /** Lays the tree out anew, since the substitute may need other packages. */
  public Layout.Result layOut(String root, Needs extra, NeedsReader reader) throws IOException {
    return Layout.of(
        at(root), extra, reader, at(tree.find("", PackageNames.NODE_TYPES).orElseThrow()));
  }

  private Origin at(String directory) {
    Origin original = tree.at(directory);
    boolean isReplaced = original.content().name().equals(substitute.content().name());
    return new Member(directory, isReplaced ? substitute : original, isReplaced);
  }

  private final class Member implements Origin {
    private final String directory;
    private final Origin origin;
    private final boolean isReplaced;

    Member(String directory, Origin origin, boolean isReplaced) {
      this.directory = directory;
      this.origin = origin;
      this.isReplaced = isReplaced;
    }

    @Override
    public String identity() {
      return origin.identity();
    }

    @Override
    public TypedPackage content() {
      return origin.content();
    }

    @Override
    public Optional<Origin> dependency(String name, @Nullable Origin placed) throws IOException {
      Optional<Origin> former = tree.find(directory, name).map(Replacement.this::at);
      // Two copies of Node's types would clash, whatever the substitute was installed with.
      if (!isReplaced || (former.isPresent() && name.equals(PackageNames.NODE_TYPES))) {
        return former;
      }
      return origin.dependency(name, former.orElse(placed)).or(() -> former);
    }
  }
}
