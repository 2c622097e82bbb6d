package typequake.compare.minimal;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import typequake.analyzer.load.EntryFinder;
import typequake.analyzer.trial.ErrorDiff;
import typequake.analyzer.trial.Ruling;
import typequake.analyzer.trial.WholePrograms;
import typequake.compare.Deadline;
import typequake.compare.project.Redaction;
import typequake.compiler.Diagnostic;
import typequake.compiler.Engine;
import typequake.compiler.ErrorCodes;
import typequake.compiler.external.Answer;
import typequake.compiler.external.ExternalCompiler;
import typequake.compiler.external.NoAnswer;
import typequake.compiler.external.ProjectFolder;

/**
 * Cuts a reproduction down for as long as its compilers behave the same. It starts from the failing
 * piece and what that names, takes more until the error is back, and then drops pieces by halves.
 * Names are matched by their spelling, which only guesses: the compilers judge every step.
 */
public final class Minimizer {
  /** One compiler with its options and files. */
  public record Trial(ExternalCompiler compiler, ObjectNode options, Map<String, String> files) {}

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

  public static final String TYPESCRIPT = ".*\\.[cm]?tsx?";

  /** The check of the whole reproduction comes before the search, and has to end for any result. */
  private static final Duration FIRST_CHECK = Duration.ofMinutes(2);

  /** The reach that keeps every member of each type that is needed. */
  private static final int ALL_MEMBERS = Integer.MAX_VALUE - 1;

  /** The last resort, which also keeps what no name calls for. */
  private static final int EVERYTHING = Integer.MAX_VALUE;

  private final List<Trial> trials;
  private final List<String> roots;
  private final Set<String> untouched;
  private final Deadline deadline;
  private final List<Answer> originals = new ArrayList<>();
  private final Map<List<String>, Pieces> parsed = new HashMap<>();
  private final PieceGraph graph = new PieceGraph();
  private final Set<String> dropped = new HashSet<>();

  /**
   * Nothing is compiled yet.
   *
   * @param trials the first has the error
   * @param untouched files that stay as they are, such as a witness with its control
   */
  public Minimizer(List<Trial> trials, List<String> roots, Set<String> untouched, Duration limit) {
    this.trials = trials;
    this.roots = roots;
    this.untouched = untouched;
    deadline = Deadline.in(limit);
  }

  /**
   * Empty if the first trial does not have such an error.
   *
   * @param kept a line of a file whose declaration has to stay
   */
  public Optional<Result> run(
      Predicate<Diagnostic> isTheError, Map<String, Integer> kept, Engine engine) {
    trials.forEach(trial -> originals.add(check(trial, trial.files(), roots, FIRST_CHECK)));
    Diagnostic error =
        originals.get(0).errors().stream().filter(isTheError).findFirst().orElse(null);
    if (error == null) {
      return Optional.empty();
    }
    trials.forEach(trial -> trial.files().forEach((path, text) -> index(path, text, engine)));
    int anchor = force(error.file(), file -> file.offset(error.line(), error.column()));
    kept.forEach((path, line) -> force(path, file -> file.startOf(line)));
    graph.wantMembers(List.of(error.text().split("[^\\w$]+", -1)));
    Function<Set<Piece>, Optional<Result>> judge = pieces -> judge(pieces, error, anchor);
    for (int reach : List.of(-1, 0, 1, 2, 4, ALL_MEMBERS, EVERYTHING)) {
      Set<Piece> pieces = reach == EVERYTHING ? graph.all : graph.needed(reach, piece -> true);
      Optional<Result> result = hasTime() ? judge.apply(pieces) : Optional.empty();
      if (result.isPresent()) {
        return Optional.of(shrunk(pieces, result.get(), judge));
      }
    }
    int otherErrors = originals.get(originals.size() - 1).errors().size();
    List<Map<String, String>> whole = trials.stream().map(Trial::files).toList();
    return Optional.of(new Result(whole, roots, error.line(), otherErrors, false));
  }

