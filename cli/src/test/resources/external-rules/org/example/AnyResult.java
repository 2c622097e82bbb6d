package org.example;

import java.util.Map;
import java.util.function.Consumer;
import typequake.analyzer.rules.Rule;
import typequake.analyzer.surface.Surface;
import typequake.analyzer.surface.Types;
import typequake.analyzer.surface.Use;
import typequake.analyzer.witness.Calls;
import typequake.analyzer.witness.Candidate;
import typequake.compiler.Signature;
import typequake.compiler.TypeFlag;
import typequake.results.Severity;

public final class AnyResult extends Rule {
  public AnyResult() {
    super("any-result", "examples", Severity.WARNING, "A function returns any.");
  }

  @Override
  public void find(Surface surface, Consumer<Candidate> report) {
    surface.judgeUses(
        report,
        (use, found) -> {
          for (Signature signature : Types.calls(use.type())) {
            if (use.isReceived() && signature.result().is(TypeFlag.ANY)) {
              found.accept(candidate(use, signature));
            }
          }
        });
  }

  private static Candidate candidate(Use use, Signature signature) {
    return new Candidate(use, "Any use of this result compiles.")
        .fix("Return `unknown`.")
        .witness(
            draft -> {
              String result = Calls.call(draft, use, signature, Map.of());
              draft.controlRejected(draft.assign("number", draft.value("safe", "unknown")));
              draft.claimAccepted(draft.assign("number", result));
            });
  }
}
