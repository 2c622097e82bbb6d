package typequake.analyzer;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import typequake.analyzer.rules.Rules;
import typequake.model.Finding;
import typequake.model.Proof;

class ShapesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      textBlock =
          """
          (to: URL): void                      ~ (none: null): void                   ~ WARNING nullable
          (id: string): void                   ~ (id: number): void                   ~ WARNING primitives
          (tags: string): void                 ~ (tags: string[]): void               ~ WARNING one or many
          (name: string): void                 ~ (index: number): void                ~ NOTE other name
          (to: string): void                   ~ (to: URL): void                      ~ NOTE objects
          (to: string): string                 ~ (to: URL): URL                       ~ NOTE other result
          (act: "show"): void                  ~ (act: "hide"): void                  ~ NOTE names
          (e: "open", run: () => void): void   ~ (e: "close", run: () => void): void  ~ NOTE event names
          (id: string): void                   ~ (id: number): never                  ~ NOTE guard
          """)
  void onlyOverloadsThatCallersMixAreWarnings(String one, String other, String expected) {
    String text = "export interface Box { use%s; use%s }".formatted(one, other);

    assertThat(shapes("overload-union-argument", text)).containsExactly(expected);
  }

  @Test
  void whatIsDeprecatedIsNoWarning() {
    String text = "export interface Box { use(id: string): void; use(id: number): void }";

    assertThat(shapes("overload-union-argument", "/** @deprecated */\n" + text))
        .containsExactly("NOTE deprecated");
  }

  @Test
  void aBuiltInTypesIndexSignatureIsNotTheAuthorsToMend() {
    String text =
        """
        export type Style = Partial<CSSStyleDeclaration>;
        export type Limits = Partial<{ total: number; [route: string]: number }>;
        """;

    assertThat(shapes("partial-index-signature", text))
        .containsExactly("NOTE built in", "NOTE plain");
  }

  @Test
  void aWitnessReachesAnInstanceThroughTheDeclarationThatItsFindingNames() {
    String text =
        """
        export interface Store<T> { get(): Partial<T> }
        export declare function scores(): Store<Record<string, number>>;
        """;

    assertThat(findings("partial-index-signature", text))
        .singleElement()
        .satisfies(
            finding -> {
              assertThat(finding.location().symbol()).isEqualTo("scores");
              assertThat(finding.trial().witness().source()).contains("pkg.scores");
            });
  }

  @Test
  void aLiteralThatSpellsBothBooleansStaysAsItIs() {
    String text =
        "export interface Box { use(mode: 'false | true'): void; use(mode: number): void }";
    assertThat(findings("overload-union-argument", text))
        .singleElement()
        .satisfies(
            finding -> {
              assertThat(finding.trial().proof()).isEqualTo(Proof.PROVEN);
              assertThat(finding.trial().witness().source()).contains("\"false | true\"");
            });
  }

  private static List<String> shapes(String rule, String text) {
    return findings(rule, text).stream()
        .map(finding -> finding.severity().name() + " " + finding.shape())
        .toList();
  }

  private static List<Finding> findings(String rule, String text) {
    return Packages.findings(Rules.byId(rule).orElseThrow(), text);
  }
}
