package typequake.compare.release;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.Budget;
import typequake.analyzer.surface.Types;
import typequake.analyzer.witness.Code;
import typequake.compiler.Signature;
import typequake.compiler.Symbol;
import typequake.compiler.SymbolFlag;
import typequake.compiler.Type;
import typequake.compiler.TypeFlag;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Slot;
import typequake.model.Side;

/** Compares two types that have members, by pairing those. */
final class ObjectPair {
  /** Users pass on an object with more methods than this if they got one. They write no other. */
  private static final int HAND_WRITTEN_METHODS = 8;

  final PairedWalk walk;
  final Type before;
  final Type after;
  final UsePosition spot;
  final TypePair pair;

  ObjectPair(TypePair pair) {
    this.pair = pair;
    walk = pair.walk();
    before = pair.before();
    after = pair.after();
    spot = pair.spot().copy();
    if (!spot.isRoot && (before.isAppliedReference() || before.isInstantiated())) {
      spot.instances++;
    }
  }

  /** Whether users can write an object of this type themselves. */
  static boolean canBeBuilt(Type type) {
    return type.sides().stream()
        .map(Type::symbol)
        .noneMatch(
            symbol ->
                symbol != null
                    && (symbol.is(SymbolFlag.CLASS)
                        || (symbol.is(SymbolFlag.INTERFACE)
                            && symbol.is(SymbolFlag.VARIABLE)
                            && Types.isFunction(symbol.type())
                            && !symbol.type().signatures(Signature.Sort.CONSTRUCT).isEmpty())));
  }

  void start(StepResult out) {
    if (spot.instances > Budget.COMPARED_INSTANCES.limit() + 1) {
      Budget.COMPARED_INSTANCES.cut();
      if (!pair.isSame()) {
        out.report(pair.whole().needingProof());
      }
      return;
    }
    // A type that several declarations share is compared once, under the first.
    Object key = spot.keyOf(before, after);
    if (!spot.isInput) {
      before.sides().stream()
          .map(Type::symbol)
          .filter(Objects::nonNull)
          .forEach(symbol -> out.given.add(symbol.identity()));
      if (!spot.isRoot && !canBeBuilt(before) && !walk.haveOneShape(before, after)) {
        out.report(pair.whole().asGuess());
      }
      out.once(key, this::compare);
    } else if (!canBeBuilt(before) || isShared()) {
      passedOn(out);
    } else if (isLarge(before, walk.exports.before)) {
      out.lateJobs.add(
          new StepResult.Job(
              null,
              out.subject,
              late -> {
                if (before.sides().stream().anyMatch(walk::isGiven)) {
                  passedOn(late);
                } else {
                  late.once(key, this::compare);
                }
              }));
    } else {
      out.once(key, this::compare);
    }
  }

  /** An object literal with the members that the earlier release requires, and maybe one more. */
  String literal(UseWriter use, @Nullable String tested, Supplier<String> value) {
    Map<String, Symbol> old = membersOf(before);
    List<String> members = new ArrayList<>();
    old.forEach(
        (key, member) -> {
          if (key.equals(tested)) {
            members.add(key + ": " + value.get());
          } else if (!member.isOptional()) {
            String filler = use.filler(member.name(), member.type(), false);
            members.add(filler.equals(key) ? key : key + ": " + filler);
          }
        });
    if (tested != null && !old.containsKey(tested)) {
      members.add(tested + ": " + value.get());
    }
    if (use.variant.isBlank() && tested != null) {
      // A newly required member has a row of its own, and must not hide this one.
      Map<String, Symbol> required = membersOf(after);
      required.values().removeIf(Symbol::isOptional);
      required.keySet().removeIf(key -> old.containsKey(key) && !old.get(key).isOptional());
      required.remove(tested);
      List<String> more = required.keySet().stream().map(key -> key + ": never").toList();
      if (!more.isEmpty()) {
        members.add(0, "..." + use.parameter("others", "{ " + String.join("; ", more) + " }"));
      }
    }
    return members.isEmpty() ? "{}" : "{ " + String.join(", ", members) + " }";
  }

