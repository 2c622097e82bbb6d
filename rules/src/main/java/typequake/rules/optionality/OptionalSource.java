package typequake.rules.optionality;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.surface.Types;
import typequake.compiler.Symbol;
import typequake.compiler.Type;
import typequake.compiler.TypeFlag;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;
import typequake.rules.internal.Written;

/**
 * What a mapped type runs over, where that is known to have optional members.
 *
 * @param optional the names or positions of those members
 * @param function an open function type whose parameters it is, which a witness must supply
 */
record OptionalSource(List<String> optional, boolean isTuple, @Nullable Type function) {

  static Optional<OptionalSource> of(Written source) {
    Type type = source.type();
    if (hasOptionalMembers(type)) {
      return Optional.of(new OptionalSource(optionalMembers(type), type.isTuple(), null));
    }
    Written resolved = source.resolved();
    if (resolved.addsQuestionMark() && Types.isOpen(type)) {
      return Optional.of(new OptionalSource(List.of(), false, null));
    }
    Written inferred =
        resolved.is(Kind.CONDITIONAL_TYPE) ? resolved.child(Slot.TRUE_TYPE) : resolved;
    Node parameter = inferred.parameter();
    Node infer = parameter == null ? null : parameter.parent();
    Node rest = infer != null && infer.is(Kind.INFER_TYPE) ? infer.parent() : null;
    if (rest == null || !rest.is(Kind.PARAMETER) || !rest.has(Slot.DOT_DOT_DOT_TOKEN)) {
      return Optional.empty();
    }
    return Optional.ofNullable(rest.enclosing(Kind.CONDITIONAL_TYPE))
        .map(test -> inferred.substituted().inside(test).child(Slot.CHECK_TYPE).type())
        .filter(function -> function.is(TypeFlag.TYPE_PARAMETER))
        .map(function -> new OptionalSource(List.of("1"), true, function));
  }

  static boolean hasOptionalMembers(Type type) {
    return (type.isTuple() || Types.isObject(type)) && !optionalMembers(type).isEmpty();
  }

  private static List<String> optionalMembers(Type type) {
    if (type.isTuple()) {
      return IntStream.range(0, type.elements().size())
          .filter(i -> type.elements().get(i) == Type.Element.OPTIONAL)
          .mapToObj(Integer::toString)
          .toList();
    }
    return type.properties().stream().filter(Symbol::isOptional).map(Symbol::name).toList();
  }
}
