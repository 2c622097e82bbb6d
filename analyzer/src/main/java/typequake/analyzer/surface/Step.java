package typequake.analyzer.surface;

import java.util.List;
import org.jspecify.annotations.Nullable;
import typequake.compiler.Signature;
import typequake.compiler.Symbol;
import typequake.compiler.Type;

/** How a consumer gets from one type to the next. */
public sealed interface Step {
  /** An exported or global value. */
  record Value(Name name) implements Step {}

  /** An exported or global type, with its type parameters open. */
  record Named(Name name, List<Type> parameters) implements Step {}

  /** The parent again, its type parameters filled with their defaults. */
  record Defaults() implements Step {}

  /** The declaration that the parent instantiates with these arguments. */
  record Generic(List<Type> parameters, List<Type> arguments) implements Step {}

  record Property(Symbol symbol) implements Step {}

  record Index(Type key) implements Step {}

  /** A member of the parent union. */
  record Member() implements Step {}

  /** What the parent extends, is a side of, or may resolve to. The parent stands in for it. */
  record Part() implements Step {}

  /** The values of a mapped type whose keys are still open. */
  record MappedValue() implements Step {}

  /** An element of an array or a tuple, or a type argument of another generic type. */
  record Argument(int index) implements Step {}

  record Parameter(Signature signature, int index) implements Step {}

  record Result(Signature signature) implements Step {}

  /** The bound of a type parameter: of the signature, or else of the parent itself. */
  record Constraint(@Nullable Signature signature, Type parameter) implements Step {}
}
