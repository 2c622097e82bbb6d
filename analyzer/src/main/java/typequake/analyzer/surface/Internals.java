package typequake.analyzer.surface;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import typequake.analyzer.load.Workspace;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;

/** What users can reach, but are not meant to. A warning about it is only a note. */
public final class Internals {
  private static final Pattern NAME = Pattern.compile("(?i)^(_|ɵ|(unstable|unsafe|internal)_)|_$");
  private static final Pattern TAG =
      Pattern.compile("@(internal|(api |docs-)?private|protected|hidden|ignore|deprecated)\\b");
  private static final Pattern SUBPATH = Pattern.compile("/_|\\b(internals?|private|unstable)\\b");

  private Internals() {}

  /** Whether the name, or the comment on its declaration, says that it is not for users. */
  public static boolean has(String name, Node place) {
    return NAME.matcher(name).find() || place.outwards().limit(3).anyMatch(Internals::isTagged);
  }

  /** Whether it lies in such a member, or in a declaration with such a comment. */
  public static boolean has(Node place) {
    return place
        .outwards()
        .anyMatch(
            each ->
                isTagged(each)
                    || (each.kind().isDeclaration()
                        && each.parent() != null
                        && each.parent().has(Slot.MEMBERS)
                        && NAME.matcher(each.required(Slot.NAME).value()).find()));
  }

  /** Whether users have to write such a name, or import such a module. */
  public static boolean has(Name name, Workspace workspace) {
    return Stream.of(name.path().split("\\.", -1)).anyMatch(NAME.asPredicate())
        || (name.module() != null && hasModule(name.module().specifier(), workspace));
  }

  /**
   * A subpath with such a name, or a file in a folder that only a pattern, or the lack of {@code
   * exports}, exposes. The files of an {@code @types} package are each written for users.
   */
  public static boolean hasModule(String specifier, Workspace workspace) {
    if (!specifier.startsWith(workspace.importName() + "/")) {
      return false;
    }
    String subpath = "." + specifier.substring(workspace.importName().length());
    boolean isOffered =
        workspace.manifest().has("exports")
            ? workspace.manifest().path("exports").has(subpath)
            : workspace.isFromTypes();
    List<String> parts = List.of(subpath.replaceFirst("/index(\\.[cm]?js)?$", "").split("/", -1));
    return SUBPATH.matcher(subpath).find() || (!isOffered && parts.size() > 2);
  }

  private static boolean isTagged(Node node) {
    return node.docComments().stream()
        .map(comment -> comment.file().text().substring(comment.fullStart(), comment.end()))
        .anyMatch(TAG.asPredicate());
  }
}
