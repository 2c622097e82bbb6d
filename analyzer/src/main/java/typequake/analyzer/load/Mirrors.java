package typequake.analyzer.load;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import typequake.compiler.Program;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;
import typequake.compiler.syntax.SourceFile;

/**
 * Finds the CommonJS files that repeat an ES module word for word, and import the twins of what it
 * imports. Their findings would all be merged into those of the ES module.
 */
public final class Mirrors {
  private Mirrors() {}

  /** Equal for two files that were built from one source: they have its name, and say the same. */
  public static List<String> sourceOf(SourceFile file) {
    String name = file.path().substring(file.path().lastIndexOf('/') + 1);
    return List.of(
        name.split("\\.", 2)[0],
        withoutSpecifiers(file).lines().map(String::strip).collect(joining("\n")));
  }

  /** Takes the files that {@code import} leads to, and those that only CommonJS does. */
  static Set<String> among(
      Set<String> imported, Set<String> required, Program program, ImportGraph graph) {
    Map<String, List<String>> byStem = imported.stream().collect(groupingBy(EntryFinder::twinStem));
    Map<String, String> originals = new HashMap<>();
    for (String copy : required) {
      byStem.getOrDefault(EntryFinder.twinStem(copy), List.of()).stream()
          .filter(original -> readAlike(program.file(original), program.file(copy)))
          .findFirst()
          .ifPresent(original -> originals.put(copy, original));
    }
    boolean hasShrunk = true;
    while (hasShrunk) {
      hasShrunk =
          originals
              .entrySet()
              .removeIf(
                  pair ->
                      !importTwins(
                          program.file(pair.getValue()),
                          program.file(pair.getKey()),
                          originals,
                          graph));
    }
    return originals.keySet();
  }

  /** Apart from the names of modules, and from a link to a source map at the end. */
  private static boolean readAlike(SourceFile one, SourceFile other) {
    return one.isModule()
        && one.augmentations().isEmpty()
        && one.pathReferences().isEmpty()
        && withoutSpecifiers(one).equals(withoutSpecifiers(other));
  }

  private static String withoutSpecifiers(SourceFile file) {
    StringBuilder text = new StringBuilder();
    int at = 0;
    for (Node specifier : specifiers(file)) {
      text.append(file.text(), at, specifier.start());
      at = specifier.end();
    }
    List<Node> statements = file.statements();
    return text.append(
            file.text(),
            at,
            Math.max(at, statements.isEmpty() ? 0 : statements.get(statements.size() - 1).end()))
        .toString();
  }

  private static boolean importTwins(
      SourceFile original, SourceFile copy, Map<String, String> originals, ImportGraph graph) {
    List<Node> theirs = specifiers(original);
    List<Node> ours = specifiers(copy);
    for (int at = 0; at < ours.size(); at++) {
      String wanted = graph.targetOf(theirs.get(at));
      String target = graph.targetOf(ours.get(at));
      // What `default` means in one file depends on the format of the file that asks.
      boolean isShared =
          target.equals(wanted)
              && (!target.isEmpty() || ours.get(at).value().equals(theirs.get(at).value()))
              && !mayTakeDefault(ours.get(at));
      if (!isShared && !wanted.equals(originals.get(target))) {
        return false;
      }
    }
    return true;
  }

  private static boolean mayTakeDefault(Node specifier) {
    Node statement = specifier.parent();
    Node clause =
        statement == null || !statement.is(Kind.IMPORT_DECLARATION)
            ? null
            : statement.child(Slot.IMPORT_CLAUSE);
    return clause == null
        || clause.descendants().stream()
            .anyMatch(
                name ->
                    name.is(Kind.IDENTIFIER)
                        && (name.value().equals("default")
                            || name.ancestors()
                                .noneMatch(outer -> outer.is(Kind.IMPORT_SPECIFIER))));
  }

  private static List<Node> specifiers(SourceFile file) {
    return file.imports().stream().sorted(Comparator.comparingInt(Node::start)).toList();
  }
}
