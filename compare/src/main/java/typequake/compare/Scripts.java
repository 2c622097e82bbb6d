package typequake.compare;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.Budget;
import typequake.analyzer.witness.Edit;
import typequake.compiler.Diagnostic;
import typequake.compiler.external.Answer;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;
import typequake.compiler.syntax.SourceFile;
import typequake.model.Change;
import typequake.model.Evidence;
import typequake.model.Replay;

/** Judges generated consumers, each a module of its own, and keeps those that one side refuses. */
final class Scripts {
  private static final int BATCH_SIZE = 1500;
  private static final Set<Integer> UNKNOWN_NAME = Set.of(2304, 2315, 2552, 2583);

  /**
   * A generated consumer.
   *
   * @param site the declaration that it uses
   * @param extension {@code .mts} or {@code .cts}
   */
  record Script(CodeSite site, String text, String extension) {
    static Script of(CodeSite site, String text) {
      return new Script(site, text, ".mts");
    }
  }

  /**
   * What a side says of one script, and of the project that held it.
   *
   * @param errors if it is not checked, those that stopped the compiler
   */
  record Ruling(List<Diagnostic> errors, Answer answer) {
    boolean isChecked() {
      return answer.typeChecked();
    }
  }

  /** A script that one run expects to fail on the second side, or else on the first. */
  record Suspect(Script script, boolean breaks) {
    private Object key() {
      return List.of(script.site(), breaks);
    }
  }

  /** What both sides say of one script. */
  record Rulings(Ruling first, Ruling second) {}

  /** A script that compiles on one side only. */
  record Split(Script script, Diagnostic error, Replay replay) {}

  private final ComparisonContext inquiry;
  private final Deadline deadline;

  private final ObjectNode options;
  private final Set<List<Script>> asked = new HashSet<>();

  Scripts(ComparisonContext inquiry, Deadline deadline) {
    this(inquiry, deadline, JsonNodeFactory.instance.objectNode());
  }

  /** The options win over those of the sides. */
  Scripts(ComparisonContext inquiry, Deadline deadline, ObjectNode options) {
    this.options = options;
    this.inquiry = inquiry;
    this.deadline = deadline;
  }

  /** Stores each confirmed split as a change for consumers. */
  void report(List<Split> splits, Evidence evidence, @Nullable References references) {
    for (Split split : splits) {
      CodeSite site = split.script().site();
      Causes.Cause cause = inquiry.causes.ofUse(site, references);
      Change.Topic topic = inquiry.topics.of(split.error(), site, inquiry.after, cause, references);
      inquiry.changes.add(
          Changes.Draft.ofError(
              Change.Depth.CONSUMER, site, split.error(), cause, split.replay(), evidence, topic));
    }
  }

  /** Whether users of the first side could have written it: type arguments once needed a call. */
  boolean canBeWritten(Script script) {
    boolean isTooNew =
        !inquiry.before.side.compiler().isAtLeast(4, 7)
            && inquiry.trees.parse("consumer.ts", script.text()).root().descendants().stream()
                .filter(node -> node.has(Slot.TYPE_ARGUMENTS))
                .anyMatch(
                    node ->
                        node.is(Kind.TYPE_QUERY)
                            || (node.is(Kind.EXPRESSION_WITH_TYPE_ARGUMENTS)
                                && !Edit.isBase(node)));
    if (isTooNew) {
      inquiry.remark("witnesses that need the syntax of TypeScript 4.7 were left out");
    }
    return !isTooNew;
  }

  /** The first script of each site and direction that splits the sides in two runs. */
  List<Split> splits(List<Script> scripts) {
    return confirm(splitting(scripts, false).stream().map(Scripts::suspectOf).toList());
  }

  private static Suspect suspectOf(Split split) {
    return new Suspect(split.script(), split.replay().failure().isAfter());
  }

  /**
   * Runs suspects a second time, and keeps for each site and direction the first that holds. Where
   * none does, the package gets a gap.
   */
  List<Split> confirm(List<Suspect> suspects) {
    // Another compiler orders unions by other rules, and what else it has seen may then matter.
    boolean alone = inquiry.pairing.comparesCompilers();
    Map<Object, Split> confirmed = new LinkedHashMap<>();
    Consumer<Split> keep =
        split -> {
          if (suspects.contains(suspectOf(split))) {
            confirmed.putIfAbsent(suspectOf(split).key(), split);
          }
        };
    List<Script> together = new ArrayList<>();
    for (Suspect suspect : suspects) {
      if (confirmed.containsKey(suspect.key())) {
        continue;
      }
      if (alone && Budget.LONE_REPLAYS.allows(++inquiry.loneReplays)) {
        // The same question would get the stored answer.
        List<Script> lone = List.of(suspect.script());
        splitting(lone, asked.contains(lone)).forEach(keep);
      } else {
        together.add(suspect.script());
      }
    }
    splitting(together, true).forEach(keep);
    suspects.stream()
        .filter(suspect -> !confirmed.containsKey(suspect.key()))
        .forEach(
            suspect ->
                leaveOut(
                    suspect.script(),
                    inquiry.stand(suspect.breaks()),
                    "reported an error in one run of two"));
    return List.copyOf(confirmed.values());
  }

