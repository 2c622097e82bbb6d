package typequake.analyzer.witness;

import com.fasterxml.jackson.databind.node.TextNode;
import java.util.List;
import typequake.analyzer.surface.Name;
import typequake.compiler.Type;
import typequake.compiler.TypeFlag;

/** Pieces of TypeScript source. Text from packages enters a witness only through these. */
public final class Code {
  private Code() {}

  public static String quote(String text) {
    return TextNode.valueOf(text)
        .toString()
        .replace("\u2028", "\\u2028")
        .replace("\u2029", "\\u2029");
  }

  /** A name in an object literal or a type literal. */
  public static String key(String name) {
    return Name.isIdentifier(name) && !name.equals("new") ? name : quote(name);
  }

  /** An object literal or a type literal with one member. */
  public static String object(String name, String value) {
    return "{ " + key(name) + ": " + value + " }";
  }

  /** The value of a literal type. For a member of an enum that is its value, and not its name. */
  public static String literal(Type type) {
    return type.is(TypeFlag.STRING_LITERAL)
        ? quote(type.value())
        : type.is(TypeFlag.NUMBER_LITERAL) ? type.value() : type.toString();
  }

  public static String read(String object, String name) {
    return Name.isIdentifier(name) ? object + "." + name : object + "[" + quote(name) + "]";
  }

  /**
   * The type in a form that an operator can be applied to. {@link Draft#group} adds fewer marks.
   */
  public static String group(String type) {
    return Name.isIdentifier(type) ? type : "(" + type + ")";
  }

  public static String applied(String generic, List<String> arguments) {
    return arguments.isEmpty() ? generic : generic + "<" + String.join(", ", arguments) + ">";
  }

  public static String importOf(Name.Import module, String binding) {
    String specifier = quote(module.specifier());
    return switch (module.form()) {
      case NAMESPACE -> "import * as " + binding + " from " + specifier + ";";
      case DEFAULT -> "import " + binding + " from " + specifier + ";";
      case REQUIRE -> "import " + binding + " = require(" + specifier + ");";
    };
  }
}
