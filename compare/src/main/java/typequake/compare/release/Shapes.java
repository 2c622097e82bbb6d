package typequake.compare.release;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.surface.Signatures;
import typequake.analyzer.surface.Surface;
import typequake.analyzer.surface.Types;
import typequake.analyzer.witness.Code;
import typequake.compare.TypeText;
import typequake.compiler.Signature;
import typequake.compiler.Symbol;
import typequake.compiler.SymbolFlag;
import typequake.compiler.Type;
import typequake.compiler.TypeFlag;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;
import typequake.model.Side;

/**
 * Outlines the types of one release, so that union members and overloads find their counterparts in
 * the other. An outline stops at names and after a few levels, so equal ones prove nothing.
 */
final class Shapes {
  private static final int DEPTH = 3;
  private static final int SEARCHED_PARTS = 200;

  /** Marks a type that waits for type arguments. No literal has it, as those are quoted. */
  private static final String COMPUTED = "\0";

  private final Exports exports;
  private final Side side;
  private final Map<List<Object>, String> known = new HashMap<>();

  Shapes(Exports exports, Side side) {
    this.exports = exports;
    this.side = side;
  }

  String of(Type type) {
    return of(type, DEPTH);
  }

  String of(Signature signature) {
    return of(signature, DEPTH);
  }

  /** Whether some part of it is worked out from type arguments. */
  boolean hasComputedPart(Type type) {
    return isComputed(type) || of(type).contains(COMPUTED);
  }

  /** The same for a name in both releases. */
  String labelOf(Named named) {
    Export export = exports.of(named.symbol(), side);
    String prefix = named.isValue() ? "typeof " : "";
    if (export != null) {
      return prefix + "#" + export.id();
    }
    return prefix
        + (exports.release(side).owns(named.symbol())
            ? "~" + named.symbol().name()
            : "@" + exports.foreignKey(named.symbol()));
  }

  /** All of a signature but the types of its parameters and its result. */
  String frameOf(Signature signature) {
    Signature.Guard guard = signature.guard();
    Symbol self = signature.thisParameter();
    Node declaration = signature.declaration();
    Node result = declaration == null ? null : declaration.child(Slot.TYPE);
    return List.of(
            Signatures.required(signature),
            signature.parameterCount(),
            signature.hasRest(),
            signature.isAbstract(),
            Access.of(declaration),
            of(signature.typeParameters()),
            self == null ? "" : of(self.type()),
            guard == null ? "" : guard.parameter() + of(guard.type()),
            result != null && result.is(Kind.TYPE_PREDICATE)
                ? List.of(
                    result.has(Slot.ASSERTS_MODIFIER), result.required(Slot.PARAMETER_NAME).kind())
                : "")
        .toString();
  }

  /** The constraints, defaults and modifiers of some type parameters. */
  String of(List<Type> parameters) {
    return parameters.stream()
        .map(
            parameter ->
                Stream.of(boundOf(parameter), parameter.defaultType())
                        .map(type -> type == null ? "" : of(type, 1))
                        .toList()
                    + modifiersOf(parameter))
        .toList()
        .toString();
  }

  /** Its constraint, unless that admits every type. */
  static @Nullable Type boundOf(Type parameter) {
    Type constraint = parameter.constraint();
    return constraint == null || constraint.is(TypeFlag.TOP) ? null : constraint;
  }

  /** Such as {@code const}, {@code in} and {@code out}. */
  static String modifiersOf(Type parameter) {
    return Stream.ofNullable(parameter.symbol())
        .filter(symbol -> !symbol.isDeclaredIn(Types::isLibrary))
        .flatMap(symbol -> symbol.declarations().stream())
        .flatMap(node -> node.children(Slot.MODIFIERS).stream())
        .map(Node::text)
        .distinct()
        .collect(joining(" "));
  }

  /**
   * Whether a type or any part of it passes a test. Of a named type only the arguments are
   * searched, unless it is opened. A search that grows too long says yes.
   */
  static boolean anyPart(Type whole, Predicate<Type> test, Predicate<Named> opens) {
    Set<Type> seen = new HashSet<>(Set.of(whole));
    for (List<Type> level = List.of(whole); !level.isEmpty(); ) {
      if (seen.size() > SEARCHED_PARTS || !whole.checker().filterInWaves(level, test).isEmpty()) {
        return true;
      }
      level =
          whole.checker().mapInWaves(level, type -> partsOf(type, opens)).stream()
              .flatMap(List::stream)
              .filter(seen::add)
              .toList();
    }
    return false;
  }

  private static List<Type> partsOf(Type type, Predicate<Named> opens) {
    Optional<Named> closed = Named.of(type).filter(opens.negate());
    if (closed.isPresent()) {
      return closed.get().arguments();
    } else if (!type.is(TypeFlag.OBJECT) || !Types.isObject(type)) {
      return Types.operands(type);
    }
    return Types.ofMembers(type, List.of(Signature.Sort.values()));
  }

  static boolean isComputed(Type type) {
    return type.is(TypeFlag.DEFERRED & ~TypeFlag.TYPE_PARAMETER) || Types.hasOpenKeys(type);
  }

