package typequake.model;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.results.Severity;

/**
 * One fragile declaration.
 *
 * @param id the same on every machine, and after edits elsewhere in the package
 * @param message what breaks, in a sentence or two
 * @param fix how to fix it, in a sentence or two
 * @param shape which of its rule's shapes it has
 */
public record Finding(
    String id,
    String rule,
    Severity severity,
    Location location,
    String message,
    String fix,
    Trial trial,
    String shape,
    @Nullable Identity identity,
    Cause cause) {

  /**
   * What the compiler made of it.
   *
   * @param doubt why it is undecided; null when proven
   * @param sources always holds the finding's file
   * @param grounds null where it rests on its witness alone
   */
  public record Trial(
      Proof proof,
      @Nullable String doubt,
      @Nullable Flip flip,
      @Nullable Witness witness,
      SourceSet sources,
      @Nullable Grounds grounds) {}

  /** What a finding rests on: generated code alone, or also code that people wrote. */
  public enum Basis implements Labelled {
    WITNESS,
    SCRIPT,
    EXAMPLE,
    PEER
  }

  /**
   * The line of people's code that a finding rests on.
   *
   * @param file from the package's root; that of another package starts with {@code node_modules/}
   * @param text of a long line, only the part around the place
   * @param runnable the text of {@link #FILE}, which shows what the script does
   */
  public record Grounds(
      Basis basis, String file, int line, String text, @Nullable String runnable) {
    public static final String FILE = "run.mjs";

    /** Such as {@code the script at index.js:3}. */
    public String label() {
      return "the " + basis.label() + " at " + file + ":" + line;
    }
  }

  /**
   * What a baseline knows a finding by.
   *
   * @param fingerprint holds no file, so it survives a move
   * @param members those that it is about, where it stands for several
   */
  public record Identity(String fingerprint, List<String> members) {
    /** A baseline accepts a finding if it has all of these. */
    public Stream<String> prints() {
      return Stream.concat(
          Stream.of(fingerprint), members.stream().map(member -> fingerprint + " " + member));
    }
  }

  /**
   * What else goes back to the same fault.
   *
   * @param errors the places of the errors in the declarations that it reports or explains
   * @param repeats the findings of its rule that it stands for
   */
  public record Cause(List<String> errors, List<Finding> repeats) {
    public static final Cause NONE = new Cause(List.of(), List.of());
  }

  /** The shape of a finding that no shape of its rule sets apart. */
  public static final String PLAIN = "plain";

  private static final int PLACES_NAMED = 3;

  /** This finding in place of others that have its cause. */
  public Finding standingFor(List<Finding> repeats) {
    if (repeats.isEmpty()) {
      return this;
    }
    List<String> places = repeats.stream().map(Finding::place).distinct().toList();
    String more =
        " The same cause shows %s: %s."
            .formatted(
                repeats.size() == 1 ? "once more" : repeats.size() + " more times",
                Texts.listed(places, PLACES_NAMED));
    List<String> errors =
        Stream.concat(Stream.of(this), repeats.stream())
            .flatMap(each -> each.cause.errors.stream())
            .toList();
    return new Finding(
        id,
        rule,
        severity,
        location,
        message + more,
        fix,
        trial,
        shape,
        identity,
        new Cause(errors, repeats));
  }

  /** Such as {@code index.d.ts:3}. */
  public String place() {
    return location.file() + ":" + location.line();
  }
}
