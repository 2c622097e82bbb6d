package typequake.compare.release;

import org.jspecify.annotations.Nullable;
import typequake.analyzer.surface.Types;
import typequake.compiler.Symbol;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;
import typequake.model.Labelled;

/** Who may use a member, from the most to the fewest. */
enum Access implements Labelled {
  PUBLIC,
  PROTECTED,
  PRIVATE;

  static Access of(@Nullable Node declaration) {
    if (declaration == null) {
      return PUBLIC;
    }
    Node name = declaration.child(Slot.NAME);
    if (declaration.hasModifier(Kind.PRIVATE_KEYWORD)
        || (name != null && name.is(Kind.PRIVATE_IDENTIFIER))) {
      return PRIVATE;
    }
    return declaration.hasModifier(Kind.PROTECTED_KEYWORD) ? PROTECTED : PUBLIC;
  }

  /** The library has only public members, so its trees need not be fetched. */
  static Access of(Symbol member) {
    return member.isDeclaredOnlyIn(Types::isLibrary) ? PUBLIC : of(member.declaration());
  }
}
