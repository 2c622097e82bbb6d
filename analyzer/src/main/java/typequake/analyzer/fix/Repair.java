package typequake.analyzer.fix;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import typequake.crawler.closure.TypedPackage;
import typequake.results.Analysis;
import typequake.results.Coverage;
import typequake.results.FixOutcome;
import typequake.results.Status;

/**
 * What can be fixed in one package.
 *
 * @param failures why a rule did not finish, by its id
 * @param fixed the package with the fixes that touch no generated file
 * @param rebuilt that package with the other fixes too
 * @param isComplete whether nothing worse than subpaths was left out
 */
public record Repair(
    Status status,
    @Nullable String reason,
    Map<String, String> failures,
    TypedPackage fixed,
    TypedPackage rebuilt,
    List<FixOutcome> outcomes,
    boolean isComplete) {
  public Repair(
      Status status,
      @Nullable String reason,
      Map<String, String> failures,
      TypedPackage fixed,
      TypedPackage rebuilt,
      List<FixOutcome> outcomes) {
    this(
        status,
        reason,
        failures,
        fixed,
        rebuilt,
        outcomes,
        failures.isEmpty()
            && Analysis.unchecked(status, String.valueOf(reason)).gaps().stream()
                .noneMatch(Coverage::stopsGate));
  }
}
