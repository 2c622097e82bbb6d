package typequake.compare.release;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import typequake.analyzer.Budget;
import typequake.compiler.Symbol;
import typequake.compiler.SymbolFlag;
import typequake.compiler.Type;
import typequake.compiler.TypeFlag;
import typequake.model.ApiChange;
import typequake.model.Side;

/**
 * Goes through both releases side by side, from their values to the types that those give and take.
 * It only finds where they differ, and in which direction values flow there. The compiler judges.
 */
final class PairedWalk {
  /** A job, with the declaration that is left undecided if it is never done. */
  record Step(StepResult.Job job, Changed subject) {}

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
  private final List<Suspect> unfinished = new ArrayList<>();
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
    run(
        drifted.stream()
            .map(
                export ->
                    start(
                        export, out -> declarations.value(export, typeOnly.contains(export), out)))
            .toList());
    // What no value gives or takes is there for users to build and to read.
    followsNames = false;
    steps.clear();
    run(
        drifted.stream()
            .filter(export -> export.bothAre(SymbolFlag.TYPE) && !reached.contains(export))
            .flatMap(
                export ->
                    Stream.of(false, true)
                        .map(
                            isInput ->
                                start(
                                    export,
                                    out ->
                                        declarations.type(
                                            new StepResult.Reach(export, isInput, false),
                                            true,
                                            out))))
            .toList());
    suspects.forEach(suspect -> suspect.isOfBystander = bystanders.include(suspect.changed));
    return Stream.concat(suspects.stream(), unfinished.stream()).toList();
  }

  /** The differences below some pairs of types, and none in the public types that they name. */
  List<Suspect> below(List<Step> starts) {
    followsNames = false;
    run(starts);
    return Stream.concat(suspects.stream(), unfinished.stream()).toList();
  }

  void meet(Type before, Type after, UsePosition spot, StepResult out) {
    boolean hasMembers =
        before.is(TypeFlag.OBJECT | TypeFlag.INTERSECTION | TypeFlag.DEFERRED)
            && !(before.is(TypeFlag.OBJECT)
                && before.isReference()
                && !before.isClassOrInterface());
    // A difference at the top of two types concerns each place that has them.
    Object key = List.of(spot.keyOf(before, after), spot.changed.key());
    out.jobs.add(
        new StepResult.Job(
            hasMembers || spot.cover != null ? key : List.of(key, spot.where),
            next -> {
              next.subject = spot.changed;
              new TypePair(this, before, after, spot).compare(next);
            }));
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
  private void run(List<Step> starts) {
    Declarations declarations = new Declarations(this);
    List<Step> late = new ArrayList<>();
    for (List<Step> level = starts; !level.isEmpty(); ) {
      List<Step> next = new ArrayList<>();
      for (StepResult result :
          exports.before.checker().mapInWaves(withinBudget(level), PairedWalk::resultOf)) {
        result.jobs.forEach(job -> next.add(new Step(job, result.subject)));
        result.lateJobs.forEach(job -> late.add(new Step(job, result.subject)));
        suspects.addAll(result.suspects);
        given.addAll(result.given);
        if (followsNames) {
          judged.addAll(result.judged);
          result.reaches.stream()
              .filter(
                  reach -> reach.export().bothAre(SymbolFlag.TYPE) && drift.touches(reach.export()))
              .forEach(
                  reach -> {
                    reached.add(reach.export());
                    next.add(
                        new Step(
                            new StepResult.Job(reach, out -> declarations.type(reach, false, out)),
                            exports.rowOf(reach.export())));
                  });
        }
      }
      level =
          next.stream()
              .filter(step -> step.job().key() == null || taken.add(step.job().key()))
              .toList();
      if (level.isEmpty()) {
        level = List.copyOf(late);
        late.clear();
      }
    }
  }

  private List<Step> withinBudget(List<Step> level) {
    // Those that changed must not use up the steps of the many that only name them.
    Map<Boolean, List<Step>> byRoom =
        level.stream()
            .collect(
                Collectors.partitioningBy(
                    step ->
                        Budget.COMPARED_STEPS.allows(
                            steps.merge(bystanders.include(step.subject()), 1, Integer::sum))));
    requireNonNull(byRoom.get(false)).stream()
        .map(Step::subject)
        .distinct()
        .forEach(
            changed ->
                unfinished.add(
                    new Suspect(
                            changed, ApiChange.Kind.CHANGED, () -> "was not followed to its end")
                        .needingProof()));
    return requireNonNull(byRoom.get(true));
  }

  private Step start(Export export, Consumer<StepResult> work) {
    return new Step(new StepResult.Job(null, work), exports.rowOf(export));
  }

  private static StepResult resultOf(Step step) {
    StepResult result = new StepResult(step.subject());
    step.job().work().accept(result);
    return result;
  }
}
