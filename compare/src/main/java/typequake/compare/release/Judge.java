package typequake.compare.release;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import typequake.model.ApiChange;

/** Decides which suspects go on trial, and which of the answers need a row. */
record Judge(UseWriter.Context context, ChangedDeclarations drift) {
  List<Trials.Judgement> of(List<Suspect> all) {
    Phantoms phantoms = new Phantoms(context.exports().before.loaded());
    List<Suspect> suspects = new ArrayList<>(all);
    suspects.replaceAll(suspect -> excuse(suspect, phantoms));
    Set<Object> excused = Suspect.keysAround(suspects.stream().filter(each -> each.isExcused));
    suspects.removeIf(suspect -> suspect.isNet && excused.contains(suspect.changed.key()));
    List<Trials.Judgement> judgements = new Trials(context).judge(suspects);
    Set<Object> broken = Trials.brokenBy(judgements);
    // A guess tries a declaration as a whole, so it also fails by what has a row of its own.
    boolean hasCause =
        !excused.isEmpty()
            || judgements.stream()
                .anyMatch(each -> each.isBroken() && !each.suspect().isOfBystander);
    judgements.removeIf(
        each ->
            each.suspect().isOfBystander
                && (each.isBroken()
                    ? hasCause && each.suspect().isGuess
                    : !each.suspect().isAllowed));
    judgements.addAll(
        new Instances(context, drift)
            .breaksOf(
                judgements.stream()
                    .filter(judgement -> judgement.effect() == ApiChange.Effect.UNDECIDED)
                    .map(Trials.Judgement::suspect)
                    .filter(suspect -> !broken.contains(suspect.changed.key()))
                    .toList()));
    return clearedByInstances(judgements);
  }

  /** No sample has shown these computed types to break. What people wrote with them decides. */
  private List<Trials.Judgement> clearedByInstances(List<Trials.Judgement> judgements) {
    Map<Object, UsePosition> open = new LinkedHashMap<>();
    judgements.stream()
        .filter(Judge::isComputed)
        .forEach(each -> open.putIfAbsent(each.suspect().changed.key(), each.suspect().computedAt));
    open.keySet().removeAll(Trials.brokenBy(judgements));
    Set<Object> unchanged =
        new WrittenInstances(context.exports(), drift).unchangedOf(List.copyOf(open.values()));
    String words =
        "is computed differently, with the same results where the package and its examples apply it";
    return judgements.stream()
        .map(
            each ->
                isComputed(each) && unchanged.contains(each.suspect().changed.key())
                    ? each.saying(ApiChange.Effect.SAFE, words)
                    : each)
        .toList();
  }

  private static boolean isComputed(Trials.Judgement judgement) {
    UsePosition spot = judgement.suspect().computedAt;
    return judgement.effect() == ApiChange.Effect.UNDECIDED && spot != null && spot.cover == null;
  }

  private static Suspect excuse(Suspect suspect, Phantoms phantoms) {
    return suspect.kind == ApiChange.Kind.REMOVED && phantoms.include(suspect.changed)
        ? Suspect.removed(
                suspect.changed, "is no longer declared, and the earlier script never had it")
            .excused()
        : suspect;
  }
}
