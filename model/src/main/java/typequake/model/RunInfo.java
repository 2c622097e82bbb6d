package typequake.model;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The settings of a run. An interrupted run is taken up again by the next one with equal settings.
 *
 * @param compiler the version of TypeScript, such as {@code 7.1.2}
 * @param options the base {@code compilerOptions}, as JSON
 * @param corpus the sources as the user named them, such as {@code --installed sample}
 * @param sides what is compared; null for a scan
 * @param asOf the date of the corpus
 * @param quick whether a comparison leaves out the generated uses
 * @param selection the sources as JSON, for a later run of the same corpus
 */
public record RunInfo(
    String compiler,
    String options,
    String corpus,
    String toolVersion,
    List<RuleInfo> rules,
    @Nullable Sides sides,
    @Nullable LocalDate asOf,
    boolean quick,
    @Nullable String selection,
    String kind) {

  public static final String SUPPORT = "support";

  /** A scan, or with sides a comparison. */
  public RunInfo(
      String compiler,
      String options,
      String corpus,
      String toolVersion,
      List<RuleInfo> rules,
      @Nullable Sides sides,
      @Nullable LocalDate asOf,
      boolean quick,
      @Nullable String selection) {
    this(
        compiler,
        options,
        corpus,
        toolVersion,
        rules,
        sides,
        asOf,
        quick,
        selection,
        sides == null ? "scan" : "compare");
  }

  /** The two sides of a comparison in words, such as {@code TypeScript 5.9.3}. */
  public record Sides(String before, String after) {
    /** Such as {@code esModuleInterop on}, if all that differs is that options are turned on. */
    public Optional<String> turnedOn() {
      String with = " with ";
      return after.endsWith(" on") && before.equals(after.replaceAll(" on(?=,|$)", " off"))
          ? Optional.of(after.substring(after.indexOf(with) + with.length()))
          : Optional.empty();
    }
  }

  public RunInfo {
    rules = List.copyOf(rules);
  }

  public RunInfo(
      String compiler,
      String options,
      String corpus,
      String toolVersion,
      List<RuleInfo> rules,
      @Nullable Sides sides) {
    this(compiler, options, corpus, toolVersion, rules, sides, null, false, null);
  }

  public static RunInfo scan(
      String compiler, String options, String corpus, String toolVersion, List<RuleInfo> rules) {
    return new RunInfo(compiler, options, corpus, toolVersion, rules, null);
  }

  public RunInfo ofKind(String other) {
    return new RunInfo(
        compiler, options, corpus, toolVersion, rules, sides, asOf, quick, selection, other);
  }
}
