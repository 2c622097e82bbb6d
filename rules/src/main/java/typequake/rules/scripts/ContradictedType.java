package typequake.rules.scripts;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import typequake.analyzer.load.Packaging;
import typequake.analyzer.script.Value;
import typequake.analyzer.surface.Internals;
import typequake.analyzer.surface.Types;
import typequake.analyzer.witness.Candidate;
import typequake.compiler.Signature;
import typequake.compiler.Symbol;
import typequake.compiler.Type;
import typequake.compiler.TypeFlag;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.results.Severity;
import typequake.rules.internal.BuiltInRule;
import typequake.rules.internal.Phrases;

/** Assigns what the script gives to the type that is declared for it. */
public final class ContradictedType extends BuiltInRule {
  /**
   * @param name empty for the holder itself
   */
  private record Clash(String name, Node place, Type declared, boolean isResult, Given given) {
    /** The types may hide on purpose that calls can be chained. */
    boolean hidesChaining() {
      return declared.is(TypeFlag.VOID) && given.sort() == Given.Sort.THIS;
    }

    String shape() {
      return (isResult ? "returns " : "is ") + given.sort().phrase.replace("`", "");
    }
  }

  public ContradictedType() {
    super(
        "contradicted-type",
        "scripts",
        Severity.WARNING,
        "The script gives a value for which its declared type has no room.");
  }

  @Override
  public void findInManifest(Packaging packaging, Consumer<Candidate> report) {
    for (Holder holder : Holder.in(packaging)) {
      List<Symbol> members = holder.type().properties();
      Stream.concat(
              Stream.of(holder)
                  .filter(Holder::isModule)
                  .map(whole -> clash("", whole.place(), whole.type(), whole.value(), false)),
              holder.type().checker().mapInWaves(members, member -> clash(holder, member)).stream())
          .flatMap(Optional::stream)
          // An object that fills a contract may return more than that asks for.
          .filter(clash -> holder.maker() == null || !clash.declared().is(TypeFlag.VOID))
          .collect(Collectors.groupingBy(Clash::shape, TreeMap::new, Collectors.toList()))
          .values()
          .forEach(clashes -> report.accept(candidate(holder, clashes)));
      holder.type().checker().mapInWaves(members, member -> tuple(holder, member)).stream()
          .flatMap(Optional::stream)
          .forEach(report);
    }
  }

  /** A list that is always as long, and mixes functions with other values, is read by position. */
  private static Optional<Candidate> tuple(Holder holder, Symbol member) {
    List<Node> lists =
        holder.value().member(member.name()).flatMap(Value::function).stream()
            .flatMap(function -> Given.by(function).stream())
            .filter(given -> given.isAlways() && given.sort() == Given.Sort.OBJECT)
            .map(Given::place)
            .toList();
    if (lists.isEmpty()
        || !lists.stream()
            .allMatch(
                list ->
                    list.is(Kind.ARRAY_LITERAL_EXPRESSION)
                        && list.children().size() > 1
                        && list.children().size() == lists.get(0).children().size()
                        && list.children().stream().noneMatch(each -> each.is(Kind.SPREAD_ELEMENT)))
        || !(member.name().equals("default") || holder.pairing().isPromised(member))) {
      return Optional.empty();
    }
    List<Signature> calls = Types.calls(member.resolved().type());
    Node place = calls.size() == 1 ? calls.get(0).declaration() : null;
    if (place == null
        || Internals.has(member.name(), place)
        || !calls.get(0).result().isArray()
        || Types.present(Types.element(calls.get(0).result())).stream()
                .map(Types::isFunction)
                .distinct()
                .count()
            < 2) {
      return Optional.empty();
    }
    String message =
        "The types say that %s returns an array of a union, but the script returns a tuple of %s. Its elements cannot be used without a cast."
            .formatted(
                Phrases.code(member.name().equals("default") ? holder.title() : member.name()),
                lists.get(0).children().size());
    return Optional.of(
        holder
            .candidate(place, List.of(member.name()), message, lists.get(0), "String(%s)")
            .causedBy(lists.get(0))
            .fix("Declare a tuple, or return the list `as const`.")
            .shapeIf("returns a tuple", true)
            .witness(
                draft -> {
                  String function = Holder.member(holder.in(draft), member.name());
                  String result = draft.value("result", "ReturnType<typeof " + function + ">");
                  draft.control(draft.assign("unknown[]", result));
                  draft.claim(draft.assign("[unknown, ...unknown[]]", result));
                }));
  }

