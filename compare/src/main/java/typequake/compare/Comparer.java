package typequake.compare;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.CodeHash;
import typequake.analyzer.Cuts;
import typequake.analyzer.load.Entry;
import typequake.analyzer.load.LoadedPackage;
import typequake.analyzer.load.Unit;
import typequake.analyzer.load.Workspace;
import typequake.analyzer.rules.Rules;
import typequake.compiler.CompilerFailure;
import typequake.compiler.Engine;
import typequake.compiler.external.NoAnswer;
import typequake.model.Analysis;
import typequake.model.Comparison;
import typequake.model.Coverage;
import typequake.model.Evidence;
import typequake.model.Gap;
import typequake.model.ReleaseDiff;
import typequake.model.Status;

/**
 * One package in, its changes out. The pinned engine only says what there is to try; every verdict
 * comes from the two sides' own compilers.
 */
public final class Comparer {

  static final ObjectMapper JSON = new ObjectMapper();

  /** Lends the pinned engine to some work, and throws {@link CompilerFailure} past the limit. */
  public interface Engines {
    <T> T with(Duration limit, Function<Engine, T> work);

    String hash();
  }

  /** The sides keep to the deadline themselves, and the engine outlives them to sum up. */
  private static final Duration GRACE = Duration.ofSeconds(30);

  private final ComparisonRequest pairing;
  private final AnswerCache memory;
  private final Map<String, Integer> linesByFile = new HashMap<>();
  private final Cuts cuts = new Cuts();
  private int entryPoints;
  private int typeErrors;
  private boolean startsClean = true;

  /**
   * Whether the engine has found no error in the parts after the first, and speaks for the sides.
   */
  private boolean settledParts;

  private @Nullable ReleaseStep succession;
  private Set<String> breaks = Set.of();

  public Comparer(ComparisonRequest pairing, AnswerCache memory) {
    this.pairing = pairing;
    this.memory = memory;
  }

  /** Has the sides compared as two releases of the package: surface against surface. */
  public Comparer ofReleases(ReleaseStep next) {
    succession = next;
    return this;
  }

  /** Names the causes of the proven breaks in the package that is replaced. */
  public Comparer knowing(Set<String> causes) {
    breaks = Set.copyOf(causes);
    return this;
  }

  /**
   * Judges the package on both sides.
   *
   * @throws CompilerFailure if the pinned engine hangs or dies
   */
  public Comparison compare(Engines engines, Duration timeout) {
    Deadline deadline = Deadline.in(timeout);
    try {
      return compare(
          engines,
          deadline,
          (loaded, engine) ->
              isUntouched() || !generatesUses()
                  ? Witnesses.NONE
                  : witnesses(loaded, engine, engines.hash(), timeout.dividedBy(3)));
    } catch (Witnesses.Lost e) {
      return compare(
          engines,
          deadline,
          (loaded, engine) ->
              new Witnesses(
                  List.of(), List.of(Gap.inPart(e.kind, String.valueOf(e.getMessage())))));
    }
  }

  private Comparison compare(
      Engines engines, Deadline deadline, BiFunction<LoadedPackage, Engine, Witnesses> witnessing) {
    return engines.with(
        deadline.left().plus(GRACE),
        engine -> {
          try (LoadedPackage loaded =
                  LoadedPackage.load(pairing.before().closure(), pairing.surveyed(), engine);
              ComparisonContext inquiry =
                  new ComparisonContext(pairing, loaded, engine, memory, deadline)) {
            Witnesses witnesses = witnessing.apply(loaded, engine);
            inquiry.causes.noteBreaks(breaks);
            return cuts.of(
                () ->
                    succession == null
                        ? examine(inquiry, loaded, parts(loaded), witnesses)
                        : examineReleases(inquiry, loaded, engine, succession));
          } catch (NoAnswer e) {
            return Comparison.stoppedBy(
                e.timedOut() ? Gap.Kind.TIMEOUT : Gap.Kind.CRASH, String.valueOf(e.getMessage()));
          }
        });
  }

