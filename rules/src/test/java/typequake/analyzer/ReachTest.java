package typequake.analyzer;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import typequake.analyzer.rules.Rules;
import typequake.model.Analysis;
import typequake.model.Coverage;
import typequake.model.Gap;

/** A limit that leaves a declaration out stops a gate, and no other does. Each leaves a gap. */
class ReachTest {
  private static final String NEST =
      """
      interface Hidden { name: string }
      type Nest<T, N extends unknown[]> = N["length"] extends %d ? T : { value: Nest<T, [...N, 1]> };
      export declare const nested: Nest<Hidden, []>;
      export {};
      """;

  @Test
  void aDeclarationThatTheWalkGivesUpOnStopsTheGate() {
    assertThat(gaps(Budget.INSTANCES_FOR_A_DECLARATION.limit() + 20))
        .filteredOn(Coverage::stopsGate)
        .map(gap -> gap.kind().label() + " " + gap.file() + ":" + gap.line())
        .containsExactly("unreached index.d.ts:1");
  }

  @Test
  void oneThatItReachesLeavesOnlyCuts() {
    assertThat(gaps(10)).map(Gap::kind).containsOnly(Gap.Kind.CUT);
  }

  @Test
  void aUnionOfTooManyObjectsIsCut() {
    assertCutPastItsLimit(
        Budget.UNION_OBJECTS,
        "union-call-never",
        count -> "export declare const shape: " + repeated(count, "| { kind: %d }") + ";");
  }

  @Test
  void tooManyTypesWithoutANameAreCut() {
    assertCutPastItsLimit(
        Budget.HIDDEN_TYPES,
        "unnameable-type",
        count ->
            repeated(count, "interface Hidden%1$d { id: %1$d }")
                + "export declare const all: {"
                + repeated(count, "get%1$d(): Hidden%1$d;")
                + "};\nexport {};");
  }

  @Test
  void tooManyPairsOfAnOutputAndAnInputAreCut() {
    int outputs = 100;
    IntFunction<String> declarations =
        inputs ->
            repeated(outputs, "export declare const out%1$d: { id: 0; tag?: 0 | undefined };")
                + repeated(
                    inputs, "export declare function take%1$d(a: { id: 1; tag?: 1 }): void;");
    // The pairs are counted after each input.
    int allowed = Budget.FLOW_PAIRS.limit() / outputs + 1;
    assertCutPast(allowed, Budget.FLOW_PAIRS, "optional-undefined-mismatch", declarations);
  }

  private static void assertCutPastItsLimit(Budget budget, String rule, IntFunction<String> text) {
    assertCutPast(budget.limit(), budget, rule, text);
  }

  private static void assertCutPast(
      int count, Budget budget, String rule, IntFunction<String> text) {
    assertThat(cuts(rule, text.apply(count))).doesNotContain(budget.label());
    assertThat(cuts(rule, text.apply(count + 1))).contains(budget.label());
  }

  private static List<String> cuts(String rule, String declarations) {
    Analysis analysis =
        Packages.analyse(Packages.described(declarations), List.of(Rules.byId(rule).orElseThrow()));
    return Stream.concat(
            analysis.gaps().stream(),
            analysis.rules().stream().flatMap(result -> result.gaps().stream()))
        .filter(gap -> gap.kind() == Gap.Kind.CUT)
        .map(Gap::subject)
        .toList();
  }

  private static String repeated(int count, String line) {
    return IntStream.range(0, count).mapToObj(at -> line.formatted(at) + "\n").collect(joining());
  }

  private static List<Gap> gaps(int depth) {
    return Packages.analyse("index.d.ts", NEST.formatted(depth)).gaps();
  }
}
