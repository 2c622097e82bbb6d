package typequake.compare;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import typequake.analyzer.load.LoadedPackage;
import typequake.analyzer.load.Workspace;
import typequake.analyzer.surface.Syntax;
import typequake.compare.release.ChangedDeclarations;
import typequake.compiler.Checker;
import typequake.compiler.Symbol;
import typequake.compiler.SymbolFlag;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;

/**
 * The names of a release that the compiler reads as any, since they do not resolve. They hide
 * nothing from a comparison, unless a change leads to one or lies beside one in a type.
 */
final class BlindSpots {
  /** Their children change one by one. Anything else is a part, and changes as a whole. */
  private static final Set<Kind> HOLDERS =
      EnumSet.of(
          Kind.SOURCE_FILE,
          Kind.MODULE_DECLARATION,
          Kind.MODULE_BLOCK,
          Kind.INTERFACE_DECLARATION,
          Kind.CLASS_DECLARATION,
          Kind.TYPE_ALIAS_DECLARATION,
          Kind.TYPE_LITERAL,
          Kind.VARIABLE_STATEMENT,
          Kind.VARIABLE_DECLARATION_LIST);

  private static final Set<Kind> BINDINGS =
      EnumSet.of(
          Kind.IMPORT_SPECIFIER,
          Kind.NAMESPACE_IMPORT,
          Kind.EXPORT_SPECIFIER,
          Kind.NAMESPACE_EXPORT);

  private record Meaning(boolean isBlind, boolean isError, List<Node> declarations) {}

  private final Map<String, List<Node>> parts = new HashMap<>();
  private final Map<Node, Node> partOfName = new HashMap<>();
  private final Map<Node, List<Node>> namesOfDeclaration = new HashMap<>();
  private final List<Node> blind = new ArrayList<>();
  private final List<Node> errors = new ArrayList<>();

  /** Takes whether something in a dependency does not resolve, which makes all of them suspect. */
  static boolean hideChange(LoadedPackage before, LoadedPackage after, boolean inDependencies) {
    BlindSpots old = new BlindSpots(before, inDependencies);
    BlindSpots next = new BlindSpots(after, inDependencies);
    return old.hideChange(next)
        || next.hideChange(old)
        || old.leadToBlind(old.partsOf(key -> !next.parts.containsKey(key)));
  }

  private BlindSpots(LoadedPackage loaded, boolean inDependencies) {
    loaded.program().fileNames().stream()
        .filter(path -> loaded.workspace().owns(path) && !path.endsWith(".json"))
        .sorted()
        .forEach(path -> collect(loaded.program().file(path).root()));
    Checker checker = loaded.program().checker();
    List<Node> names = List.copyOf(partOfName.keySet());
    checker.prefetchSymbolsAt(names);
    List<Meaning> meanings =
        checker.mapInWaves(
            names, name -> meaningOf(name, checker, loaded.workspace(), inDependencies));
    for (int at = 0; at < names.size(); at++) {
      Node name = names.get(at);
      Meaning meaning = meanings.get(at);
      if (meaning.isBlind()) {
        blind.add(name);
      }
      if (meaning.isError()) {
        errors.add(name);
      }
      for (Node declaration : meaning.declarations()) {
        namesOfDeclaration.computeIfAbsent(declaration, key -> new ArrayList<>()).add(name);
      }
    }
  }

  private boolean hideChange(BlindSpots other) {
    Predicate<String> differs = key -> !texts(key).equals(other.texts(key));
    Set<Node> drifted = leadingTo(partsOf(differs));
    return leadToBlind(partsOf(differs.and(other.parts::containsKey)))
        || errors.stream().flatMap(this::typeAround).anyMatch(drifted::contains);
  }

  private boolean leadToBlind(List<Node> changed) {
    return changed.stream()
        .anyMatch(leadingTo(blind.stream().map(partOfName::get).toList())::contains);
  }

  /** The nodes of the whole type that a name is in. One any in a union swallows the rest. */
  private Stream<Node> typeAround(Node name) {
    Node part = requireNonNull(partOfName.get(name));
    return name
        .outwards()
        .takeWhile(node -> !node.is(Kind.PARAMETER) && (!node.equals(part) || !node.has(Slot.NAME)))
        .takeWhile(part::contains)
        .reduce((inner, outer) -> outer)
        .stream()
        .flatMap(type -> type.descendants().stream());
  }

  /** These parts, and each name and part that leads to one of them. */
  private Set<Node> leadingTo(Collection<Node> targets) {
    Set<Node> found = new HashSet<>(targets);
    Set<Node> declarations = new HashSet<>();
    for (Deque<Node> open = new ArrayDeque<>(found); !open.isEmpty(); ) {
      open.remove()
          .outwards()
          .filter(declarations::add)
          .flatMap(around -> namesOfDeclaration.getOrDefault(around, List.of()).stream())
          .flatMap(name -> Stream.of(name, requireNonNull(partOfName.get(name))))
          .filter(found::add)
          .forEach(open::add);
    }
    return found;
  }

  private List<Node> partsOf(Predicate<String> keys) {
    return parts.entrySet().stream()
        .filter(each -> keys.test(each.getKey()))
        .flatMap(each -> each.getValue().stream())
        .toList();
  }

  /** That of an imported name also says where it comes from. */
  private List<String> texts(String key) {
    return parts.getOrDefault(key, List.of()).stream()
        .map(
            part ->
                TypeText.flat(part)
                    + part.ancestors()
                        .flatMap(above -> Stream.ofNullable(above.child(Slot.MODULE_SPECIFIER)))
                        .map(Node::value)
                        .toList())
        .distinct()
        .toList();
  }

  private void collect(Node node) {
    if (HOLDERS.contains(node.kind())) {
      node.children().forEach(this::collect);
    } else if (node.is(Kind.EXPORT_DECLARATION) && !node.has(Slot.EXPORT_CLAUSE)) {
      add(TypeText.flat(node), node, List.of(node.required(Slot.MODULE_SPECIFIER)));
    } else if (node.is(Kind.IMPORT_DECLARATION, Kind.EXPORT_DECLARATION)) {
      for (Node binding : node.descendants()) {
        Node name = binding.child(Slot.NAME);
        boolean isDefault = binding.equals(node.child(Slot.IMPORT_CLAUSE));
        if (name != null && (isDefault || BINDINGS.contains(binding.kind()))) {
          add(node.kind() + " " + name.value(), isDefault ? name : binding, List.of(name));
        }
      }
    } else {
      add(
          Syntax.symbolOf(node),
          node,
          node.descendants().stream()
              .filter(ChangedDeclarations::isName)
              .filter(name -> name.equals(Syntax.lastOf(Syntax.dottedAround(name))))
              .toList());
    }
  }

  private void add(String key, Node part, List<Node> names) {
    parts.computeIfAbsent(key, unused -> new ArrayList<>()).add(part);
    names.forEach(name -> partOfName.put(name, part));
  }

  private static Meaning meaningOf(
      Node name, Checker checker, Workspace workspace, boolean inDependencies) {
    Symbol written = checker.symbolAt(name);
    Symbol symbol = written == null ? null : written.resolved();
    if (symbol == null || symbol.declaringFiles().isEmpty()) {
      return new Meaning(true, true, List.of());
    }
    boolean isOwn = symbol.isDeclaredIn(workspace::owns);
    return new Meaning(
        inDependencies && symbol.isDeclaredOnlyIn(workspace::has) && !isOwn,
        symbol.is(SymbolFlag.TYPE_ALIAS) && symbol.declaredType().isError(),
        isOwn ? symbol.declarations() : List.of());
  }
}
