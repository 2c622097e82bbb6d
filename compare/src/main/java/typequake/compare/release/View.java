package typequake.compare.release;

import java.util.List;
import typequake.compiler.Snapshot;

/** One entry point as one kind of import finds it in both releases. */
record View(String specifier, Snapshot.Mode mode, String before, String after, boolean isDeep) {
  Address address() {
    return new Address(specifier, mode, null, List.of(), isDeep);
  }
}