  /** What tells apart two such types with equal operands. */
  static String operatorOf(Type type) {
    if (Types.hasOpenKeys(type)) {
      Node mapping = requireNonNull(requireNonNull(type.symbol()).declaration());
      return COMPUTED
          + Stream.of(Slot.READONLY_TOKEN, Slot.QUESTION_TOKEN, Slot.NAME_TYPE)
              .map(mapping::child)
              .map(part -> part == null ? "" : TypeText.flat(part))
              .toList();
    } else if (Types.isList(type)) {
      return type.isTuple()
          ? type.isReadonlyTuple() + "" + type.elements()
          : requireNonNull(type.symbol()).name();
    }
    int sort =
        IntStream.of(
                TypeFlag.CONDITIONAL,
                TypeFlag.LOOKUP,
                TypeFlag.KEYOF,
                TypeFlag.SUBSTITUTION,
                TypeFlag.UNION,
                TypeFlag.INTERSECTION,
                TypeFlag.TEMPLATE)
            .filter(type::is)
            .sum();
    return (isComputed(type) ? COMPUTED : "")
        + sort
        + type.texts().stream().map(Code::quote).toList();
  }

  private String of(Type type, int depth) {
    List<Object> key = List.of(type, depth);
    String shape = known.get(key);
    if (shape == null) {
      shape = outline(type, depth);
      known.put(key, shape);
    }
    return shape;
  }

  private String outline(Type type, int depth) {
    if (type.is(TypeFlag.TYPE_PARAMETER)) {
      // What `infer` has to extend is part of the test, and no other step follows it.
      Type bound =
          depth > 0 && !type.isThis() && placeOf(type).startsWith("infer") ? boundOf(type) : null;
      return type.isThis() ? "this" : placeOf(type) + (bound == null ? "" : of(bound, depth - 1));
    }
    Optional<Named> named = Named.of(type);
    if (named.isPresent()) {
      return (isComputed(type) ? COMPUTED : "")
          + labelOf(named.get())
          + (depth == 0 ? "" : all(shared(named.get()), depth - 1));
    } else if (type.is(TypeFlag.ENUM | TypeFlag.ENUM_LITERAL | TypeFlag.UNIQUE_SYMBOL)) {
      Symbol member = type.symbol();
      Symbol owner = member == null || type.is(TypeFlag.UNIQUE_SYMBOL) ? null : member.parent();
      return (owner == null ? "unique" : labelOf(new Named(owner, List.of(), false)))
          + "."
          + member;
    } else if (type.is(TypeFlag.LITERAL)) {
      return type.is(TypeFlag.STRING_LITERAL) ? Code.quote(type.value()) : type.toString();
    } else if (type.is(TypeFlag.ANY)) {
      return "any";
    } else if (!type.is(
        TypeFlag.OBJECT
            | TypeFlag.UNION
            | TypeFlag.INTERSECTION
            | TypeFlag.TEMPLATE
            | TypeFlag.DEFERRED)) {
      return type.toString();
    } else if (type.is(TypeFlag.UNION)) {
      return all(type.parts(), depth).stream().sorted().toList().toString();
    } else if (depth == 0) {
      return "…";
    } else if (!type.is(TypeFlag.OBJECT) || !Types.isObject(type)) {
      return operatorOf(type) + all(Types.operands(type), depth - 1);
    }
    type.checker().prefetchTypesOf(type.properties());
    Stream<String> properties =
        type.properties().stream()
            .filter(Symbol::hasPlainName)
            .map(
                property ->
                    Code.quote(property.name())
                        + (property.isOptional() ? "?" : "")
                        + of(property.type(), depth - 1))
            .sorted();
    Stream<String> indexes =
        type.indexSignatures().stream()
            .map(index -> all(List.of(index.key(), index.value()), depth - 1).toString());
    Stream<String> signatures =
        Stream.of(Signature.Sort.values())
            .flatMap(sort -> type.signatures(sort).stream())
            .map(signature -> signature.sort() + of(signature, depth - 1));
    return Stream.of(properties, indexes, signatures).flatMap(each -> each).toList().toString();
  }

  private String of(Signature signature, int depth) {
    return (depth == DEPTH ? frameOf(signature) : Signatures.required(signature))
        + ""
        + all(signature.parameters().stream().map(Symbol::type).toList(), depth)
        + of(signature.result(), depth);
  }

  private List<String> all(List<Type> types, int depth) {
    return types.isEmpty()
        ? List.of()
        : types.get(0).checker().mapInWaves(types, type -> of(type, depth));
  }

  /** A type parameter that one release adds to a public type is no change in those that name it. */
  private List<Type> shared(Named named) {
    Export export = exports.of(named.symbol(), side);
    if (export == null || named.arguments().isEmpty() || !export.bothAre(SymbolFlag.TYPE)) {
      return named.arguments();
    }
    int count = Surface.parametersOf(side.pick(export.after(), export.before())).size();
    return named.arguments().subList(0, Math.min(count, named.arguments().size()));
  }

  /** A type parameter is known by its position, since its name may change freely. */
  private static String placeOf(Type parameter) {
    Symbol symbol = parameter.symbol();
    Node declaration = symbol == null ? null : symbol.declaration();
    if (declaration == null) {
      return "T";
    }
    Node owner = requireNonNull(declaration.parent());
    if (owner.is(Kind.INFER_TYPE)) {
      Node test = Objects.requireNonNullElse(owner.enclosing(Kind.CONDITIONAL_TYPE), owner);
      return "infer"
          + test.descendants().stream()
              .filter(node -> node.is(Kind.INFER_TYPE))
              .toList()
              .indexOf(owner)
          + "/"
          + test.ancestors().filter(node -> node.is(Kind.CONDITIONAL_TYPE)).count();
    }
    long nesting =
        owner
            .outwards()
            .filter(
                node ->
                    node.is(Kind.MAPPED_TYPE)
                        || (node.kind().isSignature() && node.has(Slot.TYPE_PARAMETERS)))
            .count();
    return "T" + owner.children(Slot.TYPE_PARAMETERS).indexOf(declaration) + "/" + nesting;
  }
}
