package typequake.analyzer;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import typequake.analyzer.rules.Rules;
import typequake.model.Analysis;
import typequake.model.Finding;
import typequake.model.Proof;
import typequake.model.Status;
import typequake.model.closure.Closure;
import typequake.model.closure.Placement;

class StatusTest {
  private static final String FRAGILE =
      "export declare function tallies(): Partial<Record<string, number>>;\n";

  @Test
  void anUnresolvedImportOfTheRootIsIncompleteAndKeepsOtherFindings() {
    Analysis analysis = Packages.analyse("index.d.ts", "export { Gone } from 'gone';\n" + FRAGILE);

    assertThat(analysis.status()).isEqualTo(Status.INCOMPLETE);
    assertThat(analysis.reason()).contains("index.d.ts:1", "gone", "TS2307");
    assertThat(Packages.findings(analysis))
        .filteredOn(finding -> finding.trial().proof() == Proof.PROVEN)
        .extracting(Finding::rule)
        .containsExactlyInAnyOrder("partial-index-signature", "undeclared-dependency");
  }

  @Test
  void soIsAnUnknownNameAMissingReferenceAndADependencysMissingImport() {
    assertThat(Packages.analyse("index.d.ts", "export declare const a: Unheard;").status())
        .isEqualTo(Status.INCOMPLETE);
    assertThat(
            Packages.analyse("index.d.ts", "/// <reference path='gone.d.ts' />\nexport {};")
                .status())
        .isEqualTo(Status.INCOMPLETE);
    Closure closure =
        Packages.closure(
            Packages.placed("sample", "index.d.ts", "export * from 'base';"),
            Packages.placed("base", "index.d.ts", "export { Gone } from 'gone';"));
    assertThat(Packages.analyse(closure, Rules.all()).reason())
        .contains("node_modules/base/index.d.ts:1", "'gone'");
  }

  @ParameterizedTest
  @CsvSource({
    "HTMLElement, , ",
    "Intl.Segmenter, , ",
    "Host.Known, 'interface Known {}', ",
    "Host.Known, , TS2503",
    "Host.Known, 'interface Other {}', TS2694",
    "Unheard, 'interface Known {}', TS2304"
  })
  void aDependencysNameMayResolveOnlyBesideThePackage(String name, String inHost, String code) {
    String global = inHost == null ? "" : "declare global { namespace Host { " + inHost + " } }";
    Analysis analysis =
        Packages.analyse(
            Packages.closure(
                Packages.placed("sample", "index.d.ts", "export * from 'base';\n" + global),
                Packages.placed("base", "index.d.ts", "export declare const value: " + name + ";")),
            List.of());

    assertThat(analysis.status()).isEqualTo(code == null ? Status.ANALYSED : Status.INCOMPLETE);
    assertThat(String.valueOf(analysis.reason())).contains(String.valueOf(code));
  }

  @Test
  void aSubpathThatDoesNotResolveOrParseIsSkippedAndNamed() {
    Analysis analysis =
        Packages.analyse(
            "index.d.ts",
            FRAGILE,
            "needs.d.ts",
            "export * from 'gone';\n" + FRAGILE,
            "broken.d.ts",
            "export interface {");

    assertThat(analysis.status()).isEqualTo(Status.ANALYSED);
    assertThat(analysis.reason()).contains("sample/needs.js", "sample/broken.js");
    assertThat(Packages.findings(analysis))
        .extracting(finding -> finding.location().file() + " " + finding.rule())
        .containsExactlyInAnyOrder(
            "index.d.ts partial-index-signature", "needs.d.ts undeclared-dependency");
  }

  @Test
  void aRootThatDoesNotParseOrIsNotBuiltFails() {
    Analysis broken = Packages.analyse("index.d.ts", "export interface A {\n  a: ;\n}");
    Analysis unbuilt = Packages.analyse("package.json", "{\"types\": \"./dist/index.d.ts\"}");

    assertThat(broken.status()).isEqualTo(Status.FAILED);
    assertThat(broken.reason()).contains("index.d.ts:2");
    assertThat(unbuilt.status()).isEqualTo(Status.FAILED);
    assertThat(unbuilt.reason()).isEqualTo("dist/index.d.ts is missing: build first");
  }

  @Test
  void aPackageOfJavaScriptHasNoTypes() {
    assertThat(Packages.analyse("index.js", "").status()).isEqualTo(Status.NO_TYPES);
  }

  @Test
  void ownTypeErrorsAreCounted() {
    Analysis analysis =
        Packages.analyse(
            "index.d.ts",
            "export interface A { a: string }\nexport interface B extends A { a: number }");

    assertThat(analysis.status()).isEqualTo(Status.ANALYSED);
    assertThat(analysis.extent()).isEqualTo(new Analysis.Extent(1, 1, 2, 4, 1));
  }

  @Test
  void nodesTypesAreSuppliedOnlyWhereTheyHelp() {
    List<Placement> node =
        List.of(
            Packages.placed(
                "@types/node", "index.d.ts", "interface Buffer {}\ndeclare module 'node:fs' {}"));
    Function<String, Analysis> analyse =
        type ->
            Packages.analyse(
                new Closure(
                    Packages.placed(
                        "sample",
                        "index.d.ts",
                        "export declare const a: " + type + ";\n" + FRAGILE),
                    List.of(),
                    List.of(),
                    node),
                Rules.all());
    Analysis needing = analyse.apply("Buffer");

    assertThat(needing.status()).isEqualTo(Status.ANALYSED);
    assertThat(needing.usedNodeTypes()).isTrue();
    assertThat(Packages.findings(needing).get(0).trial().witness().source())
        .startsWith("/// <reference types=\"node\" />");
    assertThat(analyse.apply("string").usedNodeTypes()).isFalse();
    assertThat(analyse.apply("Unheard").usedNodeTypes()).isFalse();
    assertThat(analyse.apply("typeof import('node:fs')").status()).isEqualTo(Status.ANALYSED);
    assertThat(analyse.apply("typeof import('gone')").usedNodeTypes()).isFalse();
    assertThat(analyse.apply("typeof import('gone') | Buffer").usedNodeTypes()).isTrue();
  }
}
