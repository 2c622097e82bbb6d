package typequake.analyzer.script;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import typequake.analyzer.surface.Syntax;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;
import typequake.compiler.syntax.SourceFile;

/**
 * The names that Node finds in a CommonJS script, by the grammar of its cjs-module-lexer. That goes
 * by tokens and knows no scopes. Where the grammar is very strict, a few more names count as found.
 */
public final class DetectedExports {
  private final Set<String> names = new HashSet<>();
  private final Set<String> unsafeGetters = new HashSet<>();
  private final Set<String> reexports = new HashSet<>();
  private final Map<String, String> required = new HashMap<>();

  private DetectedExports(SourceFile file) {
    for (Node node : file.root().descendants()) {
      if (node.is(Kind.BINARY_EXPRESSION) && node.required(Slot.OPERATOR).is(Kind.EQUALS_TOKEN)) {
        assignment(node.required(Slot.LEFT), node.required(Slot.RIGHT));
      } else if (node.is(Kind.CALL_EXPRESSION) && !node.children(Slot.ARGUMENTS).isEmpty()) {
        call(node, node.required(Slot.EXPRESSION), node.children(Slot.ARGUMENTS));
      } else if (node.is(Kind.VARIABLE_DECLARATION) && node.has(Slot.INITIALIZER)) {
        Node value = node.required(Slot.INITIALIZER);
        boolean isWrapped = isCallOf(value, "_interopRequireWildcard");
        requireAt(isWrapped ? value.children().get(1) : value)
            .ifPresent(module -> required.put(node.required(Slot.NAME).value(), module));
      }
    }
    names.removeAll(unsafeGetters);
    names.remove("");
  }

  /** With those of its re-exports. Empty if one of these is not readable. */
  public static Optional<Set<String>> of(Script script, Scripts scripts) {
    Set<String> names = new HashSet<>();
    Set<String> seen = new HashSet<>();
    for (Deque<String> open = new ArrayDeque<>(List.of(script.path())); !open.isEmpty(); ) {
      Script next = scripts.at(open.remove()).orElse(null);
      if (next == null) {
        return Optional.empty();
      } else if (seen.add(next.path())) {
        DetectedExports found = new DetectedExports(next.file());
        names.addAll(found.names);
        found.reexports.forEach(module -> open.add(next.imports().getOrDefault(module, "")));
      }
    }
    return Optional.of(names);
  }

  private void assignment(Node target, Node value) {
    if (spells(target, "module", "exports")) {
      reexports.clear();
      requireAt(value).ifPresent(reexports::add);
      starts(value).filter(each -> each.is(Kind.OBJECT_LITERAL_EXPRESSION)).forEach(this::literal);
    } else if (Flow.isAccess(target) && isExports(target.required(Slot.EXPRESSION))) {
      Node key = requireNonNullElse(target.child(Slot.NAME), target.children().get(1));
      if (target.has(Slot.NAME) || key.is(Kind.STRING_LITERAL)) {
        names.add(key.value());
      }
    }
  }

  /**
   * It ends at the first value that is more than a word. One that starts with a word is the last.
   */
  private void literal(Node object) {
    for (Node member : object.children()) {
      Node value =
          member.is(Kind.SPREAD_ASSIGNMENT)
              ? member.child(Slot.EXPRESSION)
              : member.child(Slot.INITIALIZER);
      Node name = member.child(Slot.NAME);
      if (value == null || name == null) {
        names.add(
            name != null && name.start() == member.start() && name.is(Kind.IDENTIFIER)
                ? name.value()
                : "");
      } else if (!name.is(Kind.COMPUTED_PROPERTY_NAME)
          && !name.is(Kind.NUMERIC_LITERAL)
          && startsWithWord(value)) {
        names.add(name.value());
      } else {
        return;
      }
      Optional<String> spread = name == null && value != null ? requireAt(value) : Optional.empty();
      spread.ifPresent(reexports::add);
      if (value == null
          ? member.kind().isFunction()
          : spread.isEmpty() && !value.children().isEmpty()) {
        return;
      }
    }
  }

