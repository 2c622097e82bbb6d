package typequake.analyzer.surface;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.load.Unit;
import typequake.compiler.Checker;
import typequake.compiler.IndexSignature;
import typequake.compiler.Signature;
import typequake.compiler.Symbol;
import typequake.compiler.SymbolFlag;
import typequake.compiler.Type;
import typequake.compiler.TypeFlag;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;

/**
 * Visits every type that consumers can reach, nearest first. A generic declaration is visited in
 * full, and its instances only where their arguments change something.
 */
final class Walker {

  private final Unit unit;
  private final Places places;
  private final Names names;
  private final Visits visits;
  private final InstanceBudget budget = new InstanceBudget();
  private int expanded;

  Walker(Unit unit, Places places, Names names) {
    this.unit = unit;
    this.places = places;
    this.names = names;
    visits = new Visits(unit.program().checker());
  }

  List<Use> uses() {
    return visits.uses();
  }

  /** Values come first, since their positions decide which named types are left as free. */
  void walkRoots() {
    List<Names.Root> values =
        names.roots().stream()
            .filter(
                root ->
                    root.symbol()
                        .is(
                            SymbolFlag.VARIABLE
                                | SymbolFlag.FUNCTION
                                | SymbolFlag.CLASS
                                | SymbolFlag.PROPERTY))
            .toList();
    unit.program().checker().prefetchTypesOf(values.stream().map(Names.Root::symbol).toList());
    values.forEach(this::addValue);
    List<Names.Root> types =
        names.roots().stream()
            .filter(
                root ->
                    root.symbol()
                        .is(SymbolFlag.CLASS | SymbolFlag.INTERFACE | SymbolFlag.TYPE_ALIAS))
            .toList();
    unit.program()
        .checker()
        .lookahead()
        .declaredTypes(types.stream().map(Names.Root::symbol).filter(unit::judges).toList());
    types.stream()
        .filter(root -> root.symbol().is(SymbolFlag.CLASS))
        .forEach(root -> addType(root, Position.OUTPUT));
    drain();
    types.stream()
        .filter(root -> !places.isMentioned(root.symbol().name()))
        .forEach(root -> addType(root, Position.FREE));
    drain();
    for (Names.Root root : types) {
      addType(root, Position.FREE);
      drain();
    }
  }

  /** Goes on from a use whose type parameters took their defaults. */
  void walkDefaults(Use generic, Type filled) {
    visits.add(
        new Use(
            filled,
            generic.position(),
            generic,
            new Step.Defaults(),
            new Places.Site(generic.place(), null),
            1));
    drain();
  }

  private void addValue(Names.Root root) {
    Symbol symbol = root.symbol();
    Node declaration =
        symbol.declarations().stream()
            .filter(unit::judges)
            .filter(
                node ->
                    !node.is(Kind.INTERFACE_DECLARATION)
                        && !node.is(Kind.TYPE_ALIAS_DECLARATION)
                        && !node.is(Kind.MODULE_DECLARATION))
            .findFirst()
            .orElse(null);
    if (declaration != null) {
      Node written =
          declaration.is(Kind.VARIABLE_DECLARATION) ? declaration.child(Slot.TYPE) : null;
      Places.Site site = places.site(symbol.type(), requireNonNullElse(written, declaration));
      visits.add(
          new Use(symbol.type(), Position.OUTPUT, null, new Step.Value(root.name()), site, 0));
    }
  }

  private void addType(Names.Root root, Position position) {
    Use use =
        declared(
            root.symbol(), position, null, parameters -> new Step.Named(root.name(), parameters));
    if (use != null && (position != Position.FREE || !visits.hasReached(use.place()))) {
      visits.add(use);
    }
  }

