package typequake.rules.examples;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.examples.Example;
import typequake.analyzer.load.Unit;
import typequake.analyzer.surface.Syntax;
import typequake.analyzer.surface.Types;
import typequake.compiler.Checker;
import typequake.compiler.Diagnostic;
import typequake.compiler.ErrorCodes;
import typequake.compiler.Program;
import typequake.compiler.Signature;
import typequake.compiler.Symbol;
import typequake.compiler.SymbolFlag;
import typequake.compiler.Type;
import typequake.compiler.TypeFlag;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;
import typequake.rules.internal.Phrases;

/** Finds the declaration of the package that causes an error in an example, if one does. */
record Refusals(Unit unit, Program program, ScriptHints script) {
  /**
   * A declaration, and what it does not let the example do.
   *
   * @param doubt why it is only a note; empty if it is none
   */
  record Refusal(Node place, String what, String doubt) {}

  private static final Set<Integer> NO_EXPORT = Set.of(2305, 2459, 2460, 2614, 2724);
  private static final Set<Integer> NO_VALUE = Set.of(1362, 2693);
  private static final Set<Integer> NOT_CALLABLE = Set.of(2348, 2349, 2351);
  private static final Set<Integer> NO_MEMBER = Set.of(2339, 2551, 2576, 2694);
  private static final Set<Integer> ARGUMENT_COUNT = Set.of(2554, 2555, 2575);
  private static final Set<Integer> UNKNOWN_OPTION = Set.of(2353, 2561);
  private static final int NO_OVERLOAD = 2769;
  private static final int LONGEST = 50;
  private static final String NOT_IN_SCRIPT = "the script does not bear it out";
  private static final String ABRIDGED = "the example may leave out parts";

  /** What a literal argument is made of, from a value up to the call. */
  static final Set<Kind> LITERAL_PARTS =
      Set.of(
          Kind.OBJECT_LITERAL_EXPRESSION,
          Kind.ARRAY_LITERAL_EXPRESSION,
          Kind.PROPERTY_ASSIGNMENT,
          Kind.SHORTHAND_PROPERTY_ASSIGNMENT,
          Kind.JSX_ATTRIBUTE,
          Kind.JSX_ATTRIBUTES,
          Kind.JSX_EXPRESSION);

  Optional<Refusal> of(Diagnostic error, Example example) {
    Node at = nodeOf(error);
    int code = error.code();
    Refusal refusal = null;
    if (at.value().equals(Example.ELLIPSIS) || Sketches.isMeantToFail(at)) {
      return Optional.empty();
    } else if (NO_EXPORT.contains(code)) {
      refusal = ofExport(at, example);
    } else if (NO_VALUE.contains(code)) {
      refusal = ofTypeOnly(at);
    } else if (NOT_CALLABLE.contains(code)) {
      refusal = ofCallee(at, example);
    } else if (NO_MEMBER.contains(code)) {
      refusal = ofMember(at, example);
    } else if (ARGUMENT_COUNT.contains(code)) {
      refusal = ofCount(at);
    } else if (ErrorCodes.MISFIT.contains(code) || UNKNOWN_OPTION.contains(code)) {
      refusal =
          isElement(requireNonNull(at.parent()))
              ? ofElement(at, example)
              : ofValue(at, code, example);
    }
    return Optional.ofNullable(refusal).filter(found -> unit.judges(found.place()));
  }

  private @Nullable Refusal ofExport(Node name, Example example) {
    Node statement = name.enclosing(Kind.IMPORT_DECLARATION);
    Symbol module =
        statement == null ? null : checker().symbolAt(statement.required(Slot.MODULE_SPECIFIER));
    Node place = module == null ? null : module.declaration();
    boolean isInternal =
        unit.judged().contains(example.file())
            && unit.program().file(example.file()).statements().stream()
                .flatMap(each -> Syntax.declaredNames(each).stream())
                .anyMatch(declared -> declared.value().equals(name.value()));
    return refusal(
        place,
        "imports " + quote(name) + ", which the types do not export",
        isInternal ? "of an internal name" : doubtOfLibrary(script.defines(name.value())));
  }

  private @Nullable Refusal ofTypeOnly(Node name) {
    Node parent = requireNonNull(name.parent());
    // The example of a type is often that type, written as if it were a statement.
    return refusal(
        isCall(parent) || parent.is(Kind.PROPERTY_ACCESS_EXPRESSION) ? declarationAt(name) : null,
        "uses " + quote(name) + " as a value, but only its type is exported",
        "");
  }

