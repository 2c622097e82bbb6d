package typequake.analyzer.compare;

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
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.compare.internal.OwnProject;
import typequake.analyzer.internal.CodeHash;
import typequake.analyzer.load.Entry;
import typequake.analyzer.load.EntryFinder;
import typequake.analyzer.load.LoadedPackage;
import typequake.analyzer.load.Settings;
import typequake.analyzer.load.Unit;
import typequake.analyzer.load.Workspace;
import typequake.analyzer.rules.Rules;
import typequake.compiler.CompilerFailure;
import typequake.compiler.Engine;
import typequake.compiler.Snapshot;
import typequake.compiler.external.NoAnswer;
import typequake.crawler.closure.Closure;
import typequake.results.Analysis;
import typequake.results.Comparison;
import typequake.results.Evidence;
import typequake.results.Status;

/**
 * One package in, its changes out. The pinned engine only says what there is to try; every verdict
 * comes from the two sides' own compilers.
 */
public final class Comparer {
  /** Raise it whenever a stored answer may no longer be what a compiler would say. */
  static final String VERSION = "2";

  static final ObjectMapper JSON = new ObjectMapper();

  /** Lends the pinned engine to some work, and throws {@link CompilerFailure} past the limit. */
  public interface Engines {
    <T> T with(Duration limit, Function<Engine, T> work);

    String hash();
  }

  /** The sides keep to the deadline themselves, and the engine outlives them to sum up. */
  private static final Duration GRACE = Duration.ofSeconds(30);

  private final Pairing pairing;
  private final Memory memory;
  private final Map<String, Integer> linesByFile = new HashMap<>();
  private int entryPoints;
  private int exports;
  private int typeErrors;
  private boolean startsClean = true;

  public Comparer(Pairing pairing, Memory memory) {
    this.pairing = pairing;
    this.memory = memory;
  }

