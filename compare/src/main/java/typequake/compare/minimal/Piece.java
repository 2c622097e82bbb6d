package typequake.compare.minimal;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A part of a file that can be left out: a statement, a member, an imported name or a reference.
 *
 * @param lead where the comments before it begin
 * @param declares the names by which other code calls for it
 * @param mentions those that it calls for itself, without the pieces inside it
 * @param isMember whether only its owner gives it meaning
 */
record Piece(
    int lead,
    int start,
    int end,
    Set<String> declares,
    Set<String> mentions,
    boolean isMember,
    List<Piece> inner) {
  @Override
  public boolean equals(@Nullable Object other) {
    return this == other;
  }

  @Override
  public int hashCode() {
    return System.identityHashCode(this);
  }
}
