package typequake.queries.replay;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import typequake.model.Change;
import typequake.model.Location;
import typequake.model.Replay;
import typequake.model.RunInfo;
import typequake.model.Side;
import typequake.queries.StoredFinding;

/**
 * A project in which a plain {@code tsc} shows a finding, a change or a failing cell.
 *
 * @param packageLabel such as {@code zod@4.6.7}
 * @param roots the {@code files} of its tsconfig.json
 * @param worlds the one that reports the error; for a change, then the one that does not
 */
public record StoredReplay(
    int run,
    String packageLabel,
    Subject subject,
    List<String> roots,
    List<World> worlds,
    Expected error) {

  /**
   * A compiler, its options and the files that it loads.
   *
   * @param label the world in words, such as {@code TypeScript 5.9.3 with strict on}
   * @param compiler its version
   * @param files the text of each, by its path
   */
  public record World(
      String label, String compiler, ObjectNode options, Map<String, String> files) {

    /** The name under which this compiler reads a root. Before 4.7 there was no .mts or .cts. */
    public String nameOf(String root) {
      return compiler.matches("([0-3]|4\\.[0-6])\\..*") ? Replay.forOldCompiler(root) : root;
    }
  }

  /**
   * The error to expect. For a finding, the place is that of the declaration.
   *
   * @param file empty if the error belongs to no file of the project
   * @param code null for an undecided finding whose witness gave no error
   * @param otherErrors how many errors the second world reports all the same
   */
  public record Expected(String file, int line, @Nullable String code, int otherErrors) {}

  /** What a replay shows. */
  public sealed interface Subject {}

  /** A finding of a scan. The root is its witness. */
  public record OfFinding(StoredFinding finding) implements Subject {}

  /** A failing cell of a support table. */
  public record OfCell(String setting, String message) implements Subject {}

  /**
   * A change between two sides.
   *
   * @param failing the side that reports the error
   * @param before what the compiler says on the first side, if anything
   */
  public record OfChange(
      String id,
      Change.Depth kind,
      Change.Verdict verdict,
      Location location,
      String cause,
      RunInfo.Varied varied,
      Side failing,
      @Nullable String before,
      @Nullable String after)
      implements Subject {
    /** With other words for its error. A change of meaning holds types, and keeps them. */
    public OfChange saying(String error) {
      return kind == Change.Depth.MEANING
          ? this
          : new OfChange(
              id,
              kind,
              verdict,
              location,
              cause,
              varied,
              failing,
              failing == Side.BEFORE ? error : before,
              failing == Side.AFTER ? error : after);
    }
  }

  public World failing() {
    return worlds.get(0);
  }

  /** The world of one side of a change. Any other replay has one world for both. */
  public World world(Side side) {
    return subject instanceof OfChange change && change.failing() != side
        ? worlds.get(1)
        : failing();
  }
}
