package typequake.compare;

import static java.util.stream.Collectors.toSet;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import typequake.analyzer.surface.Syntax;
import typequake.compiler.Diagnostic;
import typequake.compiler.external.Answer;
import typequake.compiler.external.ExternalCompiler;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;
import typequake.model.Change;
import typequake.model.Side;

/** The standard libraries that the two sides have loaded for one project. */
public record Libraries(
    Trees trees, ExternalCompiler first, ExternalCompiler second, Answer before, Answer after) {
  /** What one file declares under a name: its first line, and a hash of each part. */
  private record Declared(String file, int line, Set<Integer> parts) {}

  /** By a compiler's hash and a file's name. */
  private static final Map<String, Map<String, Declared>> INDEXES = new ConcurrentHashMap<>();

  private static final String BASE = Diagnostic.LIBRARY + "lib.es5.d.ts";

  Libraries(ComparisonContext context, Answer before, Answer after) {
    this(
        context.trees(),
        context.before().spec.compiler(),
        context.after().spec.compiler(),
        before,
        after);
  }

  /** The first side's files, in their order, as roots that stand in for another library. */
  public Map<String, String> earlier() {
    Map<String, String> copies = new LinkedHashMap<>();
    files(Side.BEFORE)
        .forEach(
            file ->
                copies.put(
                    "earlier-library/" + file.substring(Diagnostic.LIBRARY.length()),
                    "// @ts-nocheck\n" + first.libraryText(file).orElse("")));
    return copies;
  }

  /** Whether they declare a global, or a member such as {@code JSON.parse}, differently. */
  public boolean differIn(String name) {
    return !parts(Side.BEFORE, name).equals(parts(Side.AFTER, name));
  }

  /** Where the second side declares something new under a name, or else anything. */
  Optional<Change.Line> lineOf(String name, SideCompiler compiler) {
    Set<Integer> old = parts(Side.BEFORE, name);
    return declared(Side.AFTER, name)
        .min(Comparator.comparing(each -> old.containsAll(each.parts())))
        .map(each -> Causes.lineOf(compiler, each.file(), each.line()));
  }

  /** The files of a side, with the one that all others add to in front. */
  private Stream<String> files(Side side) {
    return side.pick(before, after).libraries().stream()
        .sorted(Comparator.comparing(file -> !file.equals(BASE)));
  }

  private Set<Integer> parts(Side side, String name) {
    return declared(side, name).flatMap(each -> each.parts().stream()).collect(toSet());
  }

  private Stream<Declared> declared(Side side, String name) {
    ExternalCompiler compiler = side.pick(first, second);
    return files(side)
        .map(
            file ->
                INDEXES.computeIfAbsent(
                    compiler.hash() + file,
                    key -> index(file, compiler.libraryText(file).orElse(""))))
        .flatMap(index -> Stream.ofNullable(index.get(name)));
  }

  /** Members count one by one, since releases move them between files. */
  private Map<String, Declared> index(String file, String text) {
    Map<String, Declared> index = new HashMap<>();
    for (Node statement : trees.parseOnce("library.d.ts", text).statements()) {
      List<Node> parts =
          statement.is(Kind.INTERFACE_DECLARATION)
              ? Stream.of(Slot.TYPE_PARAMETERS, Slot.HERITAGE_CLAUSES, Slot.MEMBERS)
                  .flatMap(slot -> statement.children(slot).stream())
                  .toList()
              : List.of(statement);
      for (Node part : parts) {
        int hash = TypeText.canonical(part).hashCode();
        Syntax.declaredNames(statement)
            .forEach(name -> add(index, name.value(), file, statement, hash));
        if (part.is(Kind.MODULE_DECLARATION)) {
          part.descendants().stream()
              .filter(Syntax::isDeclaration)
              .forEach(
                  each ->
                      add(
                          index,
                          Syntax.symbolOf(each),
                          file,
                          each,
                          TypeText.canonical(each).hashCode()));
        } else if (!part.equals(statement) && Syntax.isDeclaration(part)) {
          add(index, Syntax.symbolOf(part), file, part, hash);
        }
      }
    }
    return index;
  }

  private static void add(
      Map<String, Declared> index, String name, String file, Node at, int hash) {
    index
        .computeIfAbsent(name, key -> new Declared(file, CodeSite.of(at).line(), new HashSet<>()))
        .parts()
        .add(hash);
  }
}
