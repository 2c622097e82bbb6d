package typequake.analyzer.fix;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import typequake.analyzer.load.LoadedPackage;
import typequake.analyzer.load.Unit;
import typequake.analyzer.load.Workspace;
import typequake.compiler.Program;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;
import typequake.compiler.syntax.SourceFile;

/**
 * Holds the {@code $ExpectType} comments of tests, which dtslint compares with the printed type.
 */
record CommentedTypes(List<String> tests) implements UserCheck {
  private static final Pattern COMMENT =
      Pattern.compile("(?m)^(.*?)//\\s*\\$ExpectType\\s+(.*\\S)");

  private record Assertion(String place, List<String> choices) {}

  @Override
  public List<Break> breaks(LoadedPackage before, LoadedPackage after) {
    List<String> asserting =
        tests.stream()
            .filter(path -> before.workspace().text(path).contains("$ExpectType"))
            .toList();
    if (asserting.isEmpty()) {
      return List.of();
    }
    Map<Assertion, String> earlier = typesIn(before, asserting);
    // This compiler may print a type in other words than the author's did, so only a change counts.
    return typesIn(after, asserting).entrySet().stream()
        .filter(
            each ->
                !each.getValue().equals(earlier.get(each.getKey()))
                    && !each.getKey().choices().contains(each.getValue()))
        .map(
            each ->
                new Break(
                    null,
                    "the $ExpectType at "
                        + each.getKey().place()
                        + " would get "
                        + each.getValue()))
        .toList();
  }

  private Map<Assertion, String> typesIn(LoadedPackage loaded, List<String> asserting) {
    Unit first = loaded.units().get(0);
    Map<Assertion, String> types = new LinkedHashMap<>();
    try (Program program =
        first.open(TestFiles.withJsx(first.settings()), TestFiles.loader(tests))) {
      for (String path : asserting) {
        SourceFile file = program.file(path);
        Map<Integer, Node> firstOnLine = new HashMap<>();
        file.root()
            .descendants()
            .forEach(node -> firstOnLine.putIfAbsent(file.line(node.start()), node));
        COMMENT
            .matcher(file.text())
            .results()
            .forEach(
                comment -> {
                  int line = file.line(comment.end(1)) + (comment.group(1).isBlank() ? 1 : 0);
                  Node node = firstOnLine.get(line);
                  if (node != null) {
                    types.put(
                        new Assertion(
                            loaded.workspace().display(path) + ":" + line,
                            List.of(comment.group(2).split("\\s*\\|\\|\\s*", -1))),
                        Workspace.portable(program.checker().typeAt(subjectOf(node)).toString()));
                  }
                });
      }
    }
    return types;
  }

  private static Node subjectOf(Node node) {
    if (node.is(Kind.VARIABLE_STATEMENT)) {
      Node variable = node.required(Slot.DECLARATION_LIST).children(Slot.DECLARATIONS).get(0);
      return variable.required(variable.has(Slot.INITIALIZER) ? Slot.INITIALIZER : Slot.NAME);
    }
    return node.is(Kind.EXPRESSION_STATEMENT) ? node.required(Slot.EXPRESSION) : node;
  }
}
