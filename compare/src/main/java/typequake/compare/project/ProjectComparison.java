package typequake.compare.project;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.Cuts;
import typequake.analyzer.surface.Syntax;
import typequake.analyzer.trial.ErrorDiff;
import typequake.analyzer.trial.Experiment;
import typequake.analyzer.trial.Ruling;
import typequake.analyzer.trial.WholePrograms;
import typequake.analyzer.witness.Edit;
import typequake.compare.Deadline;
import typequake.compare.project.Builds.Built;
import typequake.compiler.Diagnostic;
import typequake.compiler.Engine;
import typequake.compiler.ErrorCodes;
import typequake.compiler.Host;
import typequake.compiler.ProjectConfig;
import typequake.compiler.external.Answer;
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
import typequake.model.closure.Hashes;

/**
 * Compares what a plain tsc says of a user's project on two sides, and finds whose fault each error
 * is.
 */
public final class ProjectComparison {
  private static final String COMPILER = Substitution.COMPILER;
  private static final String STOPS =
      "the second side stops before its types, so more errors may follow";
  private static final String WITHHELD =
      "under noEmitOnError, tsc -b writes nothing for it while it has an error, and those that use it then miss their imports";

  /** The errors that only the first side has, and only the second, in their trees. */
  private record Difference(
      SideResult old, List<Diagnostic> cleared, SideResult next, List<Diagnostic> broken) {}

  final Path file;
  final List<Diagnostic> newErrors = new ArrayList<>();
  final List<ComparedWorkspace.Site> sites = new ArrayList<>();

  private final String label;
  private final String name;
  private final ProjectSides sides;
  private final List<Change> changes = new ArrayList<>();
  private final List<Comparison.Refusal> refusals = new ArrayList<>();
  private final List<Comparison.Remedy> remedies = new ArrayList<>();
  private final Set<Gap> gaps = new LinkedHashSet<>();
  private final Map<String, Integer> ordinals = new HashMap<>();
  private boolean isReplaced;

  /**
   * Nothing happens before {@link #findErrors}.
   *
   * @param label its tsconfig file, as the user named it
   * @param name that of its package
   */
  public ProjectComparison(Path file, String label, String name, ProjectSides sides) {
    this.file = file;
    this.label = label;
    this.name = name;
    this.sides = sides;
  }

  /**
   * Finds the errors that only one side has. The sides may have built this project already.
   *
   * @return what then finds their causes, and writes nothing into the second side's overlay
   */
  public Supplier<Comparison> findErrors(Builds firstSide, Builds secondSide, Migration migration) {
    Builds.together(
        () -> firstSide.of(file),
        () -> {
          secondSide.of(file);
          migration.texts();
        });
    Built first = firstSide.of(file);
    Built second = secondSide.of(file);
    // The sides were built at the same time.
    Duration left = Collections.min(List.of(first.timeLeft(), second.timeLeft()));
    gaps.addAll(first.build().gaps(first.answer()));
    if (isChecked()) {
      checkSubstitution(first, second, secondSide, Deadline.in(left));
    }
    if (!isChecked()) {
      return () -> Comparison.stoppedBy(List.copyOf(gaps));
    }
    ProjectConfig config = first.build().config();
    migration.stepsOf(file).forEach(step -> addStep(config, step));
    Comparison.Errors totals =
        new Comparison.Errors(
            first.answer().errors().size(), second.answer().errors().size() + changes.size());
    Cuts cuts = new Cuts();
    Difference difference = cuts.of(() -> compareErrors(first, second, firstSide, secondSide));
    if (!sides.varied().isEmpty()
        && sides
            .varied()
            .propertyStream()
            .allMatch(option -> option.getValue().equals(config.options().get(option.getKey())))) {
      gaps.add(Gap.inPart(Gap.Kind.REMARK, "it sets " + sides.varied() + " already"));
    }
    if (config.options().path("noEmitOnError").asBoolean()
        && !second.answer().errors().isEmpty()
        && secondSide.isReferredTo(file)) {
      gaps.add(Gap.inPart(Gap.Kind.REMARK, WITHHELD));
    }
    return () -> {
      Deadline deadline = Deadline.in(left);
      Consequences ofOptions =
          new Consequences(first, second, firstSide, Deadline.in(left.dividedBy(2)), gaps::add);
      if (!difference.broken.isEmpty() || !difference.cleared.isEmpty()) {
        secondSide.inEngine(
            deadline, engine -> cuts.during(() -> explain(difference, engine, ofOptions)));
      }
      gaps.addAll(cuts.gaps());
      return new Comparison(
          Analysis.of(List.copyOf(gaps), false, difference.old.extent(), List.of()),
          changes,
          List.of(),
          refusals,
          null,
          new Comparison.Repairs(List.of(), remedies),
          totals);
    };
  }

