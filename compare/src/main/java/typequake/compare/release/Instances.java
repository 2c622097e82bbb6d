package typequake.compare.release;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.Budget;
import typequake.analyzer.load.Workspace;
import typequake.analyzer.trial.Consumer;
import typequake.analyzer.trial.World;
import typequake.compare.SampleTypes;
import typequake.compiler.Checker;
import typequake.compiler.CompilerOptions;
import typequake.compiler.Program;
import typequake.compiler.Type;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.SourceFile;

/**
 * Compares computed types by their results. Both releases work out a type for the same arguments,
 * and the walk goes on from there. That can prove a break, but never clear one.
 */
record Instances(UseWriter.Context context, ChangedDeclarations drift) {
  /** No use has this name for anything else. */
  static final String PROBE = "$probe";

  List<Trials.Judgement> breaksOf(List<Suspect> suspects) {
    Exports exports = context.exports();
    List<UsePosition> computed =
        suspects.stream()
            .map(suspect -> suspect.computedAt)
            .filter(spot -> spot != null && spot.cover == null)
            .distinct()
            .toList();
    // By sample, so that a budget which keeps the first differences keeps some of each place.
    List<UsePosition> spots =
        IntStream.range(0, SampleTypes.size())
            .boxed()
            .flatMap(sample -> computed.stream().map(spot -> sampled(spot, sample)))
            .toList();
    Map<Consumer, UsePosition> byCode = new LinkedHashMap<>();
    List<Consumer> codes = exports.before.checker().mapInWaves(spots, this::write);
    IntStream.range(0, spots.size())
        .forEach(at -> byCode.putIfAbsent(codes.get(at), spots.get(at)));
    if (byCode.isEmpty()) {
      return List.of();
    }
    Map<String, Consumer> byFile = World.numbered(Workspace.ROOT + "user", byCode.keySet());
    Map<String, String> texts = new HashMap<>(Map.of(SampleTypes.FILE, SampleTypes.source()));
    byFile.forEach((file, code) -> texts.put(file, code.text()));
    CompilerOptions options = exports.before.loaded().settings();
    try (Program before = exports.before.loaded().open(options, List.of(), texts);
        Program after = exports.after.loaded().open(options, List.of(), texts)) {
      PairedWalk walk = new PairedWalk(exports, drift);
      List<StepResult.Job> starts = new ArrayList<>();
      byFile.forEach(
          (file, code) -> {
            UsePosition spot = requireNonNull(byCode.get(code));
            Node oldProbe = probeIn(before.file(file));
            Node newProbe = probeIn(after.file(file));
            starts.add(
                new StepResult.Job(
                    null,
                    spot.changed,
                    out -> {
                      Type old = typeOf(oldProbe, spot, before.checker());
                      Type next = typeOf(newProbe, spot, after.checker());
                      if (old != null && next != null) {
                        walk.meet(old, next, spot, out);
                      }
                    }));
          });
      Map<Object, List<Suspect>> byRow =
          walk.below(starts).stream()
              .filter(suspect -> !suspect.attempts.isEmpty() || !suspect.probes.isEmpty())
              .collect(
                  Collectors.groupingBy(
                      suspect -> suspect.changed.key(), LinkedHashMap::new, Collectors.toList()));
      List<Trials.Judgement> breaks =
          new Trials(context.and(before))
              .judge(
                  byRow.values().stream()
                      .flatMap(row -> Budget.SAMPLED_DIFFERENCES.take(row).stream())
                      .map(Suspect::asGuess)
                      .toList());
      // The types of the instance go with their programs.
      return breaks.stream()
          .map(each -> each.saying(each.effect(), "gives another type for some type arguments"))
          .toList();
    }
  }

  private static UsePosition sampled(UsePosition spot, int sample) {
    UsePosition copy = spot.copy();
    copy.sample = sample;
    return copy;
  }

  private Consumer write(UsePosition spot) {
    UseWriter use =
        new UseWriter(
            context,
            spot.changed.address().mode(),
            new UseWriter.Variant(
                UseWriter.Generics.EXPLICIT, spot.sample, UseWriter.Values.BLANK, false));
    String body =
        spot.isInput
            ? spot.give(use, () -> PROBE)
            : spot.get(use, value -> "const " + PROBE + " = " + value + ";");
    return use.finish(body, UserCode.Setting.USUAL).consumer();
  }

  private static Node probeIn(SourceFile file) {
    return file.root().identifiers(PROBE).findFirst().orElseThrow();
  }

  private static @Nullable Type typeOf(Node probe, UsePosition spot, Checker checker) {
    return spot.isInput ? checker.expectedAt(probe) : checker.typeAt(probe);
  }
}
