package typequake.compare.minimal;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import typequake.analyzer.trial.ErrorDiff;
import typequake.compare.Deadline;
import typequake.compare.minimal.Minimizer.Trial;
import typequake.compiler.Diagnostic;
import typequake.compiler.ErrorCodes;
import typequake.compiler.external.Answer;
import typequake.compiler.external.NoAnswer;
import typequake.compiler.external.OptionHistory;
import typequake.compiler.external.ProjectFolder;

/** Asks the compilers whether a cut behaves as the whole did, and holds those that do. */
final class Judge {
  /** How thorough a check is. The compiler's own files take longer than all the rest. */
  enum Care {
    WITHOUT_LIBRARY,
    WARM,
    COLD
  }

  /** The new errors for which one compiler refused a cut. */
  record Objections(int trial, List<Diagnostic> errors) {
    static final Objections NONE = new Objections(0, List.of());
  }

  private final List<Trial> trials;
  private final List<String> roots;
  private final Set<String> untouched;
  private final List<Integer> nativeFirst;
  private final Map<Integer, Answer> originals = new HashMap<>();
  private final Set<Integer> refused = new HashSet<>();

  /** The smallest first. */
  private final Deque<Cut> accepted = new ArrayDeque<>();

  private Deadline deadline;
  private Objections objections = Objections.NONE;

  Judge(List<Trial> trials, List<String> roots, Set<String> untouched, Deadline deadline) {
    this.trials = trials;
    this.roots = roots;
    this.untouched = untouched;
    this.deadline = deadline;
    nativeFirst =
        IntStream.range(0, trials.size())
            .boxed()
            .sorted(Comparator.comparing(at -> !trials.get(at).compiler().isAtLeast(7, 0)))
            .toList();
  }

  /** What a compiler says to the whole reproduction. It is asked only when that matters. */
  Answer original(int at, Duration limit) {
    Trial trial = trials.get(at);
    return originals.computeIfAbsent(
        at, key -> check(trial, trial.files(), trial.options(), roots, Care.WARM, limit));
  }

  void start(Cut whole) {
    accepted.push(whole);
  }

  boolean hasTime() {
    return !deadline.hasPassed();
  }

  void extendTo(Deadline later) {
    deadline = later;
  }

  /** Those to the last cut. There are none if it lost the error itself. */
  Objections objections() {
    return objections;
  }

  Cut best() {
    return accepted.element();
  }

  /** Whether the cut behaves the same. If so, it is the best from now on. */
  boolean accepts(Cut cut) {
    return take(judge(cut, Care.WITHOUT_LIBRARY));
  }

  /** The same, if a second cut also passes. */
  boolean accepts(Cut cut, Cut control, Care care) {
    return take(judge(cut, Care.WITHOUT_LIBRARY).filter(it -> judge(control, care).isPresent()));
  }

  private boolean take(Optional<Cut> judged) {
    judged.filter(cut -> !cut.equals(best())).ifPresent(accepted::push);
    return judged.isPresent();
  }

  /**
   * Drops all that it can of some items: everything at once, then by halves.
   *
   * @param goesWithout tries to do without these too, and says whether that worked
   */
  <T> void halve(List<T> items, Predicate<List<T>> goesWithout) {
    halve(items, 1, goesWithout);
  }

  /** The same, but it tries no fewer than so many at once. */
  <T> void halve(List<T> items, int fewest, Predicate<List<T>> goesWithout) {
    List<T> left = new ArrayList<>(items);
    for (int size = left.size(); size >= fewest; size = size == 1 ? 0 : (size + 1) / 2) {
      for (int end = left.size(); end > 0 && hasTime(); end -= size) {
        List<T> part = left.subList(Math.max(end - size, 0), end);
        if (goesWithout.test(List.copyOf(part))) {
          part.clear();
        }
      }
    }
  }

  /** The smallest cut that also passes with its very options, and nothing reused. */
  Optional<Cut> confirmed(Duration limit) {
    Deadline end = Deadline.in(limit);
    List<Cut> cuts = List.copyOf(accepted);
    for (int at = 0; at < cuts.size() - 1; at = 2 * at + 1) {
      Optional<Cut> cut = judge(cuts.get(at), Care.COLD, end);
      if (cut.isPresent()) {
        return cut;
      }
    }
    return Optional.empty();
  }

  private Optional<Cut> judge(Cut cut, Care care) {
    objections = Objections.NONE;
    int key =
        Objects.hash(
            cut.files().stream().map(Judge::hashOf).toList(),
            cut.options().toString(),
            cut.roots(),
            care.name());
    Optional<Cut> judged =
        refused.contains(key) || cut.roots().isEmpty()
            ? Optional.empty()
            : judge(cut, care, deadline);
    if (judged.isEmpty()) {
      refused.add(key);
    }
    return judged;
  }