  /** That of its package, which owns the causes in the user's code. */
  public String name() {
    return name;
  }

  /** Whether nothing has stopped it so far. */
  public boolean isChecked() {
    return Coverage.status(List.copyOf(gaps)).isChecked();
  }

  /** Whether the run found something that the substitute takes the place of. */
  public boolean isReplaced() {
    return isReplaced;
  }

  private void checkSubstitution(Built first, Built second, Builds side, Deadline deadline) {
    Substitution installed = side.substitution;
    List<String> files =
        Stream.of(first, second)
            .flatMap(each -> Stream.concat(Stream.of(each), each.references().stream()))
            .flatMap(each -> each.answer().files().stream())
            .toList();
    isReplaced = installed.touchesDependency(files);
    if (!sides.replaced().isEmpty() && !isReplaced) {
      String words = "it loads no types of " + String.join(" or ", sides.replaced());
      gaps.add(
          sides.onlyReplaces()
              ? Gap.of(Gap.Kind.NO_TYPES, words + ", so nothing was replaced")
              : Gap.inPart(Gap.Kind.REMARK, words));
    }
    if (isReplaced && installed.lacksDependency()) {
      // Under skipLibCheck, what it imports from a missing package is silently any.
      Answer unskipped =
          side.check(second, Builds.withLibCheck(second.build().options()), deadline);
      unskipped.errors().stream()
          .filter(error -> ErrorCodes.NOT_FOUND.contains(error.code()))
          .filter(error -> installed.touchesDependency(List.of(error.file())))
          .findFirst()
          .map(error -> "the new release lacks a dependency: " + second.build().describe(error))
          .ifPresent(words -> gaps.add(Gap.of(Gap.Kind.UNRESOLVED, words)));
    }
    if (installed.lacksCompiler(files)) {
      gaps.add(
          Gap.of(
              Gap.Kind.NOT_COMPARED,
              "it imports typescript, and that package of the second compiler is not to be had: give --to its folder"));
    }
  }

  /** None if the side was not judged, which leaves a gap. */
  private List<Diagnostic> toReport(Ruling ruling, SideResult side, Map<String, Path> reporters) {
    if (ruling instanceof Ruling.NotJudged open) {
      gaps.add(open.gap());
      return List.of();
    }
    return ruling.errors().stream()
        .filter(
            error ->
                !side.capture().paths().contains(error.file())
                    || file.equals(reporters.get(side.onDisk(error).identity())))
        .toList();
  }

  private Difference compareErrors(Built first, Built second, Builds firstSide, Builds secondSide) {
    List<String> files =
        Stream.of(first, second)
            .flatMap(each -> each.answer().files().stream())
            .distinct()
            .toList();
    Capture capture = firstSide.capture(first, files);
    SideResult old = SideResult.of(capture, first);
    SideResult next =
        SideResult.of(
            secondSide.agreesWith(firstSide, files) ? capture : secondSide.capture(second, files),
            second);
    ErrorDiff<Diagnostic> diff = old.against(next, sides.comparesCompilers());
    Experiment.Result result = WholePrograms.compare(old.answer(), next.answer(), diff, STOPS);
    List<Diagnostic> cleared = toReport(result.before(), old, firstSide.reporters(secondSide));
    List<Diagnostic> broken = toReport(result.after(), next, secondSide.reporters(firstSide));
    broken.forEach(error -> newErrors.add(next.onDisk(error)));
    return new Difference(old, cleared, next, broken);
  }

  private void explain(Difference found, Engine engine, Consequences ofOptions) {
    addAll(found.cleared, Side.BEFORE, found.old, found.next, engine, null);
    addAll(
        found.broken,
        Side.AFTER,
        found.next,
        found.old,
        engine,
        sides.comparesCompilers() ? ofOptions : null);
  }

