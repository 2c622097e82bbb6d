package typequake.analyzer.internal.project;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import typequake.analyzer.compare.Comparer;
import typequake.analyzer.surface.Syntax;
import typequake.compiler.Diagnostic;
import typequake.compiler.Engine;
import typequake.compiler.ProjectConfig;
import typequake.compiler.external.Answer;
import typequake.compiler.external.NoAnswer;
import typequake.compiler.external.Problem;
import typequake.compiler.syntax.Node;
import typequake.crawler.closure.Closure;
import typequake.crawler.closure.Hashes;
import typequake.results.Analysis;
import typequake.results.Change;
import typequake.results.Comparison;
import typequake.results.Evidence;
import typequake.results.Gap;
import typequake.results.Location;
import typequake.results.Replay;

/**
 * Compares what a plain tsc says of a user's project on two sides, and finds whose fault each error
 * is.
 */
public final class ProjectComparison {
  private static final String COMPILER = "typescript";
  private static final int ID_LENGTH = 16;

  private record Cause(String text, String owner) {}

  private final String label;
  private final String name;
  private final ProjectSides sides;
  private final Comparer.Engines engines;
  private final Duration limit;
  private final List<Change> changes = new ArrayList<>();
  private final Map<String, Integer> ordinals = new HashMap<>();

  /**
   * Nothing happens before {@link #run}.
   *
   * @param label its tsconfig file, as the user named it
   * @param name that of its package
   */
  public ProjectComparison(
      String label, String name, ProjectSides sides, Comparer.Engines engines, Duration limit) {
    this.label = label;
    this.name = name;
    this.sides = sides;
    this.engines = engines;
    this.limit = limit;
  }

