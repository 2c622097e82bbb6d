package typequake.compare.release;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.surface.Signatures;
import typequake.analyzer.surface.Types;
import typequake.analyzer.witness.Code;
import typequake.compiler.IndexSignature;
import typequake.compiler.Signature;
import typequake.compiler.Symbol;
import typequake.compiler.SymbolFlag;
import typequake.compiler.Type;
import typequake.compiler.TypeFlag;
import typequake.model.Side;

/**
 * Writes and reads a value of the earlier release as people do: with literals, with callbacks whose
 * parameters have no types, and member by member. Assignability says nothing of such code.
 */
final class EverydayCode {
  /** The ways to write a callback, which the compiler treats differently. */
  enum Callbacks {
    /** It names each parameter, and leaves their types to the place. */
    FULL,
    /** The same with only the first, in a literal without its optional parts. */
    SHORT,
    ANNOTATED
  }

  private static final int DEPTH = 4;
  private static final int PARTS = 60;

  private final UseWriter use;
  private final Exports exports;
  private final Callbacks style;
  private int parts;

  EverydayCode(UseWriter use, Exports exports, Callbacks style) {
    this.style = style;
    this.use = use;
    this.exports = exports;
  }

  /** An expression with every optional part. */
  String literal(Type type) {
    return use.test(literal(type, 0, null), UseWriter.NEVER);
  }

  /** Statements that use every part of a value. */
  String reads(String value, Type type) {
    return use.claim(reads(value, type, 0), value);
  }

  /** The same for a part of what is under test, which leaves public types whole. */
  String inner(String value, Type type) {
    return reads(value, type, 1);
  }

  /** The type of {@code this} in the methods of an object literal, where a type marks one. */
  static Optional<Type> markedThis(Type type) {
    return type.sides().stream()
        .flatMap(side -> Named.byDeclaration(side).stream())
        .filter(named -> named.symbol().name().equals("ThisType") && named.isOfLibrary())
        .map(named -> named.arguments().get(0))
        .findFirst();
  }

  private String literal(Type type, int depth, @Nullable Type self) {
    Optional<String> sample = use.sampleOf(type);
    if (sample.isPresent()) {
      return sample.get();
    } else if (type.is(TypeFlag.SUBSTITUTION)) {
      return literal(type.substituted(), depth, self);
    } else if (type.is(TypeFlag.NUMBER)) {
      return "12345";
    } else if (type.is(TypeFlag.LITERAL) && !type.is(TypeFlag.UNION)) {
      return use.loosely(type);
    } else if (nameOf(type).equals("Function") && isForeign(type)) {
      return "(text: string) => text";
    } else if (type.is(TypeFlag.NON_PRIMITIVE)) {
      return "{ anyKey: 1 }";
    } else if (!opens(type, depth)) {
      return use.argument("value", type.is(TypeFlag.ANY) ? "unknown" : use.loosely(type));
    } else if (type.is(TypeFlag.UNION)) {
      List<Type> members = Types.present(type).isEmpty() ? type.parts() : Types.present(type);
      return literal(
          members.stream().min(Comparator.comparing(this::rankOf)).orElseThrow(), depth, self);
    } else if (Types.isList(type)) {
      return type.typeArguments().stream()
          .limit(
              style == Callbacks.SHORT && type.isTuple()
                  ? Collections.frequency(type.elements(), Type.Element.REQUIRED)
                  : PARTS)
          .map(element -> literal(element, depth + 1, null))
          .collect(joining(", ", "[", "]"));
    }
    Optional<Type> held = heldBy(type);
    if (held.isPresent() && List.of("Promise", "PromiseLike").contains(nameOf(type))) {
      return "Promise.resolve(" + literal(held.get(), depth + 1, null) + ")";
    } else if (held.isPresent() && List.of("Iterable", "Set").contains(nameOf(type))) {
      return (nameOf(type).equals("Set") ? "new Set([%s])" : "[%s]")
          .formatted(literal(held.get(), depth + 1, null));
    } else if (Types.calls(type).size() == 1
        && Types.calls(type).get(0).guard() == null
        && type.properties().stream().allMatch(Symbol::isOptional)) {
      return function(Types.calls(type).get(0), depth, self);
    } else if (Types.isFunction(type)
        || !ObjectPair.canBeBuilt(type)
        || ObjectPair.isLarge(type, exports.before)
        || (isForeign(type) && !type.properties().stream().allMatch(Symbol::isOptional))) {
      return use.parameter("value", use.loosely(type));
    }
    return object(type, depth);
  }

