package typequake.model;

import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One declaration that differs between two releases of a package.
 *
 * @param id that of its {@link Change}, if it breaks
 * @param name as users write it
 * @param entry what users import to reach it; empty for a global
 * @param compiler the version that shows it, where that is not the run's
 * @param rank null unless it breaks, and in a run that stored none
 * @param related what differs in the declarations that it names, as the lines of a diff
 * @param hint what users can write instead, where that follows from the change
 * @param causes of the breaks that a merged row stands for, one a line
 */
public record ApiChange(
    String id,
    Effect effect,
    Kind kind,
    String name,
    String entry,
    String summary,
    @Nullable Declared before,
    @Nullable Declared after,
    Set<Mark> marks,
    @Nullable String compiler,
    @Nullable Rank rank,
    @Nullable String related,
    @Nullable String hint,
    @Nullable String causes) {
  /** What it means to users, the gravest first. */
  public enum Effect implements Labelled {
    BROKEN,
    /** Neither proven to break nor cleared. */
    UNDECIDED,
    SAFE
  }

  /** What fails by a break, from the most real to the least. */
  public enum Rank implements Labelled {
    /** Tests, examples, consumers or dependents. */
    WRITTEN("written code fails"),
    /** An import, a call, a read or a callback. */
    EVERYDAY("an everyday use fails"),
    CONTRIVED("only a contrived use fails");

    private final String words;

    Rank(String words) {
      this.words = words;
    }

    public String words() {
      return words;
    }
  }

  /** What happened, in the order in which rows are shown. */
  public enum Kind implements Labelled {
    REMOVED,
    /** The declarations themselves no longer compile. */
    ERROR,
    CHANGED,
    ADDED,
    /** The manifest asks more of users, which no code was tried against. */
    REQUIREMENT
  }

  /** Why users may have had no promise of it. */
  public enum Mark implements Labelled {
    /** Only an import of a file reaches it, in a package without {@code exports}. */
    DEEP,
    INTERNAL,
    DEPRECATED
  }

  /**
   * A place in one release.
   *
   * @param text null where the release lacks the declaration, and the place is that around it
   */
  public record Declared(String file, int line, @Nullable String text) {}

  public ApiChange {
    marks = Set.copyOf(marks);
  }

  /** Empty where that release lacks the declaration. */
  public String textBefore() {
    return before == null || before.text() == null ? "" : before.text();
  }

  public String textAfter() {
    return after == null || after.text() == null ? "" : after.text();
  }

  /** The {@code c} of {@code a.b.c}. */
  public static String lastOf(String name) {
    return name.substring(name.lastIndexOf('.') + 1);
  }

  /** Whether both are about one declaration, which may have several names. */
  public boolean repeats(ApiChange other) {
    boolean hasText = !textBefore().isEmpty() || !textAfter().isEmpty();
    return id.equals(other.id)
        || (name.equals(other.name) && entry.equals(other.entry))
        || (hasText && Objects.equals(before, other.before) && Objects.equals(after, other.after));
  }

  public ApiChange with(Effect judged, String words) {
    Rank kept = judged == Effect.BROKEN ? rank : null;
    return new ApiChange(
        id, judged, kind, name, entry, words, before, after, marks, compiler, kept, related, hint,
        causes);
  }

  public ApiChange hinting(String advice) {
    return new ApiChange(
        id, effect, kind, name, entry, summary, before, after, marks, compiler, rank, related,
        advice, causes);
  }
}
