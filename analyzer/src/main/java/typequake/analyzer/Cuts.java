package typequake.analyzer;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.load.Workspace;
import typequake.compiler.syntax.Node;
import typequake.model.Gap;

/**
 * Where the searches of one thread stopped at a limit. Limits are met deep inside helpers that know
 * nothing of the package, so the ledger goes with the thread and is not handed down.
 */
public final class Cuts {
  private static final ThreadLocal<@Nullable Cuts> CURRENT = new ThreadLocal<>();

  private record Cut(Budget budget, @Nullable Node place) {}

  private final Set<Cut> cuts = new HashSet<>();
  private @Nullable Node place;

  /** Runs the work, and takes note of its cuts. */
  public <T> T of(Supplier<T> work) {
    Cuts outer = CURRENT.get();
    CURRENT.set(this);
    try {
      return work.get();
    } finally {
      CURRENT.set(outer);
    }
  }

  public void during(Runnable work) {
    of(
        () -> {
          work.run();
          return this;
        });
  }

  /** The ledger of this thread, or else one that nobody reads. */
  public static Cuts current() {
    Cuts current = CURRENT.get();
    return current == null ? new Cuts() : current;
  }

  /** Names the place of the cuts that follow. */
  public static void at(@Nullable Node place) {
    current().moveTo(place);
  }

  public void moveTo(@Nullable Node next) {
    place = next;
  }

  /**
   * Call it only during {@link #of}: a limit that nobody hears of would pass for a whole search.
   */
  public static void record(Budget budget) {
    Cuts current = CURRENT.get();
    if (current == null) {
      throw new IllegalStateException("no ledger is open for the limit " + budget.label());
    }
    current.cuts.add(new Cut(budget, current.place));
  }

  /** One for each limit, for work outside a package. */
  public List<Gap> gaps() {
    return cuts.stream().map(Cut::budget).distinct().sorted().map(Budget::gap).toList();
  }

  /** One for each limit and line. */
  public List<Gap> gaps(Workspace workspace) {
    return cuts.stream()
        .map(cut -> workspace.placed(cut.budget().gap(), cut.place()))
        .distinct()
        .sorted(
            Comparator.comparing((Gap gap) -> gap.subject() + gap.file())
                .thenComparingInt(Gap::line))
        .toList();
  }
}
