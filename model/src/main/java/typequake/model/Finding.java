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
   * @param grounds null where it rests on its witness alone
   */
  public record Trial(
      Proof proof,
      @Nullable String doubt,
      @Nullable Flip flip,
      @Nullable Witness witness,
      SourceSet sources,
      @Nullable Grounds grounds) {
    public Basis basis() {
      return grounds == null ? Basis.WITNESS : grounds.basis();
    }
  }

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
  }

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
