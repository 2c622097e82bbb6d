package typequake.compare.minimal;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Predicate;

/** Which pieces call for which others, going by the spelling of names. */
final class PieceGraph {
  private static final int FEW = 40;

  final Set<Piece> all = new LinkedHashSet<>();
  private final Map<Piece, Piece> parents = new HashMap<>();
  private final Map<String, List<Piece>> byName = new HashMap<>();
  private final Set<Piece> forced = new HashSet<>();
  private final Set<Piece> ofCode = new HashSet<>();
  private final Set<String> wanted = new HashSet<>();

  /** Adds a piece with all inside it. Code is what lies outside declaration files. */
  void add(Piece piece, boolean isForced, boolean isCode) {
    all.add(piece);
    for (String name : piece.declares()) {
      byName.computeIfAbsent(name, key -> new ArrayList<>()).add(piece);
    }
    if (isForced) {
      forced.add(piece);
    } else if (isCode && !piece.mentions().isEmpty()) {
      ofCode.add(piece);
    }
    for (Piece inner : piece.inner()) {
      parents.put(inner, piece);
      add(inner, isForced, isCode);
    }
  }

  /** Always keeps those of these pieces, and of the ones inside them, that hold an offset. */
  void force(List<Piece> pieces, int offset) {
    for (Piece piece : pieces) {
      if (piece.start() <= offset && offset < piece.end()) {
        forced.add(piece);
        wantMembers(piece.declares());
        force(piece.inner(), offset);
      }
    }
  }

  /** Members of these names come with their owner, even if no code names them. */
  void wantMembers(Collection<String> names) {
    wanted.addAll(names);
  }

  /**
   * The forced pieces and all that they call for, nearest first.
   *
   * @param reach how many steps from the error a type keeps the members that nothing names
   * @param unnamed pieces to take although nothing calls for them
   */
  Set<Piece> needed(int reach, Set<Piece> unnamed, Predicate<Piece> allowed) {
    return distances(reach, unnamed, allowed).keySet();
  }

  /** The same, each with the number of names between it and the error. */
  Map<Piece, Integer> distances(int reach, Set<Piece> unnamed, Predicate<Piece> allowed) {
    Map<Piece, Integer> distances = new LinkedHashMap<>();
    Set<String> names = new HashSet<>();
    Deque<Piece> open = new ArrayDeque<>();
    BiConsumer<Piece, Integer> take =
        (piece, distance) -> {
          if (allowed.test(piece) && distances.putIfAbsent(piece, distance) == null) {
            open.add(piece);
          }
        };
    Predicate<Piece> isNameless =
        piece -> piece.declares().isEmpty() && (reach > 0 || !ofCode.contains(piece));
    all.stream().filter(forced::contains).forEach(piece -> take.accept(piece, 0));
    all.stream()
        .filter(
            piece ->
                unnamed.contains(piece) || (!parents.containsKey(piece) && isNameless.test(piece)))
        .forEach(piece -> take.accept(piece, 1));
    for (Piece piece = open.poll(); piece != null; piece = open.poll()) {
      int distance = requireNonNull(distances.get(piece));
      Optional.ofNullable(parents.get(piece)).ifPresent(parent -> take.accept(parent, distance));
      for (Piece inner : piece.inner()) {
        boolean comesAlong =
            inner.isMember()
                ? inner.declares().stream().anyMatch(wanted::contains)
                    || distance <= reach + (inner.declares().isEmpty() ? 2L : 0)
                : isNameless.test(inner);
        if (comesAlong || inner.declares().stream().anyMatch(names::contains)) {
          take.accept(inner, distance);
        }
      }
      for (String name : piece.mentions()) {
        if (names.add(name)) {
          byName.getOrDefault(name, List.of()).stream()
              .filter(other -> !other.isMember() || distances.containsKey(parents.get(other)))
              .forEach(other -> take.accept(other, distance + 1));
        }
      }
    }
    return distances;
  }

  /** Whether it lies inside one of these. */
  boolean isWithin(Piece piece, Set<Piece> others) {
    Piece parent = parents.get(piece);
    return parent != null && (others.contains(parent) || isWithin(parent, others));
  }

  /** Whether it only links files, as a reference or {@code export *} does. */
  boolean isLink(Piece piece) {
    return piece.declares().isEmpty()
        && piece.inner().isEmpty()
        && !parents.containsKey(piece)
        && !ofCode.contains(piece);
  }

  boolean isForced(Piece piece) {
    return forced.contains(piece);
  }

  /**
   * Those of the pieces that are worth trying to drop. The only declaration of a name goes with the
   * last use of that name, but among few pieces there is time to ask whether the use means it.
   */
  List<Piece> removable(Set<Piece> pieces) {
    Map<String, Long> counts =
        pieces.stream()
            .flatMap(piece -> piece.declares().stream())
            .collect(groupingBy(name -> name, counting()));
    return pieces.stream()
        .filter(piece -> !forced.contains(piece))
        .filter(
            piece ->
                pieces.size() < FEW
                    || piece.isMember()
                    || piece.declares().isEmpty()
                    || piece.declares().stream()
                        .anyMatch(name -> counts.getOrDefault(name, 0L) > 1))
        .toList();
  }
}
