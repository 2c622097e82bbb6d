package typequake.compare.release;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What one step of the walk leads to. A wave may run a step again, so it changes nothing else. */
final class StepResult {
  /**
   * A step that is yet to be taken.
   *
   * @param key equal for steps that need be taken only once; null if there is none like it
   * @param subject the declaration that is left undecided if it is never taken
   */
  record Job(@Nullable Object key, Changed subject, Consumer<StepResult> work) {}

  /** A public type that users give or get. */
  record Reach(Export export, boolean isInput, boolean isPartial) {}

  final List<Job> jobs = new ArrayList<>();

  /** These wait until it is known which types the package gives out. */
  final List<Job> lateJobs = new ArrayList<>();

  final List<Reach> reaches = new ArrayList<>();
  final List<Suspect> suspects = new ArrayList<>();

  /** The keys of the members that were judged. */
  final List<Object> judged = new ArrayList<>();

  /** The declaration that the step is about. */
  Changed subject;

  /** The types that the package gives out. */
  final List<String> given = new ArrayList<>();

  StepResult(Changed subject) {
    this.subject = subject;
  }

  void later(Consumer<StepResult> work) {
    once(null, work);
  }

  void once(@Nullable Object key, Consumer<StepResult> work) {
    jobs.add(new Job(key, subject, work));
  }

  void reach(Export export, boolean isInput, UsePosition from) {
    // Users who pass a type to its own methods need not have built it.
    if (!isInput || !export.equals(from.owner)) {
      reaches.add(new Reach(export, isInput, from.isPartial));
    }
  }

  /** Where no code reaches the difference alone, the test that covers it is reported instead. */
  void report(Suspect suspect) {
    if (suspect.cover == null || suspect.isExcused) {
      suspects.add(suspect);
    } else if (!suspect.isGuess) {
      suspects.add(suspect.needsProof ? suspect.cover.needingProof() : suspect.cover);
    }
  }

  /** For a difference that assignability overlooks, so that no test of a whole type clears it. */
  void reportSubtle(Suspect suspect) {
    suspects.add(suspect.cover == null ? suspect : suspect.cover.needingProof());
  }
}