  private void call(Node call, Node callee, List<Node> arguments) {
    Node first = arguments.get(0);
    if (spells(callee, "Object", "defineProperty")
        && arguments.size() == 3
        && isExports(first)
        && arguments.get(1).is(Kind.STRING_LITERAL)) {
      (isSafe(arguments.get(2)) ? names : unsafeGetters).add(arguments.get(1).value());
    } else if (isCallOf(call, "__export") || isCallOf(call, "__exportStar")) {
      requireAt(first).filter(module -> isAtTop(call)).ifPresent(reexports::add);
    } else if (spells(callee, "Object", "keys") && isAtTop(call)) {
      boolean isCopied =
          call.ancestors()
              .limit(2)
              .filter(loop -> isCallOf(loop, "forEach"))
              .flatMap(loop -> loop.find(Kind.FUNCTION_EXPRESSION).stream())
              .anyMatch(
                  body -> body.has(Slot.PARAMETERS) && !body.find(Kind.IF_STATEMENT).isEmpty());
      Optional.ofNullable(required.get(first.value()))
          .filter(module -> isCopied)
          .ifPresent(reexports::add);
    }
  }

  /** A value, or a getter that only returns a name or a member of one. */
  private static boolean isSafe(Node descriptor) {
    List<Node> rest =
        descriptor.children().stream()
            .dropWhile(
                each ->
                    Flow.declaredName(each).equals("enumerable") && each.text().endsWith("true"))
            .toList();
    if (rest.isEmpty() || !Flow.declaredName(rest.get(0)).equals("get")) {
      return !rest.isEmpty()
          && Flow.declaredName(rest.get(0)).equals("value")
          && rest.get(0).has(Slot.INITIALIZER);
    }
    Node getter = requireNonNullElse(rest.get(0).child(Slot.INITIALIZER), rest.get(0));
    List<Node> body = getter.is(Kind.ARROW_FUNCTION) ? List.of() : Syntax.body(getter);
    Node result =
        body.size() == 1 && body.get(0).is(Kind.RETURN_STATEMENT)
            ? body.get(0).child(Slot.EXPRESSION)
            : null;
    return rest.size() == 1
        && result != null
        && startsWithWord(result)
        && (Flow.isAccess(result) ? result.required(Slot.EXPRESSION) : result).children().isEmpty();
  }

  /** The module of the {@code require} that an expression starts with. */
  private static Optional<String> requireAt(Node expression) {
    return starts(expression)
        .filter(each -> isCallOf(each, "require") && each.children().get(1).is(Kind.STRING_LITERAL))
        .map(each -> each.children().get(1).value())
        .findFirst();
  }

  /** The expression, and those inside it that have the same first token. */
  private static Stream<Node> starts(Node expression) {
    return Stream.iterate(
        expression,
        Objects::nonNull,
        each ->
            each.children().stream()
                .limit(1)
                .filter(first -> first.start() == expression.start())
                .findFirst()
                .orElse(null));
  }

  private static boolean isCallOf(Node node, String name) {
    return node.is(Kind.CALL_EXPRESSION)
        && !node.children(Slot.ARGUMENTS).isEmpty()
        && Syntax.lastOf(node.required(Slot.EXPRESSION)).value().equals(name);
  }

  private static boolean isAtTop(Node node) {
    return node.ancestors()
        .noneMatch(each -> each.is(Kind.BLOCK) || each.is(Kind.PARENTHESIZED_EXPRESSION));
  }

  private static boolean startsWithWord(Node node) {
    return Character.isJavaIdentifierStart(
        node.file().text().codePointAt(Math.min(node.start(), node.end() - 1)));
  }

  private static boolean isExports(Node node) {
    return (node.is(Kind.IDENTIFIER) && node.value().equals("exports"))
        || spells(node, "module", "exports");
  }

  private static boolean spells(Node node, String object, String member) {
    return node.is(Kind.PROPERTY_ACCESS_EXPRESSION)
        && node.required(Slot.NAME).value().equals(member)
        && node.required(Slot.EXPRESSION).value().equals(object);
  }
}
