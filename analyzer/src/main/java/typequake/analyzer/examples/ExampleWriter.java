package typequake.analyzer.examples;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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

  /** The statement by which an earlier block of the README has a name from the package. */
  private final Map<String, Node> earlier = new HashMap<>();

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
    List<Node> carried = List.of();
    if (block.documented() == null) {
      earlier.values().removeIf(each -> !Collections.disjoint(names(each, true), declared));
      carried = free.stream().map(earlier::get).filter(Objects::nonNull).distinct().toList();
      tree.statements().stream()
          .filter(each -> each.is(Kind.IMPORT_DECLARATION) || each.is(Kind.VARIABLE_STATEMENT))
          .filter(this::importsPackage)
          .forEach(each -> names(each, true).forEach(name -> earlier.put(name, each)));
    } else {
      free.forEach(name -> supply(name, block.documented(), imports));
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
    return Optional.of(new Example(block.file(), block.line(), header, body, isTypeScript));
  }

  /** Imports what a name can only mean: an export of the package, or else one of a peer. */
  private void supply(String name, Node documented, ConsumerWriter imports) {
    if (byName == null) {
      byName =
          exports.get().stream()
              .filter(root -> root.name().module() != null && !root.name().path().contains("."))
              .collect(groupingBy(ExampleWriter::nameOf));
    }
    List<PublicApi.Root> all = byName.getOrDefault(name, List.of());
    List<PublicApi.Root> near =
        all.stream()
            .filter(root -> root.symbol().isDeclaredIn(documented.file().path()::equals))
            .toList();
    Checker checker = unit.program().checker();
    boolean isDocumented = List.of(Syntax.symbolOf(documented).split("\\.", -1)).contains(name);
    if (near.isEmpty() && all.size() != 1) {
      peerWith(name, documented.file()).ifPresent(peer -> imports.bind(peer, name, name));
      return;
    }
    PublicApi.Root root = (near.isEmpty() ? all : near).get(0);
    Name.Import module = requireNonNull(root.name().module());
    if (root.name().path().isEmpty()) {
      imports.bind(module, name);
    } else if (isDocumented || checker.global(name, PublicApi.ANY_MEANING) == null) {
      imports.bind(module.specifier(), root.name().path(), name);
    }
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