  /** Whether the package has nothing to do with the dependency that is replaced. */
  private boolean isUntouched() {
    return pairing.replaced() != null
        && pairing
            .before()
            .closure()
            .withNodeTypes()
            .hash()
            .equals(pairing.after().closure().withNodeTypes().hash());
  }

  /** Between two releases, the comparison of their surfaces takes their place. */
  private boolean generatesUses() {
    return !pairing.quick() && succession == null;
  }

  private Comparison examineReleases(
      ComparisonContext inquiry, LoadedPackage before, Engine engine, ReleaseStep next) {
    Analysis analysis;
    try (LoadedPackage after =
        LoadedPackage.load(pairing.after().closure(), before.settings(), engine)) {
      ReleaseCheck check = new ReleaseCheck(inquiry, before, after);
      List<Gap> gaps = new ArrayList<>(check.compareSurfaces());
      // The engine has checked the declarations of both, and is the same compiler.
      boolean isSettled =
          Stream.of(before, after)
                  .allMatch(
                      loaded ->
                          loaded.gaps().isEmpty()
                              && loaded.extent().typeErrors() == 0
                              && loaded.units().stream().noneMatch(Unit::isAmbient))
              && pairing.before().compiler().version().equals(engine.version())
              && pairing
                  .before()
                  .closure()
                  .dependencies()
                  .equals(pairing.after().closure().dependencies())
              && before.usesNodeTypes() == after.usesNodeTypes()
              && pairing.projects().isEmpty()
              && pairing.tests().isEmpty()
              && pairing.consumers().files().isEmpty();
      boolean isUnbuilt =
          after.gaps().stream()
              .anyMatch(gap -> gap.isEssential() && gap.kind() == Gap.Kind.MISSING_FILE);
      boolean startsEmpty = before.status() == Status.NO_TYPES;
      if (isSettled || isUnbuilt || startsEmpty || isUntouched()) {
        analysis =
            Analysis.of(
                Stream.concat(before.gaps().stream(), cuts.gaps(before.workspace()).stream())
                    .toList(),
                before.usesNodeTypes(),
                before.status().isChecked() ? before.extent() : Analysis.Extent.NONE,
                List.of());
      } else {
        settledParts =
            after.extent().typeErrors() == 0
                && after.gaps().isEmpty()
                && pairing.before().compiler().version().equals(engine.version());
        Comparison plain = examine(inquiry, before, parts(before), Witnesses.NONE);
        check.addErrors(plain.changes());
        analysis = plain.analysis();
      }
      if (!isUnbuilt) {
        gaps.addAll(check.compareResolutions(next, memory));
      }
      check.undecided().ifPresent(gaps::add);
      for (ComparisonRequest floor :
          isUnbuilt || startsEmpty ? List.<ComparisonRequest>of() : next.floors()) {
        try (ComparisonContext older =
            new ComparisonContext(floor, before, engine, memory, inquiry.deadline)) {
          check.addFloor(
              floor.before().compiler().version(),
              FloorCheck.errors(older, parts(before), check.changes()));
          gaps.addAll(older.gaps);
        }
      }
      return new Comparison(
          analysis.with(gaps),
          check.changes(),
          List.of(),
          List.of(),
          new ReleaseDiff(next.version(), next.directory(), next.allowed(), check.rows()));
    }
  }

  private Witnesses witnesses(
      LoadedPackage loaded, Engine engine, String engineHash, Duration limit) {
    List<String> question =
        new ArrayList<>(
            List.of(
                CodeHash.ofAnalyzer(),
                CodeHash.of(Comparer.class),
                engineHash,
                pairing.surveyed().toString(),
                pairing.before().closure().withNodeTypes().hash()));
    Rules.all().forEach(rule -> question.add(rule.info().id() + "@" + rule.info().version()));
    return memory.answer(
        question,
        Witnesses.class,
        () -> engine.within(limit, () -> Witnesses.of(loaded)),
        found -> found.gaps().stream().noneMatch(Coverage::stopsGate));
  }