  /** The use of a named type with its type parameters open. */
  private @Nullable Use declared(
      Symbol symbol, Position position, @Nullable Use parent, Function<List<Type>, Step> step) {
    Node declaration =
        symbol.declarations().stream()
            .filter(
                node ->
                    unit.judges(node)
                        && (node.is(Kind.TYPE_ALIAS_DECLARATION) || node.has(Slot.MEMBERS)))
            .findFirst()
            .orElse(null);
    if (declaration == null) {
      return null;
    }
    Type type = symbol.declaredType();
    Node written = requireNonNullElse(declaration.child(Slot.TYPE), declaration);
    return new Use(
        type, position, parent, step.apply(parametersOf(symbol)), places.site(type, written), 0);
  }

  static List<Type> parametersOf(Symbol symbol) {
    Node alias = Syntax.declarationOf(symbol, Kind.TYPE_ALIAS_DECLARATION);
    Type type = symbol.declaredType();
    return alias == null
        ? type.typeParameters()
        : alias.children(Slot.TYPE_PARAMETERS).stream().map(type.checker()::typeAt).toList();
  }

  private void drain() {
    while (expanded < uses().size()) {
      List<Use> level = List.copyOf(uses().subList(expanded, uses().size()));
      expanded = uses().size();
      Checker checker = level.get(0).type().checker();
      checker
          .lookahead()
          .outlines(
              level.stream()
                  .map(Use::type)
                  .filter(type -> type.checker().equals(checker))
                  .toList());
      List<Optional<Members>> opened = level.stream().map(this::open).toList();
      Members.prefetch(opened.stream().flatMap(Optional::stream).toList());
      for (int at = 0; at < level.size(); at++) {
        expand(level.get(at), opened.get(at).orElse(null));
      }
    }
  }

  /** The members of an object type, unless it is foreign or past the budget for instances. */
  private Optional<Members> open(Use use) {
    Type type = use.type();
    if (!type.is(TypeFlag.OBJECT)) {
      return Optional.empty();
    }
    boolean isInstance = isInstance(use);
    boolean isExpanded =
        (isOwn(type) || (isInstance && !type.isReference())) && (!isInstance || budget.allows(use));
    return isExpanded
        ? Optional.of(new Members(unit, places, use, isInstance ? use.instanceDepth() + 1 : 0))
        : Optional.empty();
  }

  private boolean isOwn(Type type) {
    Symbol symbol = type.symbol();
    return symbol != null && unit.judges(symbol) && !Types.isList(type);
  }

  private boolean isInstance(Use use) {
    Type type = use.type();
    return Places.isInstance(type)
        && !(use.step() instanceof Step.Named
            && type.aliasSymbol() != null
            && isOwn(type)
            && !type.isMapped()
            && use.origin() == null);
  }

  private void expand(Use use, @Nullable Members members) {
    Type type = use.type();
    List<Type> parameters =
        use.step() instanceof Step.Named named
            ? named.parameters()
            : use.step() instanceof Step.Generic generic ? generic.parameters() : List.of();
    parameters.forEach(parameter -> addConstraint(use, null, parameter));
    addGeneric(use);
    if (type.is(TypeFlag.UNION)) {
      if (!type.is(TypeFlag.BOOLEAN | TypeFlag.ENUM_LITERAL)) {
        type.parts().forEach(member -> follow(use, new Step.Member(), member, use.position()));
      }
    } else if (type.is(TypeFlag.INTERSECTION)) {
      type.parts().forEach(side -> follow(use, new Step.Part(), side, use.position()));
      addJoinedMethods(use);
    } else if (type.is(TypeFlag.CONDITIONAL)) {
      expandBranches(use);
    } else if (members != null) {
      expandMembers(members);
    } else if (type.isReference() && isInstance(use)) {
      expandArguments(use);
    }
  }

  /** A method that several sides declare has the overloads of them all. */
  private void addJoinedMethods(Use use) {
    if (!use.isInsideInstance() && Types.isObject(use.type())) {
      for (Symbol property : use.type().properties()) {
        if (property.declaringFiles().size() > 1
            && unit.judges(property)
            && Types.isPublic(property)
            && property.type().is(TypeFlag.INTERSECTION)
            && property.type().parts().stream().allMatch(Types::isFunction)) {
          follow(use, new Step.Property(property), property.type(), use.position());
        }
      }
    }
  }

