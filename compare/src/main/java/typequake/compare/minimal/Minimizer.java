package typequake.compare.minimal;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import typequake.analyzer.load.EntryFinder;
import typequake.analyzer.trial.ErrorDiff;
import typequake.compare.project.Redaction;
import typequake.compiler.Diagnostic;
import typequake.compiler.Engine;
import typequake.compiler.ErrorCodes;
import typequake.compiler.external.Answer;
import typequake.compiler.external.ExternalCompiler;
import typequake.compiler.external.ProjectFolder;

/**
 * Cuts a reproduction down for as long as its compilers behave the same. It starts from the failing
 * piece and what that names, takes more until the error is back, and then drops pieces by halves.
 * Names are matched by their spelling, which only guesses: the compilers judge every step.
 */
public final class Minimizer {
  /** One compiler with its options and files. */
  public record Trial(
      ExternalCompiler compiler,
      ObjectNode options,
      Map<String, String> files,
      List<String> roots) {}

  /**
   * The smallest that was found.
   *
   * @param files for each trial
   * @param line that of the error
   * @param isFinished false if the time ran out first
   */
  public record Result(
      List<Map<String, String>> files,
      List<String> roots,
      int line,
      int otherErrors,
      boolean isFinished) {}

  private static final String TYPESCRIPT = ".*\\.[cm]?tsx?";

  private final List<Trial> trials;
  private final Engine engine;
  private final Set<String> untouched;
  private final long deadline;
  private final Map<List<String>, Pieces> parsed = new HashMap<>();
  private final Map<Piece, Piece> parents = new HashMap<>();
  private final Map<String, List<Piece>> byName = new HashMap<>();
  private final List<Piece> all = new ArrayList<>();
  private final Set<Piece> forced = new HashSet<>();
  private final Set<Piece> ofLooseCode = new HashSet<>();
  private final Set<String> wanted = new HashSet<>();
  private final List<Answer> originals = new ArrayList<>();
  private final Set<String> dropped = new HashSet<>();

  /**
   * Nothing is compiled yet.
   *
   * @param trials the first has the error
   * @param untouched files that stay as they are, such as a witness with its control
   */
  public Minimizer(List<Trial> trials, Set<String> untouched, Engine engine, Duration limit) {
    this.trials = trials;
    this.untouched = untouched;
    this.engine = engine;
    deadline = System.nanoTime() + limit.toNanos();
  }

  /**
   * Empty if the first trial does not have such an error.
   *
   * @param kept a line of a file whose declaration has to stay
   */
  public Optional<Result> run(Predicate<Diagnostic> isTheError, Map<String, Integer> kept) {
    trials.forEach(trial -> originals.add(check(trial, trial.files(), trial.roots())));
    Diagnostic error =
        originals.get(0).errors().stream().filter(isTheError).findFirst().orElse(null);
    if (error == null) {
      return Optional.empty();
    }
    trials.forEach(trial -> trial.files().forEach((path, text) -> index(path, text)));
    int anchor = force(error.file(), error.line(), error.column());
    kept.forEach(
        (file, line) ->
            force(
                file,
                line,
                1
                    + (int)
                        trials
                            .get(0)
                            .files()
                            .getOrDefault(file, "")
                            .lines()
                            .skip(line - 1L)
                            .findFirst()
                            .orElse("")
                            .chars()
                            .takeWhile(Character::isWhitespace)
                            .count()));
    Collections.addAll(wanted, error.text().split("[^\\w$]+", -1));
    Function<Set<Piece>, Optional<Result>> judge = pieces -> judge(pieces, error, anchor);
    Result whole =
        new Result(
            trials.stream().map(Trial::files).toList(),
            trials.get(0).roots(),
            error.line(),
            originals.get(originals.size() - 1).errors().size(),
            false);
    // How many steps from the error a type keeps the members that nothing names.
    for (int reach : List.of(-1, 0, 1, 2, 4, Integer.MAX_VALUE - 1, Integer.MAX_VALUE)) {
      Set<Piece> pieces =
          reach == Integer.MAX_VALUE ? new LinkedHashSet<>(all) : needed(reach, piece -> true);
      Optional<Result> result = hasTime() ? judge.apply(pieces) : Optional.empty();
      if (result.isPresent()) {
        return Optional.of(shrunk(pieces, result.get(), judge));
      }
    }
    return Optional.of(whole);
  }

