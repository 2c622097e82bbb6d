package typequake.compare.project;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.Budget;
import typequake.analyzer.surface.Types;
import typequake.compiler.IndexSignature;
import typequake.compiler.Signature;
import typequake.compiler.Symbol;
import typequake.compiler.Type;
import typequake.compiler.TypeFlag;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;

/**
 * Goes into two types wherever the checker says that one does not fit the other, down to the
 * members that refuse. One serves one error.
 */
final class Misfits {
  enum Reason {
    /** An optional member takes no {@code undefined}. */
    EXACT,
    /** The value may be missing, or is unknown. */
    NULLISH,
    OTHER
  }

  /**
   * One place that does not fit.
   *
   * @param members those that refuse, or that give what may be missing; none until one is met
   * @param way the other members that lead there, the innermost first
   */
  record Refusal(Reason reason, List<Node> members, List<Node> way) {
    Refusal within(List<Node> taking, List<Node> giving) {
      return new Refusal(
          reason,
          !members.isEmpty() ? members : reason == Reason.NULLISH ? giving : taking,
          Stream.of(way, giving, taking).flatMap(List::stream).toList());
    }
  }

  private final boolean hasExactOptionals;
  private final List<Type> free;
  private final Map<Type, Type> firstGiven = new HashMap<>();
  private final Map<List<Type>, List<Refusal>> known = new HashMap<>();
  private int depth;

  /** Each of the free type parameters stands for the first type that it is given. */
  Misfits(boolean hasExactOptionals, List<Type> free) {
    this.hasExactOptionals = hasExactOptionals;
    this.free = free;
  }

  /** From now on a free type parameter stands for this type. */
  void fix(Type parameter, Type argument) {
    firstGiven.put(parameter, argument);
  }

  /** Of the members of a union, or of overloads, the one that comes nearest to fitting. */
  static List<Refusal> nearest(Stream<List<Refusal>> choices) {
    return choices
        .min(
            Comparator.comparing((List<Refusal> each) -> others(each) > 0 && !isExact(each))
                // One that fails as a whole has nothing in common with the value.
                .thenComparing(each -> each.stream().anyMatch(here(Reason.OTHER)::contains))
                .thenComparing(Misfits::others)
                .thenComparing(each -> !each.isEmpty() && !isExact(each))
                .thenComparing(List::size))
        .orElse(here(Reason.OTHER));
  }

  static boolean isExact(List<Refusal> refusals) {
    return refusals.stream().anyMatch(each -> each.reason == Reason.EXACT);
  }

  static long others(List<Refusal> refusals) {
    return refusals.stream().filter(each -> each.reason == Reason.OTHER).count();
  }

  List<Refusal> between(Type offered, Type wanted) {
    Type given = firstGiven.getOrDefault(offered, offered);
    if (free.contains(given)) {
      return List.of();
    } else if (free.contains(wanted)) {
      Type first = firstGiven.putIfAbsent(wanted, given);
      return between(given, first == null ? Types.bound(wanted) : first);
    } else if (given.isAssignableTo(wanted)) {
      return List.of();
    }
    List<Type> pair = List.of(given, wanted);
    // A pair that is met inside itself adds nothing.
    List<Refusal> earlier = known.putIfAbsent(pair, List.of());
    if (earlier != null) {
      return earlier;
    } else if (!Budget.BLAMED_MEMBERS.allows(depth) || !Budget.BLAMED_TYPES.allows(known.size())) {
      known.remove(pair);
      return here(Reason.OTHER);
    }
    depth++;
    List<Refusal> found = new ArrayList<>();
    for (Type source : Types.bound(given).members()) {
      if (source.isAssignableTo(wanted)) {
        continue;
      }
      found.addAll(
          source.is(TypeFlag.NULLISH | TypeFlag.UNKNOWN)
              ? here(Reason.NULLISH)
              : inUnion(source, wanted));
    }
    depth--;
    Set<Object> seen = new HashSet<>();
    found.removeIf(each -> !seen.add(List.of(each.reason, each.members)));
    known.put(pair, found);
    return found;
  }

  /** The same for a value that is known only by its members, as the attributes of a tag are. */
  List<Refusal> ofMembers(List<Symbol> offered, Type wanted) {
    return nearest(targets(wanted).map(target -> members(offered, target)));
  }