  /** The members of a union that the context has most to say about come first. */
  private int rankOf(Type member) {
    return use.sampleOf(member).isPresent()
        ? 0
        : Types.isFunction(member) ? 1 : member.is(TypeFlag.PRIMITIVE) ? 3 : 2;
  }

  private String object(Type type, int depth) {
    Type self = markedThis(type).orElse(null);
    List<String> members = new ArrayList<>();
    type.checker().prefetchTypesOf(type.properties());
    ObjectPair.membersOf(type)
        .forEach(
            (key, member) -> {
              if (member.isOptional()) {
                use.spareKeys.add(key);
              }
              if (!(style == Callbacks.SHORT && member.isOptional())
                  && !ObjectPair.isBrand(key)
                  && !Types.present(member.type()).isEmpty()) {
                List<Type> defined = Types.defined(member.type());
                Type given = defined.size() == 1 ? defined.get(0) : member.type();
                members.add(key + ": " + literal(given, depth + 1, self));
              } else if (!member.isOptional()) {
                members.add(key + ": " + use.parameter("value", "never"));
              }
            });
    for (IndexSignature index : type.indexSignatures()) {
      members.add(
          Indexes.keyFor(index.key(), use) + ": " + literal(index.value(), depth + 1, self));
    }
    if (members.isEmpty()) {
      return type.properties().isEmpty() ? "{ anyKey: 1 }" : "{}";
    }
    return "{ " + String.join(", ", members) + " }";
  }

  private String function(Signature signature, int depth, @Nullable Type marked) {
    use.erase(signature.typeParameters());
    Symbol declared = signature.thisParameter();
    Type self = declared == null ? marked : declared.type();
    List<String> names = new ArrayList<>();
    List<String> body = new ArrayList<>();
    if (self != null) {
      body.add(reads("this", self, depth + 1));
    }
    int count =
        style == Callbacks.FULL
            ? countOf(signature)
            : Math.min(Signatures.fixed(signature), style == Callbacks.SHORT ? 1 : PARTS);
    for (int at = 0; at < count; at++) {
      String name = use.fresh(Callback.nameAt(signature, at));
      Type parameter = Signatures.argument(signature, at);
      names.add(style == Callbacks.ANNOTATED ? name + ": any" : name);
      // A generic callback's own type parameters have no name here.
      body.add(
          style != Callbacks.ANNOTATED && signature.typeParameters().isEmpty()
              ? reads(name, parameter, depth + 1)
              : "");
    }
    Type result = signature.result();
    if (result.is(TypeFlag.VOID)) {
      body.add("return 1;");
    } else if (signature.typeParameters().isEmpty()) {
      body.add("return " + literal(result, depth + 1, null) + ";");
    } else {
      body.add("return " + use.parameter("result", "never") + ";");
    }
    return (self == null ? "(%s) => %s" : "function (%s) %s")
        .formatted(String.join(", ", names), UseWriter.block(lines(body)));
  }