  /** A value of the user's own interface, which has the members of the earlier type. */
  String ofInterface(UseWriter use) {
    List<String> members = new ArrayList<>();
    membersOf(before)
        .forEach(
            (key, member) ->
                members.add(
                    key + (member.isOptional() ? "?: " : ": ") + use.loosely(member.type())));
    return "(() => { interface Mine { %s } return {} as Mine; })()"
        .formatted(members.isEmpty() ? "a: string" : String.join("; ", members));
  }

  /** Whether a key is a symbol, but none of the well-known. */
  static boolean isBrand(String key) {
    return key.startsWith("[") && !key.startsWith("[Symbol.");
  }

  /** By their key in an object literal. */
  static Map<String, Symbol> membersOf(Type type) {
    Map<String, Symbol> members = new LinkedHashMap<>();
    for (Symbol member : type.properties()) {
      if (member.hasPlainName()
          && !member.is(SymbolFlag.PROTOTYPE)
          && !member.name().startsWith("#")) {
        members.put(Code.key(member.name()), member);
      } else if (!member.hasPlainName()) {
        Optional.ofNullable(member.declaration())
            .map(node -> node.child(Slot.NAME))
            .filter(name -> name.is(Kind.COMPUTED_PROPERTY_NAME))
            .ifPresent(name -> members.put(name.text(), member));
      }
    }
    return members;
  }

  /** Whether its members' types are as their declarations write them. */
  boolean isAsWritten() {
    return Stream.of(before, after)
        .flatMap(type -> type.sides().stream())
        .noneMatch(side -> side.isAppliedReference() || side.isInstantiated() || side.isMapped());
  }

  /** Whether a mapped type may have changed members that keep their declarations. */
  boolean isMapped() {
    return isMapped(before) || isMapped(after);
  }

  private static boolean isMapped(Type type) {
    return type.sides().stream()
        .anyMatch(
            side ->
                side.isMapped()
                    || (side.generic().isClassOrInterface()
                        && side.generic().baseTypes().stream().anyMatch(ObjectPair::isMapped)));
  }

  boolean isInstanceOfPublicType() {
    Optional<Export> old = exportOf(before, Side.BEFORE);
    return !spot.isRoot && old.isPresent() && old.equals(exportOf(after, Side.AFTER));
  }

  private Optional<Export> exportOf(Type type, Side side) {
    return Named.byDeclaration(type).map(named -> walk.exports.of(named.symbol(), side));
  }

  /** Users hand back what the package made, so only its identity matters here. */
  private void passedOn(StepResult out) {
    if (spot.isRoot) {
      out.reaches.add(new StepResult.Reach(spot.owner, false, false));
    } else if (!pair.isSame()) {
      boolean isUnnamed =
          Named.of(before).map(named -> walk.exports.of(named.symbol(), Side.BEFORE)).isEmpty()
              && !walk.exports.before.declarationsOf(before.symbol()).isEmpty();
      Suspect whole = pair.whole();
      pair.report(
          isUnnamed ? whole.asGuess() : walk.haveOneShape(before, after) ? whole.quietly() : whole,
          out);
    }
  }

  /** The package only adds to it, as to {@code Window}, and its objects come from elsewhere. */
  private boolean isShared() {
    Symbol symbol = before.symbol();
    return spot.isRoot
        && symbol != null
        && symbol.is(SymbolFlag.INTERFACE)
        && !symbol.isDeclaredOnlyIn(walk.exports.before::owns);
  }

  static boolean isLarge(Type type, LoadedRelease release) {
    return type.properties().stream()
            .filter(
                member ->
                    !member.isOptional()
                        && (member.is(SymbolFlag.METHOD)
                            || release.declarationsOf(member).stream()
                                .map(node -> node.child(Slot.TYPE))
                                .anyMatch(node -> node != null && node.is(Kind.FUNCTION_TYPE))))
            .count()
        > HAND_WRITTEN_METHODS;
  }

