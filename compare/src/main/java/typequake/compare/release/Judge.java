package typequake.compare.release;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import typequake.model.ApiChange;

/** Decides which suspects go on trial, and which of the answers need a row. */
record Judge(UseWriter.Context context, ChangedDeclarations drift) {
  List<Trials.Judgement> of(List<Suspect> all) {
    Phantoms phantoms = new Phantoms(context.exports().before.loaded());
    List<Suspect> suspects = all.stream().map(suspect -> excuse(suspect, phantoms)).toList();
    Set<Object> excused =
        suspects.stream()
            .filter(suspect -> suspect.isExcused)
            .flatMap(suspect -> suspect.changed.outwards())
            .map(Changed::key)
            .collect(Collectors.toSet());
    List<Trials.Judgement> judgements =
        new ArrayList<>(
            new Trials(context)
                .judge(
                    suspects.stream()
                        .filter(
                            suspect -> !(suspect.isNet && excused.contains(suspect.changed.key())))
                        .toList()));
    Set<Object> broken = Trials.brokenBy(judgements);
    // A guess tries a declaration as a whole, so it also fails by what has a row of its own.
    boolean hasCause =
        judgements.stream()
            .anyMatch(
                each ->
                    each.suspect().isExcused
                        || (each.effect() == ApiChange.Effect.BROKEN
                            && !each.suspect().isOfBystander));
    judgements.removeIf(
        each ->
            each.suspect().isOfBystander
                && (each.effect() == ApiChange.Effect.BROKEN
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
    return judgements.stream()
        .map(
            each ->
                isComputed(each) && unchanged.contains(each.suspect().changed.key())
                    ? new Trials.Judgement(
                        new Suspect(
                            each.suspect().changed,
                            ApiChange.Kind.CHANGED,
                            () ->
                                "is computed differently, with the same results where the package and its examples apply it"),
                        ApiChange.Effect.SAFE,
                        null,
                        null,
                        "")
                    : each)
        .toList();
  }

  private static boolean isComputed(Trials.Judgement judgement) {
    UsePosition spot = judgement.suspect().computedAt;
    return judgement.effect() == ApiChange.Effect.UNDECIDED && spot != null && spot.cover == null;
  }

  private static Suspect excuse(Suspect suspect, Phantoms phantoms) {
    return suspect.kind == ApiChange.Kind.REMOVED && phantoms.include(suspect.changed)
        ? new Suspect(
                suspect.changed,
                suspect.kind,
                () -> "is no longer declared, and the earlier script never had it")
            .excused()
        : suspect;
  }
}
