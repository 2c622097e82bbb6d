package typequake.analyzer.compare;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import typequake.analyzer.surface.Name;
import typequake.analyzer.surface.Names;
import typequake.analyzer.surface.Syntax;
import typequake.analyzer.witness.Code;
import typequake.compiler.SymbolFlag;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;
import typequake.compiler.syntax.SourceFile;

/**
 * Turns the {@code $ExpectType} comments of DefinitelyTyped's tests into code that any compiler
 * judges. Every line keeps its number.
 */
final class ExpectedTypes {
  private static final Pattern COMMENT = Pattern.compile("//\\s*\\$ExpectType\\s+(.*\\S)");

  private static final String ASSERTION = "__expectedType";

  private final Trees trees;
  private final Map<String, String> exportsByName = new HashMap<>();

  /** The comments name the package's types without importing them. */
  ExpectedTypes(Trees trees, List<Names.Root> exports) {
    this.trees = trees;
    for (Names.Root export : exports) {
      Name name = export.name();
      if (export.symbol().is(SymbolFlag.TYPE)) {
        String module =
            name.module() == null ? "" : "import(" + Code.quote(name.module().specifier()) + ")";
        String written =
            module.isEmpty() || name.path().isEmpty()
                ? module + name.path()
                : module + "." + name.path();
        exportsByName.putIfAbsent(export.symbol().name(), written);
      }
    }
  }

  /** For one of our assertions the value that it is about; for any other statement, itself. */
  static Node subjectOf(Node statement) {
    boolean isOurs =
        statement.is(Kind.VARIABLE_STATEMENT)
            && Syntax.declaredNames(statement).stream()
                .anyMatch(name -> name.value().equals(ASSERTION));
    return statement.descendants().stream()
        .filter(node -> isOurs && node.is(Kind.TYPE_QUERY))
        .findFirst()
        .orElse(statement);
  }

  String rewrite(String path, String text) {
    if (!text.contains("$ExpectType")) {
      return text;
    }
    SourceFile file = trees.parse(path, text);
    Map<Integer, Node> firstOnLine = new HashMap<>();
    Set<String> declared = new HashSet<>();
    for (Node node : file.root().descendants()) {
      if (Trees.isStatement(node)) {
        firstOnLine.putIfAbsent(file.line(node.start()), node);
      }
      if (Syntax.isDeclaration(node) || node.is(Kind.TYPE_PARAMETER)) {
        Optional.ofNullable(node.child(Slot.NAME)).ifPresent(name -> declared.add(name.value()));
      }
    }
    TreeMap<Integer, String> insertions = new TreeMap<>();
    for (Matcher comment = COMMENT.matcher(text); comment.find(); ) {
      int line = file.line(comment.start());
      boolean standsAlone = text.substring(file.offset(line, 1), comment.start()).isBlank();
      Node statement = firstOnLine.get(standsAlone ? line + 1 : line);
      List<String> expected =
          Stream.of(comment.group(1).split("\\|\\|", -1))
              .flatMap(type -> qualified(type, declared).stream())
              .toList();
      if (statement != null && !expected.isEmpty()) {
        assertType(statement, expected, "__actual" + line, insertions);
      }
    }
    StringBuilder rewritten = new StringBuilder(text);
    insertions.descendingMap().forEach((offset, code) -> rewritten.insert(offset.intValue(), code));
    return rewritten.toString();
  }

  private static void assertType(
      Node statement, List<String> expected, String fresh, Map<Integer, String> insertions) {
    List<Node> names =
        statement.is(Kind.VARIABLE_STATEMENT) ? Syntax.declaredNames(statement) : List.of();
    if (statement.is(Kind.EXPRESSION_STATEMENT)) {
      insertions.merge(statement.start(), "const " + fresh + " = ", String::concat);
    } else if (names.size() != 1) {
      return;
    }
    String actual = "typeof " + (names.isEmpty() ? fresh : names.get(0).value());
    String tests =
        expected.stream()
            .map(type -> "__Same<" + actual + ", " + type + ">")
            .collect(joining(" | "));
    // In a block, the helper clashes with nothing, even where tests share the global scope.
    String assertion =
        "; { %s const %s: %s = true; void %s; }"
            .formatted(Sameness.ASSIGNABLE.declaredAs("__Same"), ASSERTION, tests, ASSERTION);
    insertions.merge(statement.end(), assertion, String::concat);
  }

  /** Nothing if the text is not one whole type, as when the compiler cut it short. */
  private Optional<String> qualified(String type, Set<String> declared) {
    SourceFile file = trees.parseOnce("expected.ts", "type Expected = " + type.strip() + ";");
    Node written = file.statements().size() == 1 ? file.statements().get(0).child(Slot.TYPE) : null;
    if (written == null
        || type.contains("...;")
        || type.contains("...>")
        || type.contains(" more ...")) {
      return Optional.empty();
    }
    TreeMap<Integer, Node> names = new TreeMap<>();
    for (Node node : Syntax.subtree(written)) {
      Node name = node.is(Kind.TYPE_REFERENCE) ? node.child(Slot.TYPE_NAME) : null;
      if (name != null
          && exportsByName.containsKey(name.value())
          && !declared.contains(name.value())) {
        names.put(name.start(), name);
      }
    }
    StringBuilder text = new StringBuilder(file.text().substring(0, written.end()));
    for (Node name : names.descendingMap().values()) {
      text.replace(name.start(), name.end(), requireNonNull(exportsByName.get(name.value())));
    }
    return Optional.of(text.substring(written.start()));
  }
}
