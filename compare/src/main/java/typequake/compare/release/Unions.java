package typequake.compare.release;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import typequake.analyzer.surface.Types;
import typequake.analyzer.witness.Code;
import typequake.compiler.Symbol;
import typequake.compiler.Type;
import typequake.compiler.TypeFlag;
import typequake.model.Side;
import typequake.model.Texts;

/** Compares two types of which one or both are unions, member by member. */
final class Unions {
  /** Users handle each member of a list up to this length. A longer one is expected to grow. */
  static final int HANDLED_CHOICES = 8;

  private static final int NAMED_IN_SUMMARY = 4;
  private static final int MOST_CLAIMS = 50;
  private static final int WITH_PARTS =
      TypeFlag.OBJECT | TypeFlag.INTERSECTION | TypeFlag.DEFERRED | TypeFlag.TEMPLATE;

  private final TypePair pair;
  private final PairedWalk walk;
  private final UsePosition spot;
  private final List<Type> lost;
  private final List<Type> gained;
  private final Map<Type, Type> counterparts = new LinkedHashMap<>();

  Unions(TypePair pair) {
    this.pair = pair;
    walk = pair.walk();
    spot = pair.spot();
    lost = new ArrayList<>(operandsOf(pair.before()));
    gained = new ArrayList<>(operandsOf(pair.after()));
    if (!spot.isInput) {
      // No code can pick out an inner union, and only a public one is judged under its own name.
      flatten(lost, member -> isHidden(member, Side.BEFORE));
      flatten(gained, member -> isHidden(member, Side.AFTER));
    }
    match((type, shapes) -> shapes.of(type));
    flatten(lost, member -> true);
    flatten(gained, member -> true);
    match((type, shapes) -> shapes.of(type));
    match(Unions::likeness);
    match((type, shapes) -> sortOf(type));
  }

  /** The members as the source has them, where named unions are still whole. */
  static List<Type> written(Type union) {
    return union.origin().is(TypeFlag.UNION) ? union.origin().parts() : union.parts();
  }

  /** The members of the earlier type that have no counterpart. */
  List<Type> lost() {
    return lost;
  }

  void compare(StepResult out) {
    // What is inferred for a type parameter is what the other members leave over.
    boolean isNaked =
        pair.before().members().stream().anyMatch(spot.inference.parameters()::contains);
    Suspect whole = pair.whole();
    List<Type> structured =
        counterparts.keySet().stream()
            .filter(old -> old.is(WITH_PARTS) || Named.of(old).isPresent())
            .toList();
    for (Type old : structured) {
      Type next = requireNonNull(counterparts.get(old));
      walk.meet(old, next, narrowedTo(old), out);
      if (isNaked) {
        walk.meet(old, next, spot.coveredBy(whole.needingProof(), spot.isInput), out);
      }
    }
    if (spot.isInput && structured.size() > 1 && !isCatalogue()) {
      // A literal of one member may fit another, where a value of its type does not.
      out.report(pair.net().probing(whole.attempts));
    }
    if (lost.isEmpty() && gained.isEmpty()) {
      return;
    }
    Map<Type, Suspect> claims = new LinkedHashMap<>();
    lost.stream()
        .limit(spot.isInput ? MOST_CLAIMS : 0)
        .forEach(member -> claims.put(member, refusing(member)));
    Suspect suspect = spot.change(() -> words(claims));
    suspect.claims.addAll(claims.values());
    suspect.computedAt = whole.computedAt;
    if (lost.isEmpty() && isCatalogue()) {
      out.report(suspect.allowed());
      return;
    } else if (!spot.isInput && isLongList()) {
      out.report(suspect.offeringMore(true).excused());
      return;
    } else if (spot.isInput && !lost.isEmpty()) {
      suspect.trying(spot.passing(use -> use.tested(use.union(lost))));
    } else if (spot.isInput || gained.isEmpty()) {
      // Each member that users gave is still taken, and each that they get they got before.
      suspect.allowed();
    } else if (pair.before().is(TypeFlag.VOID) || isFreeList(type -> type.is(TypeFlag.LITERAL))) {
      out.report(suspect.allowed());
      return;
    } else {
      suspect.tryingAll(whole);
    }
    // A new member can change how the compiler reads a literal that is meant for another.
    boolean disturbs =
        spot.isInput && gained.stream().anyMatch(type -> !type.is(TypeFlag.PRIMITIVE));
    pair.report(
        suspect,
        disturbs || isNaked || (!spot.isInput && !gained.isEmpty()) ? List.of(pair.before()) : lost,
        spot.isInput && !lost.isEmpty() ? List.of(pair.after()) : gained,
        out);
  }