  private Result shrunk(
      Set<Piece> start, Result first, Function<Set<Piece>, Optional<Result>> judge) {
    Set<Piece> pieces = start;
    Result best = first;
    for (int size = Math.max(pieces.size() / 2, 1); ; size = Math.max(size / 2, 1)) {
      Set<Piece> before = pieces;
      // What a name calls for goes with the last piece that has that name.
      List<Piece> candidates =
          pieces.stream()
              .filter(
                  piece ->
                      !forced.contains(piece)
                          && (piece.isMember()
                              || piece.declares().isEmpty()
                              || start.size() == all.size()
                              || piece.declares().stream()
                                  .anyMatch(
                                      name ->
                                          byName.getOrDefault(name, List.of()).stream()
                                                  .filter(before::contains)
                                                  .count()
                                              > 1)))
              .toList();
      size = Math.max(Math.min(size, candidates.size()), 1);
      for (int from = 0; from < candidates.size(); from += size) {
        Set<Piece> allowed = new HashSet<>(pieces);
        if (!hasTime()) {
          return best;
        }
        if (allowed.removeAll(
            Set.copyOf(candidates.subList(from, Math.min(from + size, candidates.size()))))) {
          Set<Piece> fewer =
              start.size() == all.size()
                  ? within(allowed)
                  : needed(Integer.MAX_VALUE, allowed::contains);
          Optional<Result> result = judge.apply(fewer);
          if (result.isPresent()) {
            pieces = fewer;
            best = result.get();
          }
        }
      }
      if (size == 1) {
        return withoutEmptyFiles(pieces, best, judge);
      }
    }
  }

  /** Such a file may still be needed, for an import or an option to resolve. */
  private Result withoutEmptyFiles(
      Set<Piece> pieces, Result first, Function<Set<Piece>, Optional<Result>> judge) {
    Result best = first;
    List<String> empty =
        best.files().get(0).entrySet().stream()
            .filter(
                file ->
                    file.getValue().matches("(export \\{};\n)?")
                        && !first.roots().contains(file.getKey()))
            .map(Map.Entry::getKey)
            .toList();
    Deque<List<String>> groups = new ArrayDeque<>(empty.isEmpty() ? List.of() : List.of(empty));
    for (List<String> group = groups.poll(); group != null && hasTime(); group = groups.poll()) {
      dropped.addAll(group);
      Optional<Result> result = judge.apply(pieces);
      best = result.orElse(best);
      if (result.isEmpty()) {
        group.forEach(dropped::remove);
        groups.addAll(
            group.size() == 1
                ? List.of()
                : List.of(
                    group.subList(0, group.size() / 2),
                    group.subList(group.size() / 2, group.size())));
      }
    }
    return new Result(best.files(), best.roots(), best.line(), best.otherErrors(), true);
  }

