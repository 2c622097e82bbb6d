package typequake.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import typequake.bench.PageCard;

/** Pastes the scripts of cards into a shell, with the real npm and a registry on loopback. */
class CardReplayTest extends WorkbenchTestCase {
  private static final Path OLD =
      Workbench.CHECKOUT.resolve("testbed/compilers/node_modules/typescript-5.9");
  private static final Path NEW = Distribution.home().resolve("typescript/tsc");
  private static final String EXACT = "exactOptionalPropertyTypes";
  private static final String OPTIONS =
      "export interface Options { retries?: number }\nexport declare function open(options: Options): void;\n";

  /** Ends a here-document, and runs a command, wherever it is not kept as text. */
  private static final String COMMENT =
      "/*\nEND\n$(touch \"$HOME/ran\") `touch \"$HOME/ran\"` '\n*/\n";

  private Path site;

  /** The compilers are the real ones, behind packages that are quick to install. */
  @BeforeEach
  void publishCompilers() {
    site = root.resolve("the reader's site");
    bench.environment.put("PATH", System.getenv("PATH"));
    Map.of("5.9.3", "node " + OLD.resolve("bin/tsc"), "7.1.2", NEW.toString())
        .forEach(
            (version, command) -> {
              TestPackage compiler =
                  new TestPackage("typescript@" + version)
                      .with("tsc", "#!/bin/sh\nexec " + command + " \"$@\"\n");
              compiler.listing("bin", "tsc", "tsc");
              registry.publish("typescript", version, compiler.tarball()).setAll(compiler.manifest);
            });
  }

  @Test
  void aFindingGetsEachDependencyInItsVersionAndPlace() throws Exception {
    TestPackage outer =
        TestPackage.typed(
                "outer@1.0.0",
                """
                import { Value } from "inner";
                import { Value as Other } from "middle";
                export interface Tags { [name: string]: Value | Other; owner?: "one" | "two" }
                """)
            .needing("inner", "^1")
            .needing("middle", "^1")
            .listing("scripts", "prepare", "touch \"$HOME/ran\"");
    publish(
        TestPackage.typed("inner@1.0.0", "export type Value = 'one';"),
        TestPackage.typed("inner@2.0.0", "export type Value = 'two';"),
        TestPackage.using("middle@1.0.0", "inner", "^2"),
        outer);
    bench.scan("outer");
    publish(TestPackage.typed("inner@1.1.0", "export type Value = any;"));

    PageCard card = cardThat("reports TS2411");

    assertThat(card.claims()).containsExactly("reports TS2411", "lacks that error");
    assertThat(card.script())
        .contains("unpack inner@1.0.0 node_modules/inner/")
        .contains("unpack inner@2.0.0 node_modules/middle/node_modules/inner/")
        .doesNotContain("SITE");
    assertThat(replay(card)).isEmpty();

    registry.spoil("inner", 9, answer -> answer.code(404));
    Workbench.delete(root.resolve("reader"));
    assertThat(replay(card).orElseThrow()).contains("E404").doesNotContain("== With");
  }

  @Test
  void aPatchedCopyComesFromTheSiteAndTheRestFromTheRegistry() throws Exception {
    publish(TestPackage.typed("inner@1.0.0"), TestPackage.using("outer@1.0.0", "inner", "^1"));
    Path manifest = bench.write("app/package.json", "{\"dependencies\":{\"outer\":\"1\"}}");
    assertThat(shell(manifest.getParent(), "npm install --ignore-scripts").exitCode()).isZero();
    bench.write(
        "app/node_modules/outer/index.d.ts",
        "export { Value } from 'inner';\n" + TestPackage.FRAGILE);
    bench.scan("--installed", "app");

    PageCard card = cardThat("reports TS2411");

    assertThat(card.script()).contains("unpack inner@1.0.0").doesNotContain("outer@1.0.0");
    assertThat(replay(card)).isEmpty();
  }

  @Test
  void aChangeOfACheckoutSaysThatTheFirstCompilerHasOtherErrors() throws Exception {
    bench.write("checkout/notNeededPackages.json", "{\"packages\":{}}");
    bench.write(
        "checkout/types/old",
        TestPackage.typed(
                "@types/old@1.0.9999", "declare module Old { const a: Missing; }\nexport = Old;\n")
            .with(
                "tsconfig.json",
                "{\"compilerOptions\":{\"lib\":[\"es6\"],\"types\":[]},\"files\":[\"index.d.ts\"]}"));
    run(
        "compare",
        "--definitely-typed",
        "checkout",
        "--quick",
        "--from",
        "" + OLD,
        "--to",
        "" + NEW);

    PageCard card = cardThat("reports TS1540 at node_modules/@types/old/index.d.ts:1");

    assertThat(card.claims().get(0)).isEqualTo("reports 1 other error");
    assertThat(card.script()).doesNotContain("9999");
    everyFigureOpensItsRows();
    assertThat(replay(card)).isEmpty();
  }

