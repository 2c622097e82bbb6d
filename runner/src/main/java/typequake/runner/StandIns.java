package typequake.runner;

import java.util.List;
import typequake.crawler.resolve.Layout;
import typequake.results.Analysis;
import typequake.results.Finding;
import typequake.results.Proof;
import typequake.results.RuleResult;
import typequake.results.Status;

/** A package is not blamed for errors that a dependency of the wrong version may have caused. */
final class StandIns {
  private static final String RULE = "declaration-error";
  private static final String DOUBT = "it may come from a dependency that is not the wanted one";

  private StandIns() {}

  static Analysis discount(Analysis analysis, List<String> gaps) {
    if (gaps.stream().noneMatch(Layout::isStandIn)
        || analysis.rules().stream()
            .flatMap(result -> result.findings().stream())
            .noneMatch(StandIns::isSuspect)) {
      return analysis;
    }
    return new Analysis(
        Status.INCOMPLETE,
        analysis.reason(),
        analysis.usedNodeTypes(),
        analysis.extent(),
        analysis.rules().stream().map(StandIns::doubted).toList());
  }

  /** Codes from TS1000 to TS1999 are about grammar, in which no dependency takes part. */
  private static boolean isSuspect(Finding finding) {
    return finding.rule().equals(RULE) && !finding.shape().matches("TS1\\d{3}");
  }

  private static RuleResult doubted(RuleResult result) {
    return new RuleResult(
        result.rule(),
        result.version(),
        result.findings().stream().map(each -> isSuspect(each) ? doubted(each) : each).toList(),
        result.refuted(),
        result.silenced(),
        result.failure());
  }

  private static Finding doubted(Finding finding) {
    return new Finding(
        finding.id(),
        finding.rule(),
        finding.severity(),
        finding.location(),
        finding.message(),
        finding.fix(),
        Proof.UNDECIDED,
        DOUBT,
        finding.flip(),
        finding.witness(),
        finding.sources(),
        finding.shape());
  }
}
