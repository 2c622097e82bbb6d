package typequake.compare;

import typequake.compiler.Diagnostic;
import typequake.model.Change;
import typequake.model.Side;

/** An error of one side, with the place in the source by which it is matched with the other's. */
record OneSidedError(Diagnostic error, CodeSite site, Side side) {
  Change.Effect effect() {
    return Change.Effect.ofError(side, error.label(), error.text());
  }
}