  static String list(List<Type> members) {
    boolean hasBoth =
        members.stream().filter(member -> member.is(TypeFlag.BOOLEAN_LITERAL)).count() > 1;
    List<String> texts =
        members.stream()
            .map(
                member ->
                    hasBoth && member.is(TypeFlag.BOOLEAN_LITERAL)
                        ? "`boolean`"
                        : TypePair.quoted(member))
            .distinct()
            .toList();
    return Texts.listed(texts, NAMED_IN_SUMMARY);
  }

  /** Only users' own code makes values of a list of choices that the package never gives out. */
  private boolean isFreeList(Predicate<Type> isChoice) {
    return spot.isRoot
        && spot.isFree
        && pair.before().is(TypeFlag.UNION)
        && Stream.concat(gained.stream(), pair.before().members().stream()).allMatch(isChoice);
  }

  /** Many codes, or many objects with a tag, have only been joined by more of their sort. */
  private boolean isLongList() {
    List<Type> old = pair.before().members();
    if (!lost.isEmpty() || old.size() <= HANDLED_CHOICES) {
      return false;
    }
    List<String> sorts = pair.before().checker().mapInWaves(old, Unions::choiceOf);
    return gained.stream()
        .map(Unions::choiceOf)
        .allMatch(sort -> !sort.isEmpty() && Collections.frequency(sorts, sort) > HANDLED_CHOICES);
  }

  private static String choiceOf(Type member) {
    if (member.is(TypeFlag.STRING_LITERAL | TypeFlag.NUMBER_LITERAL)) {
      return member.is(TypeFlag.STRING_LITERAL) ? "string" : "number";
    }
    return tagOf(member).isPresent() ? "object" : "";
  }

  /** It only lists named object types, and no value of the package gives or takes it. */
  private boolean isCatalogue() {
    return isFreeList(
        member ->
            TypePair.hasMembers(member)
                && Named.of(member).filter(named -> !named.isOfLibrary()).isPresent());
  }

  /** Another member, or another overload, may take what a lost member took. */
  private Suspect refusing(Type member) {
    Changed alone = spot.changed.member(new Object(), "", List.of(), List.of());
    return Suspect.changed(alone, "")
        .asGuess()
        .trying(spot.passing(use -> use.tested(use.type(member))));
  }

  private String words(Map<Type, Suspect> claims) {
    List<Type> refused =
        claims.keySet().stream()
            .filter(member -> requireNonNull(claims.get(member)).isProven)
            .toList();
    if (!spot.isInput && lost.size() == 1 && gained.size() == 1) {
      return "changed from " + list(lost) + " to " + list(gained);
    } else if (refused.isEmpty() && !claims.isEmpty()) {
      return gained.isEmpty()
          ? "is declared without " + list(lost)
          : "has " + list(gained) + " in place of " + list(lost);
    }
    String loss =
        spot.isInput
            ? "no longer takes " + list(refused) + (lost.size() > MOST_CLAIMS ? ", at least" : "")
            : "is no longer " + list(lost);
    String gain = (spot.isInput ? "now takes " : "may now be ") + list(gainedByName());
    return lost.isEmpty() ? gain : gained.isEmpty() ? loss : loss + ", but " + gain;
  }

  /** A named union stands for its many members, if all of them are new. */
  private List<Type> gainedByName() {
    List<Type> whole =
        operandsOf(pair.after()).stream()
            .filter(type -> gained.containsAll(type.members()))
            .toList();
    int covered = whole.stream().mapToInt(type -> type.members().size()).sum();
    return gained.size() > NAMED_IN_SUMMARY && covered == gained.size() ? whole : gained;
  }

  private List<Type> operandsOf(Type type) {
    if (!type.is(TypeFlag.UNION)) {
      return type.is(TypeFlag.NEVER) ? List.of() : List.of(type);
    }
    // A named union is whole where the other side has it as one member.
    Optional<Named> name = Named.byAlias(type);
    Type other = type.equals(pair.before()) ? pair.after() : pair.before();
    boolean isMember =
        name.filter(named -> !pair.isOwn(named)).isPresent()
            && other.is(TypeFlag.UNION)
            && Named.byAlias(other).isEmpty()
            && written(other).stream().anyMatch(member -> member.is(TypeFlag.UNION));
    return isMember ? List.of(type) : written(type);
  }

  private boolean isHidden(Type member, Side side) {
    return member.is(TypeFlag.UNION)
        && Named.byAlias(member)
            .filter(
                named ->
                    walk.exports.of(named.symbol(), side) == null
                        && walk.drift.touches(named.symbol(), side))
            .isPresent();
  }

