package typequake.compare.minimal;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import typequake.analyzer.load.EntryFinder;
import typequake.compiler.Diagnostic;

/**
 * Leaves pieces out of one cut's files. Names are matched by their spelling, which only guesses:
 * the compilers judge every step.
 */
final class CodeCuts {
  /** The reach that keeps every member of each type that is needed. */
  private static final int ALL_MEMBERS = Integer.MAX_VALUE - 1;

  private static final int REPAIRS = 6;

  /** Many files are dropped only in large parts: single ones go sooner with their last use. */
  private static final int PARTS_OF_FILES = 4;

  private final Judge judge;
  private final Cut base;
  private final Set<String> untouched;
  private final PieceGraph graph = new PieceGraph();
  private final Map<List<String>, Pieces> parsed = new HashMap<>();
  private final Map<Piece, String> paths = new HashMap<>();
  private final Set<Piece> gone = new HashSet<>();
  private Set<Piece> present = Set.of();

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
    return Stream.of(-1, 0, 1, 2, 4, ALL_MEMBERS)
        .anyMatch(reach -> accepts(graph.needed(reach, Set.of(), piece -> true), REPAIRS));
  }

  /**
   * Drops whole packages, then whole files, then single pieces, each with all that only it needs.
   */
  void shrink() {
    // No name calls for these, but the compiler may look one up unasked, as for JSX.
    Set<Piece> named = needed(Set.of(), Set.of());
    Set<Piece> unnamed = new LinkedHashSet<>(graph.all);
    unnamed.removeAll(named);
    for (Function<Piece, Object> group : List.of(by(Cut::homeOf), by(path -> path), each -> each)) {
      halve(
          unnamed,
          group,
          part -> {
            Set<Piece> fewer = new HashSet<>(unnamed);
            fewer.removeAll(part);
            return accepts(needed(fewer, Set.of()), REPAIRS) && unnamed.removeAll(part);
          });
    }
    present = needed(unnamed, Set.of());
    Predicate<Piece> isFree = piece -> !graph.isForced(piece);
    halve(present.stream().filter(isFree).toList(), by(Cut::homeOf), drop(unnamed, REPAIRS));
    int fewest = (int) (present.stream().map(paths::get).distinct().count() / PARTS_OF_FILES) + 1;
    halve(present.stream().filter(isFree).toList(), by(path -> path), fewest, drop(unnamed, 0));
    Set<Piece> tried = new HashSet<>();
    for (List<Piece> level = nearest(unnamed, tried);
        !level.isEmpty() && judge.hasTime();
        level = nearest(unnamed, tried)) {
      tried.addAll(level);
      halve(level, each -> each, drop(unnamed, 0));
    }
  }

  /**
   * The outermost untried pieces next to the error. With one of them goes all that lies behind it.
   * Links come last, when the files that they lead to are empty.
   */
  private List<Piece> nearest(Set<Piece> unnamed, Set<Piece> tried) {
    Map<Piece, Integer> distances =
        graph.distances(ALL_MEMBERS, unnamed, piece -> !gone.contains(piece));
    Set<Piece> open = new LinkedHashSet<>(graph.removable(distances.keySet()));
    open.removeAll(tried);
    return open.stream()
        .filter(piece -> !graph.isWithin(piece, open))
        .collect(
            groupingBy(
                piece -> graph.isLink(piece) ? Integer.MAX_VALUE : distances.getOrDefault(piece, 0),
                TreeMap::new,
                toList()))
        .values()
        .stream()
        .findFirst()
        .orElse(List.of());
  }

  private Predicate<Set<Piece>> drop(Set<Piece> unnamed, int repairs) {
    return part -> {
      if (Collections.disjoint(present, part)) {
        return true;
      }
      boolean goes = accepts(needed(unnamed, part), repairs);
      if (goes) {
        gone.addAll(part);
        present = needed(unnamed, Set.of());
      }
      return goes;
    };
  }

  private Set<Piece> needed(Set<Piece> unnamed, Set<Piece> without) {
    return graph.needed(
        ALL_MEMBERS, unnamed, piece -> !gone.contains(piece) && !without.contains(piece));
  }

  private Function<Piece, Object> by(UnaryOperator<String> group) {
    Map<String, String> groups = new HashMap<>();
    return piece -> groups.computeIfAbsent(paths.getOrDefault(piece, ""), group);
  }

  private void halve(
      Collection<Piece> pieces, Function<Piece, Object> group, Predicate<Set<Piece>> goesWithout) {
    halve(pieces, group, 1, goesWithout);
  }

  private void halve(
      Collection<Piece> pieces,
      Function<Piece, Object> group,
      int fewest,
      Predicate<Set<Piece>> goesWithout) {
    judge.halve(
        List.copyOf(
            pieces.stream().collect(groupingBy(group, LinkedHashMap::new, toList())).values()),
        fewest,
        part -> goesWithout.test(part.stream().flatMap(List::stream).collect(toSet())));
  }

  /**
   * Whether these pieces will do. Where the error stays but others come with it, the pieces that
   * have those are left out too, for so many rounds.
   */
  private boolean accepts(Set<Piece> pieces, int repairs) {
    Set<Piece> faulty = new HashSet<>();
    Predicate<Piece> isKept = piece -> pieces.contains(piece) && !faulty.contains(piece);
    for (int round = 0; judge.hasTime(); round++) {
      if (judge.accepts(with(isKept))) {
        gone.addAll(faulty);
        return true;
      }
      List<Piece> found = round < repairs ? faulty(judge.objections(), isKept) : List.of();
      if (found.stream().anyMatch(graph::isForced) || !faulty.addAll(found)) {
        return false;
      }
    }
    return false;
  }

  private List<Piece> faulty(Judge.Objections objections, Predicate<Piece> isKept) {
    Map<String, String> files = base.files().get(objections.trial());
    Map<Pieces, Pieces.Rendered> rendered = new HashMap<>();
    List<Piece> found = new ArrayList<>();
    for (Diagnostic error : objections.errors()) {
      Optional.ofNullable(parsed.get(List.of(error.file(), files.getOrDefault(error.file(), ""))))
          .map(file -> rendered.computeIfAbsent(file, key -> file.render(isKept)))
          .flatMap(text -> text.pieceAt(error.line(), error.column()))
          .ifPresent(found::add);
    }
    return found;
  }

  /** The cut with only these pieces, and its places found again. */
  private Cut with(Predicate<Piece> isKept) {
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
