package typequake.model.closure;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a package's types are held against. No compiler gets it unless a rule hands it over.
 *
 * @param library the package that an {@code @types} package describes, if that could be had
 * @param scripts the readable scripts of the library, or else of the package itself
 * @param readme the README of the same package, if it has one
 */
public record Companions(@Nullable TypedPackage library, FileSet scripts, FileSet readme) {
  public static final Companions NONE = new Companions(null, FileSet.NONE, FileSet.NONE);

  public String hash() {
    return Hashes.of(List.of(library == null ? "" : library.hash(), scripts.hash(), readme.hash()));
  }
}
