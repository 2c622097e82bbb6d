package typequake.rules.indexes;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import typequake.analyzer.Budget;
import typequake.analyzer.surface.Types;
import typequake.compiler.IndexSignature;
import typequake.compiler.Symbol;
import typequake.compiler.Type;
import typequake.compiler.TypeFlag;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Slot;
import typequake.rules.internal.Written;

/**
 * The members of a key type as written, before the checker lets a wide one swallow the others.
 *
 * @param names the literal keys; numbers as their text
 * @param wide {@code string}, {@code number} and templates
 * @param source the type after {@code keyof}, if the keys come from one
 */
record Keys(Set<String> names, List<Type> wide, List<Type> source) {

  static Keys of(Written written) {
    Keys keys = new Keys(new LinkedHashSet<>(), new ArrayList<>(), new ArrayList<>());
    keys.collect(written, 1);
    return keys;
  }

  static boolean isWide(Type type) {
    return type.is(TypeFlag.STRING | TypeFlag.NUMBER | TypeFlag.TEMPLATE);
  }

  /** Whether the type is a wide key, or has one. */
  static boolean involvesWideKey(Type type) {
    return type.members().stream()
        .anyMatch(
            member ->
                isWide(member) || (Types.isObject(member) && !member.indexSignatures().isEmpty()));
  }

  static boolean hasIndexFor(Type object, String name) {
    return object.indexSignatures().stream().anyMatch(index -> Types.covers(index.key(), name));
  }

  /** The names that one of the wide keys covers. */
  List<String> coveredBy(List<Type> keys) {
    return names.stream()
        .filter(name -> keys.stream().anyMatch(key -> covers(key, name)))
        .map(Keys::text)
        .toList();
  }

  /** A string and a number of the same text are different keys, so numbers carry a mark. */
  private static boolean covers(Type key, String marked) {
    boolean isNumber = marked.startsWith("#");
    return key.is(TypeFlag.NUMBER) ? isNumber : !isNumber && Types.covers(key, text(marked));
  }

  private static String text(String marked) {
    return marked.substring(1);
  }

  private void collect(Written written, int depth) {
    Written resolved = written.resolved();
    Written mapped = resolved.mappedTypeOfKey();
    if (!Budget.KEY_DEPTH.allows(depth)) {
      return;
    } else if (mapped != null) {
      collect(mapped.keys(), depth + 1);
    } else if (resolved.is(Kind.UNION_TYPE)) {
      resolved.children(Slot.TYPES).forEach(member -> collect(member, depth + 1));
    } else if (resolved.node().isKeyof()) {
      addKeysOf(resolved.child(Slot.TYPE).type());
    } else {
      Type type = written.type().is(TypeFlag.DEFERRED) ? resolved.type() : written.type();
      for (Type member : type.members()) {
        if (member.is(TypeFlag.STRING_LITERAL | TypeFlag.NUMBER_LITERAL)) {
          names.add((member.is(TypeFlag.NUMBER_LITERAL) ? "#" : "'") + member.value());
        } else if (isWide(member) && !Types.isOpen(member)) {
          wide.add(member);
        }
      }
    }
  }

  private void addKeysOf(Type object) {
    if (Types.isObject(object)
        && object.sides().stream().noneMatch(side -> side.is(TypeFlag.DEFERRED))) {
      source.add(object);
      object.properties().stream()
          .filter(Types::isPublic)
          .map(Symbol::name)
          .forEach(name -> names.add((Types.isNumeric(name) ? "#" : "'") + name));
      for (IndexSignature index : object.indexSignatures()) {
        if (isWide(index.key())) {
          wide.add(index.key());
        }
        if (index.key().is(TypeFlag.STRING)) {
          wide.add(object.checker().numberType());
        }
      }
    }
  }
}
