package typequake.analyzer.rules;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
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
import typequake.compiler.SymbolFlag;
import typequake.compiler.Type;
import typequake.compiler.TypeFlag;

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
  private static final int MOST_MEMBERS = 40;
  private static final int MEMBERS_CALLED_TOGETHER = 4;

  /** For each union that consumers receive, what its object members share. */
  static void inUnions(Surface surface, BiConsumer<Use, SharedCallable> found) {
    for (Use use : surface.uses()) {
      if (use.isReceived()
          && use.type().is(TypeFlag.UNION)
          && !use.type().is(TypeFlag.BOOLEAN | TypeFlag.ENUM_LITERAL)) {
        List<Type> present = Types.present(use.type());
        List<Use> objects =
            present.stream()
                .filter(type -> Types.isObject(type) && !type.reduced().is(TypeFlag.NEVER))
                .map(use::member)
                .toList();
        if (objects.size() >= 2 && objects.size() <= MOST_MEMBERS && isWrittenHere(surface, use)) {
          among(objects.size() == present.size() ? use : null, objects)
              .forEach(shared -> found.accept(use, shared));
        }
      }
    }
  }

  /** A dependency's own union is that dependency's finding. */
  private static boolean isWrittenHere(Surface surface, Use use) {
    Symbol alias = use.type().aliasSymbol();
    return alias == null || surface.unit().judges(alias) || !use.type().aliasArguments().isEmpty();
  }

  static List<SharedCallable> among(@Nullable Use union, List<Use> members) {
    List<SharedCallable> shared = new ArrayList<>();
    add(union, members, null, members.stream().map(Use::type).toList(), shared);
    Map<String, List<Symbol>> differing = new LinkedHashMap<>();
    boolean areInstances = members.stream().map(Use::type).anyMatch(Type::isAppliedReference);
    for (Symbol first : members.get(0).type().declaredProperties()) {
      List<Symbol> declared =
          members.stream()
              .map(Use::type)
              .map(type -> type.generic().property(first.name()))
              .takeWhile(Objects::nonNull)
              .toList();
      if (declared.size() == members.size()
          && (areInstances || declared.stream().distinct().count() > 1)
          && declared.stream().allMatch(SharedCallable::isJudged)) {
        differing.put(first.name(), declared);
      }
    }
    Checker checker = members.get(0).type().checker();
    Map<Type, List<Symbol>> byMember = new LinkedHashMap<>();
    IntStream.range(0, members.size())
        .forEach(
            i ->
                byMember.put(
                    members.get(i).type(),
                    differing.values().stream().map(all -> all.get(i)).toList()));
    checker.lookahead().instances(byMember);
    differing.replaceAll(
        (name, declared) ->
            IntStream.range(0, members.size())
                .mapToObj(i -> members.get(i).type().instantiated(declared.get(i)))
                .toList());
    checker.prefetchTypesOf(differing.values().stream().flatMap(List::stream).toList());
    List<Type> called =
        differing.values().stream()
            .flatMap(List::stream)
            .filter(property -> property.is(SymbolFlag.METHOD))
            .map(Symbol::type)
            .toList();
    checker.lookahead().outlines(called);
    checker.lookahead().calls(called);
    differing.forEach(
        (name, all) -> {
          List<List<Type>> types =
              all.stream().map(property -> Types.present(property.type())).toList();
          if (types.stream().allMatch(each -> each.size() == 1 && Types.isObject(each.get(0)))) {
            add(union, members, name, types.stream().map(each -> each.get(0)).toList(), shared);
          }
        });
    return shared;
  }

  private static boolean isJudged(Symbol property) {
    return property.declaringFiles().stream().noneMatch(Types::isEsLibrary)
        && Types.isPublic(property);
  }

  private static void add(
      @Nullable Use union,
      List<Use> members,
      @Nullable String name,
      List<Type> types,
      List<SharedCallable> shared) {
    for (Signature.Sort sort : Signature.Sort.values()) {
      if (types.stream().distinct().count() > 1
          && types.stream().noneMatch(type -> Signatures.usable(type, sort).isEmpty())) {
        shared.add(new SharedCallable(union, members, name, types, sort));
      }
    }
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
    return name == null ? "a call" : Words.code(name);
  }

  String onMember(Draft draft, int member, List<String> arguments) {
    return call(draft.value("member", draft.print(members.get(member).type())), arguments);
  }

  String onUnion(Draft draft, List<String> arguments) {
    String type;
    if (union == null) {
      type = Code.union(members.stream().map(draft::type).toList());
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
    return name == null ? type : "NonNullable<" + Code.lookup(type, name) + ">";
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
