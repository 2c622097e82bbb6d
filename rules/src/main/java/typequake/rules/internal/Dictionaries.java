package typequake.rules.internal;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.surface.Step;
import typequake.analyzer.surface.Surface;
import typequake.analyzer.surface.Types;
import typequake.analyzer.surface.Use;
import typequake.compiler.IndexSignature;
import typequake.compiler.Symbol;
import typequake.compiler.Type;
import typequake.compiler.TypeFlag;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;

/** Questions about index signatures that several rules share. */
public final class Dictionaries {
  private Dictionaries() {}

  public static Optional<IndexSignature> byString(Type type) {
    return Types.isObject(type)
        ? type.indexSignatures().stream()
            .filter(index -> index.key().is(TypeFlag.STRING))
            .findFirst()
        : Optional.empty();
  }

  /** Whether the package declares the signature, or makes it with a mapped type. */
  public static boolean isOwn(Surface surface, Use use, IndexSignature index) {
    if (!use.type().isMapped()) {
      Node declaration = index.declaration();
      return declaration != null && surface.unit().judges(declaration);
    }
    Symbol alias = use.type().aliasSymbol();
    boolean isForeignName =
        alias != null && !surface.unit().judges(alias) && use.type().aliasArguments().isEmpty();
    return !isForeignName
        && !Types.hasOpenKeys(use.type())
        && (!use.isInsideInstance()
            || use.origin() != null
            || use.place().has(Slot.TYPE_ARGUMENTS)
            || use.route().anyMatch(outer -> outer.step() instanceof Step.Defaults));
  }

  /** Where the package writes the signature's value type: in it, in a mapped type or in Record. */
  public static @Nullable Node valueNode(
      IndexSignature index, @Nullable Node dictionary, Surface surface) {
    Node declaration = index.declaration();
    Node value = null;
    if (declaration != null) {
      value = declaration.child(Slot.TYPE);
    } else if (dictionary != null) {
      Written mapped = new Written(dictionary, surface.checker()).resolved();
      value =
          mapped.is(Kind.MAPPED_TYPE) && mapped.node().has(Slot.TYPE)
              ? mapped.child(Slot.TYPE).substituted().node()
              : null;
    }
    return value != null && surface.unit().judges(value) ? value : null;
  }
}
