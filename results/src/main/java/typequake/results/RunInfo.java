package typequake.results;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The settings of a run. An interrupted run is taken up again by the next one with equal settings.
 *
 * @param compiler the version of TypeScript, such as {@code 7.1.2}
 * @param options the base {@code compilerOptions}, as JSON
 * @param corpus the sources as the user named them, such as {@code --installed sample}
 * @param sides what is compared; null for a scan
 */
public record RunInfo(
    String compiler,
    String options,
    String corpus,
    String toolVersion,
    List<RuleInfo> rules,
    @Nullable Sides sides) {

  /** The two sides of a comparison in words, such as {@code TypeScript 5.9.3}. */
  public record Sides(String before, String after) {}

  public RunInfo {
    rules = List.copyOf(rules);
  }

  public static RunInfo scan(
      String compiler, String options, String corpus, String toolVersion, List<RuleInfo> rules) {
    return new RunInfo(compiler, options, corpus, toolVersion, rules, null);
  }

  public String kind() {
    return sides == null ? "scan" : "compare";
  }
}
