package org.example;

import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import typequake.analyzer.rules.Rule;
import typequake.analyzer.surface.Surface;
import typequake.analyzer.surface.Use;
import typequake.analyzer.witness.Candidate;
import typequake.compiler.TypeFlag;
import typequake.results.Severity;

/** Goes wrong in the way that a string literal type of the package names. */
public final class Troubled extends Rule {
  public Troubled() {
    super("troubled", "examples", Severity.NOTE, "Goes wrong on request.");
  }

  @Override
  public void find(Surface surface, Consumer<Candidate> report) {
    for (Use use : surface.uses(each -> each.type().is(TypeFlag.STRING_LITERAL))) {
      Candidate candidate = new Candidate(use, "It goes wrong.");
      switch (use.type().toString()) {
        case "\"crash\"" -> throw new IllegalStateException("out of order");
        case "\"throwing witness\"" ->
            candidate.witness(
                draft -> {
                  throw new IllegalStateException("out of ink");
                });
        case "\"other error\"" ->
            candidate.witness(
                draft -> draft.claim(draft.assign(draft.type(use), "unheard"), Set.of(2322)));
        case "\"endless witness\"" ->
            candidate.witness(
                draft -> {
                  draft.setup("type D = 0|1|2|3|4|5|6|7|8|9;");
                  for (int at = 0; at < 3000; at++) {
                    draft.setup(
                        "type T%d = Uppercase<`a%<d${D}${D}${D}${D}${0|1}`>;".formatted(at));
                  }
                  draft.claim(draft.assign(draft.type(use), "1"), Set.of(2322));
                });
        case "\"endless search\"" -> {
          while (true) {
            surface.unit().open(surface.unit().settings(), Map.of()).close();
          }
        }
        default -> {}
      }
      report.accept(candidate);
    }
  }
}
