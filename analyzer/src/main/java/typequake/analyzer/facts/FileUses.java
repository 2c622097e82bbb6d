package typequake.analyzer.facts;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.load.Workspace;
import typequake.analyzer.surface.Syntax;
import typequake.compiler.Checker;
import typequake.compiler.Signature;
import typequake.compiler.Symbol;
import typequake.compiler.Type;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;
import typequake.compiler.syntax.SourceFile;
import typequake.model.Facts;

/** Has the checker resolve each name in a test or an example to the declarations that it uses. */
final class FileUses {
  private final Checker checker;
  private final Targets targets;
  private final Set<String> written;
  private final Set<String> unresolved;
  private final Map<Node, Facts.Target> described = new HashMap<>();

  /**
   * What the written files declare themselves gives no row.
   *
   * @param unresolved takes the names for which the checker has no declaration
   */
  FileUses(Workspace workspace, Checker checker, Set<String> written, Set<String> unresolved) {
    this.unresolved = unresolved;
    this.checker = checker;
    this.written = written;
    targets = new Targets(workspace, checker);
  }

  List<Facts.Usage> in(SourceFile file) {
    List<Node> names = file.root().descendants().stream().filter(FileUses::isName).toList();
    return checker.mapInWaves(names, this::usesAt).stream().flatMap(List::stream).toList();
  }

  private static boolean isName(Node node) {
    Node parent = requireNonNull(node.parent());
    return node.is(Kind.IDENTIFIER)
        || (node.is(Kind.SUPER_KEYWORD) && parent.is(Kind.CALL_EXPRESSION))
        || (node.is(Kind.STRING_LITERAL)
            && (parent.is(Kind.ELEMENT_ACCESS_EXPRESSION)
                || node.equals(parent.child(Slot.PROPERTY_NAME))
                || (node.equals(parent.child(Slot.NAME)) && !parent.is(Kind.MODULE_DECLARATION))));
  }

  private List<Facts.Usage> usesAt(Node name) {
    Node parent = requireNonNull(name.parent());
    Node around = requireNonNull(parent.parent());
    boolean isOwnName = name.equals(parent.child(Slot.NAME));
    if (around.is(Kind.JSX_ATTRIBUTES) && parent.is(Kind.JSX_ATTRIBUTE)) {
      return rows(name, "write", membersOf(checker.expectedAt(around), name));
    }
    if (isOwnName && around.is(Kind.OBJECT_LITERAL_EXPRESSION)) {
      List<Facts.Usage> rows = rows(name, "write", membersOf(checker.expectedAt(around), name));
      if (parent.is(Kind.SHORTHAND_PROPERTY_ASSIGNMENT)) {
        rows.addAll(rows(name, "read", declarationsOf(checker.valueOfShorthand(parent), name)));
      }
      return rows;
    }
    if (isOwnName && !parent.is(Kind.PROPERTY_ACCESS_EXPRESSION)) {
      if (parent.has(Slot.PROPERTY_NAME) || parent.has(Slot.DOT_DOT_DOT_TOKEN)) {
        return List.of();
      }
      if (around.is(Kind.OBJECT_BINDING_PATTERN)) {
        return rows(name, "read", membersOf(checker.typeAt(around), name));
      }
      if (!isImport(parent)) {
        return List.of();
      }
    }
    boolean isLast =
        !name.equals(parent.children().get(0))
            && (parent.is(Kind.PROPERTY_ACCESS_EXPRESSION)
                || parent.is(Kind.QUALIFIED_NAME)
                || (parent.is(Kind.ELEMENT_ACCESS_EXPRESSION) && name.is(Kind.STRING_LITERAL)));
    return usesOf(name, isLast ? parent : name);
  }

