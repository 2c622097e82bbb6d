package typequake.analyzer.compare;

import static java.util.stream.Collectors.groupingBy;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.Budget;
import typequake.compiler.external.Answer;
import typequake.compiler.external.Problem;
import typequake.results.Change;
import typequake.results.Evidence;
import typequake.results.Replay;

/** Judges generated consumers, each a module of its own, and keeps those that one side refuses. */
final class Scripts {
  private static final int BATCH_SIZE = 1500;
  private static final int IMPORT_ASSIGNMENT_REFUSED = 1202;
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

  /** What a side says of one script, and of the project that held it. */
  record Ruling(List<Problem> errors, Answer answer) {}

  /** A script that compiles on one side only. */
  record Split(Script script, Problem error, Replay replay) {}

  private final Inquiry inquiry;
  private final Deadline deadline;

  private final ObjectNode options;

  Scripts(Inquiry inquiry, Deadline deadline) {
    this(inquiry, deadline, JsonNodeFactory.instance.objectNode());
  }

  /** The options win over those of the sides. */
  Scripts(Inquiry inquiry, Deadline deadline, ObjectNode options) {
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

  /** The first script of each site and direction that splits the sides in two runs. */
  List<Split> splits(List<Script> scripts) {
    return confirmed(splitting(scripts, false));
  }

  /** Runs suspects a second time, and keeps for each site and direction the first that holds. */
  List<Split> confirm(List<Script> suspects) {
    // Another compiler orders unions by other rules, and what else it has seen may then matter.
    boolean alone = inquiry.pairing.comparesCompilers();
    Map<CodeSite, Split> confirmed = new LinkedHashMap<>();
    List<Script> together = new ArrayList<>();
    for (Script script : suspects) {
      if (confirmed.containsKey(script.site())) {
        continue;
      }
      if (alone && Budget.LONE_REPLAYS.allows(++inquiry.loneReplays)) {
        splitting(List.of(script), false).forEach(split -> confirmed.put(script.site(), split));
      } else {
        together.add(script);
      }
    }
    splitting(together, true).forEach(split -> confirmed.putIfAbsent(split.script().site(), split));
    return List.copyOf(confirmed.values());
  }

  /** A script is left out if something else kept the compiler from checking it. */
  Map<Script, Ruling> judge(Stand stand, List<Script> scripts, boolean again) {
    Map<Script, Ruling> rulings = new HashMap<>();
    for (int from = 0; from < scripts.size(); from += BATCH_SIZE) {
      judgeBatch(
          stand,
          scripts.subList(from, Math.min(from + BATCH_SIZE, scripts.size())),
          again,
          rulings);
    }
    return rulings;
  }

  private List<Split> confirmed(List<Split> first) {
    List<Split> confirmed = new ArrayList<>();
    for (boolean breaks : List.of(true, false)) {
      confirm(
              first.stream()
                  .filter(split -> split.replay().failure().isAfter() == breaks)
                  .map(Split::script)
                  .toList())
          .stream()
          .filter(split -> split.replay().failure().isAfter() == breaks)
          .forEach(confirmed::add);
    }
    return confirmed;
  }

  /** Those that split the sides in one run. */
  List<Split> splitting(List<Script> scripts, boolean again) {
    Map<Script, Ruling> before = judge(inquiry.before, scripts, again);
    Map<Script, Ruling> after = judge(inquiry.after, scripts, again);
    List<Split> splits = new ArrayList<>();
    for (Script script : scripts) {
      Ruling first = before.get(script);
      Ruling second = after.get(script);
      if (first != null
          && second != null
          && first.errors().isEmpty() != second.errors().isEmpty()) {
        Split split = split(script, first, second);
        if (!isOurFault(split.error())) {
          splits.add(split);
        }
      }
    }
    return splits;
  }

  /** The pinned engine chose our words, and an older library may lack some of them. */
  private boolean isOurFault(Problem error) {
    return error.code() == IMPORT_ASSIGNMENT_REFUSED
        || (inquiry.pairing.replaced() == null && UNKNOWN_NAME.contains(error.code()));
  }

  private Split split(Script script, Ruling first, Ruling second) {
    boolean breaks = first.errors().isEmpty();
    Problem error = (breaks ? second : first).errors().get(0);
    String file = "consumer" + script.extension();
    Trial bare = Trial.of(Trial.Purpose.GENERATED, Map.of()).with(options);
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

  private void judgeBatch(
      Stand stand, List<Script> scripts, boolean again, Map<Script, Ruling> rulings) {
    Map<String, Script> byFile = new HashMap<>();
    Map<String, String> files = new HashMap<>();
    for (Script script : scripts) {
      String file = "consumer" + files.size() + script.extension();
      byFile.put(file, script);
      files.put(file, script.text());
    }
    Trial trial = Trial.of(Trial.Purpose.GENERATED, files).with(options);
    Answer answer = again ? stand.runAgain(trial, deadline) : stand.run(trial, deadline);
    Map<String, List<Problem>> errors = answer.errors().stream().collect(groupingBy(Problem::file));
    if (answer.typeChecked()) {
      byFile.forEach(
          (file, script) ->
              rulings.put(script, new Ruling(errors.getOrDefault(file, List.of()), answer)));
      return;
    }
    // Syntax that is too new for this side is our fault, and no change in the package.
    List<Script> parsed = new ArrayList<>(scripts);
    errors.keySet().stream().map(byFile::get).forEach(parsed::remove);
    if (parsed.size() == scripts.size()) {
      inquiry.leaveOut(
          stand.side.name()
              + " stopped before the generated consumers: "
              + answer.errors().get(0).headline());
    } else if (!parsed.isEmpty()) {
      judgeBatch(stand, parsed, again, rulings);
    }
  }
}
