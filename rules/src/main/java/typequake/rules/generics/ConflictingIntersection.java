package typequake.rules.generics;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import typequake.analyzer.surface.Step;
import typequake.analyzer.surface.Surface;
import typequake.analyzer.surface.Types;
import typequake.analyzer.surface.Use;
import typequake.analyzer.witness.Candidate;
import typequake.analyzer.witness.Code;
import typequake.analyzer.witness.Draft;
import typequake.analyzer.witness.Edit;
import typequake.compiler.Checker;
import typequake.compiler.Symbol;
import typequake.compiler.SymbolFlag;
import typequake.compiler.Type;
import typequake.compiler.TypeFlag;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;
import typequake.results.Severity;
import typequake.rules.internal.BuiltInRule;
import typequake.rules.internal.Phrases;

/** Looks for intersections whose sides give one property types that exclude each other. */
public final class ConflictingIntersection extends BuiltInRule {
  private static final Set<Integer> CODES = Set.of(2322, 2339, 2739, 2740, 2741);

  private record Clash(String name, Type earlier, Type laterSide, Type later) {}

  public ConflictingIntersection() {
    super(
        "conflicting-intersection",
        "generics",
        Severity.WARNING,
        "An intersection leaves no possible value for a property.");
  }

  @Override
  public void find(Surface surface, Consumer<Candidate> report) {
    Map<Type, Optional<Clash>> clashes = new HashMap<>();
    Function<Type, Optional<Clash>> clashOf =
        type -> clashes.computeIfAbsent(type, ConflictingIntersection::clash);
    surface.judgeUses(
        report,
        (use, found) -> {
          boolean isCombined = use.type().is(TypeFlag.UNION | TypeFlag.INTERSECTION);
          List<Type> combinations = isCombined ? Types.present(use.type()) : List.of();
          if (!combinations.isEmpty()
              && isWrittenAsOne(use)
              && combinations.stream().map(clashOf).allMatch(Optional::isPresent)) {
            found.accept(candidate(surface, use, clashOf.apply(combinations.get(0)).orElseThrow()));
          }
        });
  }

  private static Candidate candidate(Surface surface, Use use, Clash clash) {
    String message =
        "%s has to be both %s and %s. An intersection does not override a property."
            .formatted(
                Phrases.code(clash.name()),
                Phrases.beside(clash.earlier(), clash.later()),
                Phrases.beside(clash.later(), clash.earlier()));

    return new Candidate(use, message)
        .fix("Remove the property from the earlier side first, with `Omit`.")
        .suggesting(omitFirst(use.place(), clash.name(), surface.checker()))
        .witness(draft -> write(draft, use, clash, true))
        .witness(draft -> write(draft, use, clash, false));
  }

  /** One combination out of {@code (A | B) & C} may clash: the intersection then filters. */
  private static boolean isWrittenAsOne(Use use) {
    if (use.step() instanceof Step.Member) {
      return !use.place().equals(use.holder().place())
          && (!use.isInsideInstance() || Types.present(use.holder().type()).size() == 1);
    }
    return !use.place().is(Kind.UNION_TYPE);
  }

  private static Optional<Clash> clash(Type intersection) {
    List<Type> sides =
        intersection.is(TypeFlag.INTERSECTION)
            ? intersection.parts().stream().filter(Types::isObject).toList()
            : List.of();
    if (sides.size() > 1) {
      intersection.checker().inWaves(sides, Type::properties);
    }
    for (int later = 1; later < sides.size(); later++) {
      for (Type side : sides.subList(0, later)) {
        for (Symbol property : sides.get(later).properties()) {
          Symbol other = side.property(property.name());
          if (other != null
              && !other.equals(property)
              && !(property.is(SymbolFlag.METHOD) && other.is(SymbolFlag.METHOD))
              && Types.isPublic(property)
              && exclude(other.type(), property.type())) {
            return Optional.of(
                new Clash(property.name(), other.type(), sides.get(later), property.type()));
          }
        }
      }
    }
    return Optional.empty();
  }

  private static boolean exclude(Type one, Type other) {
    List<Type> firsts = Types.present(one);
    List<Type> seconds = Types.present(other);
    for (Type first : firsts) {
      for (Type second : seconds) {
        if (!excludeEachOther(unbranded(first), unbranded(second))) {
          return false;
        }
      }
    }
    return !firsts.isEmpty() && !seconds.isEmpty();
  }

  private static Type unbranded(Type type) {
    return type.sides().stream()
        .filter(side -> side.is(TypeFlag.PRIMITIVE))
        .findFirst()
        .orElse(type);
  }

  private static boolean excludeEachOther(Type one, Type other) {
    int patterns = TypeFlag.TEMPLATE | TypeFlag.STRING_MAPPING;
    boolean mayOverlap =
        (!one.is(TypeFlag.PRIMITIVE) && !other.is(TypeFlag.PRIMITIVE))
            || (one.is(patterns) && other.is(patterns));
    boolean isUnsettled =
        Stream.of(one, other)
            .flatMap(type -> type.sides().stream())
            .anyMatch(
                type ->
                    type.is(TypeFlag.DEFERRED)
                        || (type.is(patterns) && Types.isOpen(type))
                        || (type.isMapped() && Types.isOpen(type)));
    return !mayOverlap && !isUnsettled && !one.isAssignableTo(other) && !other.isAssignableTo(one);
  }

  private static void write(Draft draft, Use use, Clash clash, boolean looksUp) {
    String value = draft.value("value", draft.printUnion(Types.present(clash.later())));
    String whole = draft.type(use);
    String ofSide =
        looksUp
            ? draft.lookup(draft.print(clash.laterSide()), clash.name())
            : draft.print(clash.later());
    draft.control(draft.assign(ofSide, value));
    boolean isNullable = Types.present(use.type()).size() < use.type().members().size();
    String present = isNullable ? "NonNullable<" + whole + ">" : whole;
    draft.claim(draft.assign(draft.lookup(present, clash.name()), value), CODES);
  }

  private static List<Edit> omitFirst(Node place, String name, Checker checker) {
    List<Node> sides = place.is(Kind.INTERSECTION_TYPE) ? place.children(Slot.TYPES) : List.of();
    return sides.stream()
        .limit(Math.max(0, sides.size() - 1))
        .filter(
            side ->
                Types.isObject(checker.typeAt(side))
                    && checker.typeAt(side).indexSignatures().isEmpty()
                    && checker.typeAt(side).property(name) != null)
        .map(side -> Edit.replace(side, "Omit<" + side.text() + ", " + Code.quote(name) + ">"))
        .toList();
  }
}
