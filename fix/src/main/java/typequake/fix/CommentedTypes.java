package typequake.fix;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import typequake.analyzer.load.LoadedPackage;
import typequake.analyzer.load.Unit;
import typequake.analyzer.load.Workspace;
import typequake.analyzer.surface.TypeComment;
import typequake.compiler.Program;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;
import typequake.compiler.syntax.SourceFile;

/**
 * Holds the {@code $ExpectType} comments of tests, which dtslint compares with the printed type.
 */
final class CommentedTypes implements UserCheck {
  private record Assertion(String place, List<String> choices) {}

  private final List<String> tests;

  /** A bisection asks about the same unchanged package at each step. */
  private final IdentityHashMap<LoadedPackage, Map<Assertion, String>> unchanged =
      new IdentityHashMap<>();

  CommentedTypes(List<String> tests) {
    this.tests = tests;
  }

  @Override
  public List<Break> breaks(LoadedPackage before, LoadedPackage after) {
    List<String> asserting =
        tests.stream()
            .filter(path -> before.workspace().text(path).contains(TypeComment.WORD))
            .toList();
    if (asserting.isEmpty()) {
      return List.of();
    }
    Map<Assertion, String> earlier =
        unchanged.computeIfAbsent(before, loaded -> typesIn(loaded, asserting));
    // This compiler may print a type in other words than the author's did, so only a change counts.
    List<Break> breaks = new ArrayList<>();
    typesIn(after, asserting)
        .forEach(
            (comment, type) -> {
              if (!type.equals(earlier.get(comment)) && !comment.choices().contains(type)) {
                breaks.add(
                    new Break(
                        null, "the $ExpectType at " + comment.place() + " would get " + type));
              }
            });
    return breaks;
  }

  private Map<Assertion, String> typesIn(LoadedPackage loaded, List<String> asserting) {
    Unit first = loaded.units().get(0);
    Map<Assertion, String> types = new LinkedHashMap<>();
    try (Program program =
        first.open(TestFiles.withJsx(first.settings()), TestFiles.loader(tests))) {
      for (String path : asserting) {
        SourceFile file = program.file(path);
        for (TypeComment comment : TypeComment.allIn(file)) {
          Node node = comment.node();
          if (node != null) {
            String place = loaded.workspace().display(path) + ":" + file.line(node.start());
            types.put(
                new Assertion(place, comment.choices()),
                Workspace.portable(program.checker().typeAt(subjectOf(node)).toString()));
          }
        }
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
