package typequake.analyzer;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import typequake.model.Coverage;
import typequake.model.Gap;

/** A limit that leaves a declaration out stops a gate, and no other does. */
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

  private static List<Gap> gaps(int depth) {
    return Packages.analyse("index.d.ts", NEST.formatted(depth)).gaps();
  }
}