  /**
   * Judges the package on both sides.
   *
   * @throws CompilerFailure if the pinned engine hangs or dies
   */
  public Comparison compare(Engines engines, Duration timeout) {
    Deadline deadline = Deadline.in(timeout);
    Witnesses witnesses =
        isUntouched() || pairing.quick()
            ? new Witnesses(List.of(), null)
            : witnesses(engines, timeout.dividedBy(3));
    return engines.with(
        deadline.left().plus(GRACE),
        engine -> {
          Settings settings = new Settings(pairing.surveyed().json());
          try (LoadedPackage loaded =
                  LoadedPackage.load(pairing.before().closure(), settings, engine);
              Inquiry inquiry = new Inquiry(pairing, loaded, engine, memory, deadline)) {
            return examine(inquiry, loaded, parts(loaded, settings, engine), witnesses);
          } catch (NoAnswer e) {
            return Comparison.unchecked(
                e.timedOut() ? Status.TIMEOUT : Status.FAILED, String.valueOf(e.getMessage()));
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

  private Witnesses witnesses(Engines engines, Duration limit) {
    Closure closure = pairing.before().closure();
    List<String> question =
        new ArrayList<>(
            List.of(
                VERSION,
                CodeHash.ofAnalyzer(),
                engines.hash(),
                pairing.surveyed().toString(),
                closure.withNodeTypes().hash()));
    Rules.all().forEach(rule -> question.add(rule.info().id() + "@" + rule.info().version()));
    try {
      return memory.answer(
          question,
          Witnesses.class,
          () -> engines.with(limit, engine -> Witnesses.of(closure, pairing.surveyed(), engine)));
    } catch (CompilerFailure e) {
      return new Witnesses(List.of(), "the rules gave no witnesses: " + e.getMessage());
    }
  }

  /** What the pinned engine cannot load may be just what a comparison is about. */
  private static List<Part> parts(LoadedPackage loaded, Settings settings, Engine engine) {
    List<Part> parts = new ArrayList<>();
    Set<String> covered = new HashSet<>();
    for (Unit unit : loaded.status() == Status.FAILED ? List.<Unit>of() : loaded.units()) {
      parts.add(new Part(unit.entries(), unit, List.of()));
      covered.addAll(unit.judged());
    }
    if (loaded.reason() != null) {
      try (Snapshot snapshot = loaded.workspace().open(engine, settings)) {
        List<Entry> rest =
            new ArrayList<>(new EntryFinder(loaded.workspace()).find(snapshot, settings));
        rest.removeIf(entry -> covered.contains(entry.file()));
        if (!rest.isEmpty()) {
          parts.add(new Part(rest, null, List.of()));
        }
      }
    }
    return parts;
  }

  private Comparison examine(
      Inquiry inquiry, LoadedPackage loaded, List<Part> parts, Witnesses witnesses) {
    boolean lacksRoot =
        loaded.status() == Status.FAILED
            && new EntryFinder(loaded.workspace()).missingRootTypes().isPresent()
            && parts.stream().noneMatch(part -> part.entries().get(0).isRoot());
    if (parts.isEmpty() || lacksRoot) {
      return Comparison.unchecked(loaded.status(), requireNonNull(loaded.reason()));
    }
    List<Part> checked = new ArrayList<>();
    Set<String> inProjects = new HashSet<>();
    for (Part bare : parts) {
      Part part = bare.withExports(parts.get(0));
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
              .filter(entry -> !pairing.quick() || !inProjects.contains(Site.pathOf(entry.file())))
              .toList();
      DeclarationCheck.Outcome outcome = DeclarationCheck.Outcome.CHECKED;
      if (!entries.isEmpty()) {
        Trial trial =
            DeclarationCheck.importing(
                entries, isFirst && part.isAmbient() && inProjects.isEmpty());
        DeclarationCheck declarations =
            new DeclarationCheck(inquiry, part, references, new Compiled(inquiry, trial));
        outcome = declarations.run();
        if (outcome == DeclarationCheck.Outcome.UNCHECKED && isFirst) {
          return new Comparison(
              Analysis.unchecked(Status.FAILED, declarations.obstacle()),
              inquiry.changes.all(),
              List.of());
        }
        measure(inquiry, declarations);
        if (outcome != DeclarationCheck.Outcome.CHECKED) {
          inquiry.notes.add(declarations.obstacle());
          inquiry.isIncomplete |= isFirst && !inquiry.changes.hasBreak();
        }
      }
      entryPoints += part.entries().size();
      exports += part.exports().size();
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
    for (Part bare : pairing.quick() ? List.<Part>of() : checked) {
      Part part = bare.withExports(parts.get(0));
      Unit unit = part.unit();
      if (unit != null) {
        new MeaningCheck(
                inquiry,
                new ProbeWriter(part, unit, pairing.replaced() != null),
                requireNonNull(part.references()))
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
      Inquiry inquiry, Part part, @Nullable References references, OwnProject project) {
    Compiled compiled =
        new Compiled(inquiry, Trial.of(project, inquiry.before.closure.root().directory()));
    DeclarationCheck declarations = new DeclarationCheck(inquiry, part, references, compiled);
    if (declarations.run() != DeclarationCheck.Outcome.CHECKED) {
      inquiry.notes.add(declarations.obstacle());
      inquiry.isIncomplete |= !inquiry.changes.hasBreak();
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
      Inquiry inquiry,
      Part part,
      @Nullable References references,
      Witnesses witnesses,
      boolean isFirst) {
    Unit unit = part.unit();
    Scripts scripts = new Scripts(inquiry, inquiry.deadline);
    new ImportCheck(inquiry, part).run(references);
    if (unit != null) {
      List<Scripts.Script> own =
          witnesses.scripts().stream()
              .filter(script -> unit.judged().contains(Workspace.ROOT + script.site().file()))
              .toList();
      scripts.report(scripts.splits(own), Evidence.GENERATED, references);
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

  private void measure(Inquiry inquiry, DeclarationCheck declarations) {
    typeErrors += declarations.ownErrors();
    startsClean &= declarations.startsClean();
    for (String file : declarations.ownFiles()) {
      linesByFile.computeIfAbsent(
          file, key -> (int) inquiry.before.text(file).orElse("").lines().count());
    }
  }

  private Comparison sumUp(Inquiry inquiry, LoadedPackage loaded, Witnesses witnesses) {
    List<String> notes = new ArrayList<>(inquiry.notes);
    if (loaded.reason() != null && !(loaded.status() == Status.INCOMPLETE && startsClean)) {
      notes.add(
          0,
          loaded.status() == Status.INCOMPLETE
              ? loaded.reason()
              : "no generated uses for what the pinned compiler cannot load: " + loaded.reason());
    }
    if (inquiry.causes.switchesOwnFiles()) {
      notes.add("a typesVersions switch gives the sides different files");
    }
    Optional.ofNullable(witnesses.failure()).ifPresent(notes::add);
    boolean isWhole =
        !inquiry.isIncomplete
            && (loaded.status() != Status.INCOMPLETE || startsClean)
            && (loaded.status() != Status.FAILED || inquiry.changes.hasBreak());
    int lines = linesByFile.values().stream().mapToInt(Integer::intValue).sum();
    return new Comparison(
        new Analysis(
            isWhole ? Status.ANALYSED : Status.INCOMPLETE,
            notes.isEmpty() ? null : String.join("; ", notes),
            loaded.usesNodeTypes(),
            new Analysis.Extent(entryPoints, linesByFile.size(), lines, exports, typeErrors),
            List.of()),
        inquiry.changes.all(),
        inquiry.probes,
        pairing.projects().stream().flatMap(project -> project.refusals().stream()).toList());
  }
}
