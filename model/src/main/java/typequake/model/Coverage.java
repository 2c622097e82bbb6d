package typequake.model;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Decides what gaps mean: a package's status, its reason, and whether they stop a {@link Gate}. */
public final class Coverage {
  private static final int NAMED_IN_REASON = 5;

  /** The gaps themselves keep all their text. */
  private static final int LONGEST_REASON = 600;

  /**
   * How much of a run was checked. The counts are of packages.
   *
   * @param checked those on which rules or compilers ran, if only in part
   * @param stopped those with a gap that stops a gate
   * @param isShard whether it is one part of a run, and may have drawn nothing to check
   * @param ofProjects whether each is a user's project
   */
  public record Tally(
      long packages,
      long checked,
      long stopped,
      boolean finished,
      boolean isShard,
      boolean ofProjects) {
    public String noun() {
      return ofProjects ? "project" : "package";
    }

    public Tally withStopped(long count) {
      return new Tally(packages, checked, count, finished, isShard, ofProjects);
    }

    /** How {@code --fail-on} would end. */
    public Gate.Outcome gate(boolean hasFound) {
      return Gate.FAIL_ON.judge(this, hasFound ? "a finding" : null).outcome();
    }

    /** Why the run cannot be called clean, whatever it found. */
    public @Nullable String obstacle() {
      if (!finished) {
        return "the run did not finish";
      } else if (stopped > 0) {
        return String.format(
            Locale.ROOT,
            "%,d of %,d %s%s could not be checked in full",
            stopped,
            packages,
            noun(),
            packages == 1 ? "" : "s");
      }
      return checked == 0 ? "no " + noun() + " was analysed" : null;
    }
  }

  private Coverage() {}

  public static Status status(List<Gap> gaps) {
    return gaps.stream()
        .map(Coverage::status)
        .max(Comparator.naturalOrder())
        .orElse(Status.ANALYSED);
  }

  /** Whether the gap can be a fault of {@code package.json}, which rules look for even then. */
  public static boolean mayLieInManifest(Gap gap) {
    return gap.isEssential()
        && (gap.kind() == Gap.Kind.HIDDEN_TYPES || gap.kind() == Gap.Kind.MISSING_FILE);
  }

  public static boolean stopsGate(Gap gap) {
    return switch (gap.kind()) {
      case NO_TYPES, OPTIONAL_PEER, CUT, REMARK -> false;
      default -> true;
    };
  }

  /** The gaps in one line, the gravest first. Cuts leave nothing unchecked, and are left out. */
  public static @Nullable String reason(List<Gap> gaps) {
    List<String> parts = new ArrayList<>();
    List<String> unnamed = new ArrayList<>();
    int skipped = 0;
    for (Gap gap :
        gaps.stream()
            .filter(each -> each.kind() != Gap.Kind.CUT)
            .sorted(Comparator.comparing(each -> status(each), Comparator.reverseOrder()))
            .toList()) {
      String entry = gap.subject();
      if (gap.kind() == Gap.Kind.UNREACHED && gap.file() != null) {
        entry = gap.file() + ":" + gap.line();
      }
      if (entry == null) {
        parts.add(gap.message());
      } else if (++skipped <= NAMED_IN_REASON) {
        parts.add("skipped " + entry + ": " + gap.message());
      } else {
        unnamed.add(entry);
      }
    }
    if (!unnamed.isEmpty()) {
      parts.add("also skipped " + String.join(", ", unnamed));
    }
    return parts.isEmpty()
        ? null
        : Contrast.shortenProse(parts.stream().distinct().collect(joining("; ")), LONGEST_REASON);
  }

  private static Status status(Gap gap) {
    if (!gap.isEssential()) {
      return Status.ANALYSED;
    }
    return switch (gap.kind()) {
      case UNREADABLE, MISSING_FILE, SYNTAX_ERROR, UNSUPPORTED, CRASH, FAULT -> Status.FAILED;
      case TIMEOUT -> Status.TIMEOUT;
      case NO_TYPES, HIDDEN_TYPES -> Status.NO_TYPES;
      case UNRESOLVED, OPTIONAL_PEER, STAND_IN, NOT_COMPARED -> Status.INCOMPLETE;
      case RULE_FAILED, WITNESS_FAILED, UNDECIDED, UNREACHED, CUT, REMARK -> Status.ANALYSED;
    };
  }
}
