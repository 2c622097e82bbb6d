package typequake.analyzer.examples;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.load.Entry;
import typequake.analyzer.load.Unit;
import typequake.analyzer.surface.Name;
import typequake.analyzer.surface.PublicApi;
import typequake.analyzer.surface.Syntax;
import typequake.analyzer.witness.ConsumerWriter;
import typequake.compiler.Checker;
import typequake.compiler.SymbolFlag;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;
import typequake.compiler.syntax.SourceFile;
import typequake.model.Witness;

/** Makes modules of code blocks, in their order, and supplies the imports that they leave out. */
final class ExampleWriter {
  private final Unit unit;
  private final JsonNode peers;
  private final Supplier<List<PublicApi.Root>> exports;

  /** The statements by which earlier blocks of the README have a name from the package. */
  private final Map<String, List<Node>> earlier = new HashMap<>();

  /** The names to which the README has given some other meaning. */
  private final Set<String> foreign = new HashSet<>();

  private @Nullable Map<String, List<PublicApi.Root>> byName;

  ExampleWriter(Unit unit, Supplier<List<PublicApi.Root>> exports) {
    this.unit = unit;
    this.exports = exports;
    peers = unit.workspace().manifest().path("peerDependencies");
  }

  /** Empty if it does not use the package, or would change what other modules mean. */
  Optional<Example> write(CodeBlock block, SourceFile tree) {
    Node root = tree.root();
    Set<String> declared = names(root, true);
    Set<String> free = names(root, false);
    free.removeAll(declared);
    ConsumerWriter imports = new ConsumerWriter();
    declared.forEach(imports::fresh);
    Set<String> guessed = new HashSet<>();
    List<Node> carried = block.documented() == null ? carry(free, declared, guessed) : List.of();
    Set<String> wanted = new LinkedHashSet<>(free);
    if (block.documented() == null) {
      wanted.retainAll(
          Stream.concat(Stream.of(root), carried.stream()).flatMap(ExampleWriter::heads).toList());
      carried.stream().flatMap(ExampleWriter::heads).forEach(wanted::add);
      carried.forEach(each -> wanted.removeAll(names(each, true)));
      wanted.removeAll(foreign);
      wanted.removeAll(declared);
    }
    wanted.removeIf(name -> !supply(name, block.documented(), imports));
    guessed.addAll(wanted);
    if (block.documented() == null) {
      remember(tree, declared, wanted);
    }
    boolean usesPackage =
        importsPackage(root)
            || !carried.isEmpty()
            || imports.imported().stream().anyMatch(this::isEntry);
    if (!usesPackage
        || PublicApi.ambientIn(tree).anyMatch(each -> each.is(Kind.MODULE_DECLARATION))) {
      return Optional.empty();
    }
    free.forEach(imports::fresh);
    String prelude =
        carried.stream().map(each -> textOf(each, each.start(), imports) + "\n").collect(joining());
    String body = textOf(root, 0, imports).replaceFirst("^#!", "//");
    boolean hasJsx = tree.has(Kind.JSX_ATTRIBUTES) || body.contains("</>");
    String header = (hasJsx ? Witness.JSX + "\n" : "") + imports.header() + prelude;
    boolean isTypeScript =
        block.language().matches("[cm]?t.*")
            || root.descendants().stream()
                .anyMatch(node -> node.has(Slot.TYPE) || node.has(Slot.TYPE_ARGUMENTS));
    return Optional.of(
        new Example(block.file(), block.line(), header, body, isTypeScript, guessed));
  }

  /** The statements of earlier blocks that give the free names, as far as no name clashes. */
  private List<Node> carry(Set<String> free, Set<String> declared, Set<String> guessed) {
    List<Node> carried = new ArrayList<>();
    Set<String> taken = new HashSet<>(declared);
    for (String name : free) {
      List<Node> more = new ArrayList<>(earlier.getOrDefault(name, List.of()));
      more.removeAll(carried);
      List<String> names = more.stream().flatMap(each -> names(each, true).stream()).toList();
      if (Collections.disjoint(names, taken)) {
        taken.addAll(names);
        carried.addAll(more);
      }
    }
    carried.stream()
        .filter(each -> !importsPackage(each))
        .forEach(each -> guessed.addAll(names(each, true)));
    return carried;
  }

