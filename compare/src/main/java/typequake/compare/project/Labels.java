package typequake.compare.project;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import org.jspecify.annotations.Nullable;
import typequake.analyzer.surface.Syntax;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;

/** Names a place in code so that a person can find it. */
public final class Labels {
  private Labels() {}

  /** Such as {@code stock(options).size}, {@code Rooms[string]} or {@code an element of names}. */
  public static String of(Node node) {
    if (node.is(Kind.SOURCE_FILE)) {
      return "the module";
    } else if (node.is(Kind.ELEMENT_ACCESS_EXPRESSION)) {
      return "an element of " + lastName(node);
    } else if (node.is(Kind.PROPERTY_ACCESS_EXPRESSION)
        && !node.required(Slot.EXPRESSION).is(Kind.THIS_KEYWORD)) {
      return lastName(node.child(Slot.EXPRESSION)) + "." + lastName(node);
    } else if (node.is(Kind.BINDING_ELEMENT)
        && !requireNonNull(node.parent()).is(Kind.OBJECT_BINDING_PATTERN)) {
      return "the element " + lastName(node.required(Slot.NAME));
    }
    String label = "";
    Node inner = node;
    for (Node each : node.outwards().toList()) {
      Node specifier = each.child(Slot.MODULE_SPECIFIER);
      if (specifier != null) {
        return "the %s of %s"
            .formatted(
                each.is(Kind.IMPORT_DECLARATION) ? "import" : "export",
                node.is(Kind.IDENTIFIER) ? node.value() : specifier.value());
      }
      boolean isResult = each.has(Slot.PARAMETERS) && !each.is(Kind.INDEX_SIGNATURE);
      label = step(each) + (isResult && inner.equals(each.child(Slot.TYPE)) ? "()" : "") + label;
      inner = each;
    }
    label = label.replaceFirst("^\\.", "");
    return label.isEmpty() ? "line " + node.file().line(node.start()) : label;
  }

  private static String step(Node node) {
    Node name = node.child(Slot.NAME);
    if (node.is(Kind.CONSTRUCTOR)) {
      return ".constructor";
    } else if (node.is(Kind.INDEX_SIGNATURE)) {
      return node.children(Slot.PARAMETERS).stream()
          .map(key -> "[" + requireNonNullElse(key.child(Slot.TYPE), key).flatText(40) + "]")
          .findFirst()
          .orElse("");
    } else if (name == null) {
      return "";
    } else if (node.is(Kind.PARAMETER)) {
      return "(" + (name.is(Kind.IDENTIFIER) ? name.value() : "{}") + ")";
    } else if (name.is(Kind.COMPUTED_PROPERTY_NAME)) {
      return name.flatText(40);
    }
    boolean isNamed =
        node.is(Kind.MODULE_DECLARATION)
            ? name.is(Kind.IDENTIFIER) && !Syntax.isGlobalBlock(node)
            : Syntax.isDeclaration(node) || Origins.isEntry(node) || node.is(Kind.BINDING_ELEMENT);
    return isNamed && !name.value().isEmpty() ? "." + name.value() : "";
  }

  private static String lastName(@Nullable Node value) {
    if (value == null) {
      return "an array";
    }
    String name = Syntax.lastOf(value).is(Kind.STRING_LITERAL) ? "" : Syntax.lastOf(value).value();
    return name.isEmpty()
        ? lastName(value.is(Kind.NON_NULL) ? value.children().get(0) : value.child(Slot.EXPRESSION))
            + (value.is(Kind.CALL_EXPRESSION) ? "()" : "")
        : name;
  }
}
