package typequake.report.scan;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import typequake.model.FixOutcome.Replacement;
import typequake.model.RuleInfo;
import typequake.model.Status;
import typequake.model.Witness;
import typequake.queries.StoredFinding;
import typequake.queries.StoredPackage;
import typequake.queries.StoredRules;
import typequake.queries.text.Json;
import typequake.report.sarif.Sarif;
import typequake.report.sarif.SarifLog;

/** Prints a scan as SARIF 2.1.0. */
final class SarifPrinter implements ScanPrinter {
  private final Writer out;
  private final SarifLog log;
  private final Summary summary;
  private final ConfirmedFixes fixes;

  SarifPrinter(Writer out, Summary summary, List<RuleInfo> rules, ConfirmedFixes fixes) {
    this.out = out;
    this.summary = summary;
    this.fixes = fixes;
    log = new SarifLog(summary.run.toolVersion(), rules.stream().map(Sarif.Rule::of).toList());
  }

  @Override
  public void print(StoredFinding finding, Place place) {
    Map<String, @Nullable String> properties = new LinkedHashMap<>();
    properties.put("package", finding.packageLabel());
    properties.put("proof", finding.proof().label());
    properties.put("fix", finding.fix());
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
                finding.message(),
                finding.isProven() ? "Proven" : "Undecided",
                finding.verdict(),
                finding.fix()),
        place.at(),
        new SarifLog.Details(place.generated(), fix(finding, place), properties));
  }

  private Sarif.@Nullable Fix fix(StoredFinding finding, Place place) {
    List<Replacement> edits = fixes.of(finding);
    if (place.generated() != null || edits.isEmpty()) {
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
    return Path.of(place.at().file()).resolve(way).normalize().toString();
  }

  @Override
  public void end() throws IOException {
    for (StoredPackage stored : summary.packages) {
      if (stored.status() != Status.ANALYSED || stored.reason() != null) {
        log.notice(
            summary.stopped.contains(stored.key()),
            stored.label()
                + ": "
                + stored.status().label()
                + (stored.reason() == null ? "" : ": " + stored.reason()));
      }
    }
    for (StoredRules.Failure failure : summary.failures) {
      log.notice(
          true,
          "%s: %s did not finish: %s"
              .formatted(failure.packageLabel(), failure.rule(), failure.reason()));
    }
    log.write(Json.indented(out), summary.coverage.finished());
  }
}