  /** The whole is the {@code a.b} of its {@code b}. */
  private List<Facts.Usage> usesOf(Node name, Node whole) {
    Node user = requireNonNull(whole.parent());
    Node outermost = requireNonNull(Syntax.dottedAround(name).parent());
    if (outermost.is(Kind.JSX_CLOSING_ELEMENT)) {
      return List.of();
    }
    String role = isImport(outermost) ? "import" : roleOf(whole, user, outermost);
    List<Node> all = declarationsOf(checker.symbolAt(name), name);
    // A name such as `Promise` is a type and a value.
    List<Node> fitting = all.stream().filter(each -> fits(each, role)).toList();
    List<Node> used = new ArrayList<>(fitting.isEmpty() ? all : fitting);
    if (role.equals("call") || role.equals("new")) {
      Signature signature = checker.calledAt(user);
      Node picked = signature == null ? null : signature.declaration();
      if (picked != null && isDeclared(picked)) {
        used.remove(picked);
        used.add(0, picked);
      }
    }
    return rows(name, role, used);
  }

  private static boolean isImport(Node node) {
    return node.is(Kind.IMPORT_EQUALS_DECLARATION)
        || node.is(Kind.EXPORT_SPECIFIER)
        || node.enclosing(Kind.IMPORT_DECLARATION) != null;
  }

  private static String roleOf(Node whole, Node user, Node outermost) {
    if (outermost.is(Kind.EXPRESSION_WITH_TYPE_ARGUMENTS)
        && requireNonNull(outermost.parent()).is(Kind.HERITAGE_CLAUSE)) {
      return Kinds.firstWord(requireNonNull(outermost.parent())).intern();
    }
    if (outermost.is(Kind.TYPE_REFERENCE) || outermost.is(Kind.IMPORT_TYPE)) {
      return "type";
    }
    if (!whole.equals(user.children().get(0))) {
      return "read";
    }
    return switch (user.kind()) {
      case CALL_EXPRESSION, TAGGED_TEMPLATE_EXPRESSION -> "call";
      case JSX_OPENING_ELEMENT, JSX_SELF_CLOSING_ELEMENT -> "jsx";
      case NEW_EXPRESSION -> "new";
      case BINARY_EXPRESSION ->
          user.required(Slot.OPERATOR).kind().isAssignment() ? "write" : "read";
      default -> "read";
    };
  }

  private static boolean fits(Node declaration, String role) {
    return switch (declaration.kind()) {
      case INTERFACE_DECLARATION, TYPE_ALIAS_DECLARATION ->
          role.equals("type") || role.equals("implements");
      case VARIABLE_DECLARATION, FUNCTION_DECLARATION ->
          !role.equals("type") && !role.equals("implements");
      default -> !declaration.is(Kind.MODULE_DECLARATION);
    };
  }

  /** Of a union, each member that has it. */
  private List<Node> membersOf(@Nullable Type type, Node name) {
    List<Node> found =
        Stream.ofNullable(type)
            .flatMap(each -> each.nonNullable().members().stream())
            .flatMap(each -> Stream.ofNullable(each.lookUp(name.value())))
            .flatMap(each -> declarationsOf(each, name).stream())
            .toList();
    if (found.isEmpty()) {
      // The object may be handed to the package later.
      unresolved.add(name.value());
    }
    return found;
  }

  private List<Node> declarationsOf(@Nullable Symbol symbol, Node name) {
    Symbol resolved = symbol == null ? null : symbol.resolved();
    if (resolved == null || resolved.declaringFiles().isEmpty()) {
      unresolved.add(name.value());
      return List.of();
    }
    return resolved.isDeclaredOnlyIn(written::contains)
        ? List.of()
        : resolved.declarations().stream().filter(this::isDeclared).toList();
  }

  private boolean isDeclared(Node node) {
    String kind = Kinds.ofDeclaration(node);
    return kind != null && !kind.equals("module") && !written.contains(node.file().path());
  }

  /** Of declarations with one symbol and kind, such as overloads, the first stands for all. */
  private List<Facts.Usage> rows(Node name, String role, List<Node> declarations) {
    Map<List<String>, Facts.Usage> rows = new LinkedHashMap<>();
    for (Node each : declarations) {
      Facts.Target target = described.computeIfAbsent(each, key -> targets.describe(each, ""));
      rows.computeIfAbsent(
          List.of(target.symbol(), target.kind()),
          key ->
              new Facts.Usage(
                  name.file().line(name.start()),
                  name.is(Kind.SUPER_KEYWORD) ? name.text() : name.value(),
                  role,
                  target,
                  DeclarationRows.point(each, Syntax.shown(each).start())));
    }
    return new ArrayList<>(rows.values());
  }
}