  /** Each script that both sides have checked. For any other, the package gets a gap. */
  Map<Script, Rulings> judge(List<Script> scripts, boolean again) {
    Map<Script, Ruling> before = ask(inquiry.before, scripts, again);
    Map<Script, Ruling> after = ask(inquiry.after, scripts, again);
    Map<Script, Rulings> judged = new LinkedHashMap<>();
    for (Script script : scripts) {
      Ruling first = requireNonNull(before.get(script));
      Ruling second = requireNonNull(after.get(script));
      if (first.isChecked() && second.isChecked()) {
        judged.put(script, new Rulings(first, second));
      } else {
        leaveOut(
            script,
            inquiry.stand(first.isChecked()),
            "cannot read a generated consumer: "
                + (first.isChecked() ? second : first).errors().get(0).summary());
      }
    }
    return judged;
  }

  /** A ruling for each script. The caller answers for those that are not checked. */
  Map<Script, Ruling> ask(SideCompiler stand, List<Script> scripts, boolean again) {
    Map<Script, Ruling> rulings = new HashMap<>();
    for (int from = 0; from < scripts.size(); from += BATCH_SIZE) {
      askBatch(
          stand,
          scripts.subList(from, Math.min(from + BATCH_SIZE, scripts.size())),
          again,
          rulings);
    }
    return rulings;
  }

  /** Those that split the sides in one run. For one that is not judged, the package gets a gap. */
  List<Split> splitting(List<Script> scripts, boolean again) {
    List<Split> splits = new ArrayList<>();
    judge(scripts, again)
        .forEach(
            (script, both) -> {
              if (knowsItsWords(inquiry.before, script, both.first())
                  && knowsItsWords(inquiry.after, script, both.second())
                  && both.first().errors().isEmpty() != both.second().errors().isEmpty()) {
                splits.add(split(script, both.first(), both.second()));
              }
            });
    return splits;
  }

  /** The pinned engine chose our words, and another library may lack some of them. */
  private boolean knowsItsWords(SideCompiler stand, Script script, Ruling ruling) {
    for (Diagnostic error : ruling.errors()) {
      if (UNKNOWN_NAME.contains(error.code())) {
        SourceFile file = inquiry.trees.parse("consumer.ts", script.text());
        Node name = Trees.nodeAt(file, error.line(), error.column());
        if (name.is(Kind.IDENTIFIER) && inquiry.isLibraryName(name.value())) {
          leaveOut(script, stand, "cannot read a generated consumer: " + error.summary());
          return false;
        }
      }
    }
    return true;
  }

  private void leaveOut(Script script, SideCompiler stand, String what) {
    inquiry.leaveOut(stand.side.name() + " " + what, script.site());
  }

  private Split split(Script script, Ruling first, Ruling second) {
    boolean breaks = first.errors().isEmpty();
    Diagnostic error = (breaks ? second : first).errors().get(0);
    String file = "consumer" + script.extension();
    Compilation bare = Compilation.of(Compilation.Purpose.GENERATED, Map.of()).with(options);
    return new Split(
        script,
        error,
        new Replay(
            List.of(file),
            script.text(),
            inquiry.before.setup(bare, first.answer()),
            inquiry.after.setup(bare, second.answer()),
            new Replay.Failure(breaks, file, error.line(), error.label(), 0)));
  }

  private void askBatch(
      SideCompiler stand, List<Script> scripts, boolean again, Map<Script, Ruling> rulings) {
    Map<String, Script> byFile = new LinkedHashMap<>();
    Map<String, String> files = new HashMap<>();
    for (Script script : scripts) {
      String file = "consumer" + files.size() + script.extension();
      byFile.put(file, script);
      files.put(file, script.text());
    }
    asked.add(scripts);
    Compilation trial = Compilation.of(Compilation.Purpose.GENERATED, files).with(options);
    Answer answer = again ? stand.runAgain(trial, deadline) : stand.run(trial, deadline);
    Map<String, List<Diagnostic>> errors =
        answer.errors().stream().collect(groupingBy(Diagnostic::file));
    boolean isStoppedElsewhere =
        !answer.typeChecked() && Collections.disjoint(errors.keySet(), files.keySet());
    List<Script> hidden = new ArrayList<>();
    byFile.forEach(
        (file, script) -> {
          List<Diagnostic> own =
              isStoppedElsewhere ? answer.errors() : errors.getOrDefault(file, List.of());
          // One file that does not parse hides the errors of all others.
          if (answer.typeChecked() || !own.isEmpty()) {
            rulings.put(script, new Ruling(own, answer));
          } else {
            hidden.add(script);
          }
        });
    if (!hidden.isEmpty()) {
      askBatch(stand, hidden, again, rulings);
    }
  }
}