  private String reads(String value, Type type, int depth) {
    if (type.is(TypeFlag.ANY)) {
      return lines(
          List.of(use.expect(value, "string"), use.expect(value, "number"), value + ".anyKey;"));
    } else if (type.is(TypeFlag.VOID | TypeFlag.UNKNOWN)) {
      return value + ";";
    } else if (type.is(TypeFlag.STRING)) {
      return use.expect(value + ".replace(\"\", (text) => text)", "string");
    } else if (!opens(type, depth)) {
      return use.expect(value, use.loosely(type));
    } else if (type.is(TypeFlag.UNION)) {
      List<Type> present = Types.present(type);
      return present.size() == 1
          ? reads(value + "!", present.get(0), depth)
          : use.expect(value, use.loosely(type));
    }
    Optional<Type> held = type.isArray() ? Optional.of(type.typeArguments().get(0)) : heldBy(type);
    if (held.isPresent() && (type.isArray() || List.of("Promise", "Set").contains(nameOf(type)))) {
      String item = use.fresh("item");
      return (type.isArray() ? value + "[0];\n" : "")
          + "%s.%s((%s) => %s);"
              .formatted(
                  value,
                  nameOf(type).equals("Promise") ? "then" : "forEach",
                  item,
                  UseWriter.block(reads(item, held.get(), depth + 1)));
    } else if (nameOf(type).equals("Function") && isForeign(type)) {
      return value + "(1, 2);";
    } else if (type.isTuple()) {
      return lines(
          IntStream.range(0, type.elements().size())
              .takeWhile(
                  at ->
                      type.elements().subList(0, at).stream()
                          .allMatch(element -> element.compareTo(Type.Element.REST) < 0))
              .mapToObj(
                  at -> reads(value + "[" + at + "]", type.typeArguments().get(at), depth + 1))
              .toList());
    }
    return members(value, type, depth);
  }

  private String members(String value, Type type, int depth) {
    List<String> statements = new ArrayList<>();
    boolean isClosed = isForeign(type) || !ObjectPair.canBeBuilt(type);
    for (Symbol member : type.properties().stream().filter(Types::isPublic).toList()) {
      String read = Code.read(value, member.name());
      if (!isClosed) {
        statements.add(reads(read, member.type(), depth + 1));
        statements.add(
            member.is(SymbolFlag.PROPERTY) && !member.isReadonly()
                ? read + " = " + read + "!;"
                : "");
      } else if (member.isOptional() || statements.isEmpty()) {
        // The test of the whole type finds the others.
        statements.add(read + ";");
      }
    }
    for (IndexSignature index : type.indexSignatures()) {
      String key = use.parameter("key", use.loosely(index.key()));
      statements.add(reads(value + "[" + key + "]", index.value(), depth + 1));
    }
    if (ObjectPair.fitsAnyIndex(type) && type.indexSignatures().isEmpty()) {
      statements.add(use.expect(value, "Record<string, unknown>"));
    }
    List<Signature> calls = Types.calls(type);
    for (Signature call : calls) {
      if (call.typeParameters().isEmpty() && call.thisParameter() == null) {
        statements.add(
            use.let(
                    "result",
                    value + "(" + arguments(call, countOf(call), depth + 1) + ")",
                    result -> calls.size() == 1 ? reads(result, call.result(), depth + 1) : "")
                .strip());
      }
    }
    return lines(statements);
  }

  /** A literal for each of the first parameters. */
  String arguments(Signature signature, int count, int depth) {
    return IntStream.range(0, count)
        .mapToObj(at -> literal(Signatures.argument(signature, at), depth, null))
        .collect(joining(", "));
  }

  /** A rest parameter takes two, unless it is a tuple. */
  static int countOf(Signature signature) {
    int full = Signatures.full(signature);
    return Signatures.takes(signature, full + 1) ? full + 1 : full;
  }

  /** A public type is compared under its own name, so inside another it stays whole. */
  private boolean opens(Type type, int depth) {
    if (!type.is(TypeFlag.UNION) && !Types.isList(type) && !TypePair.hasMembers(type)) {
      return false;
    }
    boolean isPublic =
        Named.of(type)
            .filter(
                named ->
                    named.arguments().isEmpty() && exports.of(named.symbol(), Side.BEFORE) != null)
            .isPresent();
    return depth == 0
        || (depth <= DEPTH && ++parts <= PARTS && (!isPublic || Types.isFunction(type)));
  }

  private boolean isForeign(Type type) {
    return Named.byDeclaration(type)
        .filter(named -> !exports.before.owns(named.symbol()))
        .isPresent();
  }

  private static Optional<Type> heldBy(Type type) {
    return Named.byDeclaration(type)
        .filter(Named::isOfLibrary)
        .flatMap(named -> named.arguments().stream().findFirst());
  }

  private static String nameOf(Type type) {
    return String.valueOf(type.symbol());
  }

  private static String lines(List<String> statements) {
    return statements.stream().filter(line -> !line.isEmpty()).collect(joining("\n"));
  }
}