  private Set<Piece> within(Set<Piece> allowed) {
    return all.stream()
        .filter(
            piece ->
                Stream.iterate(piece, Objects::nonNull, parents::get).allMatch(allowed::contains))
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  /** The forced pieces and all that they call for, nearest first. */
  private Set<Piece> needed(int reach, Predicate<Piece> allowed) {
    Map<Piece, Integer> distances = new LinkedHashMap<>();
    Set<String> names = new HashSet<>();
    Deque<Piece> open = new ArrayDeque<>();
    BiConsumer<Piece, Integer> take =
        (piece, distance) -> {
          if (allowed.test(piece) && distances.putIfAbsent(piece, distance) == null) {
            open.add(piece);
          }
        };
    all.stream().filter(forced::contains).forEach(piece -> take.accept(piece, 0));
    all.stream()
        .filter(
            piece ->
                !parents.containsKey(piece)
                    && piece.declares().isEmpty()
                    && (reach > 0 || !ofLooseCode.contains(piece)))
        .forEach(piece -> take.accept(piece, 1));
    for (Piece piece = open.poll(); piece != null; piece = open.poll()) {
      int distance = requireNonNull(distances.get(piece));
      Optional.ofNullable(parents.get(piece)).ifPresent(parent -> take.accept(parent, distance));
      for (Piece inner : piece.inner()) {
        boolean isNamed =
            inner.declares().stream()
                .anyMatch(
                    name -> names.contains(name) || (inner.isMember() && wanted.contains(name)));
        if (isNamed
            || (inner.isMember()
                ? distance <= reach || (inner.declares().isEmpty() && distance <= reach + 2L)
                : inner.declares().isEmpty() && (reach > 0 || !ofLooseCode.contains(inner)))) {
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
    return distances.keySet();
  }

  private Optional<Result> judge(Set<Piece> pieces, Diagnostic error, int anchor) {
    List<Map<String, String>> results = new ArrayList<>();
    Set<String> loaded = new HashSet<>(untouched);
    int line = error.line();
    int otherErrors = 0;
    List<String> roots =
        trials.get(0).roots().stream()
            .filter(
                root ->
                    trials.stream()
                        .anyMatch(
                            trial ->
                                Optional.ofNullable(
                                        parsed.get(
                                            List.of(root, trial.files().getOrDefault(root, ""))))
                                    .map(
                                        file ->
                                            untouched.contains(root)
                                                || file.top.stream().anyMatch(pieces::contains))
                                    .orElse(true)))
            .toList();
    for (int at = 0; at < trials.size(); at++) {
      Map<String, String> files = new TreeMap<>();
      int anchorLine = error.line();
      for (Map.Entry<String, String> file : trials.get(at).files().entrySet()) {
        Pieces whole =
            untouched.contains(file.getKey())
                ? null
                : parsed.get(List.of(file.getKey(), file.getValue()));
        Pieces.Rendered cut =
            whole == null
                ? new Pieces.Rendered(trimmed(file.getKey(), file.getValue()), error.line())
                : whole.render(pieces::contains, anchor);
        files.put(file.getKey(), cut.text());
        anchorLine = file.getKey().equals(error.file()) ? cut.anchorLine() : anchorLine;
      }
      line = at == 0 ? anchorLine : line;
      files.keySet().removeAll(dropped);
      Set<String> homes =
          files.keySet().stream()
              .filter(path -> !path.endsWith("/package.json"))
              .map(Minimizer::homeOf)
              .collect(Collectors.toSet());
      files
          .keySet()
          .removeIf(
              path ->
                  !homes.contains(homeOf(path))
                      && !homeOf(path).isEmpty()
                      && !ErrorCodes.NO_TYPES.contains(error.code()));
      Answer answer = check(trials.get(at), files, roots);
      if (!behavesTheSame(answer, at, error, line)) {
        return Optional.empty();
      }
      otherErrors = answer.errors().size();
      loaded.addAll(answer.files());
      results.add(files);
    }
    results.forEach(
        files ->
            files
                .keySet()
                .removeIf(
                    path -> !loaded.contains(path) && !decidesResolution(path, loaded, error)));
    return Optional.of(new Result(results, roots, line, otherErrors, false));
  }

  /**
   * A manifest or a script counts if a file of its package is loaded, or if the error is about
   * loading one. Outside packages, only a manifest above a loaded file does.
   */
  private static boolean decidesResolution(String path, Set<String> loaded, Diagnostic error) {
    String home = homeOf(path);
    if (home.isEmpty() && path.endsWith(".json")) {
      String folder = path.substring(0, path.lastIndexOf('/') + 1);
      return path.equals(folder + "package.json")
          && loaded.stream().anyMatch(file -> file.startsWith(folder));
    }
    return !path.matches(TYPESCRIPT)
        && (ErrorCodes.NO_TYPES.contains(error.code())
            || loaded.stream().anyMatch(file -> file.startsWith(home)));
  }

  /** The folder of the package around a file; empty if there is none. */
  private static String homeOf(String path) {
    return path.replaceFirst("^(.*node_modules/(@[^/]+/)?[^/]+/)?.*", "$1");
  }

  /** The error is where it was and only there, and nothing fails that did not before. */
  private boolean behavesTheSame(Answer answer, int trial, Diagnostic error, int line) {
    Predicate<Diagnostic> isThere =
        each ->
            each.file().equals(error.file())
                && each.code() == error.code()
                && (each.line() == line || each.file().startsWith(Diagnostic.LIBRARY));
    ErrorDiff<Diagnostic> diff =
        ErrorDiff.between(originals.get(trial).errors(), answer.errors()).pairing(Minimizer::keyOf);
    return answer.typeChecked() == originals.get(trial).typeChecked()
        && answer.errors().stream().anyMatch(isThere) == (trial == 0)
        && diff.gained().isEmpty()
        && (trial == 0
            || answer.errors().stream()
                .noneMatch(each -> each.file().equals(error.file()) && each.line() == line));
  }

  private static String keyOf(Diagnostic error) {
    return error.file() + " " + error.code();
  }

  private Answer check(Trial trial, Map<String, String> files, List<String> roots) {
    try (ProjectFolder folder = new ProjectFolder()) {
      files.forEach(folder::write);
      ObjectNode options = trial.options().deepCopy();
      // Checking the compiler's own files takes longer than all the rest.
      if (originals.size() == trials.size()
          && originals.stream()
              .flatMap(answer -> answer.errors().stream())
              .noneMatch(error -> error.file().startsWith(Diagnostic.LIBRARY))) {
        options.put("skipDefaultLibCheck", true);
      }
      return trial.compiler().check(folder, options, roots, false, Duration.ofMinutes(2));
    }
  }

  private void index(String path, String text) {
    if (path.matches(TYPESCRIPT) && !parsed.containsKey(List.of(path, text))) {
      Pieces file = new Pieces(engine.parse(path, text));
      parsed.put(List.of(path, text), file);
      file.top.forEach(
          piece -> index(piece, untouched.contains(path), !EntryFinder.isDeclaration(path)));
    }
  }

  private void index(Piece piece, boolean isForced, boolean isCode) {
    all.add(piece);
    piece
        .declares()
        .forEach(name -> byName.computeIfAbsent(name, key -> new ArrayList<>()).add(piece));
    if (isForced) {
      forced.add(piece);
    } else if (isCode && !piece.mentions().isEmpty()) {
      ofLooseCode.add(piece);
    }
    for (Piece inner : piece.inner()) {
      parents.put(inner, piece);
      index(inner, isForced, isCode);
    }
  }

  /** Keeps the pieces around a place of the first trial. Gives its offset. */
  private int force(String path, int line, int column) {
    Pieces file = parsed.get(List.of(path, trials.get(0).files().getOrDefault(path, "")));
    int offset = file == null ? -1 : file.offset(line, column);
    for (List<Piece> level = file == null ? List.of() : file.top; !level.isEmpty(); ) {
      Optional<Piece> around =
          level.stream()
              .filter(piece -> piece.start() <= offset && offset < piece.end())
              .findFirst();
      around.ifPresent(forced::add);
      around.ifPresent(piece -> piece.declares().forEach(wanted::add));
      level = around.map(Piece::inner).orElse(List.of());
    }
    return offset;
  }

  /** A manifest that code imports keeps its shape. */
  private String trimmed(String path, String text) {
    return Redaction.of(
        path, text, originals.stream().anyMatch(answer -> answer.files().contains(path)));
  }

  private boolean hasTime() {
    return System.nanoTime() - deadline < 0;
  }
}