  private @Nullable Refusal ofCallee(Node at, Example example) {
    Node call = at.outwards().filter(Refusals::isCall).findFirst().orElse(null);
    if (call == null) {
      return null;
    }
    Node callee = call.required(Slot.EXPRESSION);
    boolean isNamespace =
        Syntax.declarationOf(checker().symbolAt(callee), Kind.NAMESPACE_IMPORT) != null;
    Node place = isNamespace || example.guessed().contains(callee.value()) ? null : lacking(callee);
    String how = call.is(Kind.NEW_EXPRESSION) ? " with `new`" : "";
    // Whether a whole module can be called is a matter of its script and its format.
    return place == null || place.is(Kind.SOURCE_FILE, Kind.MODULE_DECLARATION)
        ? null
        : new Refusal(place, "calls " + quote(callee) + how + ", which the types refuse", "");
  }

  /** Those who keep an {@code @types} package cannot mend the library's README. */
  private String doubtOfLibrary(boolean scriptAgrees) {
    return scriptAgrees || !unit.workspace().isFromTypes() ? "" : NOT_IN_SCRIPT;
  }

  /** Why a name that a declaration lacks may be there for the user after all; or else empty. */
  private String doubtOfName(Node name, Node place, String otherwise) {
    if (Sketches.mayUsePlugin(name)) {
      return "a plugin may add it";
    }
    boolean isPartial =
        place.file().imports().stream().anyMatch(each -> checker().symbolAt(each) == null)
            || place.find(Kind.HERITAGE_CLAUSE).stream()
                .flatMap(clause -> clause.children().stream())
                .anyMatch(base -> checker().typeAt(base).is(TypeFlag.ANY));
    return isPartial ? "a part of the type does not resolve" : otherwise;
  }

  /** The declaration of a value's type, or else the signature that gives a foreign type. */
  private @Nullable Node lacking(Node value) {
    Type type = checker().typeAt(value).nonNullable();
    // A union may only want narrowing, and a mapped type has the keys that were inferred for it.
    if (type.is(TypeFlag.UNION | TypeFlag.DEFERRED | TypeFlag.NEVER) || type.isMapped()) {
      return null;
    }
    Node own = declarationOf(type);
    if (own != null && unit.judges(own)) {
      return own;
    }
    Node signature = isCall(value) ? signatureOf(value) : null;
    Node result = signature == null ? null : signature.child(Slot.TYPE);
    return result == null || isGeneric(result) ? null : signature;
  }

  private @Nullable Node signatureOf(Node call) {
    Signature called = checker().calledAt(call);
    return called == null ? null : called.declaration();
  }

  private @Nullable Node declarationAt(Node name) {
    Symbol symbol = checker().symbolAt(name);
    return symbol == null ? null : symbol.resolved().declaration();
  }

  private static @Nullable Refusal refusal(@Nullable Node place, String what, String doubt) {
    return place == null ? null : new Refusal(place, what, doubt);
  }

  private static String quote(Node code) {
    return Phrases.code(code.flatText(LONGEST));
  }

  private @Nullable Refusal ofMember(Node name, Example example) {
    Node access = requireNonNull(name.parent());
    Node holder = access.is(Kind.BINDING_ELEMENT) ? access.parent() : access.child(Slot.EXPRESSION);
    if (holder == null || Sketches.isOwnMember(name) || Sketches.isRedeclared(holder, checker())) {
      return null;
    }
    Node place = lacking(holder);
    Symbol main = checker().typeAt(holder).property("default");
    // What `require` gives for a default export is a matter of the script and its format.
    if (place == null || (main != null && main.type().lookUp(name.value()) != null)) {
      return null;
    }
    boolean isModule = place.is(Kind.SOURCE_FILE);
    // A guessed name may stand for an instance, and a variable of an earlier block for other data.
    if (example.guessed().contains(holder.value())
        && (Syntax.declarationOf(checker().symbolAt(holder), Kind.VARIABLE_DECLARATION) == null
            || !isCall(requireNonNull(access.parent()))
            || isArgument(access))) {
      return null;
    }
    // Other members than a module's may be the user's own data.
    boolean isMeant =
        script.defines(name.value())
            || (!unit.workspace().isFromTypes() && (isModule || !script.hasScripts()));
    return new Refusal(
        place,
        "uses the member " + quote(name) + ", which the types lack",
        doubtOfName(name, place, isMeant ? "" : NOT_IN_SCRIPT));
  }

  private @Nullable Refusal ofCount(Node at) {
    // The error is at the arguments that are too many, or else at the callee or the whole call.
    Node call =
        at.outwards()
            .filter(Refusals::isCall)
            .filter(each -> !each.equals(at) || !isArgument(at))
            .findFirst()
            .orElse(null);
    Node place = call == null ? null : signatureOf(call);
    if (call == null
        || place == null
        || call.children(Slot.ARGUMENTS).stream()
            .anyMatch(
                each -> each.is(Kind.SPREAD_ELEMENT) || each.value().equals(Example.ELLIPSIS))) {
      return null;
    }
    int count = call.children(Slot.ARGUMENTS).size();
    return new Refusal(
        place,
        "calls %s with %d argument%s, which the types refuse"
            .formatted(quote(call.required(Slot.EXPRESSION)), count, count == 1 ? "" : "s"),
        isArgument(at)
                || script.needsAtMost(Syntax.lastOf(call.required(Slot.EXPRESSION)).value(), count)
            ? ""
            : "the example may leave out arguments");
  }

