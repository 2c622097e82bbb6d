package typequake.rules.overloads;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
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
import typequake.rules.internal.Phrases;

/**
 * A callable that several object types have: they are callable themselves, or have a method of one
 * name.
 *
 * @param union the use of their union, if the package writes one of exactly these
 * @param name null where the members themselves are called
 * @param types for each member, the type that is called
 */
record SharedCallable(
    @Nullable Use union,
    List<Use> members,
    @Nullable String name,
    List<Type> types,
    Signature.Sort sort) {

  private static final int MEMBERS_CALLED_TOGETHER = 4;

  /** What a rule does with one callable of a union. */
  interface Judge {
    void judge(Use union, SharedCallable shared, Consumer<Candidate> report);
  }

  /** For each union that consumers receive, judges what its object members share. */
  static void inUnions(Surface surface, Consumer<Candidate> report, Judge judge) {
    surface.judge(
        surface.share(SharedCallable.class, () -> find(surface)),
        each -> each.getKey().place(),
        report,
        (each, found) -> judge.judge(each.getKey(), each.getValue(), found));
  }

  private static List<Map.Entry<Use, SharedCallable>> find(Surface surface) {
    List<Map.Entry<Use, SharedCallable>> all = new ArrayList<>();
    Map<Type, List<Map.Entry<Optional<String>, List<Type>>>> byUnion = new HashMap<>();
    surface.<Map.Entry<Use, SharedCallable>>judgeUses(
        all::add,
        (use, found) -> {
          if (use.isReceived()
              && use.type().is(TypeFlag.UNION)
              && !use.type().is(TypeFlag.BOOLEAN | TypeFlag.ENUM_LITERAL)) {
            List<Type> present = Types.present(use.type());
            List<Type> objects =
                present.size() < 2
                    ? List.of()
                    : use.type()
                        .checker()
                        .filterInWaves(
                            present,
                            type -> Types.isObject(type) && !type.reduced().is(TypeFlag.NEVER));
            if (objects.size() >= 2 && isWrittenHere(surface, use)) {
              List<Use> members = objects.stream().map(use::member).toList();
              for (Map.Entry<Optional<String>, List<Type>> called :
                  byUnion.computeIfAbsent(use.type(), key -> callables(objects))) {
                for (Signature.Sort sort : Signature.Sort.values()) {
                  if (allHave(called.getValue(), sort)) {
                    found.accept(
                        Map.entry(
                            use,
                            new SharedCallable(
                                objects.size() == present.size() ? use : null,
                                members,
                                called.getKey().orElse(null),
                                called.getValue(),
                                sort)));
                  }
                }
              }
            }
          }
        });
    return all;
  }

  /** A dependency's own union is that dependency's finding. */
  private static boolean isWrittenHere(Surface surface, Use use) {
    Symbol alias = use.type().aliasSymbol();
    return alias == null || surface.unit().judges(alias) || !use.type().aliasArguments().isEmpty();
  }

  /** The members themselves, and their methods by name, where each can be called its own way. */
  private static List<Map.Entry<Optional<String>, List<Type>>> callables(List<Type> members) {
    Checker checker = members.get(0).checker();
    checker.inWaves(members, Type::declaredProperties);
    boolean areInstances = members.stream().anyMatch(Type::isAppliedReference);
    List<Map.Entry<Optional<String>, List<Type>>> shared =
        new ArrayList<>(List.of(Map.entry(Optional.empty(), members)));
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
    shared.addAll(
        checker.mapInWaves(names, name -> Map.entry(Optional.of(name), methods(members, name))));
    return checker.filterInWaves(
        shared,
        each ->
            each.getValue().stream().distinct().count() > 1
                && (allHave(each.getValue(), Signature.Sort.CALL)
                    || allHave(each.getValue(), Signature.Sort.CONSTRUCT)));
  }

  /** Empty unless each member has one object type under the name. */
  private static List<Type> methods(List<Type> members, String name) {
    Checker checker = members.get(0).checker();
    List<Symbol> own =
        checker.mapInWaves(
            members,
            member -> member.instantiated(requireNonNull(member.generic().property(name))));
    checker.prefetchTypesOf(own);
    List<List<Type>> types = own.stream().map(property -> Types.present(property.type())).toList();
    return types.stream().allMatch(each -> each.size() == 1 && Types.isObject(each.get(0)))
        ? types.stream().map(each -> each.get(0)).toList()
        : List.of();
  }

  private static boolean allHave(List<Type> types, Signature.Sort sort) {
    return !Signatures.usable(types.get(0), sort).isEmpty()
        && types
            .get(0)
            .checker()
            .filterInWaves(types, type -> Signatures.usable(type, sort).isEmpty())
            .isEmpty();
  }

  private static boolean isJudged(Symbol property) {
    return property.declaringFiles().stream().noneMatch(Types::isEsLibrary)
        && Types.isPublic(property);
  }

  /**
   * Consumers narrow a union of many kinds before they call it, and a library is not ours to mend.
   */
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

  /** The signatures that the compiler makes for the union. */
  List<Signature> merged() {
    Type whole = requireNonNull(union).type().nonNullable();
    Symbol property = name == null ? null : whole.property(name);
    return (property == null ? whole : property.type().nonNullable()).signatures(sort);
  }

  String label() {
    return name == null ? "a call" : Phrases.code(name);
  }

  String onMember(Draft draft, int member, List<String> arguments) {
    return call(draft.value("member", draft.print(members.get(member).type())), arguments);
  }

  String onUnion(Draft draft, List<String> arguments) {
    String type;
    if (union == null) {
      type = draft.union(members.stream().map(draft::type).toList());
    } else {
      type =
          union.type().parts().size() == members.size()
              ? draft.type(union)
              : "NonNullable<" + draft.type(union) + ">";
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