  /** What a property says to a value that is written into it. */
  List<Refusal> ofProperty(Type given, Symbol taken, Type holder, @Nullable Symbol offered) {
    Type wanted = taken.presentType();
    List<Node> giving = offered == null ? List.of() : offered.declarations();
    List<Node> taking = taken.declarations().isEmpty() ? aliasOf(holder) : taken.declarations();
    boolean isRefused =
        hasExactOptionals
            && taken.isOptional()
            && Types.hasMember(Types.bound(given), TypeFlag.UNDEFINED | TypeFlag.VOID)
            && !Types.admitsUndefined(wanted);
    List<Refusal> found = new ArrayList<>(between(isRefused ? given.nonNullable() : given, wanted));
    if (isRefused) {
      // An intersection has the declaration of each side.
      List<Node> strict = taking.stream().filter(each -> !saysUndefined(each, wanted)).toList();
      found.add(0, new Refusal(Reason.EXACT, strict.isEmpty() ? taking : strict, List.of()));
    } else if (offered != null && offered.isOptional() && !taken.isOptional()) {
      found.addAll(here(Reason.NULLISH));
    }
    return found.stream().map(each -> each.within(taking, giving)).toList();
  }

  /** A free type parameter takes only what fits no other member, as in {@code T | Promise<T>}. */
  private List<Refusal> inUnion(Type source, Type wanted) {
    List<List<Refusal>> choices = new ArrayList<>();
    for (Type target : targets(wanted).sorted(Comparator.comparing(free::contains)).toList()) {
      if (!free.contains(target) || !choices.contains(List.<Refusal>of())) {
        choices.add(inside(source, target));
      }
    }
    return nearest(choices.stream());
  }

  private Stream<Type> targets(Type wanted) {
    return Types.present(wanted).stream()
        .flatMap(
            each ->
                (free.contains(each) ? List.of(each) : Types.present(Types.bound(each))).stream());
  }

  private List<Refusal> inside(Type source, Type target) {
    if (free.contains(target)) {
      return between(source, target);
    } else if (!hasMembers(source) || !hasMembers(target)) {
      return here(Reason.OTHER);
    }
    List<Refusal> found = new ArrayList<>(ofArguments(source, target));
    // With free parameters, the members of a promise would differ in those of `then`.
    boolean isSettled =
        Types.isList(source)
            || (!free.isEmpty()
                && Stream.of(source, target)
                    .allMatch(each -> !each.typeArguments().isEmpty() && isThenable(each)));
    if (found.isEmpty() && !isSettled) {
      ofSignatures(source, target, found);
      found.addAll(members(source.properties(), target));
      for (IndexSignature index : target.indexSignatures()) {
        source.indexSignatures().forEach(own -> found.addAll(ofIndex(own.value(), index)));
      }
    }
    // A type that mentions a free parameter never fits as a whole.
    boolean mayFit = !free.isEmpty() && (!Types.isList(source) || Types.isList(target));
    return found.isEmpty() && !mayFit ? here(Reason.OTHER) : found;
  }

  /** For instances of one generic type, for containers of the library, and for promises. */
  private List<Refusal> ofArguments(Type source, Type target) {
    List<Type> given = source.typeArguments();
    List<Type> wanted = target.typeArguments();
    List<Refusal> found = new ArrayList<>();
    if (given.isEmpty() || wanted.isEmpty()) {
      return found;
    }
    boolean isSame = source.target().equals(target.target());
    if (isSame || (isContainer(source) && isContainer(target))) {
      for (int at = 0; at < (source.isTuple() || isSame ? given.size() : 1); at++) {
        Type one = given.get(at);
        Type other = wanted.get(target.isTuple() || isSame ? Math.min(at, wanted.size() - 1) : 0);
        found.addAll(between(one, other));
      }
    }
    for (int at = 0; at < given.size() && found.isEmpty() && !isContainer(source) && isSame; at++) {
      found.addAll(between(wanted.get(at), given.get(at)));
    }
    return found;
  }

  private void ofSignatures(Type source, Type target, List<Refusal> found) {
    for (Signature.Sort sort : Signature.Sort.values()) {
      List<Signature> own = source.signatures(sort);
      for (Signature wanted : target.signatures(sort)) {
        found.addAll(nearest(own.stream().map(given -> ofSignature(given, wanted))));
      }
    }
  }

