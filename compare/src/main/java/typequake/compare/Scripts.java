package typequake.compare;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.trial.Consumer;
import typequake.analyzer.trial.Experiment;
import typequake.analyzer.trial.Ruling;
import typequake.analyzer.trial.World;
import typequake.compiler.Checker;
import typequake.compiler.CompilerOptions;
import typequake.compiler.Diagnostic;
import typequake.compiler.ErrorCodes;
import typequake.compiler.Symbol;
import typequake.compiler.SymbolFlag;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.model.Change;
import typequake.model.Evidence;
import typequake.model.Replay;
import typequake.model.Side;

/** Tries generated consumers on both sides for one check, and keeps those that one side refuses. */
final class Scripts {
  /** A generated consumer, with the declaration that it uses. */
  record Script(CodeSite site, Consumer consumer) {
    static Script of(CodeSite site, String text) {
      return new Script(site, Consumer.esModule(text));
    }

    String text() {
      return consumer.text();
    }
  }

  /** A script that fails on one side only. */
  record Suspect(Script script, Side failing) {
    private Object key() {
      return List.of(script.site(), failing);
    }
  }

  /** A suspect with what the sides say of it, and the way to see that again. */
  record Split(Suspect suspect, OneSidedError error, Topics topics, Replay replay) {}

  private final ComparisonContext context;
  private final Findings found;
  private final Compilation empty;
  private final Set<List<Script>> asked = new HashSet<>();

  /** The options win over those of the sides. Changes and gaps go to the check's findings. */
  Scripts(ComparisonContext context, Findings found, ObjectNode options) {
    this.context = context;
    this.found = found;
    empty = Compilation.of(Compilation.Purpose.GENERATED, Map.of()).with(options);
  }

  Scripts(ComparisonContext context, Findings found) {
    this(context, found, CompilerOptions.NONE.json());
  }

  /** Adds each confirmed split as a change for consumers. */
  void report(List<Split> splits, Evidence evidence, @Nullable References references) {
    for (Split split : splits) {
      OneSidedError error = split.error();
      Causes.Cause cause = found.causes().ofUse(error.site(), references);
      Change.Topic topic = split.topics().of(error, cause, references);
      found.add(
          Change.Depth.CONSUMER,
          error.site(),
          error.effect(),
          cause,
          split.replay(),
          evidence,
          topic,
          null);
    }
  }

  /** The first script of each site and direction that splits the sides in two runs. */
  List<Split> splits(List<Script> scripts) {
    return confirm(splitting(scripts, false).stream().map(Split::suspect).toList());
  }

  /**
   * Runs suspects a second time, and keeps for each site and direction the first that holds. Where
   * none does, the package gets a gap.
   */
  List<Split> confirm(List<Suspect> suspects) {
    Map<Object, Split> confirmed = new LinkedHashMap<>();
    List<Script> together = new ArrayList<>();
    for (Suspect suspect : suspects) {
      if (confirmed.containsKey(suspect.key())) {
        continue;
      }
      // Another compiler orders unions by other rules, and what else it has seen may then matter.
      if (context.request().comparesCompilers() && context.before().mayReplayAlone()) {
        // The same question would get the stored answer.
        List<Script> lone = List.of(suspect.script());
        keep(splitting(lone, asked.contains(lone)), suspects, confirmed);
      } else {
        together.add(suspect.script());
      }
    }
    keep(splitting(together, true), suspects, confirmed);
    for (Suspect suspect : suspects) {
      if (!confirmed.containsKey(suspect.key())) {
        String side = context.compiler(suspect.failing()).name();
        found.leaveOut(side + " reported an error in one run of two", suspect.script().site());
      }
    }
    return List.copyOf(confirmed.values());
  }

  private static void keep(
      List<Split> splits, List<Suspect> suspects, Map<Object, Split> confirmed) {
    splits.stream()
        .filter(split -> suspects.contains(split.suspect()))
        .forEach(split -> confirmed.putIfAbsent(split.suspect().key(), split));
  }

  /** A result for each script. The caller answers for those that are not judged. */
  Map<Script, Experiment.Result> ask(List<Script> scripts, boolean again) {
    asked.add(scripts);
    Map<Consumer, Experiment.Result> results =
        new Experiment(world(Side.BEFORE, again), world(Side.AFTER, again))
            .run(scripts.stream().map(Script::consumer).toList());
    Map<Script, Experiment.Result> byScript = new LinkedHashMap<>();
    scripts.forEach(script -> byScript.put(script, requireNonNull(results.get(script.consumer()))));
    return byScript;
  }

  /** Each script that both sides have judged. For any other, the package gets a gap. */
  Map<Script, Experiment.Result> judge(List<Script> scripts, boolean again) {
    Map<Script, Experiment.Result> results = ask(scripts, again);
    results.entrySet().removeIf(each -> leaveOutIfOpen(each.getKey(), each.getValue()));
    return results;
  }

  /** Those that split the sides in one run. For one that is not judged, the package gets a gap. */
  List<Split> splitting(List<Script> scripts, boolean again) {
    List<Split> splits = new ArrayList<>();
    for (Map.Entry<Script, Experiment.Result> each : judge(scripts, again).entrySet()) {
      Script script = each.getKey();
      Experiment.Result result =
          new Experiment.Result(
              readable(script, each.getValue(), Side.BEFORE),
              readable(script, each.getValue(), Side.AFTER));
      if (!leaveOutIfOpen(script, result)) {
        result.outcome().failingSide().ifPresent(side -> splits.add(split(script, side, result)));
      }
    }
    return splits;
  }

  private World world(Side side, boolean again) {
    return new ExternalWorld(context.compiler(side), empty.overrides(), again, context.deadline());
  }

  private boolean leaveOutIfOpen(Script script, Experiment.Result result) {
    result.gap().ifPresent(gap -> found.add(gap, script.site()));
    return result.gap().isPresent();
  }

  /** A script may use a global of the pinned engine's library that the side's library lacks. */
  private Ruling readable(Script script, Experiment.Result result, Side side) {
    return result.on(side).errors().stream()
        .filter(error -> ErrorCodes.UNKNOWN_GLOBAL.contains(error.code()))
        .filter(error -> isLibraryName(context.trees().nodeAt(error, script.text())))
        .findFirst()
        .map(world(side, false)::unreadable)
        .orElse(result.on(side));
  }

  private boolean isLibraryName(Node name) {
    Checker checker = context.loaded().program().checker();
    Symbol symbol =
        name.is(Kind.IDENTIFIER)
            ? checker.global(name.value(), SymbolFlag.TYPE | SymbolFlag.VALUE)
            : null;
    return symbol != null && symbol.isDeclaredIn(context.engine()::isLibraryFile);
  }

  private Split split(Script script, Side failing, Experiment.Result result) {
    Diagnostic error = result.on(failing).errors().get(0);
    String file = "consumer" + script.consumer().extension();
    return new Split(
        new Suspect(script, failing),
        new OneSidedError(error, script.site(), failing),
        new Topics(
            context, new Libraries(context, result.before().answer(), result.after().answer())),
        new Replay(
            List.of(file),
            script.text(),
            context.before().setup(empty, result.before().answer()),
            context.after().setup(empty, result.after().answer()),
            new Replay.Failure(
                failing,
                file,
                error.line(),
                error.label(),
                0,
                Trees.lineOf(script.text(), error.line()))));
  }
}
