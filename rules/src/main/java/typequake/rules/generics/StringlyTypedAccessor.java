package typequake.rules.generics;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.surface.Signatures;
import typequake.analyzer.surface.Step;
import typequake.analyzer.surface.Surface;
import typequake.analyzer.surface.Syntax;
import typequake.analyzer.surface.Types;
import typequake.analyzer.surface.Use;
import typequake.analyzer.witness.Calls;
import typequake.analyzer.witness.Candidate;
import typequake.analyzer.witness.Draft;
import typequake.analyzer.witness.Edit;
import typequake.compiler.Signature;
import typequake.compiler.Symbol;
import typequake.compiler.SymbolFlag;
import typequake.compiler.Type;
import typequake.compiler.TypeFlag;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;
import typequake.results.Severity;
import typequake.rules.internal.BuiltInRule;
import typequake.rules.internal.Phrases;

/** Looks for getters and setters that use string and any, though a shape is at hand. */
public final class StringlyTypedAccessor extends BuiltInRule {
  private static final String WORD = "(key|name|field|prop|property|attr|attribute|column|option)";
  private static final Pattern ACCESSOR =
      Pattern.compile(
          "get|set|pluck|" + WORD + "|[gs]et(" + WORD + "|value)", Pattern.CASE_INSENSITIVE);
  private static final Pattern KEY =
      Pattern.compile(WORD + "(name|key)?", Pattern.CASE_INSENSITIVE);

  private static final Pattern SETTINGS =
      Pattern.compile("opt(ion|s)|config|setting", Pattern.CASE_INSENSITIVE);

  /** The usual names of a member that has the properties which accessors read. */
  private static final Pattern CONTENT =
      Pattern.compile(
          "attr|data|value|field|prop|state|snapshot|json|object", Pattern.CASE_INSENSITIVE);

  /** A signature with a loose key, and the type parameter that knows the valid keys. */
  private record Accessor(
      Use function, Signature signature, int keyAt, boolean isSetter, Type shape) {
    /** What follows the type of one value in the type of the result. */
    String list() {
      return !isSetter && signature.result().isArray() ? "[]" : "";
    }
  }

  public StringlyTypedAccessor() {
    super(
        "stringly-typed-accessor",
        "generics",
        Severity.WARNING,
        "An accessor takes any string and gives any, though the shape is known.");
  }

  @Override
  public void find(Surface surface, Consumer<Candidate> report) {
    Map<String, Boolean> accessors = new HashMap<>();
    Predicate<String> isAccessor =
        name -> accessors.computeIfAbsent(name, ACCESSOR.asMatchPredicate()::test);
    surface.judgeUses(
        report,
        (use, found) -> {
          if (use.isInsideInstance() || !Types.isObject(use.type())) {
            return;
          }
          String name = use.step() instanceof Step.Value value ? declaredName(use, value) : "";
          if (isAccessor.test(name)) {
            judge(use, name, null, found);
          }
          Symbol symbol = use.type().symbol();
          if ((symbol != null && !surface.unit().judges(symbol))
              || use.type().isAppliedReference()) {
            return;
          }
          // Without a type parameter, a type that inherits an accessor adds no shape to it.
          boolean needsInherited =
              !ownParameters(use).isEmpty()
                  || use.type().baseTypes().stream().anyMatch(base -> !base.isClassOrInterface());
          for (Symbol property :
              needsInherited ? use.type().properties() : use.type().ownProperties()) {
            if (isAccessor.test(property.name()) && Types.isPublic(property)) {
              Use member = use.property(property);
              for (Type type : Types.present(member.type())) {
                judge(member.member(type), property.name(), use, found);
              }
            }
          }
        });
  }

  private static String declaredName(Use use, Step.Value value) {
    Node name = use.place().child(Slot.NAME);
    String path = value.name().path();
    return name != null && (path.isEmpty() || path.equals("default"))
        ? name.value()
        : path.substring(path.lastIndexOf('.') + 1);
  }

  private static List<Type> ownParameters(Use owner) {
    if (owner.type().isClassOrInterface()) {
      return owner.type().typeParameters();
    } else if (owner.step() instanceof Step.Named named) {
      return named.parameters();
    }
    return owner.step() instanceof Step.Generic generic ? generic.parameters() : List.of();
  }

