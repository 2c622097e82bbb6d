package typequake.compare.release;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.Budget;
import typequake.analyzer.trial.Experiment;
import typequake.analyzer.trial.Ruling;
import typequake.compiler.Diagnostic;
import typequake.model.ApiChange;
import typequake.model.Side;

/** Has the compiler try each suspect's uses against both releases. */
record Trials(UseWriter.Context context) {
  /**
   * What the compiler made of a suspect.
   *
   * @param error what the new release gives on the proof
   * @param doubt why it is undecided
   */
  record Judgement(
      Suspect suspect,
      ApiChange.Effect effect,
      @Nullable UserCode proof,
      @Nullable Diagnostic error,
      String doubt) {
    ApiChange.@Nullable Rank rank() {
      return proof == null
          ? null
          : isContrived() ? ApiChange.Rank.CONTRIVED : ApiChange.Rank.EVERYDAY;
    }

    boolean isContrived() {
      return proof != null && proof.isContrived();
    }
  }

  /** The proof that a user would sooner write comes first. */
  static final Comparator<Judgement> PLAINEST =
      Comparator.comparing(Judgement::isContrived)
          .thenComparingInt(
              each -> each.proof() == null ? 0 : each.proof().consumer().text().length());

  /** One attempt of a suspect, and how it has fared so far. */
  private static final class Attempt {
    final Suspect suspect;
    final Function<UseWriter, String> body;
    boolean isCleared;
    final boolean isProbe;
    String doubt = "no use of it could be written";

    /** A probe is cleared until it fails. */
    Attempt(Suspect suspect, Function<UseWriter, String> body, boolean isProbe) {
      this.suspect = suspect;
      this.body = body;
      this.isProbe = isProbe;
      isCleared = isProbe;
    }
  }

  private record Try(Attempt attempt, UseWriter.Variant variant) {}

  private record Written(Try origin, UserCode code, boolean isExact) {}

  /** One break settles a declaration, so its first few differences are tried before all others. */
  private static final int TRIED_FIRST = 4;

  /** A guess that is not proven has no ruling, nor has every difference in a broken declaration. */
  List<Judgement> judge(List<Suspect> suspects) {
    Map<Object, Integer> counts = new HashMap<>();
    Map<Boolean, List<Suspect>> byTurn =
        suspects.stream()
            .collect(
                Collectors.partitioningBy(
                    suspect ->
                        (suspect.attempts.isEmpty() && suspect.probes.isEmpty())
                            || (!suspect.isNet
                                && counts.merge(suspect.changed.key(), 1, Integer::sum)
                                    <= TRIED_FIRST)));
    List<Judgement> judgements = rule(requireNonNull(byTurn.get(true)));
    Set<Object> broken = settledBy(judgements);
    Set<Object> holders =
        judgements.stream()
            .filter(judgement -> judgement.effect() == ApiChange.Effect.BROKEN)
            .flatMap(judgement -> judgement.suspect().changed.outwards())
            .map(Changed::key)
            .collect(Collectors.toSet());
    judgements.addAll(
        rule(
            requireNonNull(byTurn.get(false)).stream()
                .filter(
                    suspect -> !(suspect.isNet ? holders : broken).contains(suspect.changed.key()))
                .toList()));
    return judgements;
  }

  /** The keys of the declarations that these prove to break. */
  static Set<Object> brokenBy(List<Judgement> judgements) {
    return judgements.stream()
        .filter(judgement -> judgement.effect() == ApiChange.Effect.BROKEN)
        .map(judgement -> judgement.suspect().changed.key())
        .collect(Collectors.toSet());
  }

  /** A contrived proof leaves open whether everyday code breaks too. */
  private static Set<Object> settledBy(Collection<Judgement> judgements) {
    return brokenBy(
        judgements.stream().filter(each -> each.rank() == ApiChange.Rank.EVERYDAY).toList());
  }

  private List<Judgement> rule(List<Suspect> suspects) {
    Map<Suspect, Judgement> proven = new HashMap<>();
    Map<Suspect, String> doubts = new HashMap<>();
    List<Attempt> attempts =
        suspects.stream()
            .flatMap(
                suspect -> suspect.attempts.stream().map(body -> new Attempt(suspect, body, false)))
            .collect(Collectors.toCollection(ArrayList::new));
    settle(attempts, proven);
    Set<Object> broken = settledBy(proven.values());
    List<Attempt> probes = new ArrayList<>();
    // Those that probes can clear come before those that they can only prove.
    for (Suspect suspect :
        suspects.stream()
            .filter(each -> !broken.contains(each.changed.key()))
            .sorted(Comparator.comparing(each -> each.needsProof))
            .toList()) {
      if (suspect.probes.isEmpty()
          || Budget.RELEASE_PROBES.allows((long) probes.size() + suspect.probes.size())) {
        suspect.probes.forEach(body -> probes.add(new Attempt(suspect, body, true)));
      } else {
        doubts.put(suspect, "there were too many changes to try its everyday uses");
      }
    }
    settle(probes, proven);
    attempts.addAll(probes);
    attempts.stream()
        .filter(attempt -> !attempt.isCleared)
        .forEach(attempt -> doubts.putIfAbsent(attempt.suspect, attempt.doubt));
    List<Judgement> judgements = new ArrayList<>();
    for (Suspect suspect : suspects) {
      boolean isUntried = suspect.attempts.isEmpty() && !suspect.isAllowed;
      String doubt =
          doubts.getOrDefault(
              suspect,
              suspect.needsProof || isUntried ? "no generated use breaks, but none covers it" : "");
      if (proven.containsKey(suspect)) {
        judgements.add(proven.get(suspect));
      } else if (!suspect.isGuess && !(suspect.isQuiet && doubt.isEmpty())) {
        judgements.add(
            new Judgement(
                suspect,
                doubt.isEmpty() ? ApiChange.Effect.SAFE : ApiChange.Effect.UNDECIDED,
                null,
                null,
                doubt));
      }
    }
    return judgements;
  }

