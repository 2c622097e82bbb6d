package typequake.compare.release;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.Budget;
import typequake.analyzer.trial.Consumer;
import typequake.analyzer.trial.Ruling;
import typequake.compare.release.UseWriter.Values;
import typequake.compiler.Diagnostic;
import typequake.compiler.Engine;
import typequake.compiler.syntax.Node;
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

    boolean isBroken() {
      return effect == ApiChange.Effect.BROKEN;
    }

    boolean isContrived() {
      return proof != null && proof.isContrived();
    }

    boolean isVague() {
      return error != null && error.code() == NO_OVERLOAD;
    }

    /** The same proof for the declaration as a whole, in words that print no type. */
    Judgement saying(ApiChange.Effect other, String words) {
      return new Judgement(Suspect.changed(suspect.changed, words), other, proof, error, "");
    }
  }

  /** This error tells why the last overload fails, which need not be the one that was meant. */
  private static final int NO_OVERLOAD = 2769;

  /** The proof that a user would sooner write comes first. */
  static final Comparator<Judgement> PLAINEST =
      Comparator.comparing(Judgement::isContrived)
          .thenComparing(Judgement::isVague)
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

  private record Written(Attempt attempt, UseWriter writer, UserCode code) {}

  private record Proof(Written use, Diagnostic error) {}

  /** One break settles a declaration, so its first few differences are tried before all others. */
  private static final int TRIED_FIRST = 4;

  /** A guess that is not proven has no ruling, nor has every difference in a broken declaration. */
  List<Judgement> judge(List<Suspect> suspects) {
    Map<Object, Integer> counts = new HashMap<>();
    List<Suspect> first = new ArrayList<>();
    List<Suspect> others = new ArrayList<>();
    for (Suspect each : suspects) {
      boolean isFirst =
          (each.attempts.isEmpty() && each.probes.isEmpty())
              || (!each.isNet && counts.merge(each.changed.key(), 1, Integer::sum) <= TRIED_FIRST);
      (isFirst ? first : others).add(each);
    }
    List<Judgement> judgements = rule(first);
    // A plainer proof may yet be found for the others.
    Set<Object> broken =
        brokenBy(
            judgements.stream().filter(each -> !each.isContrived() && !each.isVague()).toList());
    Set<Object> holders =
        Suspect.keysAround(judgements.stream().filter(Judgement::isBroken).map(Judgement::suspect));
    others.removeIf(each -> (each.isNet ? holders : broken).contains(each.changed.key()));
    judgements.addAll(rule(others));
    return judgements;
  }

  /** The keys of the declarations that these prove to break. */
  static Set<Object> brokenBy(List<Judgement> judgements) {
    return judgements.stream()
        .filter(Judgement::isBroken)
        .map(judgement -> judgement.suspect().changed.key())
        .collect(Collectors.toSet());
  }

  private List<Judgement> rule(List<Suspect> suspects) {
    Map<Suspect, String> doubts = new HashMap<>();
    List<Attempt> attempts =
        suspects.stream()
            .flatMap(
                suspect -> suspect.attempts.stream().map(body -> new Attempt(suspect, body, false)))
            .collect(Collectors.toCollection(ArrayList::new));
    List<Proof> proofs = settle(attempts);
    Set<Object> broken =
        proofs.stream()
            .filter(proof -> !proof.use.code.isContrived())
            .map(proof -> proof.use.attempt.suspect.changed.key())
            .collect(Collectors.toSet());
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
    proofs.addAll(settle(probes));
    proofs.addAll(round(plainest(proofs).values().stream().flatMap(this::excerpts).toList()));
    Map<Suspect, Proof> proven = plainest(proofs);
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
      Proof proof = proven.get(suspect);
      if (proof != null) {
        judgements.add(
            new Judgement(suspect, ApiChange.Effect.BROKEN, proof.use.code, proof.error, ""));
      } else if (!suspect.isGuess && !(suspect.isQuiet && doubt.isEmpty())) {
        ApiChange.Effect effect =
            doubt.isEmpty() ? ApiChange.Effect.SAFE : ApiChange.Effect.UNDECIDED;
        judgements.add(new Judgement(suspect, effect, null, null, doubt));
      }
    }
    return judgements;
  }

  private List<Proof> settle(List<Attempt> attempts) {
    List<Proof> proofs =
        round(write(attempts.stream().flatMap(each -> variants(each, Values.TYPED))));
    // Values of their real types read best. But they may have changed too, and hide the answer.
    Set<Suspect> proven = plainest(proofs).keySet();
    Stream<Attempt> open =
        attempts.stream().filter(each -> !each.isCleared && !proven.contains(each.suspect));
    proofs.addAll(round(write(open.flatMap(each -> variants(each, Values.BLANK)))));
    // Literals read better still. They cover too little to clear anything, so they only reword.
    Set<UserCode> known = proofs.stream().map(proof -> proof.use.code).collect(Collectors.toSet());
    Set<Proof> chosen = Set.copyOf(plainest(proofs).values());
    Stream<Try> again =
        proofs.stream()
            .filter(proof -> chosen.contains(proof) || proof.use.code.isContrived())
            .map(proof -> new Try(proof.use.attempt, proof.use.writer.variant.withLiterals()));
    proofs.addAll(round(write(again).stream().filter(use -> !known.contains(use.code)).toList()));
    return proofs;
  }

  private static Map<Suspect, Proof> plainest(List<Proof> proofs) {
    Map<Suspect, Proof> best = new LinkedHashMap<>();
    proofs.stream()
        .sorted(
            Comparator.comparing((Proof proof) -> proof.use.code.isContrived())
                .thenComparing(proof -> proof.error.code() == NO_OVERLOAD)
                .thenComparing(proof -> proof.use.writer.variant.values() != Values.LITERAL)
                .thenComparingInt(proof -> proof.use.code.consumer().text().length()))
        .forEach(proof -> best.putIfAbsent(proof.use.attempt.suspect, proof));
    return best;
  }

  /** The error may or may not need the optional parts of its literals. */
  private Stream<Written> excerpts(Proof proof) {
    Written use = proof.use;
    Consumer whole = use.code.consumer();
    Engine engine = context.exports().before.loaded().units().get(0).engine();
    Node failing = engine.parse("proof.ts", whole.text()).nodeAt(proof.error.start());
    return Stream.of(use.writer.spareKeys, Set.<String>of())
        .map(keys -> new Consumer(Excerpt.around(failing, keys), whole.extension()))
        .filter(cut -> !cut.equals(whole))
        .map(cut -> new UserCode(cut, use.code.setting(), use.code.isContrived()))
        .map(code -> new Written(use.attempt, use.writer, code));
  }

  private static Stream<Try> variants(Attempt attempt, Values values) {
    int sample = attempt.suspect.sample;
    return Stream.of(UseWriter.Generics.values())
        .filter(
            generics ->
                (sample == UseWriter.NO_SAMPLE && !attempt.isProbe)
                    || generics == UseWriter.Generics.EXPLICIT)
        .map(generics -> new Try(attempt, new UseWriter.Variant(generics, sample, values, false)));
  }

  private List<Proof> round(List<Written> uses) {
    List<Proof> proofs = new ArrayList<>();
    Map<UserCode, Ruling> before = judge(uses, Side.BEFORE);
    // Only what the earlier release takes is a use of it.
    List<Written> valid =
        uses.stream().filter(use -> before.get(use.code()) instanceof Ruling.Compiles).toList();
    Map<UserCode, Ruling> after = judge(valid, Side.AFTER);
    List<Written> failing = new ArrayList<>();
    for (Written use : valid) {
      Attempt attempt = use.attempt;
      if (!(after.get(use.code()) instanceof Ruling.Compiles)) {
        failing.add(use);
      } else if (use.writer.isExact() || attempt.isProbe) {
        attempt.isCleared = true;
      } else {
        attempt.doubt = "the uses that could be written still compile, but they do not cover it";
      }
    }
    List<Written> controls =
        write(failing.stream().map(use -> new Try(use.attempt, use.writer.variant.control())));
    Map<UserCode, Ruling> ofControls = judge(controls, Side.AFTER);
    for (int at = 0; at < failing.size(); at++) {
      Written use = failing.get(at);
      // One way of writing it that breaks outweighs any other that does not.
      use.attempt.isCleared = false;
      if (after.get(use.code) instanceof Ruling.Fails fails
          && ofControls.get(controls.get(at).code) instanceof Ruling.Compiles) {
        proofs.add(new Proof(use, fails.errors().get(0)));
      } else {
        use.attempt.doubt = "another break lies on the way to it";
      }
    }
    return proofs;
  }

  private Map<UserCode, Ruling> judge(List<Written> uses, Side side) {
    return UserCode.judge(
        uses.stream().map(Written::code).toList(), context.exports().release(side).loaded());
  }

  private List<Written> write(Stream<Try> tries) {
    return context.exports().before.checker().mapInWaves(tries.toList(), this::write);
  }

  private Written write(Try each) {
    Suspect suspect = each.attempt.suspect;
    UseWriter use = new UseWriter(context, suspect.changed.address().mode(), each.variant);
    use.isContrived = suspect.isContrived;
    return new Written(
        each.attempt, use, use.finish(each.attempt.body.apply(use), suspect.setting));
  }
}