  /** Keeps a block's imports of the package, and the variables that it makes by calling those. */
  private void remember(SourceFile tree, Set<String> declared, Set<String> supplied) {
    Set<String> others = new HashSet<>(declared);
    for (Node statement : tree.statements()) {
      Set<String> names =
          statement.is(Kind.VARIABLE_STATEMENT) ? variables(statement) : names(statement, true);
      String maker = makerOf(statement);
      String head = heads(statement).findFirst().orElse("");
      List<Node> chain = new ArrayList<>();
      if (!importsPackage(statement)
          || !(statement.is(Kind.IMPORT_DECLARATION) || statement.is(Kind.VARIABLE_STATEMENT))) {
        // A name that is made in several ways may mean any of them.
        boolean isClear =
            names.stream()
                .allMatch(
                    name ->
                        !foreign.contains(name)
                            && !isGlobal(name)
                            && earlier.getOrDefault(name, List.of()).stream()
                                .filter(each -> variables(each).contains(name))
                                .allMatch(each -> makerOf(each).equals(maker)));
        if (maker.isEmpty()
            || !isClear
            || names.contains(head)
            || !(supplied.contains(head)
                || (earlier.containsKey(head) && !others.contains(head)))) {
          continue;
        }
        chain.addAll(earlier.getOrDefault(head, List.of()));
      }
      chain.add(statement);
      names.forEach(name -> earlier.put(name, chain));
      others.removeAll(names);
    }
    earlier.keySet().removeAll(others);
    foreign.addAll(others);
    // Prose goes on to call the methods that an example has defined.
    tree.root()
        .find(Kind.METHOD_DECLARATION)
        .forEach(each -> foreign.add(each.required(Slot.NAME).value()));
  }

  private static Set<String> variables(Node statement) {
    Set<String> names = new HashSet<>();
    if (statement.is(Kind.VARIABLE_STATEMENT)) {
      for (Node each : statement.required(Slot.DECLARATION_LIST).children()) {
        names.addAll(names(each.required(Slot.NAME), true));
        if (each.required(Slot.NAME).is(Kind.IDENTIFIER)) {
          names.add(each.required(Slot.NAME).value());
        }
      }
    }
    return names;
  }

  /** What a statement calls to give its one variable a value; empty if it does anything else. */
  private static String makerOf(Node statement) {
    Node value =
        variables(statement).size() == 1
            ? statement.find(Kind.VARIABLE_DECLARATION).get(0).child(Slot.INITIALIZER)
            : null;
    if (value != null && value.is(Kind.AWAIT_EXPRESSION)) {
      value = value.children().get(0);
    }
    return value != null && (value.is(Kind.CALL_EXPRESSION) || value.is(Kind.NEW_EXPRESSION))
        ? value.required(Slot.EXPRESSION).text()
        : "";
  }

  /** The names that some code calls, renders or reads a member of. */
  private static Stream<String> heads(Node code) {
    return code.find(Kind.IDENTIFIER).stream()
        .filter(
            name -> {
              Node parent = requireNonNull(name.parent());
              return switch (parent.kind()) {
                case CALL_EXPRESSION,
                    NEW_EXPRESSION,
                    PROPERTY_ACCESS_EXPRESSION,
                    JSX_OPENING_ELEMENT,
                    JSX_SELF_CLOSING_ELEMENT ->
                    name.equals(parent.children().get(0));
                default -> false;
              };
            })
        .map(Node::value);
  }

  /** Imports what a name can only mean: an export of the package, or else one of a peer. */
  private boolean supply(String name, @Nullable Node documented, ConsumerWriter imports) {
    if (byName == null) {
      byName =
          exports.get().stream()
              .filter(root -> root.name().module() != null && !root.name().path().contains("."))
              .collect(groupingBy(ExampleWriter::nameOf));
    }
    List<PublicApi.Root> all = byName.getOrDefault(name, List.of());
    List<PublicApi.Root> near =
        all.stream()
            .filter(
                root ->
                    documented == null
                        ? requireNonNull(root.name().module())
                            .specifier()
                            .equals(unit.workspace().importName())
                        : root.symbol().isDeclaredIn(documented.file().path()::equals))
            .toList();
    boolean isDocumented =
        documented != null && List.of(Syntax.symbolOf(documented).split("\\.", -1)).contains(name);
    if (near.isEmpty() && all.size() != 1) {
      Optional<String> peer =
          Optional.ofNullable(documented).flatMap(each -> peerWith(name, each.file()));
      peer.ifPresent(each -> imports.bind(each, name, name));
      return peer.isPresent();
    }
    PublicApi.Root root = (near.isEmpty() ? all : near).get(0);
    Name.Import module = requireNonNull(root.name().module());
    if (!isDocumented && isGlobal(name)) {
      return false;
    } else if (root.name().path().isEmpty()) {
      imports.bind(module, name);
    } else {
      imports.bind(module.specifier(), root.name().path(), name);
    }
    return true;
  }