  private void addAll(
      List<Diagnostic> errors,
      Side failingSide,
      SideResult side,
      SideResult other,
      Engine engine,
      @Nullable Consequences ofOptions) {
    if (errors.isEmpty()) {
      return;
    }
    try (ProjectView view = new ProjectView(side, engine);
        ProjectView otherView =
            side.capture().equals(other.capture()) ? null : new ProjectView(other, engine)) {
      Excerpts excerpts = new Excerpts(view);
      Excerpts otherExcerpts = otherView == null ? excerpts : new Excerpts(otherView);
      view.check(errors.stream().map(Diagnostic::file).toList());
      Map<Diagnostic, Consequences.Consequence> following =
          ofOptions == null ? Map.of() : ofOptions.of(errors, view);
      List<Diagnostic> others =
          errors.stream().filter(error -> !following.containsKey(error)).toList();
      SiteCauses causes =
          new SiteCauses(
              name,
              sides,
              failingSide,
              view,
              other,
              () -> otherView == null ? view : otherView,
              engine,
              others);
      for (Diagnostic error : errors) {
        Replay.Setup failing = side.setup(excerpts.around(error.file()));
        Replay.Setup passing = other.setup(otherExcerpts.around(error.file()));
        int otherErrors = other.errorsIn(passing.sources());
        Replay replay =
            new Replay(
                List.of(Capture.ROOTS),
                null,
                failingSide.pick(failing, passing),
                failingSide.pick(passing, failing),
                new Replay.Failure(
                    failingSide, error.file(), error.line(), error.label(), otherErrors));
        Consequences.Consequence consequence = following.get(error);
        if (consequence != null) {
          add(
              error,
              replay,
              Syntax.symbolOf(view.nodeOf(error)),
              consequence.cause(),
              view.capture);
        } else {
          String symbol = view.has(error.file()) ? Syntax.symbolOf(view.nodeOf(error)) : "default";
          add(error, replay, symbol, causes.of(error), view.capture);
        }
        if (failingSide == Side.AFTER) {
          sites.add(siteOf(error, view, consequence == null ? null : consequence.advice()));
        }
      }
    }
  }

  /** The latest change, in the terms of the disk. */
  private ComparedWorkspace.Site siteOf(
      Diagnostic error, ProjectView view, @Nullable String advice) {
    String id = changes.get(changes.size() - 1).id();
    Diagnostic placed = view.side.onDisk(error);
    if (!view.has(error.file())) {
      return new ComparedWorkspace.Site(id, file, placed, List.of(), advice);
    }
    List<Edit> edits =
        TypeImports.areSafe(sides) && view.capture.isPrivate(error.file())
            ? TypeImports.editsFor(view, error)
            : List.of();
    return new ComparedWorkspace.Site(
        id,
        file,
        placed,
        edits.stream()
            .map(edit -> new Edit(placed.file(), edit.start(), edit.end(), edit.text()))
            .toList(),
        TypeImports.adviceFor(error).orElse(advice));
  }

  private void add(Diagnostic error, Replay replay, String symbol, Cause cause, Capture capture) {
    Side side = replay.failure().side();
    String path = error.file();
    String file =
        path.isEmpty() ? String.valueOf(Path.of(label).getFileName()) : capture.shown(path);
    Location at = new Location(file, Math.max(error.line(), 1), error.column(), 0, symbol);
    boolean isOwn = capture.paths().contains(path) && !path.startsWith(Installed.MODULES);
    changes.add(
        new Change(
            idOf((side == Side.AFTER) + error.label(), file, symbol),
            isOwn ? Change.Depth.CONSUMER : Change.Depth.DECLARATION,
            at,
            Change.Effect.ofError(side, error.label(), error.text()),
            cause,
            replay,
            Evidence.TESTS,
            new Change.Topic(error.label(), null),
            site(at, capture.lines(path))));
  }

  private void addStep(ProjectConfig config, Migration.Step step) {
    Diagnostic error = step.at();
    Path path = Path.of(error.file());
    String file = Host.name(config.folder().relativize(path));
    String code = error.code() == 0 ? "" : error.label();
    String shown = Host.name(Path.of(label).resolveSibling(file).normalize());
    refusals.add(
        new Comparison.Refusal(shown, step.option(), code, step.advice(), step.isPatched()));
    if (code.isEmpty()) {
      return;
    }
    Location at = new Location(file, error.line(), error.column(), 0, step.option());
    String id = idOf(step.cause(), file, "");
    if (step.isPlain()) {
      remedies.add(
          step.isPatched()
              ? new Comparison.Remedy(id, Comparison.Patch.OWN, null)
              : new Comparison.Remedy(id, null, step.advice()));
    }
    changes.add(
        new Change(
            id,
            Change.Depth.CONSUMER,
            at,
            Change.Effect.ofError(Side.AFTER, error.label(), error.text()),
            new Cause(step.cause(), COMPILER),
            null,
            Evidence.TESTS,
            new Change.Topic(step.cause(), null),
            step.isPlain() ? site(at, Capture.textOf(path).lines()) : null));
  }

  private Change.Site site(Location at, Stream<String> lines) {
    String text = lines.skip(at.line() - 1L).findFirst().orElse("");
    return new Change.Site(label, at.file(), at.line(), Math.max(at.col(), 1), text);
  }

  private String idOf(String outcome, String file, String symbol) {
    String key = Hashes.of(List.of(name, outcome, file, symbol));
    return Ids.of(List.of(key, ordinals.merge(key, 1, Integer::sum).toString()));
  }
}
