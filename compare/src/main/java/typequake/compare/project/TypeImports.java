package typequake.compare.project;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import typequake.analyzer.witness.Edit;
import typequake.compiler.Diagnostic;
import typequake.compiler.ErrorCodes;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;
import typequake.compiler.syntax.SourceFile;

/** Marks imports and exports as types, so that what was dropped from the output still is. */
final class TypeImports {
  private static final Set<Integer> AT_NAME = Set.of(1205, 1448, 1484, 1485, 2865, 2866);
  private static final Set<Integer> AT_DEFAULT_EXPORT = Set.of(1284, 1285, 1290, 1292);
  private static final Set<Integer> IN_COMMONJS = Set.of(1286, 1287, 1295);
  private static final int IN_DECORATED_SIGNATURE = 1272;

  private TypeImports() {}

  /** With any other change, a name that has become a type may have loaded its module before. */
  static boolean areSafe(ProjectSides sides) {
    return sides.varied().has("verbatimModuleSyntax") || sides.varied().has("isolatedModules");
  }

  static Optional<String> adviceFor(Diagnostic error) {
    if (ErrorCodes.REQUIRES_ESM.contains(error.code())) {
      return Optional.of(
          "The file is CommonJS, and imports an ES module. Make it one too, or use `import()`. From Node 22.12 and TypeScript 5.8, `\"module\": \"nodenext\"` allows it.");
    }
    return Optional.of(
            "The file is CommonJS. Make it an ES module, or write `import x = require()` and `export =`.")
        .filter(advice -> IN_COMMONJS.contains(error.code()));
  }

  /**
   * They mend the whole statement, so they are equal for all its sites. Each line keeps its number.
   */
  static List<Edit> editsFor(ProjectView view, Diagnostic site) {
    return view.has(site.file())
        ? editsFor(view.file(site.file()), site, view.side.answer().errorsIn(site.file()))
        : List.of();
  }

  static List<Edit> editsFor(SourceFile file, Diagnostic site, List<Diagnostic> errors) {
    Node at = file.nodeAt(file.offset(site.line(), site.column()));
    Node exported =
        at.outwards().filter(node -> node.is(Kind.EXPORT_ASSIGNMENT)).findFirst().orElse(null);
    if (AT_DEFAULT_EXPORT.contains(site.code()) && exported != null) {
      Node name = exported.required(Slot.EXPRESSION);
      return file.line(exported.start()) == file.line(name.end()) && name.is(Kind.IDENTIFIER)
          ? List.of(
              Edit.in(
                  name,
                  exported.start(),
                  name.end(),
                  "export type { " + name.text() + " as default }"))
          : List.of();
    }
    return bindingOf(file, site).stream()
        .flatMap(Node::outwards)
        .filter(TypeImports::isStatement)
        .findFirst()
        .map(
            statement ->
                edits(
                    statement,
                    errors.stream()
                        .flatMap(error -> bindingOf(file, error).stream())
                        .collect(Collectors.toSet())))
        .orElse(List.of());
  }

  private static boolean isStatement(Node node) {
    return node.is(Kind.IMPORT_DECLARATION)
        || node.is(Kind.EXPORT_DECLARATION)
        || node.is(Kind.IMPORT_EQUALS_DECLARATION);
  }

  /** The specifier, or else the name of the import, that an error shows to be a type. */
  private static Optional<Node> bindingOf(SourceFile file, Diagnostic error) {
    int offset = file.offset(error.line(), error.column());
    Node at = file.nodeAt(offset);
    if (error.code() == IN_DECORATED_SIGNATURE) {
      return file.statements().stream()
          .filter(statement -> statement.is(Kind.IMPORT_DECLARATION))
          .flatMap(statement -> bindings(statement).stream())
          .filter(binding -> nameOf(binding).value().equals(at.value()))
          .findFirst();
    }
    return at.outwards()
        .filter(node -> AT_NAME.contains(error.code()) && isStatement(node))
        .flatMap(statement -> bindings(statement).stream())
        .filter(binding -> offset < binding.end())
        .findFirst();
  }

