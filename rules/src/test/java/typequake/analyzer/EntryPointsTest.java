package typequake.analyzer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.util.List;
import org.junit.jupiter.api.Test;
import typequake.analyzer.rules.Rules;
import typequake.model.Analysis;
import typequake.model.Finding;
import typequake.model.Proof;
import typequake.model.Status;
import typequake.model.closure.Closure;

class EntryPointsTest {
  private static final String FRAGILE =
      "export declare function tallies(): Partial<Record<string, number>>;\n";

  private static List<String> provenFiles(Analysis analysis) {
    List<Finding> findings = Packages.findings(analysis);
    assertThat(findings).allMatch(finding -> finding.trial().proof() == Proof.PROVEN);
    return findings.stream().map(finding -> finding.location().file()).toList();
  }

  @Test
  void exportsDecideWhatIsPublic() {
    String manifest =
        """
        {"type": "module", "exports": {
          ".": {"types": "./main.d.ts"}, "./extra": "./lib/extra.js",
          "./parts/*": "./parts/*.js", "./parts/closed": null, "./plain": "./plain.js"}}""";
    Analysis analysis =
        Packages.analyse(
            "package.json",
            manifest,
            "main.d.ts",
            FRAGILE,
            "lib/extra.d.ts",
            FRAGILE.replace("tallies", "inExtra"),
            "parts/one.d.ts",
            FRAGILE.replace("tallies", "inOne"),
            "parts/source.ts",
            FRAGILE.replace("tallies", "inSource"),
            "parts/closed.d.ts",
            FRAGILE.replace("tallies", "inClosed"),
            "hidden.d.ts",
            FRAGILE.replace("tallies", "inHidden"),
            "lib/extra.js",
            "",
            "parts/one.js",
            "",
            "plain.js",
            "");

    assertThat(analysis.status()).isEqualTo(Status.ANALYSED);
    assertThat(provenFiles(analysis))
        .containsExactly("lib/extra.d.ts", "main.d.ts", "parts/one.d.ts", "package.json");
  }

  @Test
  void withoutExportsEveryDeclarationFileIsASubpathButNotAnotherCompilersCopy() {
    String manifest =
        """
        {"types": "index.d.ts", "typesVersions": {"<=4.0": {"*": ["old/*"]}}}""";
    Analysis analysis =
        Packages.analyse(
            "package.json",
            manifest,
            "index.d.ts",
            "export {};",
            "deep/file.d.mts",
            FRAGILE,
            "old/index.d.ts",
            FRAGILE);

    assertThat(provenFiles(analysis)).containsExactly("deep/file.d.mts");
  }

  @Test
  void theCopyForThisCompilerIsTheOneJudged() {
    String manifest =
        """
        {"types": "index.d.ts", "typesVersions": {">=5.0": {"*": ["new/*"]}}}""";

    assertThat(
            provenFiles(
                Packages.analyse(
                    "package.json", manifest, "index.d.ts", FRAGILE, "new/index.d.ts", FRAGILE)))
        .containsExactly("new/index.d.ts");
  }

  @Test
  void twinsShareAFindingAndKeepThoseOfTheirOwn() {
    String manifest =
        """
        {"exports": {"import": "./esm/index.d.mts", "require": "./cjs/index.d.cts"}}""";
    String commonJs =
        """
        declare namespace lib {
          function tallies(): Partial<Record<string, number>>;
          function legacy(): Partial<Record<string, string>>;
        }
        export = lib;""";

    assertThat(
            Packages.findings(
                Packages.analyse(
                    "package.json",
                    manifest,
                    "esm/index.d.mts",
                    FRAGILE,
                    "cjs/index.d.cts",
                    commonJs)))
        .extracting(
            finding -> finding.location().file(),
            finding -> finding.location().symbol(),
            each -> each.trial().proof())
        .containsExactly(
            tuple("cjs/index.d.cts", "lib.legacy", Proof.PROVEN),
            tuple("esm/index.d.mts", "tallies", Proof.PROVEN));
  }

  @Test
  void globalsAndAmbientModulesOfAScriptAreReached() {
    String script =
        """
        declare function tallies(): Partial<Record<string, number>>;
        declare module "other" { export default function counts(): Partial<Record<string, number>>; }
        declare module "*.stats" { const table: Partial<Record<string, number>>; export = table; }""";

    assertThat(
            provenFiles(
                Packages.analyse(
                    Packages.closure(Packages.placed("@types/scope__tool", "index.d.ts", script)),
                    Rules.all())))
        .hasSize(3);
  }

  @Test
  void pluginsThatAugmentTheSameInterfaceAreJudgedApart() {
    String plugin = "import 'sample'; declare module 'sample' { interface Host { %s } }";
    Analysis analysis =
        Packages.analyse(
            "index.d.ts",
            "export interface Host {}\nexport declare const host: Host;",
            "a.d.ts",
            plugin.formatted("load(name: string): void"),
            "b.d.ts",
            plugin.formatted("load(id: number): void"),
            "c.d.ts",
            plugin.formatted("tallies(): Partial<Record<string, number>>"));

    assertThat(provenFiles(analysis)).containsExactly("c.d.ts");
  }

  @Test
  void aDependencysOwnFaultIsNotReportedHere() {
    Closure closure =
        Packages.closure(
            Packages.placed(
                "sample",
                "index.d.ts",
                "export * from 'base';",
                "package.json",
                "{\"dependencies\": {\"base\": \"1\"}}"),
            Packages.placed("base", "index.d.ts", FRAGILE));
    Analysis analysis = Packages.analyse(closure, Rules.all());

    assertThat(analysis.status()).isEqualTo(Status.ANALYSED);
    assertThat(provenFiles(analysis)).isEmpty();
  }
}