  /** A map's own hash is a sum, in which two changes can cancel. */
  private static int hashOf(Map<String, String> files) {
    return List.of(List.copyOf(files.keySet()), List.copyOf(files.values())).hashCode();
  }

  /** The cut without the files that nothing loads, if each compiler behaves as it did. */
  private Optional<Cut> judge(Cut cut, Care wanted, Deadline end) {
    boolean isInLibrary = cut.error().file().startsWith(Diagnostic.LIBRARY);
    Care care = isInLibrary && wanted == Care.WITHOUT_LIBRARY ? Care.WARM : wanted;
    Map<Integer, Answer> answers = new HashMap<>();
    Set<String> loaded = new HashSet<>(untouched);
    try {
      for (int at : nativeFirst) {
        if (end.hasPassed()) {
          return Optional.empty();
        }
        Map<String, String> files = cut.files().get(at);
        Answer answer =
            check(trials.get(at), files, cut.options().get(at), cut.roots(), care, end.left());
        if (!behavesTheSame(answer, at, cut, end)) {
          return Optional.empty();
        }
        answers.put(at, answer);
        loaded.addAll(answer.files());
      }
    } catch (NoAnswer e) {
      return Optional.empty();
    }
    List<Answer> inOrder = answers.keySet().stream().sorted().map(answers::get).toList();
    Diagnostic error =
        inOrder.get(0).errors().stream().filter(each -> isIt(each, cut)).findFirst().orElseThrow();
    int otherErrors = inOrder.get(inOrder.size() - 1).errors().size();
    return Optional.of(
        new Cut(cut.files(), cut.options(), cut.roots(), error, cut.kept(), otherErrors)
            .withFiles(
                files ->
                    files
                        .keySet()
                        .removeIf(
                            path ->
                                !loaded.contains(path)
                                    && !decidesResolution(path, loaded, error))));
  }

  /** The error is where it was and only there, and nothing fails that did not before. */
  private boolean behavesTheSame(Answer answer, int at, Cut cut, Deadline end) {
    Diagnostic error = cut.error();
    boolean isThere = answer.errors().stream().anyMatch(each -> isIt(each, cut));
    if (at == 0 ? !isThere : isThere) {
      return false;
    }
    if (at > 0 && answer.errors().isEmpty()) {
      return true;
    }
    if (at > 0
        && answer.errorsIn(error.file()).stream().anyMatch(it -> it.line() == error.line())) {
      return false;
    }
    // A side that compiles has to go on doing so, which also spares a check of the whole.
    Answer original =
        (at > 0 && cut.otherErrors() == 0) ? Answer.of(List.of()) : original(at, end.left());
    List<Diagnostic> rest = new ArrayList<>(answer.errors());
    rest.stream().filter(each -> isIt(each, cut)).findFirst().ifPresent(rest::remove);
    List<Diagnostic> added =
        ErrorDiff.between(original.errors(), rest)
            .pairing(Diagnostic::identity)
            .pairing(each -> each.file() + " " + each.code())
            .gained();
    objections = new Objections(at, added);
    // Where the original stops before its types, as for a syntax error, so must the cut.
    return answer.typeChecked() == original.typeChecked() && added.isEmpty();
  }

  /** An option has no line of its own. */
  private static boolean isIt(Diagnostic each, Cut cut) {
    Diagnostic error = cut.error();
    return each.code() == error.code()
        && each.file().equals(error.file())
        && (each.line() == error.line() || error.file().equals("tsconfig.json"));
  }

  /**
   * A manifest or a script counts if a file of its package is loaded, or if the error is about
   * loading one. Outside packages, only a manifest above a loaded file does.
   */
  private static boolean decidesResolution(String path, Set<String> loaded, Diagnostic error) {
    String home = Cut.homeOf(path);
    if (home.isEmpty() && path.endsWith(".json")) {
      String folder = path.substring(0, path.lastIndexOf('/') + 1);
      return path.equals(folder + "package.json")
          && loaded.stream().anyMatch(file -> file.startsWith(folder));
    }
    return !path.matches(Minimizer.TYPESCRIPT)
        && (ErrorCodes.NO_TYPES.contains(error.code())
            || loaded.stream().anyMatch(file -> file.startsWith(home)));
  }

  private static Answer check(
      Trial trial,
      Map<String, String> files,
      ObjectNode stored,
      List<String> roots,
      Care care,
      Duration limit) {
    // No run stores these, and a database from elsewhere must not make a compiler write files.
    ObjectNode options = stored.deepCopy().remove(OptionHistory.OF_OUTPUT);
    if (care == Care.WITHOUT_LIBRARY) {
      options.put("skipDefaultLibCheck", true);
    }
    try (ProjectFolder folder = new ProjectFolder()) {
      files.forEach(folder::put);
      return trial.compiler().check(folder, options, roots, care == Care.COLD, limit);
    }
  }
}