  private static List<Node> bindings(Node statement) {
    if (statement.is(Kind.IMPORT_EQUALS_DECLARATION)) {
      return List.of(statement.required(Slot.NAME));
    }
    return Stream.concat(
            Stream.ofNullable(statement.child(Slot.IMPORT_CLAUSE))
                .flatMap(clause -> clause.children().stream()),
            Stream.ofNullable(statement.child(Slot.EXPORT_CLAUSE)))
        .flatMap(
            part ->
                part.is(Kind.IDENTIFIER) || part.is(Kind.NAMESPACE_IMPORT)
                    ? Stream.of(part)
                    : part.children().stream())
        .toList();
  }

  private static Node nameOf(Node binding) {
    return binding.is(Kind.IDENTIFIER)
        ? binding
        : binding.children().get(binding.children().size() - 1);
  }

  private static List<Edit> edits(Node statement, Set<Node> types) {
    List<Node> named = new ArrayList<>(bindings(statement));
    boolean isWhole =
        named.stream()
            .allMatch(each -> types.contains(each) || isMarked(each) || isOnlyInTypes(each));
    List<Edit> edits = new ArrayList<>();
    if (named.get(0).is(Kind.IDENTIFIER)) {
      Node first = named.remove(0);
      Node clause = statement.child(Slot.IMPORT_CLAUSE);
      if (isWhole || types.contains(first)) {
        edits.add(Edit.before(first, "type "));
        if (clause != null && clause.children().size() > 1) {
          // No `import type` may have both a default and names.
          int comma = clause.children().get(1).fullStart() - 1;
          String from = " from " + statement.required(Slot.MODULE_SPECIFIER).text() + "; import";
          edits.add(Edit.in(first, comma, comma + 1, isWhole ? from + " type" : from));
        }
      }
    } else if (isWhole) {
      Node clause =
          statement.required(
              statement.has(Slot.IMPORT_CLAUSE) ? Slot.IMPORT_CLAUSE : Slot.EXPORT_CLAUSE);
      edits.add(Edit.before(clause, clause.start() == clause.fullStart() ? " type" : "type "));
    }
    for (Node each : named) {
      if (isWhole && isMarked(each)) {
        int end = each.start() + "type".length();
        edits.add(Edit.in(each, each.start(), each.text().startsWith("type ") ? end + 1 : end, ""));
      } else if (!isWhole && types.contains(each)) {
        edits.add(Edit.before(each, "type "));
      }
    }
    return edits;
  }

  private static boolean isMarked(Node binding) {
    return (binding.is(Kind.IMPORT_SPECIFIER) || binding.is(Kind.EXPORT_SPECIFIER))
        && binding.start() < binding.children().get(0).start();
  }

  /** A class that only annotations name was dropped too. Decorators may make values of those. */
  private static boolean isOnlyInTypes(Node binding) {
    Node name = nameOf(binding);
    List<Node> uses =
        binding
            .file()
            .root()
            .identifiers(name.value())
            .filter(each -> each.enclosing(Kind.IMPORT_DECLARATION) == null)
            .toList();
    // JSX calls its factory without naming it.
    boolean hasJsx = binding.file().has(Kind.JSX_ATTRIBUTES);
    return binding.enclosing(Kind.IMPORT_DECLARATION) != null
        && !binding.file().has(Kind.DECORATOR)
        && (!hasJsx || (binding.is(Kind.IMPORT_SPECIFIER) && !uses.isEmpty()))
        && uses.stream().allMatch(use -> use.ancestors().anyMatch(TypeImports::isType));
  }

  private static boolean isType(Node node) {
    return node.is(Kind.INTERFACE_DECLARATION)
        || (node.kind().isComposedType() && !node.is(Kind.EXPRESSION_WITH_TYPE_ARGUMENTS));
  }
}