  private static Optional<Clash> clash(Holder holder, Symbol member) {
    Optional<Value> getter = holder.value().getter(member.name());
    return getter
        .or(() -> holder.value().member(member.name()))
        .filter(
            value ->
                value.isCallable()
                    && (member.name().equals("default") || holder.pairing().isPromised(member)))
        .flatMap(
            value ->
                clash(
                    member.name(),
                    requireNonNull(member.declaration()),
                    member.resolved().type(),
                    value,
                    getter.isPresent()));
  }

  private static Optional<Clash> clash(
      String name, Node place, Type type, Value value, boolean isGetter) {
    Node code = value.place();
    if (!value.isCallable() || Internals.has(name, place)) {
      return Optional.empty();
    }
    boolean isClass = code.is(Kind.CLASS_DECLARATION, Kind.CLASS_EXPRESSION);
    List<Signature> calls = isGetter || isClass ? List.of() : type.signatures(Signature.Sort.CALL);
    // The result of a constructor is its instance, whatever it returns.
    if (!calls.isEmpty()
        && value.member("prototype").filter(each -> !each.names().isEmpty()).isPresent()) {
      return Optional.empty();
    }
    List<Type> declared =
        calls.isEmpty() ? List.of(type) : calls.stream().map(Signature::result).toList();
    List<Given> given =
        isGetter || !calls.isEmpty()
            ? Given.by(code)
            : value.isComplete()
                ? List.of(new Given(isClass ? Given.Sort.CLASS : Given.Sort.FUNCTION, code, true))
                : List.of();
    return given.stream()
        .filter(each -> declared.stream().noneMatch(each::fits))
        .findFirst()
        .map(each -> new Clash(name, place, declared.get(0), !calls.isEmpty(), each));
  }

  private static Candidate candidate(Holder holder, List<Clash> clashes) {
    Clash first = clashes.get(0);
    Given.Sort sort = first.given().sort();
    List<String> names = clashes.stream().map(Clash::name).toList();
    String message =
        "The types say that %s %s %s, but in %s it %s %s.%s"
            .formatted(
                first.name().isEmpty() || first.name().equals("default")
                    ? holder.phrase()
                    : Phrases.code(first.name()) + " on " + holder.phrase(),
                first.isResult() ? "returns" : "is",
                Phrases.of(first.declared()),
                Phrases.code(
                    holder.pairing().workspace().display(first.given().place().file().path())),
                first.isResult() ? "can return" : "can be",
                sort.phrase,
                names.size() > 1
                    ? " The same goes for " + Phrases.list(names.subList(1, names.size())) + "."
                    : "");
    return holder
        .candidate(first.place(), names, message, first.given().place(), "String(%s)")
        .causedBy(first.given().place())
        .fix("Declare the type that the script gives.")
        .minorIf("chaining", clashes.stream().allMatch(Clash::hidesChaining))
        .shapeIf(first.shape(), true)
        .witness(
            draft -> {
              String own = "typeof " + Holder.member(holder.in(draft), first.name());
              String type = first.isResult() ? "ReturnType<" + own + ">" : own;
              draft.control(draft.assign(type, draft.value("declared", type)));
              draft.claim(draft.assign(type, draft.value("given", sort.type)));
            });
  }
}
