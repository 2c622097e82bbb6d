package typequake.model;

import java.time.LocalDate;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The settings of a run. An interrupted run is taken up again by the next one with equal settings.
 *
 * @param compiler the version of TypeScript, such as {@code 7.1.2}
 * @param options the base {@code compilerOptions}, as JSON
 * @param sides null unless it is a comparison
 * @param quick whether a comparison leaves out the generated uses
 */
public record RunInfo(
    RunKind kind,
    String compiler,
    String options,
    Corpus corpus,
    String toolVersion,
    List<RuleInfo> rules,
    @Nullable Sides sides,
    boolean quick) {

  /**
   * The packages that a run was asked for.
   *
   * @param words the sources as the user named them, such as {@code --installed sample}
   * @param selection the sources as JSON, for a later run of the same corpus
   * @param asOf the date of the corpus
   * @param shard which of the {@code shards} parts it is, from 1
   * @param hasDependents whether it is a release together with packages that depend on it
   * @param downloadsSource where the download counts come from, in words
   */
  public record Corpus(
      String words,
      @Nullable String selection,
      @Nullable LocalDate asOf,
      int shard,
      int shards,
      boolean hasDependents,
      @Nullable String downloadsSource) {}

  /** What differs between two sides. Where several things do, the last of them. */
  public enum Varied implements Labelled {
    COMPILER,
    OPTION,
    DEPENDENCY,
    RELEASE
  }

  /**
   * The two sides of a comparison.
   *
   * @param before the first side in words, such as {@code TypeScript 5.9.3 with strict off}
   * @param compilerBefore the version of the first side's compiler
   * @param turnedOn such as {@code strict on}, if all that differs is that options are turned on
   */
  public record Sides(
      String before,
      String after,
      String compilerBefore,
      String compilerAfter,
      Varied varied,
      @Nullable String turnedOn) {
    /** The same sides, both under another compiler. */
    public Sides on(String compiler) {
      return new Sides(
          before.replace(compilerBefore, compiler),
          after.replace(compilerAfter, compiler),
          compiler,
          compiler,
          varied,
          turnedOn);
    }

    /** The same sides, with {@code edit} applied to their words. */
    public Sides reworded(UnaryOperator<String> edit) {
      return new Sides(
          edit.apply(before),
          edit.apply(after),
          compilerBefore,
          compilerAfter,
          varied,
          turnedOn == null ? null : edit.apply(turnedOn));
    }
  }

  public RunInfo {
    rules = List.copyOf(rules);
  }
}
