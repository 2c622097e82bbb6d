package typequake.analyzer.surface;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import typequake.compiler.Symbol;
import typequake.compiler.Type;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;

/** Makes the uses of named declarations, at which a walk starts. */
record Roots(Places places) {
  Optional<Use> value(PublicApi.Root root, Position position) {
    Symbol symbol = root.symbol();
    return symbol.declarations().stream()
        .filter(places.unit::judges)
        .filter(
            node ->
                !node.is(Kind.INTERFACE_DECLARATION)
                    && !node.is(Kind.TYPE_ALIAS_DECLARATION)
                    && !node.is(Kind.MODULE_DECLARATION))
        .findFirst()
        .map(
            declaration -> {
              Node written =
                  declaration.is(Kind.VARIABLE_DECLARATION) ? declaration.child(Slot.TYPE) : null;
              Places.Site site =
                  places.site(symbol.type(), requireNonNullElse(written, declaration));
              return new Use(symbol.type(), position, null, new Step.Value(root.name()), site, 0);
            });
  }

  Optional<Use> type(PublicApi.Root root, Position position) {
    return declared(
        root.symbol(), position, null, parameters -> new Step.Named(root.name(), parameters));
  }

  /** The use of a named type with its type parameters open. */
  Optional<Use> declared(
      Symbol symbol, Position position, @Nullable Use parent, Function<List<Type>, Step> step) {
    for (Node declaration : symbol.declarations()) {
      if (places.unit.judges(declaration)
          && (declaration.is(Kind.TYPE_ALIAS_DECLARATION) || declaration.has(Slot.MEMBERS))) {
        Type type = symbol.declaredType();
        Node written = requireNonNullElse(declaration.child(Slot.TYPE), declaration);
        return Optional.of(
            new Use(
                type,
                position,
                parent,
                step.apply(Surface.parametersOf(symbol)),
                places.site(type, written),
                0));
      }
    }
    return Optional.empty();
  }
}
