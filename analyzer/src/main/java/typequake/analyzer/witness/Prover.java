package typequake.analyzer.witness;

import static java.util.stream.Collectors.toSet;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.Budget;
import typequake.analyzer.Cuts;
import typequake.analyzer.load.Unit;
import typequake.analyzer.load.Workspace;
import typequake.analyzer.surface.Surface;
import typequake.analyzer.trial.ErrorDiff;
import typequake.analyzer.trial.Experiment;
import typequake.analyzer.trial.Ruling;
import typequake.compiler.CompilerFailure;
import typequake.compiler.CompilerOptions;
import typequake.compiler.Diagnostic;
import typequake.compiler.Program;
import typequake.model.Flip;
import typequake.model.Witness;

/** Has the compiler judge the candidates of one unit, in a few batches. */
public final class Prover {
  /** How many more witnesses a place gets in each round, until one is proven. */
  private static final List<Integer> ROUNDS = List.of(1, 6, Budget.WITNESSES.limit() - 7);

  private static final int FEW = ROUNDS.get(2);

  private record Attempt(Candidate candidate, Consumer<Draft> writer, Filling filling) {}

  /**
   * The witnesses of one round, and apart from them the controls that must not load the package.
   */
  private record Round(Batch batch, Batch withoutPackage) {}

  /** One place, with the witnesses that are left to try and the best answer so far. */
  private static final class Trial {
    final Deque<Attempt> attempts = new ArrayDeque<>();
    final Set<String> tried = new HashSet<>();
    Verdict best;
    @Nullable String crash;

    Trial(Verdict first) {
      best = first;
    }

    void record(Verdict verdict) {
      int order = verdict.outcome().compareTo(best.outcome());
      if (order < 0 || (order == 0 && best.script() == null)) {
        best = verdict;
      }
    }
  }

  private final Surface surface;
  private final Unit unit;
  private final Map<List<Object>, Set<String>> errorsAlone = new HashMap<>();

  private final IdentityHashMap<Verdict, String> crashes = new IdentityHashMap<>();

  public Prover(Surface surface) {
    this.surface = surface;
    unit = surface.unit();
  }

  /** One verdict for each group of candidates; any candidate of a group may prove it. */
  public List<Verdict> prove(List<List<Candidate>> groups) {
    List<Trial> trials = groups.stream().map(this::open).toList();
    for (int round = 0; round < ROUNDS.size(); round++) {
      // A program costs more than a few witnesses, so a short rest is not spread over rounds.
      int left =
          trials.stream()
              .filter(trial -> trial.best.outcome() != Verdict.Outcome.PROVEN)
              .mapToInt(trial -> trial.attempts.size())
              .sum();
      int quota = round > 0 && left <= FEW ? FEW : ROUNDS.get(round);
      Round batches = new Round(new Batch(unit, Map.of()), new Batch(unit, Map.of()));
      List<Runnable> readings = new ArrayList<>();
      for (Trial trial : trials) {
        int limit = readings.size() + quota;
        while (trial.best.outcome() != Verdict.Outcome.PROVEN
            && readings.size() < limit
            && !trial.attempts.isEmpty()) {
          submit(trial, trial.attempts.remove(), batches, readings);
        }
      }
      readings.forEach(Runnable::run);
    }
    return trials.stream().map(this::settle).toList();
  }

  /** What went wrong in writing a witness, where that leaves one of the verdicts in doubt. */
  public Optional<String> crashBehind(Verdict verdict) {
    return Optional.ofNullable(crashes.get(verdict));
  }

  private Trial open(List<Candidate> group) {
    Trial trial = new Trial(undecided(group.get(0), null, null, "no witness could be built"));
    for (Candidate candidate : group) {
      String doubt = candidate.doubt();
      if (doubt != null) {
        trial.record(undecided(candidate, null, null, doubt));
        continue;
      }
      Candidate.OwnError error = candidate.ownError();
      if (error != null) {
        trial.record(judgeOwnError(candidate, error));
      }
      Candidate.Elsewhere user = candidate.elsewhere();
      if (user != null && trial.best.outcome() != Verdict.Outcome.PROVEN) {
        trial.record(OtherUser.judge(surface, candidate, user));
      }
      candidate
          .attempts()
          .forEach(writer -> trial.attempts.add(new Attempt(candidate, writer, Filling.SAMPLE)));
    }
    return trial;
  }

  private void submit(Trial trial, Attempt attempt, Round round, List<Runnable> readings) {
    Candidate candidate = attempt.candidate();
    Cuts.at(candidate.place());
    Draft draft = new Draft(surface, attempt.filling());
    Runnable retry =
        () -> {
          if (draft.hasChosen() && attempt.filling() != Filling.ANY) {
            trial.attempts.add(
                new Attempt(
                    candidate,
                    attempt.writer(),
                    attempt.filling() == Filling.SAMPLE ? Filling.ERASED : Filling.ANY));
          }
        };
    Script script;
    try {
      draft.aimAt(candidate);
      attempt.writer().accept(draft);
      script = draft.finish();
    } catch (Unwritable e) {
      trial.record(
          undecided(candidate, null, null, "no witness could be built: " + e.getMessage()));
      retry.run();
      return;
    } catch (RuntimeException | StackOverflowError e) {
      if (e instanceof CompilerFailure failure && !failure.isSurvivable()) {
        throw e;
      }
      // One odd declaration must not cost the package its other findings.
      trial.crash = "writing the witness failed: " + e;
      return;
    }
    if (trial.tried.add(script.source())) {
      Supplier<Verdict> reading = ask(candidate, script, round);
      readings.add(
          () -> {
            Verdict verdict = reading.get();
            boolean compiles = verdict.error() == null;
            // Any fits everywhere, so a witness that compiles with it clears nothing.
            if (attempt.filling() != Filling.ANY || !compiles) {
              trial.record(verdict);
            }
            if (!compiles && verdict.outcome() != Verdict.Outcome.PROVEN) {
              retry.run();
            }
          });
    }
  }

