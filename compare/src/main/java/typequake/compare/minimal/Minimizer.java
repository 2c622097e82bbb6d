package typequake.compare.minimal;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import typequake.analyzer.load.EntryFinder;
import typequake.compare.Deadline;
import typequake.compare.project.Redaction;
import typequake.compiler.Diagnostic;
import typequake.compiler.Engine;
import typequake.compiler.ErrorCodes;
import typequake.compiler.external.Answer;
import typequake.compiler.external.ExternalCompiler;
import typequake.compiler.syntax.SourceFile;

/**
 * Cuts a reproduction down for as long as its compilers behave the same. It tries the smallest
 * guesses first, and then goes from coarse to fine: packages, files, declarations, their parts, and
 * options.
 */
public final class Minimizer {
  /**
   * One compiler with its options and files.
   *
   * @param compiles whether it is known to report no error at all
   */
  public record Trial(
      ExternalCompiler compiler, ObjectNode options, Map<String, String> files, boolean compiles) {}

  /**
   * The smallest that was found.
   *
   * @param cut empty if none was confirmed
   * @param isFinished false if the time ran out first
   */
  public record Result(Optional<Cut> cut, boolean isFinished) {}

  public static final String TYPESCRIPT = ".*\\.[cm]?tsx?";

  private static final String MANIFEST = "package.json";

  /** One part in so many of the time is kept for the options. */
  private static final int FOR_OPTIONS = 5;

  /** A round that takes away one part in so many is followed by another. */
  private static final int WORTH_A_ROUND = 10;

  private final List<Trial> trials;
  private final List<String> roots;
  private final Set<String> untouched;
  private final Engine engine;
  private final Deadline deadline;
  private final Judge judge;
  private final OptionCuts options;
  private final Map<List<String>, SourceFile> trees = new HashMap<>();

  /**
   * Nothing is compiled yet.
   *
   * @param trials the first has the error
   * @param untouched files that stay as they are, such as a witness with its control. With any, no
   *     second side tells whether the error keeps its reason, so types and options stay too
   */
  public Minimizer(
      List<Trial> trials,
      List<String> roots,
      Set<String> untouched,
      Engine engine,
      Duration limit) {
    this.trials = trials;
    this.roots = roots;
    this.untouched = untouched;
    this.engine = engine;
    deadline = Deadline.in(limit);
    judge =
        new Judge(
            trials, roots, untouched, deadline.atMost(limit.minus(limit.dividedBy(FOR_OPTIONS))));
    options = new OptionCuts(judge);
  }

  /**
   * Empty if the first trial does not have such an error.
   *
   * @param kept a line of a file whose declaration has to stay
   * @param patience for the check of the whole before the search, and for that of its result
   */
  public Optional<Result> run(
      Predicate<Diagnostic> isTheError, Map<String, Integer> kept, Duration patience) {
    Answer original = judge.original(0, patience);
    Diagnostic error = original.errors().stream().filter(isTheError).findFirst().orElse(null);
    if (error == null) {
      return Optional.empty();
    }
    Cut whole =
        new Cut(
                trials.stream().map(Trial::files).toList(),
                trials.stream().map(Trial::options).toList(),
                roots,
                error,
                kept,
                trials.get(trials.size() - 1).compiles() ? 0 : 1)
            .withFiles(
                files ->
                    files.replaceAll(
                        (path, text) -> Redaction.of(path, text, original.files().contains(path))));
    judge.start(whole);
    // Skipped declarations could be left broken, so they are checked if that is possible.
    Cut checked = whole.withOptions(each -> each.remove("skipLibCheck"));
    boolean skips = whole.options().get(0).path("skipLibCheck").asBoolean();
    if (!(isChange() && skips && guess(checked))) {
      guess(whole);
    }
    for (int size = Integer.MAX_VALUE; size > size() && judge.hasTime(); ) {
      size = size() - size() / WORTH_A_ROUND;
      refine();
    }
    boolean isFinished = judge.hasTime();
    judge.extendTo(deadline);
    if (isChange()) {
      // Last, since they make no check quicker. One may be needed only by another.
      ExternalCompiler first = trials.get(0).compiler();
      ExternalCompiler newest = first.isAtLeast(6, 0) ? first : trials.get(1).compiler();
      options.cutOptions(newest);
      options.cutOptions(newest);
      cutFiles(this::mayGo);
      judge.best().paths().stream()
          .filter(path -> path.endsWith("/" + MANIFEST))
          .forEach(this::cutManifest);
      tidy();
    }
    isFinished &= judge.hasTime();
    return Optional.of(new Result(judge.confirmed(patience), isFinished));
  }

  private boolean isChange() {
    return untouched.isEmpty();
  }

  private boolean guess(Cut whole) {
    return (isChange() && guessAlone(whole)) || (judge.hasTime() && code(whole, false).slice());
  }

