package typequake.compare.project;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.FutureTask;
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
import typequake.model.Texts;
import typequake.model.closure.Hashes;

/**
 * Compares what a plain tsc says of a user's project on two sides, and finds whose fault each error
 * is.
 */
public final class ProjectComparison {
  private static final String COMPILER = Substitution.COMPILER;
  private static final String STOPS =
      "the second side stops before its types, so more errors may follow";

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
   * Nothing happens before {@link #run}.
   *
   * @param label its tsconfig file, as the user named it
   * @param name that of its package
   */
  public ProjectComparison(String label, String name, ProjectSides sides) {
    this.label = label;
    this.name = name;
    this.sides = sides;
  }

  /** The sides may have built the projects that this one refers to already. */
  public Comparison run(Path file, Builds firstSide, Builds secondSide, Migration migration) {
    FutureTask<Built> earlier = new FutureTask<>(() -> firstSide.of(file));
    new Thread(earlier, "first-side").start();
    Built second;
    try {
      second = secondSide.of(file);
    } finally {
      Builds.resultOf(earlier);
    }
    Built first = Builds.resultOf(earlier);
    List<Migration.Step> steps = migration.stepsOf(file);
    // The sides were built at the same time.
    Deadline deadline = Deadline.in(first.timeLeft()).atMost(second.timeLeft());
    gaps.addAll(first.build().gaps(first.answer()));
    if (Coverage.status(List.copyOf(gaps)).isChecked()) {
      checkSubstitution(first, second, secondSide, deadline);
    }
    if (!Coverage.status(List.copyOf(gaps)).isChecked()) {
      return Comparison.stoppedBy(List.copyOf(gaps));
    }
    ProjectConfig config = first.build().config();
    steps.forEach(step -> addStep(config, step));
    int stepErrors = changes.size();
    Built settled = secondSide.of(file);
    checkReferences(settled, secondSide);
    Cuts cuts = new Cuts();
    Analysis.Extent extent =
        cuts.of(() -> compareErrors(first, settled, firstSide, secondSide, deadline));
    if (!sides.varied().isEmpty()
        && sides
            .varied()
            .propertyStream()
            .allMatch(option -> option.getValue().equals(config.options().get(option.getKey())))) {
      gaps.add(Gap.inPart(Gap.Kind.REMARK, "it sets " + sides.varied() + " already"));
    }
    gaps.addAll(cuts.gaps());
    Analysis analysis = Analysis.of(List.copyOf(gaps), false, extent, List.of());
    return new Comparison(
        analysis,
        changes,
        List.of(),
        refusals,
        null,
        new Comparison.Repairs(List.of(), remedies),
        new Comparison.Errors(
            first.answer().errors().size(), settled.answer().errors().size() + stepErrors));
  }

  /** Whether the run found something that the substitute takes the place of. */
  public boolean isReplaced() {
    return isReplaced;
  }

  /**
   * Before 7 the order of a build made up for a missing reference. The sites assume a built one.
   */
  private void checkReferences(Built project, Builds side) {
    if (sides.before().isAtLeast(7, 0) || !sides.after().isAtLeast(7, 0)) {
      return;
    }
    Path home = project.build().config().folder();
    List<String> missing =
        side.unreferenced(project).stream()
            .map(other -> Host.name(home.relativize(other.build().config().file())))
            .toList();
    if (!missing.isEmpty()) {
      gaps.add(
          Gap.inPart(
              Gap.Kind.NOT_COMPARED,
              "a clean build with TypeScript 7 may not find what it imports: add to its references "
                  + Texts.listed(missing, 3)));
    }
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
  private List<Diagnostic> errorsOf(Ruling ruling) {
    if (ruling instanceof Ruling.NotJudged open) {
      gaps.add(open.gap());
      return List.of();
    }
    return ruling.errors();
  }

  /** Adds a change for each error that only one side has. Gives the size of the project. */
  private Analysis.Extent compareErrors(
      Built first, Built second, Builds firstSide, Builds secondSide, Deadline deadline) {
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
    List<Diagnostic> cleared =
        errorsOf(result.before()).stream()
            .filter(old.reportedHere(first, firstSide, secondSide))
            .toList();
    List<Diagnostic> broken =
        errorsOf(result.after()).stream()
            .filter(next.reportedHere(second, secondSide, firstSide))
            .toList();
    if (!broken.isEmpty() || !cleared.isEmpty()) {
      secondSide.inEngine(
          deadline,
          engine -> {
            addAll(cleared, Side.BEFORE, old, next, engine, null);
            addAll(
                broken,
                Side.AFTER,
                next,
                old,
                engine,
                sides.comparesCompilers()
                    ? new Consequences(
                        first,
                        second,
                        firstSide,
                        deadline.atMost(deadline.left().dividedBy(2)),
                        gaps::add)
                    : null);
          });
    }
    return old.extent();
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
    Path project = view.capture.config.file();
    String file =
        view.capture.paths().contains(error.file())
            ? Host.name(view.capture.originOf(error.file()))
            : error.file();
    if (!view.has(error.file())) {
      return new ComparedWorkspace.Site(id, project, error.in(file), List.of(), advice);
    }
    Node node = view.nodeOf(error);
    List<Edit> edits =
        TypeImports.areSafe(sides) && view.capture.isPrivate(error.file())
            ? TypeImports.editsFor(view, error)
            : List.of();
    return new ComparedWorkspace.Site(
        id,
        project,
        new Diagnostic(
            file,
            node.start(),
            node.end(),
            error.line(),
            error.column(),
            error.code(),
            error.text(),
            List.of()),
        edits.stream().map(edit -> new Edit(file, edit.start(), edit.end(), edit.text())).toList(),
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
