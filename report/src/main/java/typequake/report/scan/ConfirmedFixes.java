package typequake.report.scan;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import typequake.model.FixOutcome;
import typequake.model.Location;
import typequake.model.PackageFixes;
import typequake.queries.StoredFinding;

/** Leads from a stored finding to the change that {@code fix} confirmed for it. */
final class ConfirmedFixes {
  private record Key(Path folder, String rule, FixOutcome.Point at) {}

  private final Map<Key, List<FixOutcome.Replacement>> byFinding = new HashMap<>();

  ConfirmedFixes(List<PackageFixes> packages) {
    for (PackageFixes fixes : packages) {
      for (FixOutcome outcome : fixes.outcomes()) {
        byFinding.putIfAbsent(
            new Key(fixes.folder(), outcome.rule(), outcome.at()), outcome.replacements());
      }
    }
  }

  List<FixOutcome.Replacement> of(StoredFinding finding) {
    String directory = finding.directory();
    if (directory == null || byFinding.isEmpty()) {
      return List.of();
    }
    Location at = finding.location();
    FixOutcome.Point point = new FixOutcome.Point(at.file(), at.line(), at.col());
    return byFinding.getOrDefault(new Key(Path.of(directory), finding.rule(), point), List.of());
  }
}
