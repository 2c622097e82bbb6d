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
import typequake.analyzer.Budget;
import typequake.analyzer.trial.Consumer;
import typequake.analyzer.trial.Experiment;
import typequake.analyzer.trial.Ruling;
import typequake.analyzer.trial.World;
import typequake.analyzer.witness.Edit;
import typequake.compiler.CompilerOptions;
import typequake.compiler.Diagnostic;
import typequake.compiler.ErrorCodes;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;
import typequake.compiler.syntax.SourceFile;
import typequake.model.Change;
import typequake.model.Evidence;
import typequake.model.Replay;
import typequake.model.Side;

/** Tries generated consumers on both sides, and keeps those that one side refuses. */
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

  /** A script that one run has shown to fail on one side only. */
  record Suspect(Script script, Side failing) {
    private Object key() {
      return List.of(script.site(), failing);
    }
  }

  /** The same with its error, and the way to see it again. */
  record Split(Suspect suspect, Diagnostic error, Replay replay) {
    Script script() {
      return suspect.script();
    }
  }

  private final ComparisonContext context;
  private final Deadline deadline;
  private final Compilation empty;
  private final Set<List<Script>> asked = new HashSet<>();

  /** The options win over those of the sides. */
  Scripts(ComparisonContext context, Deadline deadline, ObjectNode options) {
    this.context = context;
    this.deadline = deadline;
    empty = Compilation.of(Compilation.Purpose.GENERATED, Map.of()).with(options);
  }

  Scripts(ComparisonContext context, Deadline deadline) {
    this(context, deadline, CompilerOptions.NONE.json());
  }

  /** Stores each confirmed split as a change for consumers. */
  void report(List<Split> splits, Evidence evidence, @Nullable References references) {
    for (Split split : splits) {
      CodeSite site = split.script().site();
      Causes.Cause cause = context.causes.ofUse(site, references);
      Change.Topic topic = context.topics.of(split.error(), site, context.after, cause, references);
      context.changes.add(
          Changes.Draft.ofError(
              Change.Depth.CONSUMER, site, split.error(), cause, split.replay(), evidence, topic));
    }
  }

  /** Whether users of the first side could have written it: type arguments once needed a call. */
  boolean canBeWritten(Script script) {
    boolean isTooNew =
        !context.before.side.compiler().isAtLeast(4, 7)
            && context.trees.parse("consumer.ts", script.text()).root().descendants().stream()
                .filter(node -> node.has(Slot.TYPE_ARGUMENTS))
                .anyMatch(
                    node ->
                        node.is(Kind.TYPE_QUERY)
                            || (node.is(Kind.EXPRESSION_WITH_TYPE_ARGUMENTS)
                                && !Edit.isBase(node)));
    if (isTooNew) {
      context.remark("witnesses that need the syntax of TypeScript 4.7 were left out");
    }
    return !isTooNew;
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
    // Another compiler orders unions by other rules, and what else it has seen may then matter.
    boolean alone = context.request.comparesCompilers();
    Map<Object, Split> confirmed = new LinkedHashMap<>();
    List<Script> together = new ArrayList<>();
    for (Suspect suspect : suspects) {
      if (confirmed.containsKey(suspect.key())) {
        continue;
      }
      if (alone && Budget.LONE_REPLAYS.allows(++context.loneReplays)) {
        // The same question would get the stored answer.
        List<Script> lone = List.of(suspect.script());
        keep(splitting(lone, asked.contains(lone)), suspects, confirmed);
      } else {
        together.add(suspect.script());
      }
    }
    keep(splitting(together, true), suspects, confirmed);
    suspects.stream()
        .filter(suspect -> !confirmed.containsKey(suspect.key()))
        .forEach(
            suspect ->
                context.leaveOut(
                    context.compiler(suspect.failing()).side.name()
                        + " reported an error in one run of two",
                    suspect.script().site()));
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
    judge(scripts, again)
        .forEach(
            (script, both) -> {
              Experiment.Result result =
                  new Experiment.Result(
                      readable(script, both, Side.BEFORE), readable(script, both, Side.AFTER));
              if (!leaveOutIfOpen(script, result)) {
                result
                    .outcome()
                    .failingSide()
                    .ifPresent(side -> splits.add(split(new Suspect(script, side), result)));
              }
            });
    return splits;
  }

  private World world(Side side, boolean again) {
    return new ExternalWorld(context.compiler(side), empty.overrides(), again, deadline);
  }

  private boolean leaveOutIfOpen(Script script, Experiment.Result result) {
    result.gap().ifPresent(gap -> context.gaps.add(context.placed(gap, script.site())));
    return result.gap().isPresent();
  }

  /** The pinned engine chose our words, and another library may lack some of them. */
  private Ruling readable(Script script, Experiment.Result result, Side side) {
    for (Diagnostic error : result.on(side).errors()) {
      if (ErrorCodes.UNKNOWN_GLOBAL.contains(error.code())) {
        SourceFile file = context.trees.parse("consumer.ts", script.text());
        Node name = Trees.nodeAt(file, error.line(), error.column());
        if (name.is(Kind.IDENTIFIER) && context.isLibraryName(name.value())) {
          return world(side, false).unreadable(error);
        }
      }
    }
    return result.on(side);
  }

  private Split split(Suspect suspect, Experiment.Result result) {
    Diagnostic error = result.on(suspect.failing()).errors().get(0);
    String file = "consumer" + suspect.script().consumer().extension();
    return new Split(
        suspect,
        error,
        new Replay(
            List.of(file),
            suspect.script().text(),
            context.before.setup(empty, result.before().answer()),
            context.after.setup(empty, result.after().answer()),
            new Replay.Failure(suspect.failing(), file, error.line(), error.label(), 0)));
  }
}
