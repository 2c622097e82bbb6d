package typequake.analyzer.fix;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import typequake.crawler.closure.TypedPackage;
import typequake.results.FixOutcome;
import typequake.results.Status;

/**
 * What can be fixed in one package.
 *
 * @param failures why a rule did not finish, by its id
 * @param fixed the package with the fixes that touch no generated file
 * @param rebuilt that package with the other fixes too
 */
public record Repair(
    Status status,
    @Nullable String reason,
    Map<String, String> failures,
    TypedPackage fixed,
    TypedPackage rebuilt,
    List<FixOutcome> outcomes) {}