  /** An error at a tag is about its children, or about the props that it leaves out. */
  private @Nullable Refusal ofElement(Node tag, Example example) {
    Node element = requireNonNull(tag.parent());
    Node attributes = last(element.children());
    Node place = declarationAt(tag);
    Type props = checker().expectedAt(attributes);
    if (place == null || props == null || props.is(TypeFlag.UNION)) {
      return null;
    }
    boolean hasChildren =
        element.is(Kind.JSX_OPENING_ELEMENT)
            && requireNonNull(element.parent()).children().size() > 2;
    return hasChildren && props.lookUp("children") == null
        ? new Refusal(
            place,
            "gives children to " + quote(tag) + ", which the types refuse",
            doubtOfName(tag, place, doubtOfLibrary(script.reads("children"))))
        : ofOmission(attributes, props, hasChildren ? "children" : "", example);
  }

  /** The first required member that a literal leaves out, but for one that is given otherwise. */
  private @Nullable Refusal ofOmission(Node literal, Type expected, String given, Example example) {
    if (!literal.children().stream()
        .allMatch(each -> isKeyed(each) || each.is(Kind.METHOD_DECLARATION))) {
      return null;
    }
    List<String> keys =
        literal.children().stream()
            .map(
                each ->
                    (each.has(Slot.NAME) ? each.required(Slot.NAME) : each.children().get(0))
                        .value())
            .toList();
    List<Symbol> missing =
        expected.properties().stream()
            .filter(
                each ->
                    !each.isOptional() && !keys.contains(each.name()) && !each.name().equals(given))
            .toList();
    if (missing.isEmpty() || keys.contains(Example.ELLIPSIS)) {
      return null;
    }
    // The example of a comment shows only what that is about.
    boolean areOptional =
        !unit.judged().contains(example.file())
            && missing.stream().allMatch(each -> script.hasDefaultFor(each.name()));
    return refusal(
        missing.get(0).declaration(),
        "leaves out "
            + Phrases.list(missing.stream().map(Symbol::name).toList())
            + ", which the types require",
        areOptional ? "" : ABRIDGED);
  }

  private static List<Type> objectsIn(Type type) {
    return Types.present(type).stream().filter(each -> !each.is(TypeFlag.PRIMITIVE)).toList();
  }

  private @Nullable Refusal ofValue(Node at, int code, Example example) {
    Node parent = requireNonNull(at.parent());
    boolean isKey = isKeyed(parent) && at.equals(parent.children().get(0));
    Node value = isKey ? last(parent.children()) : at;
    Node site =
        at.ancestors()
            .filter(node -> !LITERAL_PARTS.contains(node.kind()))
            .findFirst()
            .orElseThrow();
    Node taker = takerOf(site, at);
    if (taker == null || !unit.judges(taker)) {
      return null;
    }
    // The compiler points at what the last overload refuses, which another may take.
    boolean isOverloaded = code == NO_OVERLOAD && isCall(site);
    List<Node> suspects = isOverloaded ? site.children(Slot.ARGUMENTS) : List.of(value);
    if (!UNKNOWN_OPTION.contains(code)
        && suspects.stream().anyMatch(each -> Sketches.isLoose(each, example, checker()))) {
      return null;
    }
    Type wanted = value.isExpression() && !isOverloaded ? checker().expectedAt(value) : null;
    // No value fits where users are to add to an empty interface first, or where nothing could be
    // inferred from a name that is left out.
    if (wanted != null
        && (Types.bound(wanted).is(TypeFlag.NEVER)
            || (wanted.hasOnly(TypeFlag.VOID | TypeFlag.UNDEFINED) && isGeneric(taker)))) {
      return null;
    }
    // JavaScript has no cast, as from the `Element` that a query gives to an `HTMLElement`.
    if (wanted != null
        && !example.isTypeScript()
        && (value.is(Kind.IDENTIFIER) || isCall(value))
        && wanted.nonNullable().isAssignableTo(checker().typeAt(value))) {
      return null;
    }
    List<Type> objects = wanted == null ? List.of() : objectsIn(wanted);
    if (value.is(Kind.OBJECT_LITERAL_EXPRESSION)
        && objects.size() == 1
        && !Types.isList(objects.get(0))
        && !Types.isFunction(objects.get(0))) {
      Refusal omission = ofOmission(value, objects.get(0), "", example);
      if (omission != null) {
        return omission;
      }
    }
    Node place = taker;
    String what = "passes " + quote(isKey ? parent : at);
    Type expected = isKey ? checker().expectedAt(requireNonNull(parent.parent())) : null;
    boolean isUnknown = UNKNOWN_OPTION.contains(code);
    if (expected != null && !isOverloaded) {
      List<Type> shapes = objectsIn(expected);
      Type shape = shapes.size() == 1 ? shapes.get(0) : expected.nonNullable();
      Symbol option = shape.property(at.value());
      isUnknown |= option == null && parent.is(Kind.JSX_ATTRIBUTE);
      Node refusing = option == null ? declarationOf(shape) : option.declaration();
      if (refusing != null
          && !unit.judges(refusing)
          && unit.workspace().has(refusing.file().path())) {
        return null;
      }
      place = refusing != null && unit.judges(refusing) ? refusing : taker;
    }
    String doubt = "";
    boolean takesMore =
        value.kind().isFunction()
            && objects.size() == 1
            && Types.isFunction(objects.get(0))
            && Types.calls(objects.get(0)).stream()
                .allMatch(
                    each ->
                        !each.hasRest()
                            && each.parameterCount() < value.children(Slot.PARAMETERS).size());
    if (isUnknown) {
      doubt = doubtOfName(at, place, doubtOfLibrary(script.reads(at.value())));
    } else if (!takesMore
        && (wanted == null || !objects.isEmpty())
        && Sketches.isAbridged(value, checker())) {
      doubt = ABRIDGED;
    }
    if (doubt.isEmpty()
        && !example.isTypeScript()
        && isGeneric(place.is(Kind.PARAMETER) || isKey ? place : taker)
        && (!isUnknown || place.equals(taker))) {
      doubt = "inferred from JavaScript";
    }
    return new Refusal(place, what + ", which the types refuse", doubt);
  }

