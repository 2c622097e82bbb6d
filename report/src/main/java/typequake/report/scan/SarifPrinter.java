package typequake.report.scan;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.model.Finding;
import typequake.model.FixOutcome;
import typequake.model.FixOutcome.Replacement;
import typequake.model.Location;
import typequake.model.PackageFixes;
import typequake.model.Slashes;
import typequake.model.Witness;
import typequake.queries.Run;
import typequake.queries.ScanSummary;
import typequake.queries.StoredFinding;
import typequake.queries.StoredGaps;
import typequake.queries.StoredPackage;
import typequake.queries.StoredRules;
import typequake.queries.text.Plain;
import typequake.report.sarif.Sarif;
import typequake.report.sarif.SarifLog;
import typequake.results.store.Database;

/** Prints a scan as SARIF 2.1.0. */
final class SarifPrinter implements ScanPrinter {
  /** What leads from a stored finding to the edits that {@code fix} confirmed for it. */
  private record FixKey(Path folder, String rule, FixOutcome.Point at) {}

  private final Map<FixKey, List<Replacement>> fixes = new HashMap<>();
  private final PrintWriter out;
  private final SarifLog log;
  private final boolean finished;

  SarifPrinter(Database database, ScanSummary summary, List<PackageFixes> fixed, PrintWriter out) {
    this.out = out;
    Run run = summary.run;
    finished = run.finished();
    log =
        new SarifLog(
            run.toolVersion(),
            StoredRules.of(database, run.id()).stream().map(Sarif.Rule::of).toList());
    Set<String> stopped = StoredGaps.stoppedKeys(database, run.id());
    summary.packages.stream()
        .filter(StoredPackage::hasCaveat)
        .forEach(stored -> log.notice(stopped.contains(stored.key()), stored.statusItem()));
    summary.failures.forEach(failure -> log.notice(true, failure.describe(failure.rule())));
    for (PackageFixes each : fixed) {
      for (FixOutcome outcome : each.outcomes()) {
        fixes.putIfAbsent(
            new FixKey(each.folder(), outcome.rule(), outcome.at()), outcome.replacements());
      }
    }
  }

  @Override
  public void print(StoredFinding finding, Place place) {
    Map<String, @Nullable String> properties = new LinkedHashMap<>();
    properties.put("package", finding.packageLabel());
    properties.put("proof", finding.proof().label());
    properties.put("fix", finding.fix());
    properties.put("basis", finding.basis().label());
    List<Location> related = new ArrayList<>(Stream.ofNullable(place.generated()).toList());
    String message = finding.message();
    Finding.Grounds grounds = finding.grounds();
    if (grounds != null) {
      String file =
          grounds.file().startsWith("node_modules/")
              ? grounds.file()
              : shownPath(grounds.file(), finding, place);
      related.add(new Location(file, grounds.line(), 0, 0, finding.location().symbol()));
      message += "\nIt rests on " + Plain.line(grounds.label() + ": " + grounds.text());
    }
    Witness witness = finding.witness();
    if (witness != null) {
      properties.put("code", witness.code());
      properties.put("witness", witness.source());
    }
    log.add(
        finding.id(),
        finding.rule(),
        finding.severity(),
        "%s\n%s: %s\nFix: %s"
            .formatted(
                message,
                finding.isProven() ? "Proven" : "Undecided",
                finding.verdict(),
                finding.fix()),
        place.at(),
        new SarifLog.Details(related, fix(finding, place), properties));
  }

  private Sarif.@Nullable Fix fix(StoredFinding finding, Place place) {
    String directory = finding.directory();
    if (directory == null || place.generated() != null || fixes.isEmpty()) {
      return null;
    }
    Location at = finding.location();
    FixOutcome.Point point = new FixOutcome.Point(at.file(), at.line(), at.col());
    List<Replacement> edits =
        fixes.getOrDefault(new FixKey(Path.of(directory), finding.rule(), point), List.of());
    if (edits.isEmpty()) {
      return null;
    }
    return Sarif.Fix.of(
        finding.fix(),
        edits.stream()
            .collect(
                groupingBy(
                    edit -> shownPath(edit.from().file(), finding, place),
                    TreeMap::new,
                    toList())));
  }

  /** Goes from the finding's file, since shown paths may start above or inside the package. */
  private static String shownPath(String file, StoredFinding finding, Place place) {
    Path way = Path.of("/" + finding.location().file()).relativize(Path.of("/" + file));
    return Slashes.of(
        Path.of(requireNonNullElse(place.generated(), place.at()).file()).resolve(way).normalize());
  }

  @Override
  public void end() {
    log.write(out, finished);
  }
}
