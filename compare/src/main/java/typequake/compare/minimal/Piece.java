package typequake.compare.minimal;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A part of a file that can be left out: a statement, a member, an imported name, a reference, or a
 * part of a type.
 *
 * @param lead where the comments before it begin
 * @param declares the names by which other code calls for it
 * @param mentions those that it calls for itself, without the pieces inside it
 * @param isMember whether only its owner gives it meaning
 * @param instead what stands in its place when it is left out
 */
record Piece(
    int lead,
    int start,
    int end,
    Set<String> declares,
    Set<String> mentions,
    boolean isMember,
    List<Piece> inner,
    String instead) {
  Stream<Piece> andInner() {
    return Stream.concat(Stream.of(this), inner.stream().flatMap(Piece::andInner));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other;
  }

  @Override
  public int hashCode() {
    return System.identityHashCode(this);
  }
}