  /** What the pinned engine cannot load may be just what a comparison is about. */
  private static List<EntryGroup> parts(LoadedPackage loaded) {
    List<EntryGroup> parts = new ArrayList<>();
    Set<String> covered = new HashSet<>();
    for (Unit unit : loaded.status() == Status.FAILED ? List.<Unit>of() : loaded.units()) {
      parts.add(new EntryGroup(unit.entries(), unit, List.of()));
      covered.addAll(unit.judged());
    }
    List<Entry> rest =
        loaded.entries().stream().filter(entry -> !covered.contains(entry.file())).toList();
    if (!rest.isEmpty()) {
      parts.add(new EntryGroup(rest, null, List.of()));
    }
    return parts;
  }

  private Comparison examine(
      ComparisonContext inquiry,
      LoadedPackage loaded,
      List<EntryGroup> parts,
      Witnesses witnesses) {
    if (parts.isEmpty()
        || loaded.gaps().stream()
            .anyMatch(gap -> gap.isEssential() && gap.kind() == Gap.Kind.MISSING_FILE)) {
      return Comparison.stoppedBy(loaded.gaps());
    }
    List<EntryGroup> checked = new ArrayList<>();
    Set<String> inProjects = new HashSet<>();
    for (EntryGroup bare : settledParts ? parts.subList(0, 1) : parts) {
      EntryGroup part = bare.withExports(parts.get(0));
      boolean isFirst = bare.equals(parts.get(0));
      References references = part.references();
      if (isFirst) {
        pairing
            .projects()
            .forEach(
                project -> inProjects.addAll(checkProject(inquiry, part, references, project)));
      }
      // What the package's own project has checked is not checked again in a quick comparison.
      List<Entry> entries =
          part.entries().stream()
              .filter(
                  entry -> !pairing.quick() || !inProjects.contains(CodeSite.pathOf(entry.file())))
              .toList();
      DeclarationCheck.Outcome outcome = DeclarationCheck.Outcome.CHECKED;
      if (!entries.isEmpty()) {
        Compilation trial =
            DeclarationCheck.importing(
                entries, isFirst && part.isAmbient() && inProjects.isEmpty());
        DeclarationCheck declarations =
            new DeclarationCheck(
                inquiry, part, references, new ComparedCompilation(inquiry, trial));
        outcome = declarations.run();
        if (outcome == DeclarationCheck.Outcome.UNCHECKED && isFirst) {
          return new Comparison(
              Analysis.stoppedBy(declarations.kindOfObstacle(), declarations.obstacle()),
              inquiry.changes.all(),
              List.of());
        }
        measure(inquiry, declarations);
        if (outcome != DeclarationCheck.Outcome.CHECKED) {
          inquiry.leaveOut(declarations.obstacle(), isFirst && !inquiry.changes.hasBreak());
        }
      }
      entryPoints += part.entries().size();
      if (outcome == DeclarationCheck.Outcome.CHECKED && !isUntouched()) {
        checkUses(inquiry, part, references, witnesses, isFirst);
        checked.add(bare);
      }
      if (!isFirst) {
        part.close();
      }
    }
    // Last, since probes may use up all the time that is left.
    Set<String> probed = new HashSet<>();
    for (EntryGroup bare : generatesUses() ? checked : List.<EntryGroup>of()) {
      EntryGroup part = bare.withExports(parts.get(0));
      Unit unit = part.unit();
      if (unit != null) {
        new MeaningCheck(
                inquiry, new ProbeWriter(part, unit, pairing), requireNonNull(part.references()))
            .run(
                site ->
                    probed.add(site.symbol())
                        || !loaded.isRequiredOnly(Workspace.ROOT + site.file()));
        part.close();
      }
    }
    return sumUp(inquiry, loaded, witnesses);
  }

  /**
   * Compiles the package as its authors do. Gives the declaration files that both sides checked.
   */
  private List<String> checkProject(
      ComparisonContext inquiry,
      EntryGroup part,
      @Nullable References references,
      OwnProject project) {
    ComparedCompilation compiled = new ComparedCompilation(inquiry, trialOf(project, inquiry));
    DeclarationCheck declarations = new DeclarationCheck(inquiry, part, references, compiled);
    if (declarations.run() != DeclarationCheck.Outcome.CHECKED) {
      inquiry.leaveOut(declarations.obstacle(), !inquiry.changes.hasBreak());
      return List.of();
    }
    if (pairing.quick()) {
      measure(inquiry, declarations);
    }
    if (!isUntouched()) {
      new ConsumerCheck(inquiry, part).ofProject(compiled);
    }
    return declarations.ownFiles();
  }

