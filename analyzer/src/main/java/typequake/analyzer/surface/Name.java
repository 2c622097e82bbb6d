package typequake.analyzer.surface;

import org.jspecify.annotations.Nullable;

/**
 * How a consumer writes a declaration.
 *
 * @param module what it has to import first; null for a global
 * @param path the names that follow, joined by dots; empty for the module itself
 */
public record Name(@Nullable Import module, String path) {
  /** The forms of an import that binds a whole module. */
  public enum Form {
    NAMESPACE,
    DEFAULT,
    REQUIRE
  }

  public record Import(String specifier, Form form) {}

  public Name member(String name) {
    return new Name(module, path.isEmpty() ? name : path + "." + name);
  }

  /** As code writes it in which the module has this name. */
  public String below(String binding) {
    return path.isEmpty() ? binding : binding + "." + path;
  }

  public static boolean isIdentifier(String name) {
    return !name.isEmpty()
        && Character.isJavaIdentifierStart(name.codePointAt(0))
        && name.codePoints()
            .allMatch(
                c -> Character.isJavaIdentifierPart(c) && !Character.isIdentifierIgnorable(c));
  }
}
