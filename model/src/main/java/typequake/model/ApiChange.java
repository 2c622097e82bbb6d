package typequake.model;

import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One declaration that differs between two releases of a package.
 *
 * @param id that of its {@link Change}, if it breaks
 * @param name as users write it
 * @param entry what users import to reach it; empty for a global
 * @param compiler the version that shows it, where that is not the run's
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
    @Nullable String compiler) {
  /** What it means to users, the gravest first. */
  public enum Effect implements Labelled {
    BROKEN,
    /** Neither proven to break nor cleared. */
    UNDECIDED,
    SAFE
  }

  /** What happened, in the order in which rows are shown. */
  public enum Kind implements Labelled {
    REMOVED,
    /** The declarations themselves no longer compile. */
    ERROR,
    CHANGED,
    ADDED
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

  /** Whether both are about one declaration, which may have several names. */
  public boolean repeats(ApiChange other) {
    boolean hasText =
        Stream.of(before, after).anyMatch(side -> side != null && side.text() != null);
    return id.equals(other.id)
        || (name.equals(other.name) && entry.equals(other.entry))
        || (hasText && Objects.equals(before, other.before) && Objects.equals(after, other.after));
  }

  public ApiChange with(Effect judged, String words) {
    return new ApiChange(id, judged, kind, name, entry, words, before, after, marks, compiler);
  }
}
