package typequake.compare.release;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.compiler.syntax.Node;

/**
 * The declaration that a difference is reported under.
 *
 * @param key equal for one declaration, by whichever way it was reached
 * @param around the nearest declaration around it that each release has
 */
record Changed(
    Object key,
    String name,
    Address address,
    List<Node> before,
    List<Node> after,
    @Nullable Changed around) {
  static Changed of(
      Address address, List<Node> before, List<Node> after, @Nullable Changed around) {
    // A twin, or a second entry point with the same name, is the same declaration to a reader.
    return new Changed(
        List.of(address.label(), before, after), address.label(), address, before, after, around);
  }

  Changed member(Object identity, String label, List<Node> old, List<Node> next) {
    return new Changed(identity, label, address, old, next, this);
  }

  Changed named(String label) {
    return new Changed(key, label, address, before, after, around);
  }

  /** This and those around it, innermost first. */
  Stream<Changed> outwards() {
    return Stream.iterate(this, Objects::nonNull, Changed::around);
  }
}
