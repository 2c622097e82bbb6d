package typequake.compare.minimal;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import typequake.analyzer.load.EntryFinder;
import typequake.compiler.Diagnostic;

/**
 * Leaves pieces out of one cut's files. Names are matched by their spelling, which only guesses:
 * the compilers judge every step.
 */
final class CodeCuts {
  /** The reach that keeps every member of each type that is needed. */
  private static final int ALL_MEMBERS = Integer.MAX_VALUE - 1;

  private final Judge judge;
  private final Cut base;
  private final Set<String> untouched;
  private final PieceGraph graph = new PieceGraph();
  private final Map<List<String>, Pieces> parsed = new HashMap<>();
  private final Map<Piece, String> paths = new HashMap<>();

  CodeCuts(
      Judge judge, Cut base, Set<String> untouched, BiFunction<String, String, Pieces> parser) {
    this.judge = judge;
    this.base = base;
    this.untouched = untouched;
    for (Map<String, String> files : base.files()) {
      files.forEach(
          (path, text) -> {
            if (path.matches(Minimizer.TYPESCRIPT) && !parsed.containsKey(List.of(path, text))) {
              Pieces file = parser.apply(path, text);
              parsed.put(List.of(path, text), file);
              for (Piece piece : file.top) {
                graph.add(piece, untouched.contains(path), !EntryFinder.isDeclaration(path));
                piece.andInner().forEach(each -> paths.put(each, path));
              }
            }
          });
    }
    Diagnostic error = base.error();
    failing(error.file())
        .ifPresent(file -> graph.force(file.top, file.offset(error.line(), error.column())));
    base.kept()
        .forEach(
            (path, line) ->
                failing(path).ifPresent(file -> graph.force(file.top, file.startOf(line))));
    graph.wantMembers(List.of(error.text().split("[^\\w$]+", -1)));
  }

  /** Tries the failing piece with what it names, and takes more until the error is back. */
  boolean slice() {
    return List.of(-1, 0, 1, 2, 4, ALL_MEMBERS).stream()
        .anyMatch(reach -> judge.accepts(with(graph.needed(reach, Set.of(), piece -> true))));
  }

  /** Drops what no name calls for, but for what the compiler looks up unasked, such as JSX. */
  private Set<Piece> dropUnnamed() {
    Set<Piece> unnamed = new HashSet<>(graph.all);
    unnamed.removeAll(graph.needed(ALL_MEMBERS, Set.of(), piece -> true));
    List<Piece> inOrder = graph.all.stream().filter(unnamed::contains).toList();
    for (Function<Piece, Object> group : List.of(by(Cut::homeOf), by(path -> path), each -> each)) {
      drop(inOrder, unnamed, group, fewer -> graph.needed(ALL_MEMBERS, fewer, piece -> true));
    }
    return unnamed;
  }

  /**
   * Drops whole packages, then whole files, then single pieces, each with all that only it needs.
   */
  void shrink() {
    Set<Piece> unnamed = dropUnnamed();
    Set<Piece> allowed = new HashSet<>(graph.needed(ALL_MEMBERS, unnamed, piece -> true));
    Function<Set<Piece>, Set<Piece>> closed =
        fewer -> {
          fewer.retainAll(graph.needed(ALL_MEMBERS, unnamed, fewer::contains));
          return fewer;
        };
    List<Piece> free = graph.all.stream().filter(piece -> !graph.isForced(piece)).toList();
    drop(free, allowed, by(Cut::homeOf), closed);
    drop(free, allowed, by(path -> path), closed);
    // The far ones go first, and take along what they name.
    drop(
        graph.removable(graph.needed(ALL_MEMBERS, unnamed, allowed::contains)),
        allowed,
        each -> each,
        closed);
  }

  private Function<Piece, Object> by(UnaryOperator<String> group) {
    return piece -> group.apply(paths.getOrDefault(piece, ""));
  }

  /** Takes groups of the candidates out of a set, for as long as what it leads to is accepted. */
  private void drop(
      List<Piece> candidates,
      Set<Piece> set,
      Function<Piece, Object> group,
      Function<Set<Piece>, Set<Piece>> kept) {
    Map<Object, List<Piece>> groups =
        candidates.stream()
            .filter(set::contains)
            .collect(groupingBy(group, LinkedHashMap::new, toList()));
    judge.halve(
        List.copyOf(groups.values()),
        part -> {
          Set<Piece> fewer = new HashSet<>(set);
          part.forEach(pieces -> pieces.forEach(fewer::remove));
          boolean goes = fewer.size() == set.size() || judge.accepts(with(kept.apply(fewer)));
          if (goes) {
            set.retainAll(fewer);
          }
          return goes;
        });
  }

  /** The cut with only these pieces, and its places found again. */
  private Cut with(Set<Piece> pieces) {
    Predicate<Piece> isKept = pieces::contains;
    Diagnostic error = base.error();
    int line =
        failing(error.file())
            .filter(file -> !untouched.contains(error.file()))
            .map(file -> file.render(isKept).lineOf(file.offset(error.line(), error.column())))
            .orElse(error.line());
    Map<String, Integer> kept = new HashMap<>(base.kept());
    kept.replaceAll(
        (path, old) ->
            failing(path).map(file -> file.render(isKept).lineOf(file.startOf(old))).orElse(old));
    return base.withError(Diagnostic.at(error.file(), line, 1, error.code(), ""), kept)
        .withFiles(
            files ->
                files.replaceAll(
                    (path, text) -> {
                      Pieces file = parsed.get(List.of(path, text));
                      return file == null || untouched.contains(path)
                          ? text
                          : file.render(isKept).text();
                    }));
  }

  /** A file of the side that has the error. */
  private Optional<Pieces> failing(String path) {
    return Optional.ofNullable(
        parsed.get(List.of(path, base.files().get(0).getOrDefault(path, ""))));
  }
}
