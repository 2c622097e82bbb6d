package typequake.compare.minimal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import typequake.compiler.EnginePool;

class PiecesTest {
  private static EnginePool pool;

  @BeforeAll
  static void start() throws IOException {
    pool = new EnginePool(Path.of(System.getProperty("typequake.home"), "typescript"), 1);
  }

  @AfterAll
  static void stop() {
    pool.close();
  }

  /** Each row: a file, the name whose pieces go, and what is left. A pilcrow ends a line. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      textBlock =
          """
          /** Doc. */ type A = 1;¶type B = 2; // End. ~ B ~ type A = 1;¶
          interface A {¶  a: 1;¶  /** Doc. */¶  b: 2;¶} ~ a ~ interface A {¶  b: 2;¶}¶
          enum E { a, b } ~ a ~ enum E { b }¶
          export type A = 1;¶type B = 2; ~ A ~ type B = 2;¶export {};¶
          type A = 1;¶// @ts-ignore: why¶type B = C; ~ A ~ // @ts-ignore¶type B = C;¶
          interface A {¶  a: 1;¶  // Gone.¶}¶type B = /* One. */ 1; ~ a ~ interface A {¶}¶type B = 1;¶
          /// <reference lib="dom" />¶type A = 1; ~ A ~ /// <reference lib="dom" />¶
          """)
  void aCutKeepsWhatTheCompilerReads(String text, String dropped, String expected) {
    for (String end : List.of("\n", "\r\n")) {
      Pieces file = parse(text.replace("¶", end));

      assertThat(file.render(piece -> !piece.declares().contains(dropped)).text())
          .isEqualTo(expected.replace("¶", "\n"));
    }
  }

  /** Each row: a file, and what is left without the smallest parts that mention X. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      textBlock =
          """
          interface A extends X<1> { a: 1 } ~ interface A { a: 1 }
          type A = B | X | C; ~ type A = B | C;
          type A = X & B; ~ type A = B;
          type A = Map<X, X>; ~ type A = Map<any, any>;
          declare function f(a: X, b: 1): X; ~ declare function f(a: any, b: 1): any;
          f({ a: X, b: 1 }); ~ f({ b: 1 });
          """)
  void thePartsOfADeclarationGoOneByOne(String text, String expected) {
    Pieces file =
        pool.with(Duration.ofMinutes(1), engine -> new Pieces(engine.parse("a.ts", text), true));

    assertThat(file.render(piece -> !piece.mentions().contains("X")).text())
        .isEqualTo(expected + "\n");
  }

  @Test
  void aPlaceIsFoundAgainInTheCut() {
    Pieces file = parse("type A = 1;\n\ninterface B {\n  a: 1;\n  // Why.\n  b: {\n    c: 1 };\n}");
    Pieces.Rendered cut =
        file.render(piece -> Collections.disjoint(piece.declares(), Set.of("A", "a")));

    assertThat(Stream.of(3, 6, 7).map(line -> cut.lineOf(file.startOf(line))))
        .containsExactly(1, 2, 3);
  }

  /** Each row: a reach, and the names that the first line then needs. */
  @ParameterizedTest
  @CsvSource({
    "-1, use A named B",
    "1, use A named unnamed B C",
    "2, use A named unnamed B inner C"
  })
  void membersThatNothingNamesComeOnlyWithinReach(int reach, String names) {
    Pieces file =
        parse(
            """
            declare const use: A["named"];
            interface A { named: B; unnamed: C }
            interface B { inner: 1 }
            type C = 1;
            type Unused = A;
            """);
    PieceGraph graph = new PieceGraph();
    file.top.forEach(piece -> graph.add(piece, false, false));
    graph.force(file.top, 0);

    assertThat(graph.needed(reach, Set.of(), piece -> true))
        .flatMap(Piece::declares)
        .containsExactlyInAnyOrderElementsOf(List.of(names.split(" ", -1)));
  }

  private static Pieces parse(String text) {
    return pool.with(
        Duration.ofMinutes(1), engine -> new Pieces(engine.parse("a.d.ts", text), false));
  }
}
