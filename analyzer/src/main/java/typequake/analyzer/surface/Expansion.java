package typequake.analyzer.surface;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.Cuts;
import typequake.analyzer.load.Unit;
import typequake.compiler.IndexSignature;
import typequake.compiler.Signature;
import typequake.compiler.Symbol;
import typequake.compiler.SymbolFlag;
import typequake.compiler.Type;
import typequake.compiler.TypeFlag;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;

/** The steps that lead on from one use. */
final class Expansion {
  private final Unit unit;
  private final Places places;
  private final PlainSyntax plain;
  private final PublicApi names;
  private final Use use;
  private final Type type;
  private final boolean isInstance;
  private final @Nullable Members members;
  private final List<Supplier<Optional<Use>>> steps = new ArrayList<>();

  /** The members are null for a type that is not looked into. */
  Expansion(
      PlainSyntax plain, PublicApi names, Use use, boolean isInstance, @Nullable Members members) {
    this.plain = plain;
    places = plain.places();
    unit = places.unit;
    this.names = names;
    this.use = use;
    this.isInstance = isInstance;
    this.members = members;
    type = use.type();
  }

  /** Each step finds its own type and place, so that none waits for the answers of another. */
  List<Supplier<Optional<Use>>> steps() {
    Cuts.at(use.place());
    steps.clear();
    List<Type> parameters =
        use.step() instanceof Step.Named named
            ? named.parameters()
            : use.step() instanceof Step.Generic generic ? generic.parameters() : List.of();
    parameters.forEach(parameter -> steps.add(() -> constraint(null, parameter)));
    addGenerics();
    if (type.is(TypeFlag.UNION)) {
      if (!type.is(TypeFlag.BOOLEAN | TypeFlag.ENUM_LITERAL)) {
        type.parts().forEach(member -> addUnwritten(new Step.Member(), member));
      }
    } else if (type.is(TypeFlag.INTERSECTION)) {
      type.parts().forEach(side -> addUnwritten(new Step.Part(), side));
      addJoinedMethods();
    } else if (type.is(TypeFlag.CONDITIONAL)) {
      addBranches();
    } else if (members != null) {
      addMembers(members);
    } else if (type.isReference() && isInstance) {
      addArguments();
    }
    return steps;
  }

  /** A method that several sides declare has the overloads of them all. */
  private void addJoinedMethods() {
    if (!use.isInsideInstance() && Types.isObject(type)) {
      for (Symbol property : type.properties()) {
        if (property.declaringFiles().size() > 1
            && unit.judges(property)
            && Types.isPublic(property)) {
          steps.add(
              () ->
                  property.type().is(TypeFlag.INTERSECTION)
                          && property.type().parts().stream().allMatch(Types::isFunction)
                      ? unwritten(new Step.Property(property), property.type())
                      : Optional.empty());
        }
      }
    }
  }

  /** A generic declaration has the positions of its instances. */
  private void addGenerics() {
    if (!isOfUnit(type)) {
      return;
    }
    if (type.isReference() && Places.isInstance(type) && !type.isTuple()) {
      steps.add(() -> generic(type.symbol(), type::typeArguments));
    }
    if (type.is(TypeFlag.LOOKUP) && !use.isInsideInstance()) {
      steps.add(this::table);
    }
    if (!type.aliasArguments().isEmpty()) {
      steps.add(() -> generic(type.aliasSymbol(), type::aliasArguments));
    }
    Symbol written = use.isInsideInstance() ? null : places.aliasAt(use.place());
    if (written != null) {
      steps.add(
          () ->
              generic(
                  written,
                  () ->
                      use.place().children(Slot.TYPE_ARGUMENTS).stream()
                          .map(type.checker()::typeAt)
                          .toList()));
    }
  }

  private Optional<Use> table() {
    Type table = type.objectType();
    Symbol named = table.aliasSymbol() == null ? table.symbol() : table.aliasSymbol();
    return named != null && table.is(TypeFlag.OBJECT) && names.of(named) != null
        ? generic(named, List::of)
        : Optional.empty();
  }