  private static void judge(
      Use function, String name, @Nullable Use owner, Consumer<Candidate> report) {
    boolean isSetter = name.toLowerCase(Locale.ROOT).startsWith("set");
    List<Signature> signatures = Types.calls(function.type());
    for (Signature signature : signatures) {
      int keyAt =
          IntStream.range(0, Signatures.fixed(signature))
              .filter(at -> isLooseKey(signature.parameters().get(at)))
              .findFirst()
              .orElse(-1);
      Node declaration = signature.declaration();
      if (keyAt < 0
          || declaration == null
          || !isUntyped(signature, keyAt, isSetter)
          || signatures.stream().anyMatch(other -> checksKey(other, keyAt))) {
        continue;
      }
      List<Type> arguments =
          IntStream.range(0, keyAt)
              .mapToObj(at -> Types.element(Signatures.argument(signature, at)))
              .toList();
      Stream<Type> held = owner == null ? Stream.empty() : ownParameters(owner).stream();

      String subject = Syntax.symbolOf(declaration) + signature.parameters().get(keyAt).name();
      for (Type shape : Stream.concat(arguments.stream(), held).toList()) {
        if (!takesObjects(shape) || (owner != null && isStoredValue(owner.type(), shape))) {
          continue;
        }
        boolean isGiven = owner == null || arguments.contains(shape);
        List<String> holders = owner == null || isGiven ? List.of() : holders(owner.type(), shape);
        boolean isSettings =
            SETTINGS.matcher(shape.toString()).find()
                || (!holders.isEmpty() && holders.stream().allMatch(SETTINGS.asPredicate()));
        // The options that a thing is made with say nothing of what its `get` gives.
        if (isGiven || (isSettings ? SETTINGS.matcher(subject).find() : !holders.isEmpty())) {
          boolean isTied =
              isGiven || isSettings || holders.stream().anyMatch(CONTENT.asPredicate());
          report.accept(
              candidate(
                      new Accessor(function, signature, keyAt, isSetter, shape), name, declaration)
                  .minorIf("a guessed shape", !isTied));
          break;
        }
      }
    }
  }

  private static Candidate candidate(Accessor accessor, String name, Node declaration) {
    Type shape = accessor.shape;
    String fault = accessor.isSetter ? "any value" : "returns `any`";
    String message =
        "%s takes any string and %s. If it is for the properties of %s, a wrong name or type compiles."
            .formatted(Phrases.code(name), fault, Phrases.of(shape));
    return new Candidate(declaration, message)
        .through(accessor.function)
        .minorIf("DOM node", isDomNode(shape))
        .fix(
            "Check the key with `K extends keyof %1$s`, and use `%1$s[K]` for the value."
                .formatted(shape))
        .suggesting(checked(accessor, declaration))
        .witness(draft -> write(draft, accessor));
  }

  /** Programs put properties of their own on DOM nodes, which no shape lists. */
  private static boolean isDomNode(Type shape) {
    return Stream.of(Types.bound(shape), requireNonNullElse(shape.defaultType(), shape))
        .flatMap(type -> type.members().stream())
        .anyMatch(
            type -> type.isDeclaredIn(file -> Types.isLibrary(file) && !Types.isEsLibrary(file)));
  }

  private static boolean isLooseKey(Symbol parameter) {
    return KEY.matcher(parameter.name()).matches() && isString(parameter.type());
  }

  private static boolean isString(Type type) {
    return Types.present(type).equals(List.of(type.checker().stringType()));
  }

  private static boolean isUntyped(Signature signature, int keyAt, boolean isSetter) {
    if (isSetter && keyAt + 1 >= signature.parameterCount()) {
      return false;
    }
    Type value =
        isSetter ? Signatures.argument(signature, keyAt + 1) : Types.element(signature.result());
    return value.is(TypeFlag.ANY) && !value.isError();
  }

  private static boolean checksKey(Signature signature, int at) {
    if (at >= Signatures.fixed(signature)) {
      return false;
    }
    Type key = Signatures.argument(signature, at);
    Type constraint =
        key.is(TypeFlag.TYPE_PARAMETER) ? requireNonNullElse(key.constraint(), key) : key;
    return Types.sidesOfMembers(constraint)
        .anyMatch(
            side ->
                side.is(TypeFlag.KEYOF)
                    || (side.is(TypeFlag.CONDITIONAL) && side.checkType().is(TypeFlag.KEYOF)));
  }

