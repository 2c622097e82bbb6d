package typequake.analyzer.internal.release;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import typequake.compiler.Symbol;
import typequake.compiler.SymbolFlag;
import typequake.compiler.Type;
import typequake.compiler.TypeFlag;

/**
 * Goes through both releases side by side, from their values to the types that those give and take.
 * It only finds where they differ, and in which direction values flow there. The compiler judges.
 */
final class Walk {
  final Exports exports;
  final Drift drift;
  final Shapes oldShapes;
  final Shapes newShapes;

  private final Set<Suspect> suspects = new LinkedHashSet<>();
  private final Set<Object> taken = new HashSet<>();
  private final Set<Export> reached = new HashSet<>();
  private final Set<String> given = new HashSet<>();
  private final Set<Object> judged = new HashSet<>();
  private boolean followsNames = true;

  Walk(Exports exports, Drift drift) {
    this.exports = exports;
    this.drift = drift;
    oldShapes = new Shapes(exports, false);
    newShapes = new Shapes(exports, true);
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
                    new Harvest.Job(
                        null, out -> declarations.value(export, typeOnly.contains(export), out)))
            .toList());
    // What no value gives or takes is there for users to build and to read.
    followsNames = false;
    run(
        drifted.stream()
            .filter(export -> export.bothAre(SymbolFlag.TYPE) && !reached.contains(export))
            .flatMap(
                export ->
                    Stream.of(false, true)
                        .map(
                            isInput ->
                                new Harvest.Job(
                                    null,
                                    out ->
                                        declarations.type(
                                            new Harvest.Reach(export, isInput, false), true, out))))
            .toList());
    return List.copyOf(suspects);
  }

  /** The differences below some pairs of types, and none in the public types that they name. */
  List<Suspect> below(List<Harvest.Job> starts) {
    followsNames = false;
    run(starts);
    return List.copyOf(suspects);
  }

  void meet(Type before, Type after, Spot spot, Harvest out) {
    boolean hasMembers =
        before.is(TypeFlag.OBJECT | TypeFlag.INTERSECTION | TypeFlag.DEFERRED)
            && !(before.is(TypeFlag.OBJECT)
                && before.isReference()
                && !before.isClassOrInterface());
    // A difference at the top of two types concerns each place that has them.
    Object key =
        List.of(
            before,
            after,
            spot.isInput,
            spot.isPartial,
            spot.standIn == null,
            spot.isRoot,
            spot.isFree,
            spot.changed.key());
    out.jobs.add(
        new Harvest.Job(
            hasMembers || spot.standIn != null ? key : List.of(key, spot.where),
            next -> new TypePair(this, before, after, spot).compare(next)));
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

  private void run(List<Harvest.Job> starts) {
    Declarations declarations = new Declarations(this);
    List<Harvest.Job> late = new ArrayList<>();
    for (List<Harvest.Job> level = starts; !level.isEmpty(); ) {
      List<Harvest.Job> next = new ArrayList<>();
      for (Harvest harvest : exports.before.checker().mapInWaves(level, Walk::harvestOf)) {
        next.addAll(harvest.jobs);
        late.addAll(harvest.lateJobs);
        suspects.addAll(harvest.suspects);
        given.addAll(harvest.given);
        if (followsNames) {
          judged.addAll(harvest.judged);
          harvest.reaches.stream()
              .filter(
                  reach -> reach.export().bothAre(SymbolFlag.TYPE) && drift.touches(reach.export()))
              .forEach(
                  reach -> {
                    reached.add(reach.export());
                    next.add(new Harvest.Job(reach, out -> declarations.type(reach, false, out)));
                  });
        }
      }
      level = next.stream().filter(job -> job.key() == null || taken.add(job.key())).toList();
      if (level.isEmpty()) {
        level = List.copyOf(late);
        late.clear();
      }
    }
  }

  private static Harvest harvestOf(Harvest.Job job) {
    Harvest harvest = new Harvest();
    job.work().accept(harvest);
    return harvest;
  }
}