  /** Tries an empty file, the failing file alone, and that file with what it loads. */
  private boolean guessAlone(Cut whole) {
    String file = whole.error().file();
    Cut alone =
        withLibraries(whole)
            .withOptions(each -> each.putArray(OptionCuts.TYPES))
            .withFiles(
                files ->
                    files
                        .keySet()
                        .removeIf(path -> !path.equals(file) && !path.endsWith(MANIFEST)));
    if (!whole.isErrorInProject()) {
      return judge.accepts(
          alone.withFiles(files -> files.put("index.ts", "")).withRoots(List.of("index.ts")));
    }
    return file.matches(TYPESCRIPT)
        && (code(alone.withRoots(List.of(file)), false).slice()
            || (judge.hasTime() && code(whole.withRoots(List.of(file)), false).slice()));
  }

  /** One round. Each step starts from the files that the last has left. */
  private void refine() {
    if (isChange()) {
      Cut hoisted = withLibraries(judge.best());
      if (!hoisted.equals(judge.best())) {
        judge.accepts(hoisted);
      }
      options.cutEntries(OptionCuts.TYPES);
    }
    // A failing cell is about its options.
    if (isChange() || !judge.best().kept().isEmpty()) {
      options.cutLibraries();
    }
    cutFiles(path -> judge.best().roots().contains(path));
    code(judge.best(), isChange()).shrink();
    cutFiles(this::mayGo);
  }

  /**
   * A lone side cannot tell which files its error is about, so it keeps all that may say something.
   */
  private boolean mayGo(String path) {
    Cut best = judge.best();
    if (!path.matches(TYPESCRIPT)) {
      return isChange()
          || !(path.endsWith(".json") || ErrorCodes.NO_TYPES.contains(best.error().code()));
    }
    return best.roots().contains(path)
        || best.files().get(0).getOrDefault(path, "").matches("(export \\{};\n)?");
  }

  /** Removes whole packages, and then files. */
  private void cutFiles(Predicate<String> mayGo) {
    for (UnaryOperator<String> group : List.<UnaryOperator<String>>of(Cut::homeOf, path -> path)) {
      Cut best = judge.best();
      Map<String, List<String>> groups =
          best.paths().stream()
              .filter(path -> !path.equals(best.error().file()) && !path.equals(MANIFEST))
              .filter(path -> !untouched.contains(path) && !best.kept().containsKey(path))
              .filter(mayGo)
              .collect(groupingBy(group, TreeMap::new, toList()));
      judge.halve(
          List.copyOf(groups.values()),
          part ->
              judge.accepts(judge.best().without(part.stream().flatMap(List::stream).toList())));
    }
  }

  /** Drops its fields, and then the subpaths that it exports. */
  private void cutManifest(String path) {
    for (String place : List.of("", "/exports")) {
      JsonNode fields =
          Redaction.parse(judge.best().files().get(0).getOrDefault(path, "")).at(place);
      judge.halve(
          fields.propertyStream().map(Map.Entry::getKey).toList(),
          part -> judge.accepts(judge.best().withFiles(files -> remove(files, path, place, part))));
    }
  }

  private static void remove(
      Map<String, String> files, String path, String place, List<String> fields) {
    if (files.containsKey(path)) {
      JsonNode tree = Redaction.parse(files.get(path));
      if (tree.at(place) instanceof ObjectNode owner) {
        owner.remove(fields);
      }
      files.put(path, tree + "\n");
    }
  }

  /** A file that is left alone needs no package around it. */
  private void tidy() {
    Cut best = judge.best();
    String file = best.error().file();
    if (best.roots().equals(List.of(file)) && !Cut.homeOf(file).isEmpty()) {
      String name = "index" + (EntryFinder.isDeclaration(file) ? ".d" : "");
      String moved = name + file.substring(file.lastIndexOf('.'));
      judge.accepts(
          best.withFiles(files -> files.put(moved, files.getOrDefault(file, "")))
              .without(List.of(file))
              .withRoots(List.of(moved))
              .withError(best.error().in(moved), best.kept()));
    }
    // Under Node's rules, a manifest further up would decide in its place.
    if (judge.best().options().stream()
        .noneMatch(each -> each.toString().matches("(?i).*\"node(\\d\\d|next)\".*"))) {
      judge.accepts(judge.best().without(List.of(MANIFEST)));
    }
  }

  private Cut withLibraries(Cut cut) {
    return OptionCuts.withLibraries(
        cut,
        cut.files().get(0).entrySet().stream()
            .filter(file -> file.getKey().matches(TYPESCRIPT))
            .flatMap(file -> tree(file.getKey(), file.getValue()).libraryReferences().stream())
            .toList());
  }

  private CodeCuts code(Cut cut, boolean isFine) {
    return new CodeCuts(
        judge, cut, untouched, (path, text) -> new Pieces(tree(path, text), isFine));
  }

  private SourceFile tree(String path, String text) {
    return trees.computeIfAbsent(List.of(path, text), key -> engine.parse(path, text));
  }

  private int size() {
    return judge.best().files().toString().length();
  }
}
