package typequake.analyzer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import typequake.analyzer.rules.Rule;
import typequake.analyzer.rules.Rules;
import typequake.analyzer.rules.Tuning;
import typequake.model.Analysis;
import typequake.model.Finding;
import typequake.model.Flip;
import typequake.model.Location;
import typequake.model.Proof;
import typequake.model.RuleResult;
import typequake.results.Severity;

class FindingsTest {
  @Test
  void withoutNotesAWarningKeepsItsId() {
    Rule rule = Rules.byId("const-enum").orElseThrow();
    String text =
        "declare global { const enum Side { Left } }\nexport declare const enum Side { Right }\ndeclare global { const enum Other { Up } }";
    List<Finding> all = Packages.findings(rule, text);

    assertThat(all)
        .extracting(Finding::severity)
        .containsExactly(Severity.NOTE, Severity.WARNING, Severity.NOTE);
    assertThat(Packages.findings(Tuning.NONE.applyTo(rule, false), text))
        .extracting(Finding::id)
        .containsExactly(all.get(1).id());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "noUncheckedIndexedAccess | declare const table: { [key: string]: 1 }; export type A = One<typeof table.a>;",
        "strictBindCallApply | export type A = One<0 extends 1 & ReturnType<(() => 1)['call']> ? 2 : 1>;",
        "strictBuiltinIteratorReturn | export type A = One<unknown extends BuiltinIteratorReturn ? 2 : 1>;"
      })
  void anErrorUnderANarrowOptionNamesThatOptionAlone(String option, String text) {
    assertThat(
            Packages.findings(
                Rules.byId("strict-option-error").orElseThrow(),
                "type One<T extends 1> = T;\n" + text))
        .extracting(finding -> finding.trial().flip().option())
        .containsExactly(option);
  }

  private static final Rule PARTIAL = Rules.byId("partial-index-signature").orElseThrow();
  private static final String TYPE = "Partial<Record<string, number>>";

  @Test
  void columnsCountUtf16UnitsAndLinesEndInAnyWay() {
    String text = "// 😀\r\n\r\nexport interface A {\r\n  /* 😀 */ b(): " + TYPE + ";\r\n}";

    assertThat(Packages.findings(PARTIAL, text))
        .extracting(Finding::location)
        .containsExactly(new Location("index.d.ts", 4, 17, TYPE.length(), "A.b"));
  }

  @Test
  void anIdSurvivesEditsElsewhere() {
    String declaration = "export type Scores = " + TYPE + ";";
    String id = Packages.findings(PARTIAL, declaration).get(0).id();

    assertThat(Packages.findings(PARTIAL, "export type Earlier = " + TYPE + ";\n\n" + declaration))
        .extracting(Finding::id)
        .hasSize(2)
        .endsWith(id)
        .doesNotHaveDuplicates();
  }

  @Test
  void onePlaceIsOneFindingHoweverManyWaysLeadToIt() {
    String text =
        "export type A = "
            + TYPE
            + ";\nexport type B = A;\nexport declare function f(a: A, b?: B): Promise<B[]>;";

    assertThat(Packages.findings(PARTIAL, text))
        .extracting(finding -> finding.location().symbol())
        .containsExactly("A");
  }

  @Test
  void theFlippingOptionIsRecordedOnlyWhereTheCompilerShowsIt() {
    Rule rule = Rules.byId("overload-union-argument").orElseThrow();
    String overloads =
        "export declare function f(a: string): 1;\nexport declare function f(a: %s): 2;";

    assertThat(Packages.findings(rule, overloads.formatted("null")).get(0).trial().flip())
        .isEqualTo(new Flip("strictNullChecks", true));
    assertThat(Packages.findings(rule, overloads.formatted("number")).get(0).trial().flip())
        .isNull();
  }

  @Test
  void aRefutedCandidateIsDroppedAndCounted() {
    Rule rule = Rules.byId("index-signature-rejects-interface").orElseThrow();
    Analysis analysis =
        Packages.analyse(
            Packages.closure(
                Packages.placed(
                    "sample",
                    "index.d.ts",
                    "export declare function f(a: Record<string, unknown> | object): void;")),
            List.of(rule));

    assertThat(analysis.rules().get(0).findings()).isEmpty();
    assertThat(analysis.rules().get(0).refuted()).isEqualTo(1);
  }

  @Test
  void anIgnoreCommentSilencesOneRuleOnOneDeclaration() {
    String text =
        """
        // typequake-ignore partial-index-signature: reads must be checked
        export type A = %1$s;
        // typequake-ignore compiler-probe: another rule
        export type B = %1$s; // typequake-ignore partial-index-signature: not above a declaration
        export type C = %1$s;
        """
            .formatted(TYPE);
    RuleResult result =
        Packages.analyse(
                Packages.closure(Packages.placed("sample", "index.d.ts", text)), List.of(PARTIAL))
            .rules()
            .get(0);

    assertThat(result.silenced()).isEqualTo(1);
    assertThat(result.findings())
        .extracting(finding -> finding.location().symbol())
        .containsExactly("B", "C");
  }

  @Test
  void namesFromThePackageStayTextInAWitness() {
    Rule rule = Rules.byId("optional-without-undefined").orElseThrow();
    String text =
        "export declare function f(a: { \"x\\\"]; \\n\\u2028// @ts-nocheck `${1}\"?: `a\\`${number}` }): void;";

    assertThat(Packages.findings(rule, text))
        .extracting(each -> each.trial().proof())
        .containsExactly(Proof.PROVEN);
  }

  @Test
  void typesThatExpandWithoutEndAreWalkedToALimit() {
    String text =
        "export interface Grow<T> { next: Grow<[T, T]>; table: Partial<Record<string, T[]>> }\nexport declare const seed: Grow<string>;";

    assertThat(Packages.findings(PARTIAL, text))
        .extracting(finding -> finding.location().symbol(), each -> each.trial().proof())
        .containsExactly(tuple("Grow.table", Proof.PROVEN));
  }
}