  private Optional<Use> generic(@Nullable Symbol symbol, Supplier<List<Type>> arguments) {
    if (symbol == null || !unit.judges(symbol)) {
      return Optional.empty();
    }
    Name name = names.of(symbol);
    return new Roots(places)
        .declared(
            symbol,
            use.position(),
            name == null ? use : null,
            parameters ->
                name == null
                    ? new Step.Generic(parameters, arguments.get())
                    : new Step.Named(name, parameters));
  }

  private void addBranches() {
    Node node = type.conditionalNode();
    if (!use.isInsideInstance() && node.equals(use.place())) {
      for (Slot slot : List.of(Slot.TRUE_TYPE, Slot.FALSE_TYPE)) {
        Node branch = node.required(slot);
        steps.add(
            () ->
                follow(new Step.Part(), type.checker().typeAt(branch), use.position(), branch, 0));
      }
    }
  }

  private void addArguments() {
    List<Type> arguments = type.typeArguments();
    List<Node> nodes =
        use.isInsideInstance() ? List.of() : use.place().children(Slot.TYPE_ARGUMENTS);
    for (int i = 0; i < arguments.size(); i++) {
      Step step = new Step.Argument(i);
      Type argument = arguments.get(i);
      Node node = i < nodes.size() && nodes.get(i).kind().isComposedType() ? nodes.get(i) : null;
      steps.add(
          () ->
              follow(
                  step,
                  argument,
                  use.position(),
                  node != null && type.checker().typeAt(node).equals(argument) ? node : null,
                  use.instanceDepth()));
    }
  }

  private void addMembers(Members followed) {
    int depth = followed.depth();
    if (Types.hasOpenKeys(type)) {
      Node written = use.place().is(Kind.MAPPED_TYPE) ? use.place().child(Slot.TYPE) : null;
      if (written != null && depth == 0) {
        steps.add(
            () -> follow(new Step.MappedValue(), type.mappedValue(), use.position(), written, 0));
      }
      return;
    }
    type.prefetchMembers();
    List<Symbol> properties = followed.declared();
    if (isAsWritten(depth)) {
      properties =
          type.checker()
              .filterInWaves(
                  properties,
                  each -> !plain.isPlain(each, use.position()) || isInherited(each.declaration()));
    }
    List<IndexSignature> indexes = type.indexSignatures();
    List<Signature> signatures = followed.signatures();
    signatures.forEach(Signature::prefetch);
    if (!type.isAppliedReference()) {
      type.checker().prefetchTypesOf(properties);
    }
    properties.forEach(property -> steps.add(() -> property(asConsumersSeeIt(property), depth)));
    for (IndexSignature index : indexes) {
      Node written = typeNode(index.declaration());
      if (written != null || index.declaration() == null || depth > 0) {
        steps.add(
            () ->
                follow(new Step.Index(index.key()), index.value(), use.position(), written, depth));
      }
    }
    signatures.forEach(signature -> addSignature(signature, depth));
    type.baseTypes()
        .forEach(
            base ->
                steps.add(() -> follow(new Step.Part(), base, use.position(), clauseOf(base), 0)));
  }

  /** Whether its members have the types that their declarations write. */
  private boolean isAsWritten(int depth) {
    return depth == 0 && !type.isMapped() && !Places.isInstance(type) && isOfUnit(type);
  }

  /** A member of a base type has that type's arguments in place of what it writes. */
  private boolean isInherited(@Nullable Node node) {
    Symbol symbol = type.symbol();
    return node == null
        || symbol == null
        || symbol.declarations().stream()
            .noneMatch(own -> own.equals(node) || own.equals(node.parent()));
  }

  /** In a subtype's own member, {@code this} is still an open parameter. */
  private Symbol asConsumersSeeIt(Symbol property) {
    return type.baseTypes().isEmpty() || !places.mentionsThis(property)
        ? type.instantiated(property)
        : requireNonNullElse(type.lookUp(property.name()), property);
  }

  private @Nullable Node clauseOf(Type base) {
    return requireNonNull(type.symbol()).declarations().stream()
        .filter(unit::judges)
        .flatMap(node -> Syntax.heritage(node).stream())
        .filter(node -> type.checker().typeAt(node).equals(base))
        .findFirst()
        .orElse(null);
  }

