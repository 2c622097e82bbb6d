package typequake.analyzer.surface;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.Budget;
import typequake.analyzer.load.Workspace;
import typequake.compiler.Checker;
import typequake.compiler.Signature;
import typequake.compiler.Symbol;
import typequake.compiler.SymbolFlag;
import typequake.compiler.Type;
import typequake.compiler.TypeFlag;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;

/** Small questions about resolved types that many rules share. */
public final class Types {

  private Types() {}

  public static boolean admitsUndefined(Type type) {
    return hasMember(type, TypeFlag.TOP | TypeFlag.UNDEFINED | TypeFlag.VOID);
  }

  /** Whether it, or a member of its union, has any of these {@link TypeFlag} bits. */
  public static boolean hasMember(Type type, int anyOf) {
    for (Type member : type.members()) {
      if (member.is(anyOf)) {
        return true;
      }
    }
    return false;
  }

  /** The members of a union, with each intersection among them taken apart. */
  public static Stream<Type> sidesOfMembers(Type type) {
    return type.members().stream().flatMap(member -> member.sides().stream());
  }

  /** The members of a union other than null and undefined. */
  public static List<Type> present(Type type) {
    return without(type, TypeFlag.NULLISH | TypeFlag.NEVER);
  }

  /** The one member that is {@link #present}; with none or several, the type itself. */
  public static Type single(Type type) {
    List<Type> present = present(type);
    return present.size() == 1 ? present.get(0) : type;
  }

  /** The same, and of an array its element. */
  public static Type element(Type type) {
    Type single = single(type);
    return single.isArray() ? single.typeArguments().get(0) : single;
  }

  /** The members of a union other than undefined. */
  public static List<Type> defined(Type type) {
    return without(type, TypeFlag.UNDEFINED | TypeFlag.NEVER);
  }

  /** Whether it has properties of its own to look at: no primitive, array or open type. */
  public static boolean isObject(Type type) {
    if (type.is(TypeFlag.OBJECT)) {
      return !isList(type) && !hasOpenKeys(type);
    }
    return type.is(TypeFlag.INTERSECTION)
        && type.parts().stream().noneMatch(side -> side.is(TypeFlag.PRIMITIVE) || isList(side));
  }

  /** The members that the compiler lists for such a mapped type come from a constraint only. */
  public static boolean hasOpenKeys(Type type) {
    return type.isMapped()
        && type.remember(
            "hasOpenKeys",
            () ->
                sidesOfMembers(type.mappedKeys())
                    .anyMatch(
                        key ->
                            key.is(TypeFlag.DEFERRED)
                                || (key.is(TypeFlag.TEMPLATE | TypeFlag.STRING_MAPPING)
                                    && isOpen(key))));
  }

  public static boolean isList(Type type) {
    return type.isTuple() || type.isArray();
  }

  public static List<Signature> calls(Type type) {
    return type.is(TypeFlag.OBJECT | TypeFlag.INTERSECTION)
        ? type.signatures(Signature.Sort.CALL)
        : List.of();
  }

  public static boolean isFunction(Type type) {
    return !calls(type).isEmpty()
        || (type.is(TypeFlag.OBJECT) && !type.signatures(Signature.Sort.CONSTRUCT).isEmpty());
  }

  /** Whether a consumer can write its name and is allowed to. */
  public static boolean isPublic(Symbol property) {
    if (!property.hasPlainName() || property.is(SymbolFlag.PROTOTYPE)) {
      return false;
    }
    return property.declaringFiles().isEmpty()
        || isLibrary(property.declaringFiles().get(0))
        || !isHidden(property.declaration());
  }

  public static boolean isHidden(@Nullable Node declaration) {
    return declaration != null
        && (declaration.hasModifier(Kind.PRIVATE_KEYWORD)
            || declaration.hasModifier(Kind.PROTECTED_KEYWORD));
  }

  public static boolean isLibrary(String path) {
    return !path.startsWith(Workspace.ROOT) && path.startsWith("lib.", path.lastIndexOf('/') + 1);
  }

  public static boolean isEsLibrary(String path) {
    return isLibrary(path) && path.startsWith("lib.es", path.lastIndexOf('/') + 1);
  }

  /** The type as its declaration writes it, without what a {@code ?} adds. */
  public static Type written(Symbol property) {
    Node type = property.is(SymbolFlag.PROPERTY) ? property.annotation() : null;
    return type == null ? property.type().nonNullable() : property.type().checker().typeAt(type);
  }

  /** Queues what {@link #written} asks about an optional property. */
  public static void prefetchWritten(Symbol property, Checker checker) {
    Node type =
        property.isOptional() && property.is(SymbolFlag.PROPERTY) ? property.annotation() : null;
    if (type != null) {
      checker.prefetchTypesAt(List.of(type));
    }
  }

