package typequake.compare.project;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import typequake.analyzer.Cuts;
import typequake.analyzer.surface.Syntax;
import typequake.analyzer.trial.ErrorDiff;
import typequake.compare.Comparer;
import typequake.compiler.Diagnostic;
import typequake.compiler.Engine;
import typequake.compiler.ErrorCodes;
import typequake.compiler.ProjectConfig;
import typequake.compiler.external.InPlace;
import typequake.compiler.syntax.Node;
import typequake.model.Analysis;
import typequake.model.Change;
import typequake.model.Change.Cause;
import typequake.model.Comparison;
import typequake.model.Coverage;
import typequake.model.Evidence;
import typequake.model.Gap;
import typequake.model.Ids;
import typequake.model.Location;
import typequake.model.Replay;
import typequake.model.Side;
import typequake.model.closure.Closure;
import typequake.model.closure.Hashes;

/**
 * Compares what a plain tsc says of a user's project on two sides, and finds whose fault each error
 * is.
 */
public final class ProjectComparison {
  private static final String COMPILER = Substitution.COMPILER;

  private final String label;
  private final String name;
  private final ProjectSides sides;
  private final Comparer.Engines engines;
  private final Duration limit;
  private final List<Change> changes = new ArrayList<>();
  private final Map<String, Integer> ordinals = new HashMap<>();
  private boolean isReplaced;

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
                + InPlace.withoutAbsolutePaths(first.summary(), config.folder())
                + " ("
                + first.label()
                + ")");
      }
      if (config.roots().isEmpty() && config.references().isEmpty()) {
        throw new IOException(file.getFileName() + " includes no file");
      }
      return config;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The sides may have built the projects that this one refers to already. */
  public Comparison run(Path file, Builds firstSide, Builds secondSide) {
    FutureTask<Builds.Built> earlier = new FutureTask<>(() -> firstSide.of(file));
    new Thread(earlier, "first-side").start();
    Builds.Built second;
    try {
      second = secondSide.of(file);
    } finally {
      Builds.resultOf(earlier);
    }
    Builds.Built first = Builds.resultOf(earlier);
    List<Gap> gaps = new ArrayList<>(first.build().gaps(first.answer()));
    if (Coverage.status(gaps).isChecked()) {
      gaps.addAll(ofSubstitution(first, second, secondSide));
    }
    if (!Coverage.status(gaps).isChecked()) {
      return Comparison.stoppedBy(gaps);
    }
    List<Migration.Step> steps =
        new Migration(
                first.build(), second.build(), options -> secondSide.check(second, options), limit)
            .steps(second.answer());
    ProjectConfig config = first.build().config();
    List<String> files =
        Stream.of(first, second)
            .flatMap(each -> each.answer().files().stream())
            .distinct()
            .toList();
    Cuts cuts = new Cuts();
    Capture capture = cuts.of(() -> firstSide.capture(first, files));
    SideResult old = SideResult.of(capture, first.build().options(), first.answer());
    SideResult next =
        SideResult.of(
            secondSide.disk.isEmpty() ? capture : cuts.of(() -> secondSide.capture(second, files)),
            second.build().options(),
            second.answer());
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
    steps.forEach(step -> addStep(config, step));
    List<Comparison.Patch> patches = record(old, next, cuts);
    gaps.addAll(cuts.gaps());
    int lineCount = capture.roots().stream().mapToInt(root -> capture.lines(root).size()).sum();
    return new Comparison(
        Analysis.of(
            gaps,
            false,
            new Analysis.Extent(
                1, config.roots().size(), lineCount, 0, first.answer().errors().size()),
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

  /** Whether the run found something that the substitute takes the place of. */
  public boolean isReplaced() {
    return isReplaced;
  }

  private List<Gap> ofSubstitution(Builds.Built first, Builds.Built second, Builds side) {
    Substitution installed = side.substitution;
    List<String> files =
        Stream.of(first, second)
            .flatMap(each -> Stream.concat(Stream.of(each), each.references().stream()))
            .flatMap(each -> each.answer().files().stream())
            .toList();
    List<Gap> gaps = new ArrayList<>();
    Closure substitute = sides.substitute();
    isReplaced = installed.touchesDependency(files);
    if (substitute != null && !isReplaced) {
      String words = "it loads no types of " + substitute.root().content().name();
      gaps.add(
          sides.comparesCompilers() || !sides.varied().isEmpty()
              ? Gap.inPart(Gap.Kind.REMARK, words)
              : Gap.of(Gap.Kind.NO_TYPES, words + ", so nothing was replaced"));
    }
    if (isReplaced && installed.lacksDependency()) {
      // Under skipLibCheck, what it takes from there is any without a word.
      ObjectNode options = second.build().options().deepCopy();
      side
          .check(second, options.put("skipLibCheck", false).put("skipDefaultLibCheck", true))
          .errors()
          .stream()
          .filter(
              error ->
                  ErrorCodes.NOT_FOUND.contains(error.code())
                      && installed.touchesDependency(List.of(error.file())))
          .findFirst()
          .ifPresent(
              error ->
                  gaps.add(
                      Gap.of(
                          Gap.Kind.UNRESOLVED,
                          "the new release lacks a dependency: "
                              + second.build().describe(error))));
    }
    if (installed.lacksCompiler(files)) {
      gaps.add(
          Gap.of(
              Gap.Kind.NOT_COMPARED,
              "it imports typescript, and that package of the second compiler is not to be had: give --to its folder"));
    }
    return gaps;
  }

  private List<Comparison.Patch> record(SideResult old, SideResult next, Cuts cuts) {
    ErrorDiff<Diagnostic> diff = old.against(next, sides.comparesCompilers());
    List<Diagnostic> broken = diff.gained();
    List<Diagnostic> cleared = next.answer().typeChecked() ? diff.lost() : List.of();
    if (broken.isEmpty() && cleared.isEmpty()) {
      return List.of();
    }
    return engines.with(
        limit,
        engine ->
            cuts.of(
                () -> {
                  addAll(cleared, Side.BEFORE, old, next, engine);
                  return addAll(broken, Side.AFTER, next, old, engine);
                }));
  }

  private List<Comparison.Patch> addAll(
      List<Diagnostic> errors, Side failingSide, SideResult side, SideResult other, Engine engine) {
    if (errors.isEmpty()) {
      return List.of();
    }
    try (ProjectView view = side.open(engine);
        ProjectView otherView =
            side.capture().equals(other.capture()) ? null : other.open(engine)) {
      Excerpts excerpts = new Excerpts(view, side);
      Excerpts otherExcerpts = otherView == null ? excerpts : new Excerpts(otherView, other);
      view.check(errors.stream().map(Diagnostic::file).toList());
      Blame blame = new Blame(view.program, view.hasExactOptionals);
      Map<Diagnostic, List<Node>> blockers = new LinkedHashMap<>();
      for (Diagnostic error : errors) {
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
        Replay.Setup failing = side.setup(excerpts.around(error.file()));
        Replay.Setup passing = other.setup(otherExcerpts.around(error.file()));
        add(
            error,
            new Replay(
                List.of(Capture.ROOTS),
                null,
                failingSide.pick(failing, passing),
                failingSide.pick(passing, failing),
                new Replay.Failure(
                    failingSide,
                    error.file(),
                    error.line(),
                    error.label(),
                    other.errorsIn(passing.sources()))),
            node == null ? "default" : Syntax.symbolOf(node),
            cause,
            side.capture());
      }
      return failingSide == Side.AFTER && sides.substitute() == null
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
                    symbol + owner.getKey().name() + "/" + owner.getValue(),
                    Optional.ofNullable(sides.substitute())
                        .map(each -> each.root().content().name())
                        .filter(owner.getKey()::isNamed)
                        .orElse(owner.getKey().name())))
        .orElseGet(() -> new Cause(symbol + name + "/" + capture.shown(file), name));
  }

  private void add(Diagnostic error, Replay replay, String symbol, Cause cause, Capture capture) {
    boolean breaks = replay.failure().side() == Side.AFTER;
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
            new Location(file, line, error.column(), 0, symbol),
            Change.Effect.ofError(replay.failure().side(), error.label(), error.text()),
            cause,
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
    Diagnostic error = step.error();
    Path path = error.file().isEmpty() ? config.file() : Path.of(error.file());
    String file = config.folder().relativize(path).toString();
    int line = Math.max(error.line(), 1);
    changes.add(
        new Change(
            idOf(step.cause(), file, ""),
            Change.Depth.CONSUMER,
            new Location(file, line, error.column(), 0, step.option()),
            Change.Effect.ofError(Side.AFTER, error.label(), error.text()),
            new Change.Cause(step.cause(), COMPILER),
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
    return Ids.of(List.of(key, ordinals.merge(key, 1, Integer::sum).toString()));
  }
}