  /** A generic declaration has the positions of its instances. */
  private void addGeneric(Use use) {
    Type type = use.type();
    if (type.isReference() && Places.isInstance(type) && !type.isTuple()) {
      addGeneric(use, type.symbol(), type.typeArguments());
    }
    if (type.is(TypeFlag.LOOKUP) && !use.isInsideInstance()) {
      Type table = type.objectType();
      Symbol named = table.aliasSymbol() == null ? table.symbol() : table.aliasSymbol();
      if (named != null && table.is(TypeFlag.OBJECT) && names.of(named) != null) {
        addGeneric(use, named, List.of());
      }
    }
    if (!type.aliasArguments().isEmpty()) {
      addGeneric(use, type.aliasSymbol(), type.aliasArguments());
    }
    Symbol written = use.isInsideInstance() ? null : places.aliasAt(use.place());
    if (written != null) {
      addGeneric(
          use,
          written,
          use.place().children(Slot.TYPE_ARGUMENTS).stream().map(type.checker()::typeAt).toList());
    }
  }

  private void addGeneric(Use instance, @Nullable Symbol symbol, List<Type> arguments) {
    if (symbol != null
        && unit.judges(symbol)
        && instance.type().checker().equals(unit.program().checker())) {
      Name name = names.of(symbol);
      Use generic =
          declared(
              symbol,
              instance.position(),
              name == null ? instance : null,
              parameters ->
                  name == null
                      ? new Step.Generic(parameters, arguments)
                      : new Step.Named(name, parameters));
      if (generic != null) {
        visits.add(generic);
      }
    }
  }

  private void expandBranches(Use use) {
    Node node = use.type().conditionalNode();
    if (!use.isInsideInstance() && node.equals(use.place())) {
      for (Slot slot : List.of(Slot.TRUE_TYPE, Slot.FALSE_TYPE)) {
        Node branch = node.required(slot);
        follow(
            use, new Step.Part(), use.type().checker().typeAt(branch), use.position(), branch, 0);
      }
    }
  }

  private void expandArguments(Use use) {
    Type type = use.type();
    List<Type> arguments = type.typeArguments();
    for (int i = 0; i < arguments.size(); i++) {
      Type argument = arguments.get(i);
      Node written =
          use.isInsideInstance()
              ? null
              : use.place().children(Slot.TYPE_ARGUMENTS).stream()
                  .skip(i)
                  .limit(1)
                  .filter(
                      node ->
                          node.kind().isComposedType()
                              && type.checker().typeAt(node).equals(argument))
                  .findFirst()
                  .orElse(null);
      follow(use, new Step.Argument(i), argument, use.position(), written, use.instanceDepth());
    }
  }

  private void expandMembers(Members members) {
    Use use = members.use();
    int depth = members.depth();
    Type type = use.type();
    if (Types.hasOpenKeys(type)) {
      Node written = use.place().is(Kind.MAPPED_TYPE) ? use.place().child(Slot.TYPE) : null;
      if (written != null && depth == 0) {
        follow(use, new Step.MappedValue(), type.mappedValue(), use.position(), written, 0);
      }
      return;
    }
    expandProperties(use, members.properties(), depth);
    for (IndexSignature index : type.indexSignatures()) {
      Node written = typeNode(index.declaration());
      if (written != null || index.declaration() == null || depth > 0) {
        follow(use, new Step.Index(index.key()), index.value(), use.position(), written, depth);
      }
    }
    members.signatures().forEach(signature -> expandSignature(use, signature, depth));
    List<Node> heritage =
        type.isClassOrInterface() ? heritage(requireNonNull(type.symbol())) : List.of();
    for (Type base : type.baseTypes()) {
      Node clause =
          heritage.stream()
              .filter(node -> type.checker().typeAt(node).equals(base))
              .findFirst()
              .orElse(null);
      follow(use, new Step.Part(), base, use.position(), clause, 0);
    }
  }

