package typequake.analyzer.surface;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.Budget;
import typequake.analyzer.load.Unit;
import typequake.compiler.Checker;
import typequake.compiler.Symbol;
import typequake.compiler.SymbolFlag;
import typequake.compiler.Type;
import typequake.compiler.TypeFlag;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;
import typequake.compiler.syntax.SourceFile;

/** Finds where in the package's source a resolved type is written. */
public final class Places {

  /** The fields of the same names in {@link Use}. */
  record Site(Node place, @Nullable Node origin) {}

  final Unit unit;
  final Outline outline;
  private final Checker checker;

  /** Where each type is written, in source order. */
  private final Map<Type, Map<SourceFile, List<Node>>> byType = new HashMap<>();

  private final Set<String> aliasNames = new HashSet<>();
  private final Map<Node, Boolean> openNodes = new HashMap<>();
  private final Map<Site, List<Node>> arguments = new HashMap<>();

  Places(Unit unit, Outline outline) {
    this.unit = unit;
    this.outline = outline;
    checker = unit.program().checker();
    List<Node> types = outline.composedTypes();
    Stream.of(Kind.TYPE_ALIAS_DECLARATION, Kind.IMPORT_SPECIFIER, Kind.EXPORT_SPECIFIER)
        .flatMap(kind -> outline.nodes(kind).stream())
        .forEach(node -> aliasNames.add(node.required(Slot.NAME).value()));
    checker.prefetchTypesAt(types);
    checker.prefetchSymbolsAt(
        types.stream()
            .map(Syntax::referencedName)
            .filter(name -> name != null && aliasNames.contains(name.value()))
            .toList());
    checker.prefetchTypesAt(outline.nodes(Kind.TYPE_PARAMETER));
    for (Node node : types) {
      byType
          .computeIfAbsent(checker.typeAt(node), key -> new HashMap<>(2))
          .computeIfAbsent(node.file(), key -> new ArrayList<>(2))
          .add(node);
    }
  }

  boolean mentionsThis(Symbol member) {
    return member.declarations().stream().anyMatch(outline::mentionsThis);
  }

  /** Whether type arguments can change what the syntax means. */
  boolean mentionsTypeParameter(Node node) {
    return openNodes.computeIfAbsent(
        node,
        key ->
            Syntax.subtree(node).stream()
                .filter(each -> each.is(Kind.TYPE_REFERENCE) && !each.has(Slot.TYPE_ARGUMENTS))
                .map(checker::typeAt)
                .filter(type -> type.is(TypeFlag.TYPE_PARAMETER | TypeFlag.SUBSTITUTION))
                .findAny()
                .isPresent());
  }

  /** The package's declarations that are written among the type arguments of an instance. */
  List<Node> argumentsOf(Use instance) {
    return arguments.computeIfAbsent(
        new Site(instance.place(), instance.origin()), this::argumentsAt);
  }

  private List<Node> argumentsAt(Site site) {
    Node origin = site.origin();
    return Stream.concat(
            Syntax.subtree(site.place()).stream()
                .flatMap(node -> node.children(Slot.TYPE_ARGUMENTS).stream()),
            origin == null ? Stream.empty() : origin.children(Slot.TYPE_PARAMETERS).stream())
        .flatMap(argument -> Syntax.subtree(argument).stream())
        .filter(node -> node.kind().isComposedType())
        .map(checker::typeAt)
        .filter(type -> type.is(TypeFlag.OBJECT | TypeFlag.UNION | TypeFlag.INTERSECTION))
        .map(this::declaration)
        .filter(Objects::nonNull)
        // A function or a mapped type without a name is a part of the declaration around it.
        .filter(
            node ->
                (node.has(Slot.MEMBERS) && !node.is(Kind.MAPPED_TYPE))
                    || Objects.requireNonNull(node.parent()).is(Kind.TYPE_ALIAS_DECLARATION))
        .distinct()
        .toList();
  }

  /** The package's own alias that a node refers to. */
  @Nullable Symbol aliasAt(Node node) {
    Node name = Syntax.referencedName(node);
    Symbol symbol =
        name != null && aliasNames.contains(name.value()) ? Syntax.referenced(node, checker) : null;
    return symbol != null && symbol.is(SymbolFlag.TYPE_ALIAS) && unit.judges(symbol)
        ? symbol
        : null;
  }

