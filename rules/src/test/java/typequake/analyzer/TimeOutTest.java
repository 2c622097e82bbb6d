package typequake.analyzer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import typequake.analyzer.rules.Rule;
import typequake.analyzer.rules.Rules;
import typequake.analyzer.surface.Surface;
import typequake.analyzer.witness.Candidate;
import typequake.compiler.CompilerOptions;
import typequake.compiler.Engine;
import typequake.model.Analysis;
import typequake.model.Gap;
import typequake.model.RuleResult;
import typequake.model.Status;
import typequake.results.Severity;

/** What was proven before the time ran out is kept. */
class TimeOutTest {
  private static final String THREE_UNITS =
      """
      export declare function trim(text): string;
      export interface Host { name: string }
      // file: first.d.ts
      import "./index";
      declare module "./index" { interface Host { first(value): void } }
      // file: second.d.ts
      import "./index";
      declare module "./index" { interface Host { second(value): void } }
      """;

  /** Lets the compiler's time run out in the unit of one entry point. */
  private static final class Hanging extends Rule {
    private final Engine engine;

    Hanging(Engine engine) {
      super("hanging", "examples", Severity.NOTE, "Hangs.");
      this.engine = engine;
    }

    @Override
    public void find(Surface surface, Consumer<Candidate> report) {
      while (surface.unit().entries().get(0).file().endsWith("/first.d.ts")) {
        engine.within(Duration.ZERO, () -> engine.parse("a.ts", ""));
      }
    }
  }

  @Test
  void aPackageOfSeveralUnitsKeepsThoseThatWereFinished() {
    Analysis analysis =
        Packages.COMPILER.with(
            Duration.ofMinutes(2),
            engine -> {
              List<Rule> rules = new ArrayList<>(Rules.all());
              rules.add(new Hanging(engine));
              return new Analyzer(CompilerOptions.standard())
                  .analyse(Packages.described(THREE_UNITS), rules, engine);
            });

    assertThat(analysis.status()).isEqualTo(Status.TIMEOUT);
    RuleResult strict =
        analysis.rules().stream()
            .filter(result -> result.rule().equals("strict-option-error"))
            .findAny()
            .orElseThrow();
    assertThat(strict.findings())
        .map(finding -> finding.location().file())
        .containsExactly("first.d.ts", "index.d.ts");
    assertThat(strict.gaps())
        .extracting(Gap::kind, Gap::subject)
        .containsExactly(tuple(Gap.Kind.TIMEOUT, "sample/second.js"));
    assertThat(analysis.rules()).allMatch(result -> result.failure() != null);
  }
}