  private List<Node> heritage(Symbol symbol) {
    return symbol.declarations().stream()
        .filter(unit::judges)
        .flatMap(node -> Syntax.heritage(node).stream())
        .toList();
  }

  private void expandProperties(Use use, List<Symbol> properties, int depth) {
    Type type = use.type();
    for (Symbol property : properties) {
      Node declaration =
          property.declarations().stream().filter(unit::judges).findFirst().orElse(null);
      boolean isValue =
          property.is(SymbolFlag.PROPERTY | SymbolFlag.VARIABLE | SymbolFlag.ACCESSOR);
      int inside = type.isMapped() ? Math.max(depth, 1) : depth;
      follow(
          use,
          new Step.Property(property),
          property.type(),
          use.position(),
          isValue ? typeNode(declaration) : declaration,
          inside);
    }
  }

  private void expandSignature(Use use, Signature signature, int depth) {
    List<Symbol> parameters = signature.parameters();
    for (int i = 0; i < parameters.size(); i++) {
      Symbol parameter = parameters.get(i);
      Node written = unit.judges(parameter) ? typeNode(parameter.declaration()) : null;
      follow(
          use,
          new Step.Parameter(signature, i),
          parameter.type(),
          use.position().ofParameters(),
          written,
          depth);
    }
    Node declaration =
        unit.judged().contains(signature.declaringFile()) ? signature.declaration() : null;
    Node written = typeNode(declaration);
    boolean isPlain = written != null && !written.kind().isComposedType();
    if (!isPlain) {
      follow(
          use,
          new Step.Result(signature),
          signature.result(),
          use.position().ofResult(),
          written,
          depth);
    }
    if (depth == 0 && !use.isInput()) {
      signature.typeParameters().forEach(parameter -> addConstraint(use, signature, parameter));
    }
  }

  private void addConstraint(Use owner, @Nullable Signature signature, Type parameter) {
    Symbol symbol = parameter.symbol();
    Node written =
        symbol == null
            ? null
            : symbol.declarations().stream()
                .filter(node -> unit.judges(node) && node.has(Slot.CONSTRAINT))
                .map(node -> node.required(Slot.CONSTRAINT))
                .findFirst()
                .orElse(null);
    if (written != null) {
      follow(
          owner,
          new Step.Constraint(signature, parameter),
          parameter.checker().typeAt(written),
          Position.INPUT,
          written,
          0);
    }
  }

  private @Nullable Node typeNode(@Nullable Node declaration) {
    return declaration == null || !unit.judges(declaration) ? null : declaration.child(Slot.TYPE);
  }

  private void follow(Use parent, Step step, Type type, Position position) {
    if (!isLeaf(type)) {
      visits.add(
          new Use(
              type,
              position,
              parent,
              step,
              places.locate(type, null, false, parent),
              parent.instanceDepth()));
    }
  }

  private void follow(
      Use parent, Step step, Type type, Position position, @Nullable Node anchor, int nesting) {
    // The types of a probe belong to another program, in which no syntax was looked up.
    int depth = type.checker().equals(unit.program().checker()) ? nesting : Math.max(nesting, 1);
    boolean isExact = depth == 0 && anchor != null;
    // A leaf still counts where a computation gave it, for the rules that judge computations.
    boolean isComputed =
        isExact
            && anchor != null
            && anchor.kind().isComposedType()
            && !type.is(TypeFlag.TYPE_PARAMETER);
    if (isLeaf(type) && !isComputed) {
      return;
    }
    if (depth > 0
        && anchor != null
        && anchor.kind().isComposedType()
        && type.checker().equals(unit.program().checker())
        && type.checker().typeAt(anchor).equals(type)) {
      visits.add(new Use(type, position, parent, step, places.site(type, anchor), 0));
    } else {
      visits.add(
          new Use(
              type, position, parent, step, places.locate(type, anchor, isExact, parent), depth));
    }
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
