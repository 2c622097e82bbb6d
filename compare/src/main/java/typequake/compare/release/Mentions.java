package typequake.compare.release;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.surface.Syntax;
import typequake.analyzer.surface.Types;
import typequake.compiler.Symbol;
import typequake.compiler.SymbolFlag;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;
import typequake.model.Side;

/**
 * Passes over a declaration that reads as before, and only names public types that have changed.
 */
record Mentions(PairedWalk walk, UsePosition spot) {
  /** Through these, values of a named type come in or go out as they are. */
  private static final Set<Kind> TRANSPARENT =
      EnumSet.of(
          Kind.QUALIFIED_NAME,
          Kind.UNION_TYPE,
          Kind.ARRAY_TYPE,
          Kind.TUPLE_TYPE,
          Kind.NAMED_TUPLE_MEMBER,
          Kind.OPTIONAL_TYPE,
          Kind.REST_TYPE,
          Kind.PARENTHESIZED_TYPE,
          Kind.FUNCTION_TYPE,
          Kind.CONSTRUCTOR_TYPE,
          Kind.PARAMETER,
          Kind.TYPE_PREDICATE,
          Kind.TYPE_LITERAL,
          Kind.PROPERTY_SIGNATURE,
          Kind.METHOD_SIGNATURE,
          Kind.CALL_SIGNATURE,
          Kind.CONSTRUCT_SIGNATURE,
          Kind.INDEX_SIGNATURE);

  /** Notes which way those types go. False if the types themselves have to be compared. */
  boolean passOn(List<Node> before, List<Node> after, StepResult out) {
    if (before.isEmpty()
        || before.stream()
            .anyMatch(
                node ->
                    node.is(Kind.MODULE_DECLARATION, Kind.SOURCE_FILE)
                        || ChangedDeclarations.mayBeInferred(node))
        || !ChangedDeclarations.readAlike(before, after)) {
      return false;
    }
    List<Node> oldNames = ChangedDeclarations.namesIn(before);
    List<Node> newNames = ChangedDeclarations.namesIn(after);
    List<Runnable> reaches = new ArrayList<>();
    for (int at = 0; at < oldNames.size(); at++) {
      Node name = oldNames.get(at);
      Optional<Symbol> old = ChangedDeclarations.target(name, walk.exports.before.checker());
      if (positionOf(name, walk.exports.before) != positionOf(newNames.get(at), walk.exports.after)
          || !old.map(symbol -> walk.drift.keyOf(symbol, Side.BEFORE))
              .equals(
                  ChangedDeclarations.target(newNames.get(at), walk.exports.after.checker())
                      .map(symbol -> walk.drift.keyOf(symbol, Side.AFTER)))) {
        return false;
      }
      if (old.isPresent() && walk.drift.touches(old.get(), Side.BEFORE)) {
        Export export = walk.exports.of(old.get(), Side.BEFORE);
        List<Node> way = name.ancestors().takeWhile(node -> !before.contains(node)).toList();
        if (export == null || !isPlain(old.get(), way) || isRecomputed(old.get())) {
          return false;
        }
        boolean flips = way.stream().filter(node -> node.is(Kind.PARAMETER)).count() % 2 == 1;
        reaches.add(() -> out.reach(export, spot.isInput != flips, whole()));
      }
    }
    reaches.forEach(Runnable::run);
    return true;
  }

  /** What such a type gives here is an instance that the package itself uses. */
  private boolean isRecomputed(Symbol named) {
    return named.is(SymbolFlag.TYPE_ALIAS)
        && walk.drift.isRewritten(named)
        && Shapes.isComputed(named.declaredType());
  }

  private UsePosition whole() {
    UsePosition whole = spot.copy();
    whole.isPartial = false;
    return whole;
  }

  /** The way leads from a name up to its declaration. */
  private boolean isPlain(Symbol named, List<Node> way) {
    List<Node> opaque =
        way.stream()
            .filter(
                node ->
                    !TRANSPARENT.contains(node.kind())
                        && !(node.is(Kind.TYPE_OPERATOR) && !node.isKeyof()))
            .toList();
    if (opaque.isEmpty() || !isReference(opaque.get(0))) {
      return false;
    }
    // The members of a class go out wherever its instances go.
    return opaque.stream()
        .skip(1)
        .allMatch(node -> isReference(node) && passesOn(node, named.is(SymbolFlag.CLASS)));
  }

  /** A collection or a promise holds its arguments as they are. An alias may compute anything. */
  private boolean passesOn(Node reference, boolean anyInterface) {
    Symbol generic = Syntax.referenced(reference, walk.exports.before.checker());
    return generic != null
        && generic.is(SymbolFlag.INTERFACE | SymbolFlag.CLASS)
        && (anyInterface || generic.isDeclaredIn(Types::isLibrary));
  }

  private static boolean isReference(Node node) {
    return node.is(Kind.TYPE_REFERENCE, Kind.IMPORT_TYPE);
  }

  /** Type parameters may swap their places and keep their names. -1 for any other name. */
  static int positionOf(Node name, LoadedRelease release) {
    Symbol symbol = release.checker().symbolAt(name);
    return symbol != null && symbol.is(SymbolFlag.TYPE_PARAMETER)
        ? positionOf(symbol.declaration())
        : -1;
  }

  /** The same for the declaration of one. */
  static int positionOf(@Nullable Node declaration) {
    return declaration == null
        ? -1
        : requireNonNull(declaration.parent()).children(Slot.TYPE_PARAMETERS).indexOf(declaration);
  }
}