  /** Reads a tsconfig file, and fails with the compiler's words if that cannot be used. */
  public static ProjectConfig read(Path file, Engine engine) {
    try {
      ProjectConfig config = ProjectConfig.read(file, engine);
      if (!config.errors().isEmpty()) {
        Diagnostic first = config.errors().get(0);
        throw new IOException(
            (first.file().isEmpty()
                    ? file.getFileName()
                    : Path.of(first.file()).getFileName() + ":" + first.line())
                + ": "
                + first.headline()
                + " ("
                + first.label()
                + ")");
      }
      if (config.roots().isEmpty()) {
        throw new IOException(file.getFileName() + " includes no file");
      }
      return config;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public Comparison run(Path file) {
    ProjectConfig config = engines.with(limit, engine -> read(file, engine));
    Build before = Build.of(config, sides.before(), sides.set(), Build.isOld(config));
    Build after =
        Build.of(
            config,
            sides.after(),
            sides.set().deepCopy().setAll(sides.varied()),
            Build.isOld(config) || !sides.before().isAtLeast(6, 0));
    FutureTask<Answer> first = new FutureTask<>(() -> before.check(limit));
    new Thread(first, "first-side").start();
    Answer second;
    List<Migration.Step> steps;
    try {
      second =
          sides.substitute() != null && !sides.comparesCompilers() && sides.varied().isEmpty()
              ? resultOf(first)
              : after.check(limit);
      steps = new Migration(before, after, limit).steps(second);
    } finally {
      resultOf(first);
    }
    List<Gap> gaps = new ArrayList<>(before.gaps(resultOf(first)));
    if (!resultOf(first).typeChecked()) {
      return Comparison.stoppedBy(gaps);
    }
    Capture capture =
        new Capture(
            config,
            Stream.concat(resultOf(first).files().stream(), second.files().stream())
                .distinct()
                .toList());
    SideResult old = SideResult.of(capture, before.options(), resultOf(first));
    SideResult next = SideResult.of(capture, after.options(), second);
    Closure substitute = sides.substitute();
    if (substitute != null && !capture.loads(substitute.root().content().name())) {
      gaps.add(
          Gap.inPart(
              Gap.Kind.REMARK, "it loads no types of " + substitute.root().content().name()));
    } else if (substitute != null) {
      // Both sides get a copy, so that what the copy lacks is no change.
      old = SideResult.ofCopy(capture, before, limit);
      next = SideResult.ofCopy(capture.with(substitute), after, limit);
      if (!old.answer().typeChecked() || !config.references().isEmpty()) {
        gaps.add(
            Gap.of(
                Gap.Kind.NOT_COMPARED,
                old.answer().typeChecked()
                    ? "what it takes from referenced projects may be any in the copy that --with checks"
                    : "the copy that --with checks stops at "
                        + old.answer().errors().get(0).headline()));
      }
    }
    if (!next.answer().typeChecked()) {
      gaps.add(
          Gap.of(
              Gap.Kind.NOT_COMPARED,
              "the second side stops before its types, so more errors may follow"));
    }
    if (!sides.varied().isEmpty()
        && sides
            .varied()
            .propertyStream()
            .allMatch(option -> option.getValue().equals(config.options().get(option.getKey())))) {
      gaps.add(Gap.inPart(Gap.Kind.REMARK, "it sets " + sides.varied() + " already"));
    }
    List<Comparison.Patch> patches = record(config, steps, old, next);
    int lineCount = capture.roots().stream().mapToInt(root -> capture.lines(root).size()).sum();
    return new Comparison(
        Analysis.of(
            gaps,
            false,
            new Analysis.Extent(
                1, config.roots().size(), lineCount, 0, resultOf(first).errors().size()),
            List.of()),
        changes,
        List.of(),
        steps.stream()
            .collect(
                Collectors.toMap(
                    Migration.Step::option,
                    step ->
                        new Comparison.Refusal(
                            label, step.option(), step.error().label(), step.advice()),
                    (kept, other) -> kept,
                    LinkedHashMap::new))
            .values()
            .stream()
            .toList(),
        null,
        patches);
  }

  private List<Comparison.Patch> record(
      ProjectConfig config, List<Migration.Step> steps, SideResult old, SideResult next) {
    List<Problem> broken = next.beyond(old, sides.comparesCompilers());
    List<Problem> cleared =
        next.answer().typeChecked() ? old.beyond(next, sides.comparesCompilers()) : List.of();
    steps.forEach(step -> addStep(config, step));
    if (broken.isEmpty() && cleared.isEmpty()) {
      return List.of();
    }
    Replay.Setup first = old.setup();
    Replay.Setup second = next.setup();
    Function<Problem, Replay> breaking =
        error ->
            new Replay(
                List.of(Capture.ROOTS),
                null,
                first,
                second,
                new Replay.Failure(
                    true, error.file(), error.line(), error.label(), old.answer().errors().size()));
    Function<Problem, Replay> clearing =
        error ->
            new Replay(
                List.of(Capture.ROOTS),
                null,
                first,
                second,
                new Replay.Failure(
                    false,
                    error.file(),
                    error.line(),
                    error.label(),
                    next.answer().errors().size()));
    return engines.with(
        limit,
        engine -> {
          addAll(cleared, old, clearing, engine);
          return addAll(broken, next, breaking, engine);
        });
  }

  private List<Comparison.Patch> addAll(
      List<Problem> errors, SideResult side, Function<Problem, Replay> replay, Engine engine) {
    if (errors.isEmpty()) {
      return List.of();
    }
    try (ProjectView view =
        new ProjectView(side.capture(), side.options(), side.answer().files(), engine)) {
      view.check(errors.stream().map(Problem::file).toList());
      Blame blame = new Blame(view.program, view.hasExactOptionals);
      Map<Problem, List<Node>> blockers = new LinkedHashMap<>();
      for (Problem error : errors) {
        Node node = view.has(error.file()) ? view.nodeOf(error) : null;
        Blame.Suspects suspects =
            node == null ? new Blame.Suspects(List.of(), List.of()) : blame.of(node, error.code());
        blockers.put(error, suspects.direct());
        Cause cause =
            node == null
                ? new Cause(
                    error.file().isEmpty() ? "its options" : "the compiler's library",
                    error.file().isEmpty() ? name : COMPILER)
                : causeOf(node, suspects, blame, side.capture());
        add(
            error,
            replay.apply(error),
            node == null ? "default" : Syntax.symbolOf(node),
            cause,
            side.capture());
      }
      return replay.apply(errors.get(0)).failure().isAfter() && sides.substitute() == null
          ? new Patches(view, side.answer().errors()).confirmed(blockers)
          : List.of();
    }
  }

  /** Where a dependency or the compiler differs, the cause is sought in that first. */
  private Cause causeOf(Node site, Blame.Suspects suspects, Blame blame, Capture capture) {
    Cause own = named(site, capture);
    Cause direct =
        suspects.direct().stream().map(node -> named(node, capture)).findFirst().orElse(own);
    Closure substitute = sides.substitute();
    if (substitute != null) {
      String replaced = substitute.root().content().name();
      Stream<Node> all =
          Stream.<Supplier<List<Node>>>of(
                  () -> List.of(site), suspects::direct, suspects::involved, () -> blame.near(site))
              .flatMap(nodes -> nodes.get().stream());
      return all.map(node -> named(node, capture))
          .filter(cause -> cause.owner().equals(replaced))
          .findFirst()
          .orElse(
              sides.comparesCompilers() || !sides.varied().isEmpty()
                  ? direct
                  : new Cause("the replacement of " + replaced, replaced));
    }
    return sides.comparesCompilers() && direct.owner().equals(name) && sides.varied().isEmpty()
        ? suspects.involved().stream()
            .map(node -> named(node, capture))
            .filter(cause -> !cause.owner().equals(name))
            .findFirst()
            .orElse(direct)
        : direct;
  }

  private Cause named(Node node, Capture capture) {
    String file = ProjectView.inTree(node.file().path());
    String symbol = Syntax.symbolOf(node) + " in ";
    if (!capture.paths().contains(file)) {
      return new Cause(
          symbol + "the compiler's " + file.substring(file.lastIndexOf('/') + 1), COMPILER);
    }
    return capture
        .ownerOf(file)
        .map(
            owner ->
                new Cause(
                    symbol + owner.getKey().name() + "/" + owner.getValue(), owner.getKey().name()))
        .orElseGet(() -> new Cause(symbol + name + "/" + capture.shown(file), name));
  }

  private void add(Problem error, Replay replay, String symbol, Cause cause, Capture capture) {
    boolean breaks = replay.failure().isAfter();
    boolean isPlaced = capture.paths().contains(error.file());
    String file =
        isPlaced
            ? capture.shown(error.file())
            : error.file().isEmpty() ? String.valueOf(Path.of(label).getFileName()) : error.file();
    int line = Math.max(error.line(), 1);
    boolean isOwn = isPlaced && !error.file().startsWith(Installed.MODULES);
    changes.add(
        new Change(
            idOf(breaks + error.label(), file, symbol),
            isOwn ? Change.Depth.CONSUMER : Change.Depth.DECLARATION,
            breaks ? Change.Verdict.BROKEN : Change.Verdict.FIXED,
            new Location(file, line, error.column(), 0, symbol),
            error.label(),
            cause.text(),
            cause.owner(),
            breaks ? null : error.text(),
            breaks ? error.text() : null,
            replay,
            Evidence.TESTS,
            new Change.Topic(error.label(), null),
            new Change.Site(
                label,
                file,
                line,
                Math.max(error.column(), 1),
                isPlaced
                    ? capture.lines(error.file()).stream().skip(line - 1L).findFirst().orElse("")
                    : "")));
  }

  private void addStep(ProjectConfig config, Migration.Step step) {
    Problem error = step.error();
    Path path = error.file().isEmpty() ? config.file() : Path.of(error.file());
    String file = config.folder().relativize(path).toString();
    int line = Math.max(error.line(), 1);
    changes.add(
        new Change(
            idOf(step.cause(), file, ""),
            Change.Depth.CONSUMER,
            Change.Verdict.BROKEN,
            new Location(file, line, error.column(), 0, step.option()),
            error.label(),
            step.cause(),
            COMPILER,
            null,
            error.text(),
            null,
            Evidence.TESTS,
            new Change.Topic(step.cause(), null),
            step.isPlain()
                ? new Change.Site(
                    label,
                    file,
                    line,
                    Math.max(error.column(), 1),
                    Capture.textOf(path).lines().skip(line - 1L).findFirst().orElse(""))
                : null));
  }

  private String idOf(String outcome, String file, String symbol) {
    String key = Hashes.of(List.of(name, outcome, file, symbol));
    return Hashes.of(List.of(key, ordinals.merge(key, 1, Integer::sum).toString()))
        .substring(0, ID_LENGTH);
  }

  private static Answer resultOf(Future<Answer> side) {
    try {
      return side.get();
    } catch (ExecutionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw NoAnswer.outOfTime();
    }
  }
}
