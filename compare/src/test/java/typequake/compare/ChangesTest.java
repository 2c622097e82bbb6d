package typequake.compare;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import typequake.model.Change;
import typequake.model.Evidence;
import typequake.model.Location;
import typequake.model.Side;

class ChangesTest {
  private final Changes changes = new Changes("pkg", file -> file.startsWith("cjs/"));

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          index.d.ts:3 f TS1       | index.d.ts:3 f TS1  | index.d.ts:3
          index.d.ts:3 f TS1       | index.d.ts:3 f TS2  | index.d.ts:3 index.d.ts:3
          index.d.ts:9 f TS1       | index.d.ts:3 f TS1  | index.d.ts:3 index.d.ts:9
          a.d.ts:3 f TS1           | b.d.ts:3 f TS1      | a.d.ts:3 b.d.ts:3
          index.d.cts:3 f TS1      | index.d.mts:7 f TS1 | index.d.cts:3
          cjs/all.d.ts:3 ns.f TS1  | main.d.ts:7 f TS1   | main.d.ts:7
          cjs/all.d.ts:3 ns.g TS1  | main.d.ts:7 f TS1   | main.d.ts:7 cjs/all.d.ts:3
          cjs/all.d.ts:3 Box.f TS1 | main.d.ts:7 Bag.f TS1 | main.d.ts:7 cjs/all.d.ts:3
          """)
  void repeatsAreMergedAndTheRestAreInSourceOrder(String first, String second, String kept) {
    assertThat(numbered(first, second))
        .map(change -> change.location().file() + ":" + change.location().line())
        .containsExactly(kept.split(" ", -1));
  }

  @Test
  void anIdSurvivesAMoveAndTellsOverloadsApart() {
    List<Change> overloads = numbered("index.d.ts:3 f TS1", "index.d.ts:4 f TS1");

    assertThat(overloads).map(Change::id).doesNotHaveDuplicates();
    assertThat(numbered("index.d.ts:1 g TS1", "index.d.ts:30 f TS1").get(1).id())
        .isEqualTo(overloads.get(0).id());
  }

  private List<Change> numbered(String... rows) {
    return changes.numbered(Stream.of(rows).map(ChangesTest::change).toList());
  }

  /** From {@code FILE:LINE SYMBOL CODE}. */
  private static Change change(String row) {
    String[] words = row.split("[: ]", -1);
    return new Change(
        "",
        Change.Depth.DECLARATION,
        new Location(words[0], Integer.parseInt(words[1]), 1, 0, words[2]),
        Change.Effect.ofError(Side.AFTER, words[3], "text"),
        new Change.Cause("cause", "pkg"),
        null,
        Evidence.DECLARATIONS,
        new Change.Topic("topic", null),
        null);
  }
}
