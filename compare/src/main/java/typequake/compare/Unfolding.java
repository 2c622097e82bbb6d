package typequake.compare;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.stream.Stream;
import typequake.analyzer.surface.Types;
import typequake.compiler.Signature;
import typequake.compiler.Symbol;
import typequake.compiler.Type;
import typequake.compiler.TypeFlag;

/**
 * Opens a type by one level. A compiler prints a named type by its name, behind which a change
 * would hide. Going deeper is no use: the opening itself would then differ between compilers.
 */
enum Unfolding {
  NONE("", ""),
  UNION("Each", "type Each<T> = T extends unknown ? [T] : never;"),
  LIST("Elements", "type Elements<T> = T extends readonly unknown[] ? [...T] : T;"),
  CALL("Call", "type Call<T> = T extends (...given: infer A) => infer R ? (...given: A) => R : T;"),
  OBJECT(
      "Members",
      "type Members<T> = T extends readonly unknown[] ? [...T] : { [K in keyof T]: T[K] };");

  private final String name;
  private final String declaration;

  Unfolding(String name, String declaration) {
    this.name = name;
    this.declaration = declaration;
  }

  /** Interfaces stay closed: those of the compiler's library grow with every release. */
  static Unfolding forType(Type type) {
    if (type.is(TypeFlag.UNION)) {
      return UNION;
    }
    if (Types.isList(type)) {
      return LIST;
    }
    if (SampleTypes.isFunction(type)) {
      List<Signature> signatures = type.signatures(Signature.Sort.CALL);
      return signatures.size() == 1
              && signatures.get(0).typeParameters().isEmpty()
              && !isNamed(type)
          ? CALL
          : NONE;
    }
    boolean isPlain =
        type.sides().stream()
            .allMatch(side -> side.is(TypeFlag.OBJECT | TypeFlag.DEFERRED) && !isNamed(side));
    return isPlain && !type.is(TypeFlag.DEFERRED) ? OBJECT : NONE;
  }

  /** The declarations that this code needs. */
  static String declarationsFor(String code) {
    return Stream.of(values())
        .filter(each -> each != NONE && code.contains(" as " + each.name + "<"))
        .map(each -> each.declaration + "\n")
        .collect(joining());
  }

  /** An expression whose type is the opened one. */
  String valueOfType(String type) {
    return "null! as " + (this == NONE ? type : name + "<" + type + ">");
  }

  private static boolean isNamed(Type type) {
    Symbol symbol = type.symbol();
    return type.isClassOrInterface()
        || type.isReference()
        || (symbol != null && symbol.name().equals("globalThis"));
  }
}
