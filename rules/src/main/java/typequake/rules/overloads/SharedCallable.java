package typequake.rules.overloads;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.Budget;
import typequake.analyzer.surface.Signatures;
import typequake.analyzer.surface.Surface;
import typequake.analyzer.surface.Types;
import typequake.analyzer.surface.Use;
import typequake.analyzer.witness.Calls;
import typequake.analyzer.witness.Candidate;
import typequake.analyzer.witness.Code;
import typequake.analyzer.witness.Draft;
import typequake.compiler.Checker;
import typequake.compiler.Signature;
import typequake.compiler.Symbol;
import typequake.compiler.Type;
import typequake.compiler.TypeFlag;
import typequake.compiler.syntax.Node;
import typequake.rules.internal.Phrases;

/**
 * A callable that several object types have: they are callable themselves, or have a method of one
 * name.
 *
 * @param use where it is reported
 * @param isWhole whether that use is a union of exactly these members, null and undefined aside
 * @param name null where the members themselves are called
 * @param types for each member, the type that is called
 */
record SharedCallable(
    Use use,
    boolean isWhole,
    List<Use> members,
    @Nullable String name,
    List<Type> types,
    Signature.Sort sort) {

  private static final int MEMBERS_CALLED_TOGETHER = 4;

  /** What each member calls: its method of this name, or for null the member itself. */
  private record Called(@Nullable String name, List<Type> types) {}

  /** For each union that consumers receive, judges what its object members share. */
  static void inUnions(
      Surface surface,
      Consumer<Candidate> report,
      BiConsumer<SharedCallable, Consumer<Candidate>> judge) {
    Predicate<Node> isWorthIt = worthJudging(surface);
    surface.judge(
        all(surface).stream().filter(each -> isWorthIt.test(each.use.place())).toList(),
        each -> each.use.place(),
        report,
        judge);
  }

  static Predicate<Node> worthJudging(Surface surface) {
    return surface.worthJudging(
        () ->
            all(surface).stream()
                .filter(each -> !each.weigh(new Candidate(each.use, ""), surface).isMinor())
                .flatMap(each -> Stream.of(each.use.place(), each.use.origin()))
                .filter(Objects::nonNull));
  }

  private static List<SharedCallable> all(Surface surface) {
    return surface.share(SharedCallable.class, () -> find(surface));
  }

  private static List<SharedCallable> find(Surface surface) {
    List<SharedCallable> all = new ArrayList<>();
    Map<Type, List<Called>> byUnion = new HashMap<>();
    Map<List<Type>, List<String>> names = new HashMap<>();
    surface.<SharedCallable>judgeUses(
        all::add,
        (use, found) -> {
          List<Type> objects = use.isReceived() ? objectsOfUnion(use.type()) : List.of();
          if (objects.size() < 2 || !isWrittenHere(surface, use)) {
            return;
          }
          boolean isWhole = objects.size() == Types.present(use.type()).size();
          List<Use> members = objects.stream().map(use::member).toList();
          for (Called called :
              byUnion.computeIfAbsent(use.type(), key -> callables(objects, names))) {
            for (Signature.Sort sort : Signature.Sort.values()) {
              if (allHave(called.types, sort)) {
                found.accept(
                    new SharedCallable(use, isWhole, members, called.name, called.types, sort));
              }
            }
          }
        });
    return all;
  }

  private static List<Type> objectsOfUnion(Type type) {
    if (!type.is(TypeFlag.UNION)
        || type.is(TypeFlag.BOOLEAN | TypeFlag.ENUM_LITERAL)
        || Types.present(type).size() < 2) {
      return List.of();
    }
    List<Type> objects = Types.present(type).stream().filter(Types::isObject).toList();
    return Budget.UNION_OBJECTS.allows(objects.size())
        ? type.checker().filterInWaves(objects, each -> !each.reduced().is(TypeFlag.NEVER))
        : List.of();
  }

  /** A dependency's own union is that dependency's finding. */
  private static boolean isWrittenHere(Surface surface, Use use) {
    Symbol alias = use.type().aliasSymbol();
    return alias == null || surface.unit().judges(alias) || !use.type().aliasArguments().isEmpty();
  }

  /** The members themselves, and their methods by name, where each can be called its own way. */
  private static List<Called> callables(
      List<Type> members, Map<List<Type>, List<String>> namesByMembers) {
    Checker checker = members.get(0).checker();
    checker.inWaves(members, Type::declaredProperties);
    List<String> names = namesByMembers.computeIfAbsent(members, SharedCallable::sharedNames);
    List<Called> shared = new ArrayList<>(List.of(new Called(null, members)));
    shared.addAll(checker.mapInWaves(names, name -> new Called(name, methods(members, name))));
    return checker.filterInWaves(
        shared,
        each ->
            each.types.stream().distinct().count() > 1
                && (allHave(each.types, Signature.Sort.CALL)
                    || allHave(each.types, Signature.Sort.CONSTRUCT)));
  }

  private static List<String> sharedNames(List<Type> members) {
    boolean areInstances = members.stream().anyMatch(Type::isAppliedReference);
    List<String> names = new ArrayList<>();
    for (Symbol first : members.get(0).declaredProperties()) {
      List<Symbol> declared =
          members.stream()
              .map(type -> type.generic().property(first.name()))
              .takeWhile(Objects::nonNull)
              .toList();
      if (declared.size() == members.size()
          && (areInstances || declared.stream().distinct().count() > 1)
          && declared.stream().allMatch(SharedCallable::isJudged)) {
        names.add(first.name());
      }
    }
    return names;
  }

  /** Empty unless each member has one object type under the name. */
  private static List<Type> methods(List<Type> members, String name) {
    Checker checker = members.get(0).checker();
    Function<Type, Symbol> propertyOf =
        member -> member.instantiated(requireNonNull(member.generic().property(name)));
    // Most properties are data, which the first member shows.
    List<Type> first = List.of(Types.single(propertyOf.apply(members.get(0)).type()));
    if (!Types.isObject(first.get(0))
        || Stream.of(Signature.Sort.values()).noneMatch(sort -> allHave(first, sort))) {
      return List.of();
    }
    List<Symbol> own = checker.mapInWaves(members, propertyOf);
    checker.prefetchTypesOf(own);
    List<Type> types = own.stream().map(property -> Types.single(property.type())).toList();
    return types.stream().allMatch(Types::isObject) ? types : List.of();
  }

  private static boolean allHave(List<Type> types, Signature.Sort sort) {
    Predicate<Type> lacks = type -> Signatures.usable(type, sort).isEmpty();
    return !lacks.test(types.get(0))
        && types.get(0).checker().filterInWaves(types, lacks).isEmpty();
  }

  private static boolean isJudged(Symbol property) {
    return !property.isDeclaredIn(Types::isEsLibrary) && Types.isPublic(property);
  }

  /** Makes it a note where consumers would narrow the union first, or the package cannot fix it. */
  Candidate weigh(Candidate candidate, Surface surface) {
    boolean isAllBuiltIn =
        overloads().stream()
            .flatMap(List::stream)
            .allMatch(signature -> Types.isLibrary(signature.declaringFile()));
    return candidate
        .minorIf("many members", members.size() > MEMBERS_CALLED_TOGETHER)
        .minorIf("built in", isAllBuiltIn)
        .minorIf("for implementers", surface.assumesImplementation(members.get(0)))
        .minorIf("also supplied", surface.travelsBothWays(members.get(0)));
  }

  List<List<Signature>> overloads() {
    return types.stream().map(type -> type.signatures(sort)).toList();
  }

  /** The signatures that the compiler makes for a whole union. */
  List<Signature> merged() {
    Type whole = use.type().nonNullable();
    Symbol property = name == null ? null : whole.property(name);
    return (property == null ? whole : property.type().nonNullable()).signatures(sort);
  }

  String label() {
    return name == null ? "a call" : Phrases.code(name);
  }

  /** Such as "a call of `get`". */
  String callPhrase(String unnamed) {
    return name == null ? unnamed : "a call of " + label();
  }

  String onMember(Draft draft, int member, List<String> arguments) {
    return call(draft.value("member", draft.print(members.get(member).type())), arguments);
  }

  String onUnion(Draft draft, List<String> arguments) {
    String type =
        isWhole ? draft.type(use) : draft.union(members.stream().map(draft::type).toList());
    if (isWhole && use.type().parts().size() > members.size()) {
      type = "NonNullable<" + type + ">";
    }
    return call(draft.value("either", type), arguments);
  }

  /** The type that one member calls. */
  String typeOn(Draft draft, int member) {
    String type = draft.type(members.get(member));
    return name == null ? type : "NonNullable<" + draft.lookup(type, name) + ">";
  }

  String invoke(String callee, List<String> arguments) {
    return Calls.invoke(callee, types.get(0).signatures(sort).get(0), arguments);
  }

  private String call(String object, List<String> arguments) {
    if (name == null) {
      return invoke(object, arguments);
    }
    boolean mayBeMissing =
        members.stream()
            .anyMatch(
                member -> requireNonNull(member.type().property(name)).type().is(TypeFlag.UNION));
    return invoke(
        mayBeMissing ? "(" + Code.read(object, name) + "!)" : Code.read(object, name), arguments);
  }
}
