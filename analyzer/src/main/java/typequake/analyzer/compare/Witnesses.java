package typequake.analyzer.compare;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.Analyzer;
import typequake.analyzer.BaseOptions;
import typequake.analyzer.rules.Rules;
import typequake.compiler.Engine;
import typequake.crawler.closure.Closure;
import typequake.results.Finding;
import typequake.results.Location;
import typequake.results.Proof;
import typequake.results.RuleResult;
import typequake.results.Witness;

/**
 * The rules' witnesses for a package, as plain consumers.
 *
 * @param failure why there are none, if the rules did not finish
 */
record Witnesses(List<Scripts.Script> scripts, @Nullable String failure) {
  private static final String EXPECTS_ERROR = "// @ts-expect-error";

  /** Throws {@link CompilerFailure} if the pinned engine hangs or dies. */
  static Witnesses of(Closure closure, BaseOptions options, Engine engine) {
    List<Scripts.Script> scripts = new ArrayList<>();
    for (RuleResult rule : new Analyzer(options).analyse(closure, Rules.all(), engine).rules()) {
      for (Finding finding : rule.findings()) {
        Witness witness = finding.witness();
        if (witness != null && finding.proof() == Proof.PROVEN) {
          Location at = finding.location();
          Site site =
              new Site(
                  closure.root().directory() + "/" + at.file(), at.line(), at.col(), at.symbol());
          scripts.add(Scripts.Script.of(site, withoutExpectations(witness.source())));
        }
      }
    }
    return new Witnesses(scripts, null);
  }

  /** Real code holds the wrongly accepted use bare, and breaks when a side starts to refuse it. */
  private static String withoutExpectations(String witness) {
    return witness
        .lines()
        .filter(line -> !line.strip().startsWith(EXPECTS_ERROR))
        .collect(joining("\n", "", "\n"));
  }
}
