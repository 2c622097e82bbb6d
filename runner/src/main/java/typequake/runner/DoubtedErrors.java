package typequake.runner;

import java.util.List;
import typequake.model.Analysis;
import typequake.model.Finding;
import typequake.model.Gap;
import typequake.model.Proof;
import typequake.model.RuleResult;

/** A package is not blamed for errors that a dependency of the wrong version may have caused. */
final class DoubtedErrors {
  private static final String RULE = "declaration-error";
  private static final String DOUBT = "it may come from a dependency that is not the wanted one";

  private DoubtedErrors() {}

  static Analysis discount(Analysis analysis) {
    if (analysis.rules().stream()
        .flatMap(result -> result.findings().stream())
        .noneMatch(DoubtedErrors::isSuspect)) {
      return analysis;
    }
    return new Analysis(
            analysis.usedNodeTypes(),
            analysis.extent(),
            analysis.rules().stream().map(DoubtedErrors::doubted).toList(),
            analysis.gaps(),
            analysis.facts())
        .with(List.of(Gap.of(Gap.Kind.STAND_IN, "its errors are in doubt")));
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
        result.gaps());
  }

  private static Finding doubted(Finding finding) {
    return new Finding(
        finding.id(),
        finding.rule(),
        finding.severity(),
        finding.location(),
        finding.message(),
        finding.fix(),
        new Finding.Trial(
            Proof.UNDECIDED,
            DOUBT,
            finding.trial().flip(),
            finding.trial().witness(),
            finding.trial().sources(),
            finding.trial().grounds()),
        finding.shape(),
        finding.identity(),
        finding.cause());
  }
}