  private static void flatten(List<Type> members, Predicate<Type> which) {
    List<Type> flat =
        members.stream()
            .flatMap(member -> which.test(member) ? member.members().stream() : Stream.of(member))
            .distinct()
            .toList();
    members.clear();
    members.addAll(flat);
  }

  /** Pairs the members whose key, unless it is empty, only one has on each side. */
  private void match(BiFunction<Type, Shapes, String> keyOf) {
    Map<String, List<Type>> old = grouped(lost, type -> keyOf.apply(type, walk.oldShapes));
    Map<String, List<Type>> next = grouped(gained, type -> keyOf.apply(type, walk.newShapes));
    Set<Type> paired = new HashSet<>();
    old.forEach(
        (key, members) -> {
          List<Type> others = next.getOrDefault(key, List.of());
          for (int at = 0;
              !key.isEmpty() && members.size() == others.size() && at < members.size();
              at++) {
            counterparts.put(members.get(at), others.get(at));
            Collections.addAll(paired, members.get(at), others.get(at));
          }
        });
    lost.removeAll(paired);
    gained.removeAll(paired);
  }

  private Map<String, List<Type>> grouped(List<Type> members, Function<Type, String> keyOf) {
    List<String> keys = pair.before().checker().mapInWaves(members, keyOf);
    Map<String, List<Type>> groups = new LinkedHashMap<>();
    for (int at = 0; at < members.size(); at++) {
      groups.computeIfAbsent(keys.get(at), key -> new ArrayList<>()).add(members.get(at));
    }
    return groups;
  }

  /** Its name, or else its tag. */
  private static String likeness(Type member, Shapes shapes) {
    return Named.of(member).map(shapes::labelOf).orElseGet(() -> tagOf(member).orElse(""));
  }

  private static String sortOf(Type member) {
    if (Types.isList(member)) {
      return member.isArray() ? "array" : "tuple" + member.elements().size();
    }
    if (!TypePair.hasMembers(member)
        || Named.byDeclaration(member).filter(Named::isOfLibrary).isPresent()) {
      return "";
    }
    return Types.isFunction(member) ? "function" : "object" + tagOf(member).orElse("");
  }

  /** A type that only the members with the same tag fit. */
  private static Optional<String> tagOf(Type member) {
    if (!TypePair.hasMembers(member)) {
      return Optional.empty();
    }
    member.checker().prefetchTypesOf(member.properties());
    return member.properties().stream()
        .filter(
            property ->
                property.hasPlainName()
                    && property.type().is(TypeFlag.LITERAL)
                    && !property.type().is(TypeFlag.UNION))
        .min(Comparator.comparing(Symbol::name))
        .map(tag -> Code.object(tag.name(), Code.literal(tag.type())));
  }

  private UsePosition narrowedTo(Type member) {
    UsePosition inner;
    if (spot.isInput) {
      inner = spot.input("", "", spot::give);
    } else if (Types.present(pair.before()).size() == 1
        && Types.present(pair.after()).size() == 1) {
      inner = spot.part("", "", (use, value, onward) -> onward.apply(value + "!"));
    } else {
      UnaryOperator<String> pick =
          all -> "%1$s as Extract<typeof %1$s, %2$s>".formatted(all, filterFor(member));
      inner =
          spot.part(
              "",
              "",
              (use, value, onward) ->
                  use.let("either", value, all -> use.let("picked", pick.apply(all), onward)));
    }
    inner.isPartial = spot.isPartial;
    return inner;
  }

  private String filterFor(Type member) {
    if (Types.isList(member)) {
      return "readonly unknown[]";
    }
    if (!TypePair.hasMembers(member) || Types.isFunction(member)) {
      return TypePair.hasMembers(member) ? "Function" : "unknown";
    }
    Type counterpart = requireNonNull(counterparts.get(member));
    List<Type> others =
        pair.before().members().stream()
            .filter(
                other -> !other.equals(member) && other.is(TypeFlag.OBJECT | TypeFlag.INTERSECTION))
            .toList();
    // A filter that the counterpart fails would pick nothing, and any use of nothing compiles.
    return tagOf(member)
        .filter(tag -> tagOf(counterpart).equals(Optional.of(tag)))
        .or(
            () ->
                member.properties().stream()
                    .filter(
                        property ->
                            property.hasPlainName()
                                && !property.isOptional()
                                && counterpart.property(property.name()) != null
                                && others.stream()
                                    .allMatch(other -> other.property(property.name()) == null))
                    .findFirst()
                    .map(property -> Code.object(property.name(), "unknown")))
        .orElse("object");
  }
}
