package typequake.crawler.resolve;

import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import typequake.crawler.npm.Manifest;
import typequake.crawler.npm.Range;
import typequake.crawler.npm.Spec;
import typequake.model.PackageNames;
import typequake.model.closure.TypedPackage;

/**
 * A package of a finished tree, as it would be with some packages in place of all their namesakes.
 *
 * @param origin what lies in the directory now
 * @param isReplaced whether that is a substitute, or came with it
 */
public record Replacement(
    Tree<Origin> tree,
    Map<String, Origin> substitutes,
    String directory,
    Origin origin,
    boolean isReplaced)
    implements Origin {
  /** Lays the tree out anew, since the substitute may need other packages. */
  public static Layout.Plan layOut(
      Map<String, Origin> origins,
      String root,
      Map<String, Origin> substitutes,
      Needs extra,
      NeedsReader reader)
      throws IOException {
    Tree<Origin> tree = new Tree<>();
    origins.forEach(tree::put);
    String nodeTypes = tree.find("", PackageNames.NODE_TYPES).orElseThrow();
    return Layout.of(
        at(tree, substitutes, root), extra, reader, () -> at(tree, substitutes, nodeTypes));
  }

  private static Origin at(Tree<Origin> tree, Map<String, Origin> substitutes, String directory) {
    Origin original = tree.at(directory);
    Origin substitute = substitutes.get(original.content().name());
    return new Replacement(
        tree,
        substitutes,
        directory,
        substitute == null ? original : substitute,
        substitute != null);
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
    Optional<String> place = tree.find(directory, name);
    Optional<Origin> former = place.map(each -> at(tree, substitutes, each));
    // Two copies of Node's types would clash, whatever the substitute was installed with.
    if (!isReplaced || (former.isPresent() && name.equals(PackageNames.NODE_TYPES))) {
      return former;
    }
    Origin fellow = substitutes.get(name);
    if (fellow != null && !name.equals(content().name())) {
      return Optional.of(new Replacement(tree, substitutes, place.orElse(directory), fellow, true));
    }
    String range = Manifest.of(content()).dependencies().get(name);
    // Users no longer get what it has stopped asking for. The publisher of @types asks for it.
    if (range == null
        && !PackageNames.isTypes(content().name())
        && tree.at(directory).content().name().equals(content().name())
        && Manifest.of(tree.at(directory).content()).ranges("dependencies").containsKey(name)) {
      return Optional.empty();
    }
    Optional<Origin> fitting = former.filter(each -> fits(each.content(), name, range));
    // An upgrade leaves a dependency that still fits, whichever copy the author has installed.
    if (fitting.isPresent() && tree.at(place.get()).pin().isPresent() && !origin.brings(name)) {
      return fitting;
    }
    return origin
        .dependency(name, former.orElse(placed))
        .map(
            own ->
                own instanceof Replacement
                    ? own
                    : new Replacement(tree, substitutes, place.orElse(directory), own, true))
        .or(() -> fitting);
  }

  private static boolean fits(TypedPackage content, String name, @Nullable String range) {
    Spec spec = Spec.unaliased(name, range == null ? Spec.ANY : range);
    return Range.parse(spec.wanted()).isEmpty() || spec.acceptsVersion(content.version());
  }
}
