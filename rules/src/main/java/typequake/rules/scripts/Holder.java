package typequake.rules.scripts;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.load.Packaging;
import typequake.analyzer.script.Value;
import typequake.analyzer.surface.Internals;
import typequake.analyzer.surface.Name;
import typequake.analyzer.surface.Types;
import typequake.analyzer.witness.Candidate;
import typequake.analyzer.witness.Code;
import typequake.analyzer.witness.Draft;
import typequake.compiler.Signature;
import typequake.compiler.Symbol;
import typequake.compiler.SymbolFlag;
import typequake.compiler.Type;
import typequake.compiler.TypeFlag;
import typequake.compiler.syntax.Node;
import typequake.rules.internal.Phrases;

/**
 * Something with members on both sides: a module, one of its exports, or an instance of that.
 *
 * @param export empty for the module itself
 * @param maker if it is what a function returns, the holder whose {@code export} that function is
 */
record Holder(
    Pairing pairing,
    String export,
    boolean isInstance,
    Type type,
    Value value,
    Node place,
    @Nullable Holder maker) {
  /** None for a script that exports nothing, or whose default export is the real fault. */
  static List<Holder> in(Packaging packaging) {
    List<Holder> modules =
        Pairing.readable(packaging).stream()
            .filter(each -> !each.exports().names().isEmpty())
            .filter(
                each ->
                    each.module().exportAssignment() == null
                        || each.exports().isCallable()
                        || each.exports().member("default").isEmpty())
            .map(Holder::of)
            .toList();
    return modules.stream()
        .flatMap(module -> Stream.concat(Stream.of(module), module.exported()))
        .flatMap(each -> Stream.concat(Stream.of(each), each.instance().stream()))
        .flatMap(each -> Stream.concat(Stream.of(each), each.products()))
        .toList();
  }

  private static Holder of(Pairing pairing) {
    Symbol whole = requireNonNullElse(pairing.module().exportAssignment(), pairing.module());
    Node place = requireNonNull(whole.declaration());
    return new Holder(pairing, "", false, pairing.declared(), pairing.exports(), place, null);
  }

  /** A plain function has no members to compare, and the compiler is not asked about it. */
  private Stream<Holder> exported() {
    return type.checker().mapInWaves(type.properties(), this::exported).stream()
        .flatMap(Optional::stream);
  }

  private Optional<Holder> exported(Symbol member) {
    String name = member.name();
    Symbol symbol = member.resolved();
    Node at = symbol.declaration();
    Optional<Value> found =
        value
            .member(name)
            .or(
                () ->
                    Optional.of(value)
                        .filter(whole -> name.equals("default") && !whole.isNamespace()));
    if (at == null
        || !pairing.workspace().owns(at.file().path())
        || !Name.isIdentifier(name)
        || name.equals("prototype")) {
      return Optional.empty();
    }
    return found
        .filter(each -> !each.equals(value) || pairing.module().exportAssignment() == null)
        .filter(Value::isObject)
        .filter(
            each ->
                symbol.is(SymbolFlag.CLASS | SymbolFlag.MODULE)
                    || !each.isCallable()
                    || each.names().size() > 1)
        .map(each -> new Holder(pairing, name, false, symbol.type(), each, at, null));
  }

  private Optional<Holder> instance() {
    Symbol symbol = type.symbol();
    return value.isCallable() && symbol != null && symbol.is(SymbolFlag.CLASS)
        ? Optional.of(
            new Holder(pairing, export, true, symbol.declaredType(), value.instance(), place, null))
        : Optional.empty();
  }

  /** What its functions return, and what a module that is a function does. */
  private Stream<Holder> products() {
    Stream<Optional<Holder>> own =
        Stream.of(value).filter(any -> isModule()).map(each -> product("", type, each));
    return Stream.concat(own, type.checker().mapInWaves(type.properties(), this::product).stream())
        .flatMap(Optional::stream);
  }

  private Optional<Holder> product(Symbol member) {
    return value
        .member(member.name())
        .filter(
            each ->
                each.product().isPresent()
                    && Name.isIdentifier(member.name())
                    && Types.isPublic(member))
        .flatMap(each -> product(member.name(), member.resolved().type(), each));
  }

  private Optional<Holder> product(String name, Type declared, Value function) {
    List<Signature> calls = declared.signatures(Signature.Sort.CALL);
    Node at = calls.size() == 1 ? calls.get(0).declaration() : null;
    return function
        .product()
        .filter(
            made ->
                at != null
                    && pairing.workspace().owns(at.file().path())
                    && !Internals.has(name, at)
                    && calls.get(0).result().is(TypeFlag.OBJECT))
        .map(
            made ->
                new Holder(
                    pairing, name, true, calls.get(0).result(), made, requireNonNull(at), this));
  }

  boolean isModule() {
    return export.isEmpty() && !isInstance;
  }

  /** What users call it. */
  String title() {
    return export.isEmpty() || export.equals("default") ? pairing.entry().specifier() : export;
  }

  /** As a message names it. */
  String phrase() {
    return (maker != null ? "the result of " : isInstance ? "instances of " : "")
        + Phrases.code(title());
  }

  /** As a witness writes it. */
  String in(Draft draft) {
    return maker == null
        ? below(draft.name(pairing.name()))
        : draft.value("made", "ReturnType<typeof " + member(maker.in(draft), export) + ">");
  }

  /** A candidate about some of its members, whose script prints the first as {@code shown} says. */
  Candidate candidate(Node at, List<String> names, String message, Node line, String shown) {
    String printed =
        maker == null
            ? shown.formatted(member(below("pkg"), names.get(0)))
            : "String(" + member(maker.below("pkg"), export) + ")";
    return pairing
        .candidate(at, message, line, printed)
        .about(place, names)
        .minorIf("internal", !export.isEmpty() && Internals.has(export, place))
        .asGuess();
  }

  /** An empty name stands for the object itself. */
  static String member(String object, String name) {
    return name.isEmpty() ? object : Code.read(object, name);
  }

  private String below(String module) {
    return member(module, export) + (isInstance ? ".prototype" : "");
  }
}