  private static boolean takesObjects(Type shape) {
    return shape.is(TypeFlag.TYPE_PARAMETER)
        && !shape.isThis()
        && !Types.bound(shape).hasOnly(TypeFlag.PRIMITIVE);
  }

  /** The names of the members that have or give a whole object of that type. */
  private static List<String> holders(Type owner, Type parameter) {
    owner.checker().prefetchTypesOf(owner.properties());
    List<Symbol> members = new ArrayList<>(owner.properties());
    Symbol symbol = owner.symbol();
    if (symbol != null && symbol.is(SymbolFlag.CLASS)) {
      symbol
          .type()
          .signatures(Signature.Sort.CONSTRUCT)
          .forEach(each -> members.addAll(each.parameters()));
    }
    return members.stream()
        .filter(
            member ->
                holds(member.type(), parameter)
                    || Types.calls(member.type().nonNullable()).stream()
                        .anyMatch(method -> holds(method.result(), parameter)))
        .map(Symbol::name)
        .toList();
  }

  private static boolean holds(Type type, Type parameter) {
    return Types.present(type).stream()
        .flatMap(member -> member.sides().stream())
        .anyMatch(
            side ->
                side.equals(parameter)
                    || (side.isMapped()
                        && Types.openParameters(side.mappedKeys()).contains(parameter)));
  }

  private static boolean isStoredValue(Type owner, Type parameter) {
    Predicate<Type> isValue =
        type ->
            Types.present(type).contains(parameter)
                || (type.isReference()
                    && !Types.isList(type)
                    && Types.present(requireNonNullElse(type.awaited(), type)).contains(parameter));
    return owner.properties().stream()
        .flatMap(property -> Types.calls(property.type().nonNullable()).stream())
        .filter(method -> method.parameterCount() > 0 && isString(Signatures.argument(method, 0)))
        .anyMatch(
            method ->
                isValue.test(method.result())
                    || method.parameters().stream().map(Symbol::type).anyMatch(isValue));
  }

  private static void write(Draft draft, Accessor accessor) {
    Type bound = Types.bound(accessor.shape);
    boolean isUnbounded = bound.is(TypeFlag.TOP | TypeFlag.NON_PRIMITIVE);
    String base = isUnbounded ? "" : draft.group(draft.print(bound)) + " & ";
    String sample = draft.alias("Sample", base + "{ count: number }");
    draft.fill(accessor.shape, sample);
    String object = draft.value("sample", sample);

    int keyAt = accessor.keyAt;
    Function<Map<Integer, String>, String> call =
        given -> Calls.call(draft, accessor.function, accessor.signature, given);
    if (accessor.isSetter) {
      draft.control(call.apply(Map.of(keyAt, "\"count\"", keyAt + 1, "1")) + ";");
      draft.controlRejected(object + ".count = \"text\";");
      draft.claimAccepted(call.apply(Map.of(keyAt, "\"count\"", keyAt + 1, "\"text\"")) + ";");
    } else {
      Map<Integer, String> key = Map.of(keyAt, "\"count\"");
      draft.control(draft.assign("number" + accessor.list(), call.apply(key)));
      draft.controlRejected(draft.assign("string", object + ".count"));
      draft.claimAccepted(draft.assign("string" + accessor.list(), call.apply(key)));
    }
  }

  private static List<Edit> checked(Accessor accessor, Node declaration) {
    List<Symbol> parameters = accessor.signature.parameters();
    Node key = parameters.get(accessor.keyAt).annotation();
    Node value =
        accessor.isSetter
            ? parameters.get(accessor.keyAt + 1).annotation()
            : declaration.child(Slot.TYPE);
    // A subtype's type parameter cannot be named in the base that declares the accessor.
    boolean isOutOfScope =
        requireNonNull(accessor.shape.symbol()).declarations().stream()
            .noneMatch(each -> requireNonNull(each.parent()).contains(declaration));
    if (key == null || value == null || declaration.is(Kind.FUNCTION_TYPE) || isOutOfScope) {
      return List.of();
    }

    List<Edit> changes =
        List.of(
            Edit.addTypeParameter(declaration, "Key extends keyof " + accessor.shape),
            Edit.replace(key, "Key"),
            Edit.replace(value, accessor.shape + "[Key]" + accessor.list()));
    // The loose setter would still accept a wrong value, so it has to go.
    return accessor.isSetter
        ? changes
        : List.of(Edit.addSiblingBefore(declaration, Edit.rewritten(declaration, changes)));
  }
}