  private boolean isGlobal(String name) {
    return unit.program().checker().global(name, PublicApi.ANY_MEANING) != null;
  }

  private Optional<String> peerWith(String name, SourceFile file) {
    Checker checker = unit.program().checker();
    return file.imports().stream()
        .filter(module -> peers.has(module.value()))
        .filter(
            module ->
                Stream.ofNullable(checker.symbolAt(module))
                    .flatMap(symbol -> PublicApi.membersOf(PublicApi.wholeOf(symbol)).stream())
                    .anyMatch(
                        member -> member.name().equals(name) && member.is(SymbolFlag.FUNCTION)))
        .map(Node::value)
        .findFirst();
  }

  /** TypeScript gives {@code require} no types, so each call becomes the name of an import. */
  private String textOf(Node node, int from, ConsumerWriter imports) {
    String source = node.file().text();
    StringBuilder text = new StringBuilder();
    int at = from;
    for (Node call : requires(node).toList()) {
      String specifier = specifierOf(call);
      boolean isOnlyImported = isEntry(specifier) && entries(specifier).noneMatch(Entry::byRequire);
      Name.Form form = isOnlyImported ? Name.Form.NAMESPACE : Name.Form.REQUIRE;
      text.append(source, at, call.start())
          .append(imports.bind(new Name.Import(specifier, form), "required"))
          .append("\n".repeat((int) call.text().lines().count() - 1));
      at = call.end();
    }
    return text.append(source, at, node.end()).toString();
  }

  private boolean importsPackage(Node node) {
    return Stream.concat(
            node.file().imports().stream().filter(node::contains).map(Node::value),
            requires(node).map(ExampleWriter::specifierOf))
        .anyMatch(this::isEntry);
  }

  private boolean isEntry(String specifier) {
    return entries(specifier).findAny().isPresent();
  }

  private Stream<Entry> entries(String specifier) {
    return unit.entries().stream().filter(entry -> entry.specifier().equals(specifier));
  }

  private static Stream<Node> requires(Node node) {
    return node.find(Kind.CALL_EXPRESSION).stream()
        .filter(call -> call.required(Slot.EXPRESSION).value().equals("require"))
        .filter(call -> call.children(Slot.ARGUMENTS).size() == 1)
        .filter(call -> call.children(Slot.ARGUMENTS).get(0).is(Kind.STRING_LITERAL));
  }

  private static String specifierOf(Node require) {
    return require.children(Slot.ARGUMENTS).get(0).value();
  }

  /** The variables, functions and types that some code declares, or else those that it uses. */
  private static Set<String> names(Node code, boolean declared) {
    Set<String> names = new LinkedHashSet<>();
    for (Node name : code.find(Kind.IDENTIFIER)) {
      Node parent = requireNonNull(name.parent());
      boolean isNameOfParent = name.equals(parent.child(Slot.NAME));
      boolean declares =
          switch (parent.kind()) {
            case NAMESPACE_IMPORT -> true;
            case VARIABLE_DECLARATION,
                BINDING_ELEMENT,
                PARAMETER,
                TYPE_PARAMETER,
                IMPORT_SPECIFIER,
                IMPORT_EQUALS_DECLARATION,
                FUNCTION_DECLARATION,
                CLASS_DECLARATION,
                ENUM_DECLARATION,
                INTERFACE_DECLARATION,
                TYPE_ALIAS_DECLARATION ->
                isNameOfParent;
            // Or it is the name of a default import.
            default -> requireNonNull(parent.parent()).is(Kind.IMPORT_DECLARATION);
          };
      if (declared ? declares : !isNameOfParent && !parent.is(Kind.JSX_ATTRIBUTE)) {
        names.add(name.value());
      }
    }
    return names;
  }

  /** A default export, and a whole module, go by the name of their declaration. */
  private static String nameOf(PublicApi.Root root) {
    String path = root.name().path();
    Node declaration = root.symbol().declaration();
    return declaration != null && (path.isEmpty() || path.equals("default"))
        ? Syntax.symbolOf(declaration)
        : path;
  }
}