  private List<Refusal> ofSignature(Signature given, Signature wanted) {
    List<Refusal> found = new ArrayList<>();
    Node declaration = wanted.declaration();
    boolean isMethod =
        declaration != null
            && (declaration.is(Kind.METHOD_SIGNATURE) || declaration.is(Kind.METHOD_DECLARATION));
    for (int at = 0; at < Math.min(given.parameterCount(), wanted.parameterCount()); at++) {
      // The parameters of a method may fit either way.
      if (!isMethod || !given.argumentType(at).isAssignableTo(wanted.argumentType(at))) {
        List<Node> taking = given.parameters().get(at).declarations();
        List<Node> giving = wanted.parameters().get(at).declarations();
        between(wanted.argumentType(at), given.argumentType(at))
            .forEach(each -> found.add(each.within(taking, giving)));
      }
    }
    if (!wanted.result().is(TypeFlag.VOID)) {
      found.addAll(between(given.result(), wanted.result()));
    }
    return found;
  }

  private List<Refusal> members(List<Symbol> offered, Type target) {
    List<Symbol> refused =
        target
            .checker()
            .filterInWaves(
                offered,
                each -> {
                  Symbol taken = target.property(each.name());
                  if (taken == null) {
                    return target.indexSignatures().stream()
                        .anyMatch(
                            index ->
                                Types.covers(index.key(), each.name())
                                    && !each.presentType().isAssignableTo(index.value()));
                  }
                  return isNominal(each, taken)
                      || (each.isOptional() && !taken.isOptional())
                      || !each.presentType().isAssignableTo(taken.presentType());
                });
    List<Refusal> found = new ArrayList<>();
    for (Symbol each : refused) {
      Symbol taken = target.property(each.name());
      if (taken != null && isNominal(each, taken)) {
        found.add(new Refusal(Reason.OTHER, taken.declarations(), each.declarations()));
      } else if (taken != null) {
        found.addAll(ofProperty(each.presentType(), taken, target, each));
      } else {
        target.indexSignatures().stream()
            .filter(index -> Types.covers(index.key(), each.name()))
            .flatMap(index -> ofIndex(each.presentType(), index).stream())
            .forEach(refusal -> found.add(refusal.within(List.of(), each.declarations())));
      }
    }
    Set<String> names = offered.stream().map(Symbol::name).collect(Collectors.toSet());
    // A tag's children are none of its attributes.
    names.add("children");
    target.properties().stream()
        .filter(taken -> !taken.isOptional() && !names.contains(taken.name()))
        .forEach(taken -> found.add(new Refusal(Reason.OTHER, taken.declarations(), List.of())));
    return found;
  }

  private List<Refusal> ofIndex(Type given, IndexSignature index) {
    List<Node> taking = Stream.ofNullable(index.declaration()).toList();
    return between(given, index.value()).stream()
        .map(each -> each.within(taking, List.of()))
        .toList();
  }

  /** It stands for the members that a mapped type makes from keys. */
  static List<Node> aliasOf(Type type) {
    return Optional.ofNullable(type.aliasSymbol())
        .filter(alias -> !alias.isDeclaredIn(Types::isLibrary))
        .map(Symbol::declarations)
        .orElse(List.of());
  }

  /** A private member fits only itself. */
  private static boolean isNominal(Symbol offered, Symbol taken) {
    Node declaration = taken.declaration();
    return declaration != null
        && declaration.hasModifier(Kind.PRIVATE_KEYWORD)
        && !offered.identity().equals(taken.identity());
  }

  private static boolean saysUndefined(Node member, Type near) {
    return member.has(Slot.TYPE)
        && !member.kind().isSignature()
        && Types.admitsUndefined(near.checker().typeAt(member.required(Slot.TYPE)));
  }

  private static boolean isContainer(Type type) {
    return type.isTuple() || type.isDeclaredIn(Types::isLibrary) || isThenable(type);
  }

  private static boolean isThenable(Type type) {
    return type.lookUp("then") != null;
  }

  private static boolean hasMembers(Type type) {
    return type.is(TypeFlag.OBJECT | TypeFlag.INTERSECTION)
        && type.sides().stream().noneMatch(side -> side.is(TypeFlag.PRIMITIVE));
  }

  private static List<Refusal> here(Reason reason) {
    return List.of(new Refusal(reason, List.of(), List.of()));
  }
}