  /**
   * Locates a type that the walk reached from {@code parent}.
   *
   * @param anchor the syntax that the step went through, if the package has any
   * @param isExact whether the anchor denotes the type itself, and no generic form of it
   */
  Site locate(Type type, @Nullable Node anchor, boolean isExact, Use parent) {
    Node place = isExact ? anchor : null;
    if (place == null && anchor != null) {
      place = search(type, anchor, Budget.ALIAS_DEPTH.limit());
    }
    for (Use up = parent;
        place == null && up != null;
        up = up.isInsideInstance() ? up.parent() : null) {
      Node origin = up.origin();
      place = search(type, up.place(), Budget.ALIAS_DEPTH.limit());
      place =
          place == null && origin != null
              ? search(type, origin, Budget.ALIAS_DEPTH.limit())
              : place;
    }
    if (place != null) {
      return site(type, place);
    }
    Node declaration = declaration(type);
    Node named = aliasOf(type);
    if (named != null && !named.has(Slot.TYPE_PARAMETERS)) {
      return site(type, named.required(Slot.TYPE));
    } else if (declaration != null && !isInstance(type)) {
      return new Site(declaration, null);
    }
    Node origin = declaration != null ? declaration : anchor;
    return new Site(parent.place(), origin == null ? parent.origin() : origin);
  }

  /** The site of a type that this node denotes. */
  Site site(Type type, Node written) {
    Node place = followAliases(written);
    Node declaration = declaration(type);
    if (declaration != null
        && !isInstance(type)
        && type.is(TypeFlag.OBJECT)
        && !type.isMapped()
        && !type.isTuple()) {
      return new Site(declaration, null);
    }
    return new Site(place, place.equals(declaration) ? null : declaration);
  }

  /** Whether type arguments were put into a generic declaration to make it. */
  public static boolean isInstance(Type type) {
    return type.isInstantiated() || type.isAppliedReference();
  }

  private Node followAliases(Node written) {
    Node place = Syntax.unwrap(written);
    Set<Node> seen = new HashSet<>();
    while (seen.add(place)) {
      Node alias = Syntax.declarationOf(aliasAt(place), Kind.TYPE_ALIAS_DECLARATION);
      if (alias != null && !alias.has(Slot.TYPE_PARAMETERS)) {
        place = Syntax.unwrap(alias.required(Slot.TYPE));
      }
    }
    return place;
  }

  private @Nullable Node search(Type type, Node within, int depth) {
    Map<SourceFile, List<Node>> written = type.checker().equals(checker) ? byType.get(type) : null;
    if (written == null || !within.kind().isComposedType()) {
      return null;
    }
    List<Node> inFile = written.getOrDefault(within.file(), List.of());
    int at = Collections.binarySearch(inFile, within, Node.SOURCE_ORDER);
    at = at < 0 ? -at - 1 : at;
    if (at < inFile.size() && within.contains(inFile.get(at))) {
      return inFile.get(at);
    }
    List<Node> parts =
        within.has(Slot.TYPES) ? within.children(Slot.TYPES) : within.children(Slot.TYPE_ARGUMENTS);
    if (depth == 0 && !parts.isEmpty()) {
      Budget.ALIAS_DEPTH.cut();
      return null;
    }
    for (Node part : parts) {
      Node target = followAliases(part);
      Node found = search(type, target, depth - 1);
      if (found != null) {
        return found;
      }
    }
    return null;
  }

  /** Where the package declares the type, or the generic type that it is an instance of. */
  private @Nullable Node declaration(Type type) {
    Symbol symbol = type.symbol();
    if (symbol != null && unit.judges(symbol) && !type.is(TypeFlag.TYPE_PARAMETER)) {
      List<Node> own = symbol.declarations().stream().filter(unit::judges).toList();
      boolean isNamedType = type.isReference() || type.isClassOrInterface();
      return own.stream()
          .filter(
              node -> isNamedType ? node.has(Slot.MEMBERS) : !node.is(Kind.INTERFACE_DECLARATION))
          .findFirst()
          .orElse(own.get(0));
    }
    Node alias = aliasOf(type);
    return alias == null ? null : Syntax.unwrap(alias.required(Slot.TYPE));
  }

  private @Nullable Node aliasOf(Type type) {
    Symbol alias = type.aliasSymbol();
    return alias != null && unit.judges(alias)
        ? Syntax.declarationOf(alias, Kind.TYPE_ALIAS_DECLARATION)
        : null;
  }
}
