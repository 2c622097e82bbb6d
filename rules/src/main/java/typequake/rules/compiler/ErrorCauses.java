package typequake.rules.compiler;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.surface.Surface;
import typequake.analyzer.surface.Syntax;
import typequake.compiler.Diagnostic;
import typequake.compiler.ErrorCodes;
import typequake.compiler.Symbol;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;

/** Tells which errors of the compiler are echoes of one fault. */
final class ErrorCauses {
  /** Two declarations of one name disagree. */
  private static final Set<Integer> CLASH = Set.of(2300, 2374, 2403, 2428, 2451, 2687, 2717);

  /** What a name stands for is missing, or is not what its users take it for. */
  private static final Set<Integer> WRONG_NAME =
      Set.of(2304, 2305, 2307, 2314, 2315, 2503, 2552, 2614, 2694, 2707, 2709, 2724, 2749, 7016);

  /** An import at the top of a file turns its {@code declare module} into an augmentation. */
  private static final Set<Integer> IN_AUGMENTATION = Set.of(2666, 2667);

  static final int MODULE_KEYWORD = 1540;
  private static final int NO_SUCH_PROPERTY = 2339;

  private static final int STATIC_MISFIT = 2417;

  private ErrorCauses() {}

  /** Equal for the errors of one cause. Null for an error that stands alone. */
  static @Nullable Object of(Diagnostic error, Node node, Surface surface) {
    if (CLASH.contains(error.code())) {
      return clash(error, node, surface);
    }
    if (IN_AUGMENTATION.contains(error.code())) {
      return IN_AUGMENTATION;
    }
    Optional<String> culprit =
        switch (error.code()) {
          case MODULE_KEYWORD -> Optional.of("");
          case NO_SUCH_PROPERTY ->
              around(node, Kind.INDEXED_ACCESS_TYPE)
                  .map(lookup -> lookup.required(Slot.OBJECT_TYPE).text());
          case STATIC_MISFIT ->
              around(node, Kind.CLASS_DECLARATION)
                  .flatMap(type -> Syntax.heritage(type).stream().findFirst())
                  .map(base -> base.text() + error.text().lines().skip(1).limit(1).toList());
          case ErrorCodes.UNMET_CONSTRAINT ->
              Optional.of(
                  error.text()
                      + node.ancestors()
                          .filter(outer -> outer.start() < error.start())
                          .findFirst()
                          .map(Syntax::qualifiedName)
                          .map(Node::text)
                          .orElse(Syntax.symbolOf(node)));
          default ->
              Optional.of(error.headline()).filter(words -> WRONG_NAME.contains(error.code()));
        };
    return culprit.map(text -> List.of(error.code(), text)).orElse(null);
  }

  /** The file of the library or of another package, two files of this one, or else the name. */
  private static Object clash(Diagnostic error, Node node, Surface surface) {
    Symbol symbol = surface.checker().symbolAt(node);
    String other =
        Stream.concat(
                error.related().stream().map(Diagnostic::file),
                symbol == null ? Stream.empty() : symbol.declaringFiles().stream())
            .filter(file -> !file.equals(error.file()))
            .findFirst()
            .orElse(null);
    if (other == null) {
      return List.of(error.file(), Syntax.symbolOf(node));
    }
    return surface.unit().workspace().owns(other) ? Set.of(other, error.file()) : other;
  }

  private static Optional<Node> around(Node node, Kind kind) {
    return Optional.ofNullable(node.enclosing(kind));
  }
}
