package typequake.rules.packaging;

import typequake.analyzer.load.Packaging;
import typequake.analyzer.surface.Name;
import typequake.analyzer.witness.Code;
import typequake.analyzer.witness.Draft;
import typequake.compiler.Snapshot;

/** Writes the line of a witness that only imports a module. */
final class Imports {
  private Imports() {}

  static String of(Draft draft, String specifier, Snapshot.Mode mode) {
    draft.importsByHand();
    Name.Form form = mode == Snapshot.Mode.IMPORT ? Name.Form.NAMESPACE : Name.Form.REQUIRE;
    return Code.importOf(new Name.Import(specifier, form), draft.fresh("pkg"));
  }

  static String of(Draft draft, Packaging.Offer offer) {
    return of(draft, offer.specifier(), offer.mode());
  }
}
