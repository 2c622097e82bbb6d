package typequake.compare.release;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import typequake.analyzer.Budget;
import typequake.compare.release.StepResult.Job;
import typequake.compare.release.StepResult.Reach;
import typequake.compiler.Symbol;
import typequake.compiler.SymbolFlag;
import typequake.compiler.Type;
import typequake.compiler.TypeFlag;
import typequake.model.Side;

/**
 * Goes through both releases side by side, from their values to the types that those give and take.
 * It only finds where they differ, and in which direction values flow there. The compiler judges.
 */
final class PairedWalk {
  final Exports exports;
  final ChangedDeclarations drift;
  final Bystanders bystanders;
  final Shapes oldShapes;
  final Shapes newShapes;

  private final Set<Suspect> suspects = new LinkedHashSet<>();
  private final Set<Object> taken = new HashSet<>();
  private final Set<Export> reached = new HashSet<>();
  private final Set<String> given = new HashSet<>();
  private final Set<Object> judged = new HashSet<>();
  private final Map<Type, Map<String, Symbol>> members = new HashMap<>();
  private final Map<Boolean, Integer> steps = new HashMap<>();
  private final Set<Changed> unfinished = new LinkedHashSet<>();
  private boolean followsNames = true;

  PairedWalk(Exports exports, ChangedDeclarations drift) {
    this.exports = exports;
    this.drift = drift;
    bystanders = new Bystanders(exports, drift);
    oldShapes = new Shapes(exports, Side.BEFORE);
    newShapes = new Shapes(exports, Side.AFTER);
  }

  /** Takes the exports that users can name only as types. */
  List<Suspect> all(Set<Export> typeOnly) {
    Set<List<Symbol>> seen = new HashSet<>();
    List<Export> drifted =
        exports.all.stream()
            .filter(
                export ->
                    drift.touches(export) && seen.add(List.of(export.before(), export.after())))
            .toList();
    Declarations declarations = new Declarations(this);
    List<Job> values = new ArrayList<>();
    for (Export export : drifted) {
      values.add(start(export, out -> declarations.value(export, typeOnly.contains(export), out)));
    }
    run(values);
    // What no value gives or takes is there for users to build and to read.
    followsNames = false;
    steps.clear();
    run(
        drifted.stream()
            .filter(export -> export.bothAre(SymbolFlag.TYPE) && !reached.contains(export))
            .flatMap(
                export -> Stream.of(false, true).map(isInput -> new Reach(export, isInput, false)))
            .map(reach -> start(reach.export(), out -> declarations.type(reach, true, out)))
            .toList());
    suspects.forEach(suspect -> suspect.isOfBystander = bystanders.include(suspect.changed));
    return found();
  }

  /** The differences below some pairs of types, and none in the public types that they name. */
  List<Suspect> below(List<Job> starts) {
    followsNames = false;
    run(starts);
    return found();
  }

  void meet(Type before, Type after, UsePosition spot, StepResult out) {
    boolean hasMembers =
        before.is(TypeFlag.OBJECT | TypeFlag.INTERSECTION | TypeFlag.DEFERRED)
            && !(before.is(TypeFlag.OBJECT)
                && before.isReference()
                && !before.isClassOrInterface());
    // A difference at the top of two types concerns each place that has them.
    Object key = List.of(spot.keyOf(before, after), spot.changed.key());
    // The way from a member's own type gives the plainest proof, whichever way came first.
    boolean isAtHome = spot.changed.address().equals(spot.owner.address());
    out.once(
        hasMembers || spot.cover != null ? key : List.of(key, spot.where, isAtHome),
        next -> {
          next.subject = spot.changed;
          new TypePair(this, before, after, spot).compare(next);
        });
  }

  /** As {@link ObjectPair#membersOf}, for a type that each of its members asks about. */
  Map<String, Symbol> membersOf(Type type) {
    return members.computeIfAbsent(type, ObjectPair::membersOf);
  }

  boolean isGiven(Type type) {
    Symbol symbol = type.symbol();
    return symbol != null && given.contains(symbol.identity());
  }

  /** Whether a value's use of this member has said in which direction it goes. */
  boolean isJudged(Object member) {
    return judged.contains(member);
  }

  boolean haveOneShape(Type before, Type after) {
    return oldShapes.of(before).equals(newShapes.of(after));
  }

  /** Level by level, so that a walk which is cut short has seen all that is near the surface. */
  private void run(List<Job> starts) {
    Declarations declarations = new Declarations(this);
    List<Job> late = new ArrayList<>();
    for (List<Job> level = starts; !level.isEmpty(); ) {
      List<Job> next = new ArrayList<>();
      for (StepResult result :
          exports.before.checker().mapInWaves(withinBudget(level), PairedWalk::resultOf)) {
        next.addAll(result.jobs);
        late.addAll(result.lateJobs);
        suspects.addAll(result.suspects);
        given.addAll(result.given);
        if (followsNames) {
          judged.addAll(result.judged);
          for (Reach reach : result.reaches) {
            Export export = reach.export();
            if (export.bothAre(SymbolFlag.TYPE) && drift.touches(export)) {
              reached.add(export);
              next.add(
                  new Job(
                      reach, exports.rowOf(export), out -> declarations.type(reach, false, out)));
            }
          }
        }
      }
      level = next.stream().filter(step -> step.key() == null || taken.add(step.key())).toList();
      if (level.isEmpty()) {
        level = List.copyOf(late);
        late.clear();
      }
    }
  }

  private List<Job> withinBudget(List<Job> level) {
    // Those that changed must not use up the steps of the many that only name them.
    List<Job> within = new ArrayList<>();
    for (Job job : level) {
      int count = steps.merge(bystanders.include(job.subject()), 1, Integer::sum);
      if (Budget.COMPARED_STEPS.allows(count)) {
        within.add(job);
      } else {
        unfinished.add(job.subject());
      }
    }
    return within;
  }

  private List<Suspect> found() {
    Stream<Suspect> doubts =
        unfinished.stream().map(each -> Suspect.changed(each, "was not followed to its end"));
    return Stream.concat(suspects.stream(), doubts.map(Suspect::needingProof)).toList();
  }

  private Job start(Export export, Consumer<StepResult> work) {
    return new Job(null, exports.rowOf(export), work);
  }

  private static StepResult resultOf(Job step) {
    StepResult result = new StepResult(step.subject());
    step.work().accept(result);
    return result;
  }
}