  private Result shrunk(
      Set<Piece> start, Result first, Function<Set<Piece>, Optional<Result>> judge) {
    boolean followsNames = start.size() < graph.all.size();
    Set<Piece> pieces = start;
    Result best = first;
    for (int size = pieces.size() / 2; ; size /= 2) {
      List<Piece> candidates = graph.removable(pieces, followsNames);
      size = Math.max(Math.min(size, candidates.size()), 1);
      for (int from = 0; from < candidates.size(); from += size) {
        if (!hasTime()) {
          return best;
        }
        Set<Piece> allowed = new HashSet<>(pieces);
        List<Piece> part = candidates.subList(from, Math.min(from + size, candidates.size()));
        if (allowed.removeAll(Set.copyOf(part))) {
          Set<Piece> fewer =
              followsNames ? graph.needed(ALL_MEMBERS, allowed::contains) : graph.within(allowed);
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
    Map<String, String> empty = new TreeMap<>(first.files().get(0));
    empty.values().removeIf(text -> !text.matches("(export \\{};\n)?"));
    first.roots().forEach(empty::remove);
    Deque<List<String>> groups = new ArrayDeque<>(List.of(List.copyOf(empty.keySet())));
    while (!empty.isEmpty() && !groups.isEmpty() && hasTime()) {
      List<String> group = groups.remove();
      dropped.addAll(group);
      Optional<Result> result = judge.apply(pieces);
      best = result.orElse(best);
      if (result.isEmpty()) {
        group.forEach(dropped::remove);
        if (group.size() > 1) {
          groups.add(group.subList(0, group.size() / 2));
          groups.add(group.subList(group.size() / 2, group.size()));
        }
      }
    }
    return new Result(best.files(), best.roots(), best.line(), best.otherErrors(), hasTime());
  }

  /** The trials with only these pieces, if each behaves as it did. */
  private Optional<Result> judge(Set<Piece> pieces, Diagnostic error, int anchor) {
    List<String> keptRoots = roots.stream().filter(root -> isKept(root, pieces)).toList();
    int line =
        piecesOf(trials.get(0), error.file())
            .filter(file -> !untouched.contains(error.file()))
            .map(file -> file.render(pieces::contains).lineOf(anchor))
            .orElse(error.line());
    List<Map<String, String>> results = new ArrayList<>();
    Set<String> loaded = new HashSet<>(untouched);
    int otherErrors = 0;
    for (int at = 0; at < trials.size(); at++) {
      Map<String, String> files = cut(trials.get(at), pieces, error);
      Answer answer;
      try {
        answer = check(trials.get(at), files, keptRoots, deadline.left());
      } catch (NoAnswer e) {
        if (e.timedOut()) {
          return Optional.empty();
        }
        throw e;
      }
      if (!behavesTheSame(answer, at, error, line)) {
        return Optional.empty();
      }
      otherErrors = answer.errors().size();
      loaded.addAll(answer.files());
      results.add(files);
    }
    for (Map<String, String> files : results) {
      files
          .keySet()
          .removeIf(path -> !loaded.contains(path) && !decidesResolution(path, loaded, error));
    }
    return Optional.of(new Result(results, keptRoots, line, otherErrors, false));
  }

  private boolean isKept(String root, Set<Piece> pieces) {
    Predicate<Pieces> isEmpty = file -> file.top.stream().noneMatch(pieces::contains);
    return untouched.contains(root)
        || !trials.stream().allMatch(trial -> piecesOf(trial, root).filter(isEmpty).isPresent());
  }

  /** A package of which only the manifest is left goes, unless the error is about loading one. */
  private Map<String, String> cut(Trial trial, Set<Piece> pieces, Diagnostic error) {
    Map<String, String> files = new TreeMap<>(trial.files());
    files.keySet().removeAll(dropped);
    files.replaceAll(
        (path, text) ->
            piecesOf(trial, path)
                .filter(file -> !untouched.contains(path))
                .map(file -> file.render(pieces::contains).text())
                .orElseGet(() -> trimmed(path, text)));
    if (!ErrorCodes.NO_TYPES.contains(error.code())) {
      Set<String> homes = new HashSet<>(Set.of(""));
      files.keySet().stream()
          .filter(path -> !path.endsWith("/package.json"))
          .forEach(path -> homes.add(homeOf(path)));
      files.keySet().removeIf(path -> !homes.contains(homeOf(path)));
    }
    return files;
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
    Answer original = originals.get(trial);
    ErrorDiff<Diagnostic> diff =
        ErrorDiff.between(original.errors(), answer.errors())
            .pairing(each -> each.file() + " " + each.code());
    Ruling added =
        WholePrograms.compare(original, answer, diff, "it stops before its types").after();
    // Where the original stops before its types, as for a syntax error, so must the cut.
    boolean addsNothing =
        original.typeChecked()
            ? added instanceof Ruling.Compiles
            : added instanceof Ruling.NotJudged && !answer.typeChecked();
    boolean isInLibrary = error.file().startsWith(Diagnostic.LIBRARY);
    List<Diagnostic> inFile = answer.errorsIn(error.file());
    boolean isThere =
        inFile.stream()
            .anyMatch(each -> each.code() == error.code() && (each.line() == line || isInLibrary));
    return addsNothing
        && (trial == 0
            ? isThere
            : !isThere && inFile.stream().noneMatch(each -> each.line() == line));
  }

  private Answer check(Trial trial, Map<String, String> files, List<String> roots, Duration limit) {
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
      return trial.compiler().check(folder, options, roots, false, limit);
    }
  }

  private void index(String path, String text, Engine engine) {
    if (path.matches(TYPESCRIPT) && !parsed.containsKey(List.of(path, text))) {
      Pieces file = new Pieces(engine.parse(path, text));
      parsed.put(List.of(path, text), file);
      file.top.forEach(
          piece -> graph.add(piece, untouched.contains(path), !EntryFinder.isDeclaration(path)));
    }
  }

  private Optional<Pieces> piecesOf(Trial trial, String path) {
    return Optional.ofNullable(parsed.get(List.of(path, trial.files().getOrDefault(path, ""))));
  }

  /** Keeps the pieces around a place of the first trial. Gives its offset. */
  private int force(String path, ToIntFunction<Pieces> place) {
    Optional<Pieces> file = piecesOf(trials.get(0), path);
    int offset = file.map(place::applyAsInt).orElse(-1);
    file.ifPresent(each -> graph.force(each.top, offset));
    return offset;
  }

  /** A manifest that code imports keeps its shape. */
  private String trimmed(String path, String text) {
    return Redaction.of(
        path, text, originals.stream().anyMatch(answer -> answer.files().contains(path)));
  }

  private boolean hasTime() {
    return !deadline.hasPassed();
  }
}
