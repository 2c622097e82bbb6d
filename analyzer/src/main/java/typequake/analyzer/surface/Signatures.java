package typequake.analyzer.surface;

import java.util.List;
import typequake.compiler.Signature;
import typequake.compiler.Symbol;
import typequake.compiler.Type;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;

/** Small questions about signatures that many rules share. */
public final class Signatures {
  private Signatures() {}

  /** The signatures of one sort that a consumer may use. */
  public static List<Signature> usable(Type type, Signature.Sort sort) {
    return type.signatures(sort).stream()
        .filter(signature -> !signature.isAbstract() && !Types.isHidden(signature.declaration()))
        .toList();
  }

  /** How many arguments a call must have. */
  public static int required(Signature signature) {
    int count = fixed(signature);
    while (count > 0 && isOptional(signature.parameters().get(count - 1))) {
      count--;
    }
    if (signature.hasRest()) {
      long more =
          rest(signature).elements().stream()
              .filter(element -> element == Type.Element.REQUIRED)
              .count();
      return more > 0 ? fixed(signature) + (int) more : count;
    }
    return count;
  }

  /** How many arguments a call has that gives every parameter one. */
  public static int full(Signature signature) {
    if (!signature.hasRest()) {
      return signature.parameterCount();
    }
    return fixed(signature) + (rest(signature).isTuple() ? rest(signature).elements().size() : 1);
  }

  /** How many parameters come before the rest parameter, if there is one. */
  public static int fixed(Signature signature) {
    return signature.parameterCount() - (signature.hasRest() ? 1 : 0);
  }

  public static boolean takes(Signature signature, int count) {
    boolean isUnbounded =
        signature.hasRest()
            && (!rest(signature).isTuple()
                || rest(signature).elements().contains(Type.Element.REST));
    return count >= required(signature) && (isUnbounded || count <= full(signature));
  }

  public static Type argument(Signature signature, int position) {
    return position < fixed(signature)
        ? signature.parameters().get(position).type()
        : signature.argumentType(position);
  }

  public static boolean isDeprecated(Signature signature) {
    Node declaration = signature.declaration();
    return declaration != null && Syntax.isDeprecated(declaration);
  }

  public static boolean isOptional(Symbol parameter) {
    Node declaration = parameter.declaration();
    return declaration == null
        ? parameter.isOptional()
        : declaration.has(Slot.QUESTION_TOKEN)
            || (declaration.has(Slot.INITIALIZER)
                && parameter.type().checker().isOptionalParameter(declaration));
  }

  private static Type rest(Signature signature) {
    return signature.parameters().get(signature.parameterCount() - 1).type();
  }
}
