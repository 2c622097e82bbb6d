package typequake.analyzer.witness;

import static java.util.stream.Collectors.joining;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import typequake.analyzer.Budget;
import typequake.analyzer.surface.Types;
import typequake.compiler.Symbol;
import typequake.compiler.SymbolFlag;
import typequake.compiler.Type;
import typequake.compiler.TypeFlag;

/** Writes one member of a union by filtering the union, in the simplest way that isolates it. */
final class UnionMembers {

  private UnionMembers() {}

  static TypeExpression select(
      TypeExpression written, Type union, Type member, TypePrinter printer, Scope scope) {
    List<Type> others =
        Types.present(union).stream().filter(other -> !other.equals(member)).toList();
    if (others.isEmpty()) {
      return written.in("NonNullable");
    }
    TypeExpression outlined =
        TypeExpression.word("Extract").applied(List.of(written, outline(member)));
    List<Type> alike = member.checker().filterInWaves(others, other -> fitsOutline(other, member));
    if (alike.isEmpty()) {
      return scope.alias("Member", outlined);
    } else if (alike.stream().noneMatch(other -> fitsOutline(member, other))) {
      return scope.alias(
          "Member",
          TypeExpression.word("Exclude")
              .applied(
                  List.of(
                      outlined,
                      TypeExpression.union(alike.stream().map(UnionMembers::outline).toList()))));
    }
    TypeExpression pattern;
    try {
      pattern = scope.alias("Wanted", printer.printWithoutRoutes(member));
    } catch (Unwritable e) {
      return scope.alias("Member", outlined);
    }
    if (alike.stream().noneMatch(other -> other.isAssignableTo(member))) {
      return scope.alias(
          "Member", TypeExpression.word("Extract").applied(List.of(written, pattern)));
    }
    return scope.alias(
        "Member",
        TypeExpression.loose(
            written.grouped(),
            " extends infer Each ? Each extends ",
            pattern,
            " ? ",
            pattern,
            " extends Each ? Each : never : never : never"));
  }

  private static TypeExpression outline(Type type) {
    if (Types.isList(type)) {
      return TypeExpression.loose("readonly unknown[]");
    } else if (!Types.calls(type).isEmpty()) {
      return TypeExpression.loose("(...args: any) => any");
    }
    Map<String, String> names = names(type);
    return TypeExpression.word(
        names.isEmpty()
            ? "object"
            : names.entrySet().stream()
                .map(name -> Code.key(name.getKey()) + ": " + name.getValue())
                .collect(joining("; ", "{ ", " }")));
  }

  private static boolean fitsOutline(Type type, Type outlined) {
    if (type.is(TypeFlag.PRIMITIVE)) {
      return false;
    } else if (Types.isList(outlined)) {
      return Types.isList(type);
    } else if (!Types.calls(outlined).isEmpty()) {
      return !Types.calls(type).isEmpty();
    }
    return names(outlined).entrySet().stream()
        .allMatch(
            name -> {
              Symbol property = type.property(name.getKey());
              return property != null
                  && !property.isOptional()
                  && (name.getValue().equals("unknown") || name.getValue().equals(tag(property)));
            });
  }

  /** Some required properties, each with its tag. */
  private static Map<String, String> names(Type type) {
    Map<String, String> names = new LinkedHashMap<>();
    Budget.TELLING_NAMES
        .take(
            type.properties().stream()
                .filter(property -> !property.isOptional() && Types.isPublic(property)))
        .forEach(property -> names.put(property.name(), tag(property)));
    return names;
  }

  private static String tag(Symbol property) {
    Type type = property.is(SymbolFlag.METHOD) ? null : property.type();
    return type != null && type.is(TypeFlag.STRING_LITERAL) && !type.is(TypeFlag.ENUM_LITERAL)
        ? Code.quote(type.value())
        : "unknown";
  }
}