  private Optional<Use> property(Symbol property, int depth) {
    Type reached = property.type();
    Node declaration =
        property.declarations().stream().filter(unit::judges).findFirst().orElse(null);
    boolean isValue = property.is(SymbolFlag.PROPERTY | SymbolFlag.VARIABLE | SymbolFlag.ACCESSOR);
    return follow(
        new Step.Property(property),
        reached,
        use.position(),
        isValue ? typeNode(declaration) : declaration,
        type.isMapped() ? Math.max(depth, 1) : depth);
  }

  private void addSignature(Signature signature, int depth) {
    for (int i = 0; i < signature.parameterCount(); i++) {
      Step.Parameter step = new Step.Parameter(signature, i);
      steps.add(
          () -> {
            Symbol parameter = signature.parameters().get(step.index());
            if (isAsWritten(depth)
                && !isInherited(signature.declaration())
                && plain.isPlain(parameter, use.position().ofParameters())) {
              return Optional.empty();
            }
            return follow(
                step,
                parameter.type(),
                use.position().ofParameters(),
                unit.judges(parameter) ? typeNode(parameter.declaration()) : null,
                depth);
          });
    }
    Node written =
        unit.judged().contains(signature.declaringFile())
            ? typeNode(signature.declaration())
            : null;
    if (written == null || written.kind().isComposedType()) {
      steps.add(
          () ->
              follow(
                  new Step.Result(signature),
                  signature.result(),
                  use.position().ofResult(),
                  written,
                  depth));
    }
    if (depth == 0 && !use.isInput()) {
      signature
          .typeParameters()
          .forEach(parameter -> steps.add(() -> constraint(signature, parameter)));
    }
  }

  private Optional<Use> constraint(@Nullable Signature signature, Type parameter) {
    Symbol symbol = parameter.symbol();
    for (Node declaration : symbol == null ? List.<Node>of() : symbol.declarations()) {
      Node written = unit.judges(declaration) ? declaration.child(Slot.CONSTRAINT) : null;
      if (written != null) {
        return follow(
            new Step.Constraint(signature, parameter),
            parameter.checker().typeAt(written),
            Position.INPUT,
            written,
            0);
      }
    }
    return Optional.empty();
  }

  private @Nullable Node typeNode(@Nullable Node declaration) {
    return declaration == null || !unit.judges(declaration) ? null : declaration.child(Slot.TYPE);
  }

  private void addUnwritten(Step step, Type reached) {
    if (!isLeaf(reached)) {
      steps.add(() -> unwritten(step, reached));
    }
  }

  private Optional<Use> unwritten(Step step, Type reached) {
    Cuts.at(use.place());
    return Optional.of(
        new Use(
            reached,
            use.position(),
            use,
            step,
            places.locate(reached, null, false, use),
            use.instanceDepth()));
  }

  private Optional<Use> follow(
      Step step, Type reached, Position position, @Nullable Node anchor, int nesting) {
    Cuts.at(use.place());
    int depth = isOfUnit(reached) ? nesting : Math.max(nesting, 1);
    boolean isExact = depth == 0 && anchor != null;
    Node composed = anchor != null && anchor.kind().isComposedType() ? anchor : null;
    // A leaf still counts where a computation gave it, for the rules that judge computations.
    if (isLeaf(reached) && (!isExact || composed == null || reached.is(TypeFlag.TYPE_PARAMETER))) {
      return Optional.empty();
    }
    if (depth > 0
        && composed != null
        && isOfUnit(reached)
        && reached.checker().typeAt(composed).equals(reached)) {
      return Optional.of(new Use(reached, position, use, step, places.site(reached, composed), 0));
    }
    return Optional.of(
        new Use(reached, position, use, step, places.locate(reached, anchor, isExact, use), depth));
  }

  /** The types of a probe belong to another program, in which no syntax was looked up. */
  private boolean isOfUnit(Type other) {
    return other.checker().equals(unit.program().checker());
  }

  private static boolean isLeaf(Type type) {
    return type.is(
        TypeFlag.PRIMITIVE
            | TypeFlag.TOP
            | TypeFlag.NEVER
            | TypeFlag.NON_PRIMITIVE
            | TypeFlag.TYPE_PARAMETER);
  }
}