  private Supplier<Verdict> ask(Candidate candidate, Script script, Round round) {
    Batch batch = round.batch();
    CompilerOptions failing = script.failing(unit.settings());
    Supplier<Ruling> witness = batch.check(script.source(), failing);
    Flip flip = script.onlyWith() != null ? script.onlyWith() : script.mayFlip();
    Script.Contrast contrast = script.contrast();
    CompilerOptions passing =
        contrast != null
            ? unit.settings().with(contrast.passing())
            : flip == null ? null : failing.with(flip.option(), !flip.failingValue());
    Supplier<Ruling> compiles = () -> Ruling.of(List.of());
    Supplier<Ruling> opposite = passing == null ? compiles : batch.check(script.source(), passing);
    Supplier<Ruling> alone =
        script.comparesWithoutPackage()
            ? round.withoutPackage().check(script.body(), unit.settings())
            : compiles;
    // Without a world in which it has to compile, a witness has only its own control lines.
    Supplier<Ruling> before = script.onlyWith() == null && contrast == null ? compiles : opposite;
    return () -> {
      List<Diagnostic> errors = witness.get().errors();
      List<Diagnostic> ofControls =
          Stream.of(witness.get().only(script::isControl), before.get(), alone.get())
              .flatMap(each -> each.errors().stream())
              .toList();
      Experiment.Outcome outcome =
          Experiment.outcome(before.get(), witness.get(), Ruling.of(ofControls));
      if (outcome == Experiment.Outcome.BROKEN) {
        Diagnostic claimed = errors.stream().filter(script::isClaimed).findFirst().orElse(null);
        Flip needed = opposite.get() instanceof Ruling.Compiles ? flip : null;
        return claimed == null
            ? undecided(candidate, script, errors.get(0), "the witness fails for another reason")
            : new Verdict(
                Verdict.Outcome.PROVEN, candidate, script, failing, needed, claimed, null);
      }
      Diagnostic error = outcome == Experiment.Outcome.UNCHANGED ? null : ofControls.get(0);
      // An error in a line that only sets the scene says nothing of the rule's condition.
      return error == null
              || (candidate.isGuess() && ofControls.stream().noneMatch(script::isInSetup))
          ? new Verdict(Verdict.Outcome.REFUTED, candidate, script, failing, null, error, null)
          : undecided(candidate, script, error, "its control does not compile");
    };
  }

  private Verdict judgeOwnError(Candidate candidate, Candidate.OwnError own) {
    Diagnostic error = own.diagnostic();
    Script script = Draft.loading(surface, unit, error.file());
    if (!showsAlone(script, own)) {
      return undecided(
          candidate, script, error, "it shows only where several entry points are loaded together");
    }
    if (own.flip() == null
        && !candidate.controlCopy().isEmpty()
        && !copyLacks(error, own.settings(), candidate.controlCopy())) {
      return undecided(
          candidate, script, error, "no setting and no mended copy is free of the error");
    }
    return new Verdict(
        Verdict.Outcome.PROVEN, candidate, script, own.settings(), own.flip(), error, null);
  }

  /** The unit's program holds all its entries, and the witness loads only one. */
  private boolean showsAlone(Script script, Candidate.OwnError own) {
    return unit.entries().size() == 1
        || errorsAlone
            .computeIfAbsent(
                List.of(script.source(), own.settings()),
                key -> {
                  try (Program program =
                      unit.openConsumers(
                          own.settings(), Map.of(Workspace.ROOT + Witness.FILE, script.source()))) {
                    List<String> faulty =
                        unit.errors(own.settings()).stream()
                            .map(Diagnostic::file)
                            .distinct()
                            .filter(program.fileNames()::contains)
                            .toList();
                    return program.typeErrors(faulty).stream()
                        .map(Diagnostic::identity)
                        .collect(toSet());
                  }
                })
            .contains(own.diagnostic().identity());
  }

  private boolean copyLacks(Diagnostic error, CompilerOptions settings, List<Edit> edits) {
    try (Program copy = unit.open(settings, Edit.apply(edits, unit.workspace()::text))) {
      Function<Diagnostic, Object> key = each -> List.of(each.file(), each.code());
      return ErrorDiff.between(unit.errors(settings), copy.typeErrors(List.of(error.file())))
          .pairing(key)
          .lost()
          .stream()
          .anyMatch(each -> key.apply(each).equals(key.apply(error)));
    }
  }

  private Verdict settle(Trial trial) {
    if (trial.best.outcome() != Verdict.Outcome.PROVEN) {
      if (trial.crash != null) {
        crashes.put(trial.best, trial.crash);
      }
      if (!trial.attempts.isEmpty()) {
        Cuts.at(trial.best.candidate().place());
        Budget.WITNESSES.cut();
      }
    }
    return trial.best;
  }

  private Verdict undecided(
      Candidate candidate, @Nullable Script script, @Nullable Diagnostic error, String doubt) {
    CompilerOptions settings = script == null ? unit.settings() : script.failing(unit.settings());
    return new Verdict(Verdict.Outcome.UNDECIDED, candidate, script, settings, null, error, doubt);
  }
}
