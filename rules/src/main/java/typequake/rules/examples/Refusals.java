package typequake.rules.examples;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.examples.Example;
import typequake.analyzer.load.Unit;
import typequake.analyzer.surface.Syntax;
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
record Refusals(Unit unit, Program program) {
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
    if (Sketches.isMeantToFail(at)) {
      return Optional.empty();
    } else if (NO_EXPORT.contains(code)) {
      refusal = ofExport(at, example);
    } else if (NO_VALUE.contains(code)) {
      refusal = ofTypeOnly(at);
    } else if (NOT_CALLABLE.contains(code)) {
      refusal = ofCallee(at);
    } else if (NO_MEMBER.contains(code)) {
      refusal = ofMember(at);
    } else if (ARGUMENT_COUNT.contains(code)) {
      refusal = ofCount(at);
    } else if (ErrorCodes.MISFIT.contains(code) || UNKNOWN_OPTION.contains(code)) {
      refusal = ofValue(at, code, example.isTypeScript());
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
        isInternal ? "of an internal name" : "");
  }

  private @Nullable Refusal ofTypeOnly(Node name) {
    Symbol symbol = checker().symbolAt(name);
    return refusal(
        symbol == null ? null : symbol.resolved().declaration(),
        "uses " + quote(name) + " as a value, but only its type is exported",
        "");
  }

  private @Nullable Refusal ofCallee(Node at) {
    Node call = at.outwards().filter(Refusals::isCall).findFirst().orElse(null);
    if (call == null) {
      return null;
    }
    Node callee = call.required(Slot.EXPRESSION);
    Node place = lacking(callee);
    String how = call.is(Kind.NEW_EXPRESSION) ? " with `new`" : "";
    // Whether a whole module can be called is a matter of its script and its format.
    return place == null || place.is(Kind.SOURCE_FILE) || place.is(Kind.MODULE_DECLARATION)
        ? null
        : new Refusal(place, "calls " + quote(callee) + how + ", which the types refuse", "");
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

  private static @Nullable Refusal refusal(@Nullable Node place, String what, String doubt) {
    return place == null ? null : new Refusal(place, what, doubt);
  }

  private static String quote(Node code) {
    return Phrases.code(code.flatText(LONGEST));
  }

  private @Nullable Refusal ofMember(Node name) {
    Node access = requireNonNull(name.parent());
    Node holder = access.is(Kind.BINDING_ELEMENT) ? access.parent() : access.child(Slot.EXPRESSION);
    if (holder == null || Sketches.isOwnMember(name)) {
      return null;
    }
    return refusal(
        lacking(holder),
        "uses the member " + quote(name) + ", which the types lack",
        Sketches.mayUsePlugin(name.file(), unit) ? "a plugin may add it" : "");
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
        || call.children(Slot.ARGUMENTS).stream().anyMatch(each -> each.is(Kind.SPREAD_ELEMENT))) {
      return null;
    }
    int count = call.children(Slot.ARGUMENTS).size();
    return new Refusal(
        place,
        "calls %s with %d argument%s, which the types refuse"
            .formatted(quote(call.required(Slot.EXPRESSION)), count, count == 1 ? "" : "s"),
        isArgument(at) ? "" : "the example may leave out arguments");
  }

  private @Nullable Refusal ofValue(Node at, int code, boolean isTypeScript) {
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
        && suspects.stream().anyMatch(each -> Sketches.isLoose(each, checker()))) {
      return null;
    }
    Node place = taker;
    String what = "passes " + quote(isKey ? parent : at);
    Type expected = isKey ? checker().expectedAt(requireNonNull(parent.parent())) : null;
    if (expected != null && !isOverloaded) {
      Symbol option = expected.nonNullable().property(at.value());
      Node refusing = option == null ? declarationOf(expected.nonNullable()) : option.declaration();
      if (refusing != null
          && !unit.judges(refusing)
          && unit.workspace().has(refusing.file().path())) {
        return null;
      }
      place = refusing != null && unit.judges(refusing) ? refusing : taker;
    }
    String doubt = "";
    if (UNKNOWN_OPTION.contains(code)) {
      doubt = Sketches.mayUsePlugin(at.file(), unit) ? "a plugin may add it" : "";
    } else if (Sketches.isAbridged(value, checker())) {
      doubt = "the example may leave out parts";
    } else if (!isTypeScript && isGeneric(place.is(Kind.PARAMETER) || isKey ? place : taker)) {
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
    boolean isElement = site.is(Kind.JSX_OPENING_ELEMENT) || site.is(Kind.JSX_SELF_CLOSING_ELEMENT);
    if (isElement && value.enclosing(Kind.JSX_ATTRIBUTE) != null) {
      Symbol component = checker().symbolAt(site.children().get(0));
      return component == null ? null : component.resolved().declaration();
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
    List<Node> parameters =
        signature.children(Slot.PARAMETERS).stream()
            .filter(each -> !each.required(Slot.NAME).value().equals("this"))
            .toList();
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
    return found.stream()
        .filter(unit::judges)
        .findFirst()
        .orElse(found.isEmpty() ? null : found.get(0));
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
    return node.is(Kind.CALL_EXPRESSION) || node.is(Kind.NEW_EXPRESSION);
  }

  private static boolean isArgument(Node node) {
    return requireNonNull(node.parent()).children(Slot.ARGUMENTS).contains(node);
  }

  private static boolean isKeyed(Node node) {
    return node.is(Kind.PROPERTY_ASSIGNMENT)
        || node.is(Kind.SHORTHAND_PROPERTY_ASSIGNMENT)
        || node.is(Kind.JSX_ATTRIBUTE);
  }

  private static Node last(List<Node> nodes) {
    return nodes.get(nodes.size() - 1);
  }

  private Checker checker() {
    return program.checker();
  }
}