  @Test
  void aBreakOfAReleaseIsJudgedOnBothEvenWithOneVersionNumber() throws Exception {
    publish(TestPackage.typed("lib@1.0.0", OPTIONS));
    bench.write("next", TestPackage.typed("lib@1.0.0", OPTIONS.replace("retries?", "retries")));
    run("release", "./next", "--against", "lib@1.0.0");

    PageCard card = cards().get(0);

    assertThat(card.claims().get(0)).isEqualTo("reports no error");
    assertThat(card.script()).containsOnlyOnce("unpack lib@1.0.0");
    assertThat(replay(card)).isEmpty();
    assertThat(Files.readString(site.resolve("index.html"))).contains("Replay it with npm");
    everyFigureOpensItsRows();
  }

  @Test
  void anApplicationLeadsWithItsErrorsAndEachReplays() throws Exception {
    bench.write("app/node_modules/lib", TestPackage.typed("lib@1.0.0", OPTIONS));
    bench.write("app/package.json", "{\"name\":\"app\"}");
    bench.write("app/tsconfig.json", "{\"compilerOptions\":{\"strict\":true,\"lib\":[\"es6\"]}}");
    bench.write(
        "app/main.ts", COMMENT + "import { open } from 'lib';\nopen({ retries: undefined });\n");
    String text = run("compare", "--project", "app", "--option", EXACT).out();
    Path summary = root.resolve("summary.md");
    run("report", "--format", "markdown", "--out", summary.toString());

    assertThat(replay(cards().get(0))).isEmpty();
    assertThat(
            List.of(
                text,
                Files.readString(summary),
                Files.readString(site.resolve("index.html")).replaceAll("<[^>]*>", "")))
        .allSatisfy(
            shown ->
                assertThat(shown)
                    .contains("1 new error in ", "lib@1.0.0", "patches clear 1, and none is left")
                    .doesNotContain("1 of 1")
                    .doesNotContainIgnoringCase("tests"));
    assertThat(site.resolve("index.html"))
        .content(UTF_8)
        .contains("+export interface Options { retries?: number | undefined }");
    everyFigureOpensItsRows();
  }

  @Test
  void aFailingCellShowsItsCodeAndItsSetting() throws Exception {
    publish(TestPackage.typed("web@1.0.0", "export declare const body: HTMLElement;\n"));
    run("support", "web", "--compiler", "" + NEW, "--setting", "base", "--setting", "no-dom");

    assertThat(replay(cardThat("reports TS2304 at node_modules/web/index.d.ts:1"))).isEmpty();
    assertThat(site.resolve("index.html"))
        .content(UTF_8)
        .contains("export declare const body: HTMLElement;", "without the DOM library");
    everyFigureOpensItsRows();
  }

  private void everyFigureOpensItsRows() throws Exception {
    String walk = Workbench.CHECKOUT.resolve("testbed/walk/walk.mjs").toString();
    assertThat(Tools.run(root, Map.of(), "node", walk, site.toString()).out())
        .endsWith(" 0 faults\n");
  }

  /** Lists what npm reads from the registry's entry, and not from the tarball. */
  private void publish(TestPackage... packages) {
    for (TestPackage each : packages) {
      registry
          .publish(
              each.manifest.path("name").asText(),
              each.manifest.path("version").asText(),
              each.tarball())
          .setAll(each.manifest);
    }
  }

  private Workbench.Outcome run(String... arguments) {
    Workbench.Outcome outcome =
        bench.run(
            Stream.concat(Stream.of(arguments), Stream.of("--db", bench.database().toString()))
                .toArray(String[]::new));
    assertThat(outcome.exitCode()).as(outcome.err()).isLessThan(2);
    return outcome;
  }

  private List<PageCard> cards() throws IOException {
    run("report", "--out", site.toString(), "--minimal-time", "0");
    return PageCard.allOf(site);
  }

  private PageCard cardThat(String claim) throws IOException {
    List<PageCard> cards = cards();
    assertThat(cards).flatMap(PageCard::claims).contains(claim);
    return cards.stream().filter(card -> card.claims().contains(claim)).findFirst().orElseThrow();
  }

  private Optional<String> replay(PageCard card) throws Exception {
    Workbench.Outcome outcome = shell(root, card.script());
    assertThat(root.resolve("reader/ran")).doesNotExist();
    return card.faultIn(outcome.exitCode(), outcome.out());
  }

  private Workbench.Outcome shell(Path folder, String script) throws Exception {
    String home = Files.createDirectories(root.resolve("reader")).toString();
    return Tools.run(
        folder,
        Map.of(
            "HOME",
            home,
            "TMPDIR",
            home,
            "SITE",
            site.toString(),
            "npm_config_registry",
            registry.url(),
            "npm_config_audit",
            "false",
            "npm_config_update_notifier",
            "false"),
        "sh",
        "-c",
        script);
  }
}
