package typequake.fix;

import java.util.List;
import java.util.Optional;
import typequake.analyzer.witness.Edit;
import typequake.model.Comparison.Dependency;

/**
 * One change to a workspace that leaves the running program as it is.
 *
 * @param owner whose patch has it; empty for the user's own
 * @param name of the property that it lets take {@code undefined}; empty for an import
 * @param label that property, for people
 */
record TypeEdit(Optional<Dependency> owner, String name, String label, List<Edit> edits) {
  boolean widens() {
    return !name.isEmpty();
  }

  List<String> files() {
    return edits.stream().map(Edit::file).distinct().toList();
  }
}
