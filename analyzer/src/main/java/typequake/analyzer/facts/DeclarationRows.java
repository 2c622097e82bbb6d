package typequake.analyzer.facts;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.surface.Syntax;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;
import typequake.model.Facts;

/** Turns the declarations of one file into rows, in source order. */
final class DeclarationRows {
  private static final int LONGEST_TYPE = 1000;
  private static final Set<String> OVERLOADED =
      Set.of("function", "method", "constructor", "call", "construct");

  final List<Facts.Declaration> declarations = new ArrayList<>();
  final List<Facts.Parameter> parameters = new ArrayList<>();
  final List<Facts.TypeParameter> typeParameters = new ArrayList<>();

  private final Predicate<Node> isNameable;

  /** By the node around them, and then by all that overloads have in common. */
  private final Map<Node, Map<String, List<Node>>> siblings = new HashMap<>();

  DeclarationRows(Predicate<Node> isNameable) {
    this.isNameable = isNameable;
  }

  /** Gives its number. */
  int add(Node node, String kind, @Nullable Integer parent) {
    int number = declarations.size();
    Facts.Declaration around = parent == null ? null : declarations.get(parent);
    Node statement =
        node.is(Kind.VARIABLE_DECLARATION)
            ? requireNonNull(requireNonNull(node.parent()).parent())
            : node;
    String name = nameOf(node);
    boolean isMember =
        around != null && !around.kind().equals("namespace") && !around.kind().equals("module");
    boolean isPublic =
        (around != null && isMember)
            ? around.isPublic()
                && !node.hasModifier(Kind.PRIVATE_KEYWORD)
                && (name == null || !name.startsWith("#"))
            : isNameable.test(node);
    Node postfix = node.child(Slot.POSTFIX_TOKEN);
    declarations.add(
        new Facts.Declaration(
            parent,
            point(
                node,
                (statement.children().size() > 0 && isFirstOf(node, statement) ? statement : node)
                    .start()),
            point(node, Syntax.shown(node).start()),
            point(node, node.end()),
            name,
            Syntax.symbolOf(node),
            around != null && isMember ? around.scope() : Kinds.scopeOf(node),
            kind,
            isPublic,
            new Facts.Traits(
                postfix != null && postfix.is(Kind.QUESTION_TOKEN),
                node.hasModifier(Kind.READONLY_KEYWORD),
                Syntax.isDeprecated(statement),
                modifiersOf(node, statement),
                requireNonNull(node.parent()).is(Kind.TYPE_LITERAL)),
            text(node.child(Slot.TYPE)),
            OVERLOADED.contains(kind) ? overloadOf(node) : null,
            Kinds.keywordOf(node)));
    int position = 0;
    for (Node each : node.children(Slot.PARAMETERS)) {
      parameters.add(
          new Facts.Parameter(
              number,
              ++position,
              each.required(Slot.NAME).flatText(LONGEST_TYPE),
              each.has(Slot.QUESTION_TOKEN) || each.has(Slot.INITIALIZER),
              each.has(Slot.DOT_DOT_DOT_TOKEN),
              text(each.child(Slot.TYPE))));
    }
    position = 0;
    for (Node each : node.children(Slot.TYPE_PARAMETERS)) {
      typeParameters.add(
          new Facts.TypeParameter(
              number,
              ++position,
              each.required(Slot.NAME).value(),
              text(each.child(Slot.CONSTRAINT)),
              text(each.child(Slot.DEFAULT_TYPE)),
              Objects.toString(modifiersOf(each, each), "")));
    }
    return number;
  }

  /** The keywords of a statement belong to its first variable. */
  private static boolean isFirstOf(Node node, Node statement) {
    return node.equals(statement) || node.equals(requireNonNull(node.parent()).children().get(0));
  }

  private @Nullable Integer overloadOf(Node node) {
    List<Node> group =
        requireNonNull(
            siblings
                .computeIfAbsent(
                    requireNonNull(node.parent()),
                    around ->
                        around.children().stream()
                            .collect(Collectors.groupingBy(DeclarationRows::overloadKey)))
                .get(overloadKey(node)));
    return group.size() == 1 ? null : Collections.binarySearch(group, node, Node.SOURCE_ORDER) + 1;
  }

  private static String overloadKey(Node node) {
    return node.kind().code() + (node.hasModifier(Kind.STATIC_KEYWORD) ? "." : "#") + nameOf(node);
  }

  private static @Nullable String nameOf(Node node) {
    Node name = node.child(Slot.NAME);
    return name == null
        ? null
        : name.value().isEmpty() && !name.is(Kind.STRING_LITERAL)
            ? name.flatText(LONGEST_TYPE)
            : name.value();
  }

  private static @Nullable String modifiersOf(Node node, Node statement) {
    StringJoiner words = new StringJoiner(" ");
    // The inner part of `namespace A.B` has an `export` that nobody wrote.
    statement.children(Slot.MODIFIERS).stream()
        .map(Kinds::firstWord)
        .filter(word -> !word.isEmpty())
        .forEach(words::add);
    if (node.is(Kind.VARIABLE_DECLARATION)) {
      words.add(Kinds.firstWord(requireNonNull(node.parent())));
    } else if (node.is(Kind.GET_ACCESSOR) || node.is(Kind.SET_ACCESSOR)) {
      words.add(node.is(Kind.GET_ACCESSOR) ? "get" : "set");
    }
    return words.length() == 0 ? null : words.toString();
  }

  private static @Nullable String text(@Nullable Node type) {
    return type == null ? null : type.flatText(LONGEST_TYPE);
  }

  static Facts.Point point(Node node, int offset) {
    return new Facts.Point(node.file().line(offset), node.file().column(offset));
  }
}