  private void settle(List<Attempt> attempts, Map<Suspect, Judgement> proven) {
    // Values of their real types read best. But they may have changed too, and hide the answer.
    List<Attempt> open = attempts;
    List<Written> proofs = new ArrayList<>();
    for (UseWriter.Values values : List.of(UseWriter.Values.TYPED, UseWriter.Values.BLANK)) {
      proofs.addAll(
          round(
              write(open.stream().flatMap(attempt -> variants(attempt, values)).toList()), proven));
      open =
          open.stream()
              .filter(attempt -> !attempt.isCleared && !proven.containsKey(attempt.suspect))
              .toList();
    }
    // Literals read better still. They cover too little to clear anything, so they only reword.
    Set<UserCode> known = proofs.stream().map(Written::code).collect(Collectors.toSet());
    Set<UserCode> chosen =
        proven.values().stream().map(Judgement::proof).collect(Collectors.toSet());
    List<Try> again =
        proofs.stream()
            .filter(use -> chosen.contains(use.code()) || use.code().isContrived())
            .map(use -> new Try(use.origin().attempt(), use.origin().variant().withLiterals()))
            .toList();
    Map<Suspect, Judgement> reworded = new HashMap<>();
    round(write(again).stream().filter(use -> !known.contains(use.code())).toList(), reworded);
    reworded.forEach(
        (suspect, plain) ->
            proven.merge(
                suspect,
                plain,
                (old, next) -> old.isContrived() || !next.isContrived() ? next : old));
  }

  private static Stream<Try> variants(Attempt attempt, UseWriter.Values values) {
    int sample = attempt.suspect.sample;
    return Stream.of(UseWriter.Generics.values())
        .filter(
            generics ->
                (sample == UseWriter.NO_SAMPLE && !attempt.isProbe)
                    || generics == UseWriter.Generics.EXPLICIT)
        .map(generics -> new Try(attempt, new UseWriter.Variant(generics, sample, values, false)));
  }

  /** Gives the uses that prove a break. */
  private List<Written> round(List<Written> uses, Map<Suspect, Judgement> proven) {
    List<Written> proofs = new ArrayList<>();
    Map<UserCode, Ruling> before = judge(uses, Side.BEFORE);
    // Only what the earlier release takes is a use of it.
    List<Written> valid =
        uses.stream().filter(use -> before.get(use.code()) instanceof Ruling.Compiles).toList();
    Map<UserCode, Ruling> after = judge(valid, Side.AFTER);
    List<Written> failing = new ArrayList<>();
    for (Written use : valid) {
      Attempt attempt = use.origin().attempt();
      if (!(after.get(use.code()) instanceof Ruling.Compiles)) {
        failing.add(use);
      } else if (use.isExact() || attempt.isProbe) {
        attempt.isCleared = true;
      } else {
        attempt.doubt = "the uses that could be written still compile, but they do not cover it";
      }
    }
    List<Written> controls =
        write(
            failing.stream()
                .map(use -> new Try(use.origin().attempt(), use.origin().variant().control()))
                .toList());
    Map<UserCode, Ruling> ofControls = judge(controls, Side.AFTER);
    for (int at = 0; at < failing.size(); at++) {
      UserCode code = failing.get(at).code();
      Attempt attempt = failing.get(at).origin().attempt();
      // One way of writing it that breaks outweighs any other that does not.
      attempt.isCleared = false;
      Ruling ruling = requireNonNull(after.get(code));
      if (Experiment.outcome(
              requireNonNull(before.get(code)), ruling, ofControls.get(controls.get(at).code()))
          == Experiment.Outcome.BROKEN) {
        proven.merge(
            attempt.suspect,
            new Judgement(
                attempt.suspect, ApiChange.Effect.BROKEN, code, ruling.errors().get(0), ""),
            BinaryOperator.minBy(PLAINEST));
        proofs.add(failing.get(at));
      } else {
        attempt.doubt = "another break lies on the way to it";
      }
    }
    return proofs;
  }

  private Map<UserCode, Ruling> judge(List<Written> uses, Side side) {
    return UserCode.judge(
        uses.stream().map(Written::code).toList(), context.exports().release(side).loaded());
  }

  private List<Written> write(List<Try> tries) {
    return context
        .exports()
        .before
        .checker()
        .mapInWaves(
            tries,
            each -> {
              Suspect suspect = each.attempt().suspect;
              UseWriter use =
                  new UseWriter(context, suspect.changed.address().mode(), each.variant());
              use.isContrived = suspect.isContrived;
              String body = each.attempt().body.apply(use);
              return new Written(each, use.finish(body, suspect.setting), use.isExact());
            });
  }
}
