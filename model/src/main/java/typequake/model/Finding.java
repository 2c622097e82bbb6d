package typequake.model;

import java.util.List;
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
    @Nullable Identity identity) {

  /**
   * What the compiler made of it.
   *
   * @param doubt why it is undecided; null when proven
   * @param sources always holds the finding's file
   */
  public record Trial(
      Proof proof,
      @Nullable String doubt,
      @Nullable Flip flip,
      @Nullable Witness witness,
      SourceSet sources) {}

  /**
   * What a baseline knows a finding by.
   *
   * @param fingerprint holds no file, so it survives a move
   * @param members those that it is about, where it stands for several
   */
  public record Identity(String fingerprint, List<String> members) {}

  /** The shape of a finding that no shape of its rule sets apart. */
  public static final String PLAIN = "plain";
}
