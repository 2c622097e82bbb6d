package typequake.analyzer.surface;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import typequake.compiler.Checker;
import typequake.compiler.Symbol;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;

/** Small questions about the compiler's trees. */
public final class Syntax {
  private Syntax() {}

  public static Node unwrap(Node type) {
    return type.is(Kind.PARENTHESIZED_TYPE) ? unwrap(type.required(Slot.TYPE)) : type;
  }

  /** The statements of a namespace or a module declaration. */
  public static List<Node> body(Node module) {
    Node body = module.child(Slot.BODY);
    return body == null ? List.of() : body.children(Slot.STATEMENTS);
  }

  /** The types after {@code extends} and {@code implements}. */
  public static List<Node> heritage(Node declaration) {
    return declaration.children(Slot.HERITAGE_CLAUSES).stream()
        .flatMap(clause -> clause.children(Slot.TYPES).stream())
        .toList();
  }

  /**
   * The parameters of a function that take an argument, which {@code this} and {@code @this} do
   * not.
   */
  public static List<Node> parameters(Node function) {
    List<Node> parameters = function.children(Slot.PARAMETERS);
    parameters.removeIf(each -> each.required(Slot.NAME).value().equals("this"));
    return parameters;
  }

  public static boolean isGlobalBlock(Node statement) {
    Node name = statement.is(Kind.MODULE_DECLARATION) ? statement.child(Slot.NAME) : null;
    if (name == null || !name.is(Kind.IDENTIFIER) || !name.value().equals("global")) {
      return false;
    }
    // In `namespace global`, a keyword stands between the modifiers and the name.
    List<Node> modifiers = statement.children(Slot.MODIFIERS);
    return name.fullStart()
        == (modifiers.isEmpty()
            ? statement.fullStart()
            : modifiers.get(modifiers.size() - 1).end());
  }

  public static List<Node> declaredNames(Node statement) {
    List<Node> declarations =
        statement.is(Kind.VARIABLE_STATEMENT)
            ? statement.required(Slot.DECLARATION_LIST).children(Slot.DECLARATIONS)
            : List.of(statement);
    return declarations.stream()
        .filter(node -> node.has(Slot.NAME))
        .map(node -> node.required(Slot.NAME))
        .filter(name -> name.is(Kind.IDENTIFIER))
        .toList();
  }

  /** The name that a reference or a heritage clause writes. */
  public static @Nullable Node qualifiedName(Node type) {
    return switch (type.kind()) {
      case TYPE_REFERENCE -> type.child(Slot.TYPE_NAME);
      case EXPRESSION_WITH_TYPE_ARGUMENTS -> type.child(Slot.EXPRESSION);
      case IMPORT_TYPE -> type.child(Slot.QUALIFIER);
      default -> null;
    };
  }

  /** The last identifier of {@link #qualifiedName}. */
  public static @Nullable Node referencedName(Node type) {
    Node name = qualifiedName(type);
    return name == null ? null : lastOf(name);
  }

  /** The {@code c} of {@code a.b.c}. */
  public static Node lastOf(Node name) {
    return isDotted(name)
        ? name.required(name.is(Kind.QUALIFIED_NAME) ? Slot.RIGHT : Slot.NAME)
        : name;
  }

  /** The {@code a.b.c} around its {@code b}. */
  public static Node dottedAround(Node name) {
    Node parent = name.parent();
    return parent != null && isDotted(parent) ? dottedAround(parent) : name;
  }

  private static boolean isDotted(Node name) {
    return name.is(Kind.QUALIFIED_NAME) || name.is(Kind.PROPERTY_ACCESS_EXPRESSION);
  }

  /** What a reference names, with imports followed. */
  public static @Nullable Symbol referenced(Node type, Checker checker) {
    Node name = referencedName(type);
    Symbol symbol = name == null ? null : checker.symbolAt(name);
    return symbol == null ? null : symbol.resolved();
  }

  public static @Nullable Node declarationOf(@Nullable Symbol symbol, Kind kind) {
    return symbol == null
        ? null
        : symbol.declarations().stream().filter(node -> node.is(kind)).findFirst().orElse(null);
  }

  /** The node with all below it. */
  public static List<Node> subtree(Node node) {
    List<Node> nodes = new ArrayList<>(List.of(node));
    nodes.addAll(node.descendants());
    return nodes;
  }

  /** The declarations around a node, such as {@code Color.set}. */
  public static String symbolOf(Node node) {
    Deque<String> names = new ArrayDeque<>();
    node.outwards()
        .forEach(
            each -> {
              Node name = each.child(Slot.NAME);
              if (each.is(Kind.CONSTRUCTOR)) {
                names.push("constructor");
              } else if (each.is(Kind.PARAMETER) || each.is(Kind.TYPE_PARAMETER)) {
                names.clear();
              } else if (name != null
                  && each.is(Kind.PROPERTY_ASSIGNMENT)
                  && node.file().path().endsWith(".json")) {
                names.push(name.value() + (names.isEmpty() ? "" : "[\"" + names.pop() + "\"]"));
              } else if (name != null
                  && isDeclaration(each)
                  && !isGlobalBlock(each)
                  && !(each.is(Kind.MODULE_DECLARATION) && name.is(Kind.STRING_LITERAL))) {
                names.push(name.is(Kind.COMPUTED_PROPERTY_NAME) ? name.text() : name.value());
              }
            });
    return names.isEmpty() ? "default" : String.join(".", names);
  }

  /** Whether it declares a name that a consumer could use: a statement or a member. */
  public static boolean isDeclaration(Node node) {
    return node.kind().isDeclaration();
  }

  /** Whether its own doc comment has {@code @deprecated}. */
  public static boolean isDeprecated(Node declaration) {
    return declaration.docComments().stream()
        .flatMap(comment -> comment.children(Slot.TAGS).stream())
        .anyMatch(tag -> tag.is(Kind.JSDOC_DEPRECATED_TAG));
  }

  /** Where a message points: at the name of a declaration, or else at the node itself. */
  public static Node shown(Node node) {
    return isDeclaration(node) ? requireNonNullElse(node.child(Slot.NAME), node) : node;
  }
}
