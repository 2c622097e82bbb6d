package typequake.compare.release;

import java.util.List;
import org.jspecify.annotations.Nullable;
import typequake.compiler.Snapshot;

/** One entry point as one kind of import finds it in both releases. */
record View(String specifier, Snapshot.Mode mode, String before, String after, boolean isDeep) {
  Address address(@Nullable String whole) {
    return new Address(specifier, mode, whole, List.of(), isDeep);
  }
}
