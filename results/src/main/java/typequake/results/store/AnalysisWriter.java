package typequake.results.store;

import static typequake.results.store.Records.orNulls;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.model.Analysis;
import typequake.model.Coverage;
import typequake.model.Facts;
import typequake.model.Finding;
import typequake.model.Flip;
import typequake.model.Gap;
import typequake.model.Proof;
import typequake.model.Reach;
import typequake.model.RuleResult;
import typequake.model.SourceSet;
import typequake.model.Status;
import typequake.model.Witness;

/** Turns analyses into rows, and gives them their ids. */
final class AnalysisWriter {
  private final Appenders appenders;
  private final SourceWriter sources;
  private final FactWriter factWriter;
  private long lastAnalysisId;
  private long lastResultId;

  AnalysisWriter(Database database, Appenders appenders) {
    this.appenders = appenders;
    this.sources = new SourceWriter(database, appenders);
    this.factWriter = new FactWriter(database, appenders);
    this.lastAnalysisId = database.number("SELECT max(id) FROM stored_analyses");
    this.lastResultId = database.number("SELECT max(result_id) FROM stored_rule_results");
  }

  FactWriter facts() {
    return factWriter;
  }

  SourceWriter sources() {
    return sources;
  }

  /**
   * Stores an analysis.
   *
   * @param earlier stored results of the same key, which stand for the rules that did not run now
   */
  StoredAnalysis add(
      @Nullable String key, Analysis analysis, Map<String, StoredAnalysis.Result> earlier) {
    // Reading a source can fail, so it comes before any row that would make the package count.
    analysis.rules().stream()
        .flatMap(rule -> rule.findings().stream())
        .forEach(finding -> sources.add(finding.trial().sources()));

    long id = ++lastAnalysisId;
    Facts facts = analysis.facts();
    if (facts != null) {
      facts.files().forEach(file -> sources.addText(file.source()));
      Stream.ofNullable(facts.usages())
          .flatMap(usages -> usages.files().stream())
          .forEach(code -> sources.addText(code.source()));
      factWriter.add(id, facts);
    }

    appenders.append(
        "stored_analyses",
        id,
        key,
        analysis.status(),
        analysis.reason(),
        analysis.usedNodeTypes(),
        analysis.extent(),
        facts != null);

    analysis.gaps().forEach(gap -> addGap(id, null, gap));
    Map<String, StoredAnalysis.Result> results =
        new TreeMap<>(
            analysis.status().isChecked() || analysis.status() == Status.TIMEOUT
                ? earlier
                : Map.of());
    Reach reach = facts == null ? null : new Reach(facts);
    analysis.rules().forEach(rule -> results.put(rule.rule(), addFindings(rule, facts, reach)));
    results.forEach((rule, result) -> appenders.append("stored_rule_results", id, rule, result));
    return new StoredAnalysis(id, analysis.status(), facts != null, results);
  }

  private StoredAnalysis.Result addFindings(
      RuleResult rule, @Nullable Facts facts, @Nullable Reach reach) {
    long resultId = ++lastResultId;
    rule.gaps().forEach(gap -> addGap(null, resultId, gap));
    rule.findings().forEach(finding -> addFinding(resultId, finding, facts, reach));
    int proven =
        (int) rule.findings().stream().filter(f -> f.trial().proof() == Proof.PROVEN).count();
    return new StoredAnalysis.Result(
        rule.version(),
        resultId,
        proven,
        rule.findings().size() - proven,
        rule.refuted(),
        rule.silenced(),
        rule.failure());
  }

  private void addGap(@Nullable Long analysisId, @Nullable Long resultId, Gap gap) {
    appenders.append(
        "stored_gaps",
        analysisId,
        resultId,
        gap.kind(),
        gap.subject(),
        gap.file(),
        gap.line() == 0 ? null : gap.line(),
        gap.message(),
        Coverage.stopsGate(gap),
        gap.isEssential());
  }

  private void addFinding(
      long resultId, Finding finding, @Nullable Facts facts, @Nullable Reach reach) {

    Finding.Identity identity = finding.identity();
    List<Finding> repeats = finding.cause().repeats();
    appenders.append(
        "stored_findings",
        resultId,
        finding.id(),
        finding.severity(),
        finding.location(),
        finding.message(),
        finding.fix(),
        finding.trial().proof(),
        finding.trial().doubt(),
        orNulls(Flip.class, finding.trial().flip()),
        orNulls(Witness.class, finding.trial().witness()),
        finding.trial().sources().hash(),
        finding.trial().sources().packageDirectory(),
        fileHash(finding),
        finding.shape(),
        facts == null ? null : facts.declarationAt(finding.location()),
        identity == null ? null : identity.fingerprint(),
        identity == null ? null : lines(identity.members().stream()),
        orNulls(Finding.Grounds.class, finding.trial().grounds()),
        lines(finding.cause().errors().stream()),
        lines(repeats.stream().map(Finding::place)),
        lines(
            repeats.stream()
                .flatMap(each -> Stream.ofNullable(each.identity()))
                .flatMap(Finding.Identity::prints)),
        reach == null ? Reach.Answer.UNKNOWN : reach.of(finding));
  }

  private static @Nullable String lines(Stream<String> items) {
    List<String> all = items.toList();
    return all.isEmpty() ? null : String.join("\n", all);
  }

  private static @Nullable String fileHash(Finding finding) {
    String path = finding.trial().sources().packageDirectory() + "/" + finding.location().file();
    return finding.trial().sources().files().stream()
        .filter(source -> source.path().equals(path))
        .map(SourceSet.Source::hash)
        .findFirst()
        .orElse(null);
  }
}