  /** The parameter, the props or the annotation's type that takes a value. */
  private @Nullable Node takerOf(Node site, Node value) {
    if (site.is(Kind.VARIABLE_DECLARATION) && site.has(Slot.TYPE)) {
      return site.required(Slot.NAME).equals(value)
          ? null
          : declarationOf(checker().typeAt(site.required(Slot.TYPE)));
    }
    if (isElement(site) && value.enclosing(Kind.JSX_ATTRIBUTE) != null) {
      return declarationAt(site.children().get(0));
    }
    int position =
        (int)
                site.children(Slot.ARGUMENTS).stream()
                    .filter(each -> each.start() <= value.start())
                    .count()
            - 1;
    Node signature = position < 0 ? null : signatureOf(site);
    if (signature == null) {
      return null;
    }
    List<Node> parameters = Syntax.parameters(signature);
    return position < parameters.size() ? parameters.get(position) : signature;
  }

  private boolean isGeneric(Node declaration) {
    return declaration.find(Kind.TYPE_REFERENCE).stream()
        .map(reference -> Syntax.referenced(reference, checker()))
        .anyMatch(symbol -> symbol != null && symbol.is(SymbolFlag.TYPE_PARAMETER));
  }

  /** Of an intersection, that of the first side which is the package's. */
  private @Nullable Node declarationOf(Type type) {
    List<Node> found =
        Stream.concat(Stream.of(type), type.sides().stream())
            .flatMap(each -> Stream.of(each.aliasSymbol(), each.symbol()))
            .filter(Objects::nonNull)
            .flatMap(symbol -> symbol.declarations().stream().limit(1))
            .toList();
    return found.stream().min(Comparator.comparing(node -> !unit.judges(node))).orElse(null);
  }

  /** The outermost node that the error covers. */
  private Node nodeOf(Diagnostic error) {
    Node inner = program.file(error.file()).nodeAt(error.start());
    return inner
        .ancestors()
        .takeWhile(
            node ->
                node.start() == error.start()
                    && node.end() <= error.end()
                    && (node.isExpression() || node.is(Kind.SPREAD_ELEMENT)))
        .reduce(inner, (first, second) -> second);
  }

  static boolean isCall(Node node) {
    return node.is(Kind.CALL_EXPRESSION, Kind.NEW_EXPRESSION);
  }

  private static boolean isElement(Node node) {
    return node.is(Kind.JSX_OPENING_ELEMENT, Kind.JSX_SELF_CLOSING_ELEMENT);
  }

  private static boolean isArgument(Node node) {
    return requireNonNull(node.parent()).children(Slot.ARGUMENTS).contains(node);
  }

  private static boolean isKeyed(Node node) {
    return node.is(
        Kind.PROPERTY_ASSIGNMENT, Kind.SHORTHAND_PROPERTY_ASSIGNMENT, Kind.JSX_ATTRIBUTE);
  }

  private static Node last(List<Node> nodes) {
    return nodes.get(nodes.size() - 1);
  }

  private Checker checker() {
    return program.checker();
  }
}