  private void compare(StepResult out) {
    Map<String, Symbol> old = membersOf(before);
    Map<String, Symbol> next = membersOf(after);
    Set<String> inherited = bases(old, next, out);
    Stream.concat(old.keySet().stream(), next.keySet().stream())
        .distinct()
        .filter(key -> !inherited.contains(key))
        .forEach(
            key ->
                out.later(
                    later ->
                        new MemberPair(this, key, old.get(key), next.get(key)).compare(later)));
    for (Signature.Sort sort : Signature.Sort.values()) {
      out.later(later -> new Overloads(this, sort).compare(later));
    }
    out.later(later -> new Indexes(this).compare(later));
    out.later(spot.isInput ? this::markedThis : this::implicitIndex);
  }

  /** No member shows a {@code ThisType}. */
  private void markedThis(StepResult out) {
    Optional<Type> old = EverydayCode.markedThis(before);
    Optional<Type> next = EverydayCode.markedThis(after);
    Suspect suspect =
        spot.change("gives its methods another `this`").probing(pair.everydayUses()).needingProof();
    if (old.isPresent() && next.isPresent()) {
      walk.meet(old.get(), next.get(), spot.coveredBy(suspect, false), out);
    } else if (old.isPresent() || next.isPresent()) {
      out.report(suspect);
    }
  }

  /** The type of a literal fits an index signature, and an interface with its members does not. */
  private void implicitIndex(StepResult out) {
    if (before.indexSignatures().isEmpty() && fitsAnyIndex(before) && !fitsAnyIndex(after)) {
      out.reportSubtle(
          spot.change("no longer fits `Record<string, unknown>`")
              .contrived()
              .quietly()
              .trying(spot.reading((use, value) -> use.expect(value, "Record<string, unknown>"))));
    }
  }

  static boolean fitsAnyIndex(Type type) {
    return type.indexSignatures().stream().anyMatch(index -> index.key().is(TypeFlag.STRING))
        || (!Types.isFunction(type)
            && type.sides().stream()
                .map(Type::symbol)
                .allMatch(
                    symbol ->
                        symbol != null && !symbol.is(SymbolFlag.CLASS | SymbolFlag.INTERFACE)));
  }

  /** Follows the named bases that both have. Gives the keys of the members that those explain. */
  private Set<String> bases(Map<String, Symbol> old, Map<String, Symbol> next, StepResult out) {
    Set<String> inherited = new HashSet<>();
    for (Type base : spot.isRoot ? before.baseTypes() : List.<Type>of()) {
      Optional<Named> named =
          Named.byDeclaration(base)
              .filter(
                  name ->
                      walk.exports.of(name.symbol(), Side.BEFORE) != null
                          || !walk.exports.before.owns(name.symbol()));
      Optional<Type> twin =
          after.baseTypes().stream().filter(other -> walk.haveOneShape(base, other)).findFirst();
      if (named.isPresent() && twin.isPresent()) {
        UsePosition inner =
            spot.coveredBy(asBase(base, "inherits from a changed ").asGuess(), spot.isInput);
        walk.meet(base, twin.get(), inner, out);
        Map<String, Symbol> oldBase = membersOf(base);
        Map<String, Symbol> newBase = membersOf(twin.get());
        Stream.concat(oldBase.keySet().stream(), newBase.keySet().stream())
            .filter(
                key ->
                    isSame(old.get(key), oldBase.get(key))
                        && isSame(next.get(key), newBase.get(key)))
            .forEach(inherited::add);
      } else if (named.isPresent() && !spot.isInput) {
        out.report(asBase(base, "no longer fits ").asGuess());
      }
    }
    return inherited;
  }

  private Suspect asBase(Type base, String words) {
    return spot.change(() -> words + TypePair.quoted(base))
        .trying(spot.reading((use, value) -> use.expect(value, use.type(base))));
  }

  private static boolean isSame(@Nullable Symbol member, @Nullable Symbol ofBase) {
    return (member == null || ofBase == null)
        ? (member == null && ofBase == null)
        : member.identity().equals(ofBase.identity());
  }
}