  private void checkUses(
      ComparisonContext inquiry,
      EntryGroup part,
      @Nullable References references,
      Witnesses witnesses,
      boolean isFirst) {
    Unit unit = part.unit();
    Scripts scripts = new Scripts(inquiry, inquiry.deadline);
    if (succession == null) {
      new ImportCheck(inquiry, part).run(references);
    }
    if (unit != null) {
      List<Scripts.Script> own =
          witnesses.scripts().stream()
              .filter(script -> unit.judged().contains(Workspace.ROOT + script.site().file()))
              .filter(scripts::canBeWritten)
              .toList();
      scripts.report(scripts.splits(own), Evidence.GENERATED, references);
      if (generatesUses() && pairing.replaced() == null) {
        new LibraryFit(inquiry, part, unit).run(references);
      }
    }
    if (isFirst) {
      new ConsumerCheck(inquiry, part).ofLooseFiles();
      pairing
          .removedOptions()
          .forEach(
              option ->
                  inquiry.changes.add(option.change(inquiry, part, pairing.droppedOptions())));
    }
  }

  private void measure(ComparisonContext inquiry, DeclarationCheck declarations) {
    typeErrors += declarations.ownErrors();
    startsClean &= declarations.startsClean();
    for (String file : declarations.ownFiles()) {
      linesByFile.computeIfAbsent(
          file, key -> (int) inquiry.before.text(file).orElse("").lines().count());
    }
  }

  private Comparison sumUp(ComparisonContext inquiry, LoadedPackage loaded, Witnesses witnesses) {
    List<Gap> gaps = new ArrayList<>();
    loaded
        .gaps()
        .forEach(gap -> inComparison(gap, inquiry.changes.hasBreak()).ifPresent(gaps::add));
    if (inquiry.causes.switchesOwnFiles()) {
      inquiry.remark("a typesVersions switch gives the sides different files");
    }
    Stream.of(inquiry.gaps, witnesses.gaps(), cuts.gaps(loaded.workspace())).forEach(gaps::addAll);
    int lines = linesByFile.values().stream().mapToInt(Integer::intValue).sum();
    return new Comparison(
        Analysis.of(
            gaps.stream().distinct().toList(),
            loaded.usesNodeTypes(),
            new Analysis.Extent(
                entryPoints, linesByFile.size(), lines, loaded.declarations(), typeErrors),
            List.of()),
        inquiry.changes.all(),
        inquiry.probes,
        pairing.projects().stream().flatMap(project -> project.refusals().stream()).toList());
  }

  /** The sides still judge the declarations that the pinned engine cannot load. */
  private Optional<Gap> inComparison(Gap gap, boolean hasBreak) {
    boolean isSyntax = gap.kind() == Gap.Kind.SYNTAX_ERROR;
    if (gap.isEssential() && (isSyntax || (startsClean && generatesUses()))) {
      return Optional.of(
          new Gap(
              Gap.Kind.NOT_COMPARED,
              isSyntax && !hasBreak,
              null,
              gap.file(),
              gap.line(),
              "no generated uses for what the pinned compiler cannot load: " + gap.message()));
    }
    return gap.isEssential() && startsClean ? Optional.empty() : Optional.of(gap);
  }

  /** The earlier release's tests stand in for those that a new release brings along. */
  private Compilation trialOf(OwnProject project, ComparisonContext inquiry) {
    String directory = inquiry.before.closure.root().directory();
    Compilation own = Compilation.of(project, directory);
    if (succession == null) {
      return own;
    }
    Map<String, String> tests = new HashMap<>();
    pairing.tests().stream()
        .map(test -> directory + "/" + test)
        .forEach(file -> inquiry.before.text(file).ifPresent(text -> tests.put(file, text)));
    return new Compilation(
        own.purpose(),
        tests,
        own.roots().stream()
            .filter(root -> tests.containsKey(root) || inquiry.after.text(root).isPresent())
            .toList(),
        project,
        own.overrides());
  }
}