  /** Whether an index signature with this key applies to the name. */
  public static boolean covers(Type key, String name) {
    if (key.is(TypeFlag.STRING)) {
      return true;
    }
    return key.is(TypeFlag.NUMBER)
        ? isNumeric(name)
        : key.checker().literal(name).isAssignableTo(key);
  }

  public static boolean isNumeric(String name) {
    return name.matches("-?(0|[1-9][0-9]*)(\\.[0-9]*[1-9])?");
  }

  /** The constraint of an open type, followed to its end; any other type itself. */
  public static Type bound(Type type) {
    if (!type.is(TypeFlag.DEFERRED)) {
      return type;
    }
    return requireNonNullElse(type.baseConstraint(), type.checker().unknownType());
  }

  public static boolean isOpen(Type type) {
    return !type.is(
            TypeFlag.TOP | TypeFlag.NULLISH | TypeFlag.LITERAL | TypeFlag.STRING | TypeFlag.NUMBER)
        && type.remember("isOpen", () -> !openParameters(type).isEmpty());
  }

  /** The type parameters that a type mentions, as far as a short search finds them. */
  public static Set<Type> openParameters(Type type) {
    Set<Type> found = new LinkedHashSet<>();
    collectParameters(type, Budget.OPERAND_DEPTH.limit(), new HashSet<>(), found);
    return found;
  }

  /** What a type without members of its own is made of. */
  public static List<Type> operands(Type type) {
    if (type.is(TypeFlag.CONDITIONAL)) {
      return List.of(type.checkType(), type.extendsType(), type.trueType(), type.falseType());
    } else if (type.is(TypeFlag.LOOKUP)) {
      return List.of(type.objectType(), type.indexType());
    } else if (type.is(TypeFlag.KEYOF | TypeFlag.STRING_MAPPING)) {
      return List.of(type.target());
    } else if (type.is(TypeFlag.SUBSTITUTION)) {
      return List.of(type.substituted());
    } else if (hasOpenKeys(type)) {
      return List.of(type.mappedKeys(), type.mappedValue());
    }
    return type.is(TypeFlag.OBJECT) ? type.typeArguments() : type.parts();
  }

  /**
   * The types in an object's properties, its index signatures, and its signatures of some sorts.
   */
  public static List<Type> ofMembers(Type type, List<Signature.Sort> sorts) {
    type.checker().prefetchTypesOf(type.properties());
    List<Type> types = new ArrayList<>();
    type.properties().forEach(property -> types.add(property.type()));
    type.indexSignatures().forEach(index -> types.add(index.value()));
    for (Signature.Sort sort : sorts) {
      for (Signature signature : type.signatures(sort)) {
        signature.parameters().forEach(parameter -> types.add(parameter.type()));
        types.add(signature.result());
      }
    }
    return types;
  }

  private static void collectParameters(Type type, int depth, Set<Type> seen, Set<Type> found) {
    if (type.is(TypeFlag.TYPE_PARAMETER)) {
      found.add(type);
    } else if (depth == 0) {
      if (type.is(TypeFlag.DEFERRED) || Places.isInstance(type)) {
        Budget.OPERAND_DEPTH.cut();
      }
    } else if (seen.add(type)) {
      mentioned(type).forEach(operand -> collectParameters(operand, depth - 1, seen, found));
      if (type.isMapped() && type.aliasSymbol() == null) {
        found.remove(type.mappedParameter());
      } else if (isLiteral(type) && type.aliasSymbol() == null) {
        calls(type).forEach(signature -> signature.typeParameters().forEach(found::remove));
      }
    }
  }

  private static List<Type> without(Type type, int anyOf) {
    return hasMember(type, anyOf)
        ? type.members().stream().filter(member -> !member.is(anyOf)).toList()
        : type.members();
  }

  private static boolean isLiteral(Type type) {
    return type.is(TypeFlag.OBJECT) && !type.isReference() && !type.isClassOrInterface();
  }

  /** Where a search for type parameters goes on. Of a named type it takes only the arguments. */
  private static List<Type> mentioned(Type type) {
    return type.aliasSymbol() != null ? type.aliasArguments() : spelledOut(type);
  }

  /** The types that code mentions where it writes this one without its alias. */
  public static List<Type> spelledOut(Type type) {
    if (type.is(TypeFlag.CONDITIONAL)) {
      return List.of(type.checkType(), type.extendsType());
    } else if (type.isMapped()) {
      return List.of(type.mappedKeys(), type.mappedValue());
    } else if (!isLiteral(type)) {
      return operands(type);
    }
    return type.isDeclaredAs(SymbolFlag.CLASS | SymbolFlag.MODULE | SymbolFlag.ENUM)
        ? List.of()
        : ofMembers(type, List.of(Signature.Sort.CALL));
  }
}
