package typequake.analyzer.facts;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import typequake.analyzer.surface.Syntax;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;

/** The words that the views of facts have for the kinds of node. */
final class Kinds {
  private Kinds() {}

  /** Null for a node that is no declaration. */
  static @Nullable String ofDeclaration(Node node) {
    return switch (node.kind()) {
      case INTERFACE_DECLARATION -> "interface";
      case CLASS_DECLARATION -> "class";
      case TYPE_ALIAS_DECLARATION -> "alias";
      case ENUM_DECLARATION -> "enum";
      case ENUM_MEMBER -> "enum-member";
      case FUNCTION_DECLARATION -> "function";
      case VARIABLE_DECLARATION -> "variable";
      case MODULE_DECLARATION ->
          node.required(Slot.NAME).is(Kind.STRING_LITERAL) ? "module" : "namespace";
      case PROPERTY_SIGNATURE, PROPERTY_DECLARATION -> "property";
      case METHOD_SIGNATURE, METHOD_DECLARATION -> "method";
      case GET_ACCESSOR, SET_ACCESSOR -> "accessor";
      case CONSTRUCTOR -> "constructor";
      case CALL_SIGNATURE -> "call";
      case CONSTRUCT_SIGNATURE -> "construct";
      case INDEX_SIGNATURE -> "index";
      default -> null;
    };
  }

  /** What opens a namespace or a module; null for any other node. */
  static @Nullable String keywordOf(Node node) {
    if (!node.is(Kind.MODULE_DECLARATION)) {
      return null;
    }
    return node.saysNamespace() ? "namespace" : isGlobal(node) ? "global" : "module";
  }

  /** The inner part of {@code module A.global} has no keyword before its name either. */
  private static boolean isGlobal(Node module) {
    return Syntax.isGlobalBlock(module)
        && !requireNonNull(module.parent()).is(Kind.MODULE_DECLARATION);
  }

  /** Null for a node that is no type. */
  static @Nullable String ofType(Node node) {
    if (node.kind().isTypeKeyword() || node.is(Kind.THIS_TYPE)) {
      return node.text().intern();
    }
    return switch (node.kind()) {
      case TYPE_REFERENCE, EXPRESSION_WITH_TYPE_ARGUMENTS -> "reference";
      case UNION_TYPE -> "union";
      case INTERSECTION_TYPE -> "intersection";
      case ARRAY_TYPE -> "array";
      case TUPLE_TYPE -> "tuple";
      case OPTIONAL_TYPE -> "optional";
      case REST_TYPE -> "rest";
      case NAMED_TUPLE_MEMBER -> "named-element";
      case FUNCTION_TYPE -> "function";
      case CONSTRUCTOR_TYPE -> "constructor";
      case TYPE_LITERAL -> "type-literal";
      case MAPPED_TYPE -> "mapped";
      case CONDITIONAL_TYPE -> "conditional";
      case INFER_TYPE -> "infer";
      case INDEXED_ACCESS_TYPE -> "indexed-access";
      case TYPE_OPERATOR -> node.isKeyof() ? "keyof" : firstWord(node);
      case TYPE_QUERY -> "typeof";
      case IMPORT_TYPE -> "import";
      case LITERAL_TYPE -> node.required(Slot.LITERAL).is(Kind.NULL_KEYWORD) ? "null" : "literal";
      case TEMPLATE_LITERAL_TYPE -> "template";
      case TYPE_PREDICATE -> "predicate";
      case PARENTHESIZED_TYPE -> "parenthesized";
      default -> null;
    };
  }

  /** The keyword that a node starts with, where the tree has no node for that. */
  static String firstWord(Node node) {
    String source = node.file().text();
    int end = node.start();
    while (end < node.end() && Character.isLetter(source.charAt(end))) {
      end++;
    }
    return source.substring(node.start(), end);
  }

  /** What a declaration's name is looked up in; null for the module that its file is. */
  static @Nullable String scopeOf(Node declaration) {
    for (Node around = declaration.parent(); around != null; around = around.parent()) {
      if (Syntax.isGlobalBlock(around)) {
        return "global";
      }
      if ("module".equals(ofDeclaration(around))) {
        return around.required(Slot.NAME).value();
      }
    }
    return declaration.file().isModule() ? null : "global";
  }
}
