package typequake.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import typequake.crawler.files.Documents;

/** A user's application as the consumer. The judge is a plain tsc in its folder. */
class ProjectTest extends ComparisonTestCase {
  private static final String EXACT = "exactOptionalPropertyTypes";
  private static final String CONFIG =
      "{\"compilerOptions\": {\"strict\": true, \"module\": \"nodenext\", \"lib\": [\"es2022\"], \"skipLibCheck\": true, \"types\": []}}";
  private static final String USE =
      "import { open } from 'door';\ndeclare const key: string | undefined;\nopen({ key });\n";
  private static final String DOOR =
      "export interface Options { key?: string }\nexport declare function open(options: Options): number;\n";

  @ParameterizedTest
  @ValueSource(strings = {EXACT, "noUncheckedIndexedAccess"})
  void theSitesAreTheErrorsOfAPlainCompiler(String option) throws Exception {
    Path desk = desk();
    project("desk", "--option", option, "--compiler", compiler("5.9")).succeeded();

    String plain =
        Tools.run(desk, Map.of(), compiler("5.9") + "/bin/tsc", "--noEmit", "--" + option).out();
    assertThat(bench.latest("sites", "file || '(' || line || ',' || col || '): error ' || code"))
        .isNotEmpty()
        .containsExactlyInAnyOrderElementsOf(
            Pattern.compile("(?m)^\\S+: error TS\\d+")
                .matcher(plain)
                .results()
                .map(MatchResult::group)
                .toList());
  }

  @Test
  void eachSiteHasItsOwnerAndEveryOutputItsLine() throws IOException {
    desk();
    assertThat(project("desk", "--option", EXACT).succeeded().out())
        .contains("5 new errors in parcel-desk", "desk/src/server.ts:13:")
        .containsPattern("axios@\\S+ changes 1 file, and clears 2 errors")
        .containsPattern("(?m)^ +2 +\\d +\\d +Your own code$");
    assertThat(sites())
        .containsExactly(
            "src/Shelf.tsx:8 Sign(props).text in parcel-desk/src/Shelf.tsx",
            "src/lib/courier.ts:5 AxiosRequestConfig.baseURL, AxiosRequestConfig.timeout in axios/index.d.ts",
            "src/lib/courier.ts:9 AxiosRequestConfig.timeout in axios/index.d.ts",
            "src/lib/settings.ts:12 Settings.depot in parcel-desk/src/lib/settings.ts",
            "src/server.ts:13 RequestInit.signal in the compiler's lib.dom.d.ts");

    withDatabase("report", "--out", bench.folder.resolve("site").toString()).succeeded();
    assertThat(bench.folder.resolve("site/index.html"))
        .content()
        .contains("desk/src/lib/settings.ts:12:3", "return { depot };");
    JsonNode sarif =
        Documents.JSON.readTree(
            project("desk", "--option", EXACT, "--format", "sarif").succeeded().out());
    assertThat(
            SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7)
                .getSchema(getClass().getResourceAsStream("/schema/sarif-schema-2.1.0.json"))
                .validate(sarif))
        .isEmpty();
    assertThat(sarif.findValues("physicalLocation"))
        .map(
            at ->
                at.at("/artifactLocation/uri").asText()
                    + ":"
                    + at.at("/region/startLine")
                    + ":"
                    + at.at("/region/startColumn"))
        .containsExactlyInAnyOrderElementsOf(
            bench.latest("sites", "concat_ws(':', 'desk/' || file, line, col)"));
    JsonNode json =
        Documents.JSON.readTree(
            project("desk", "--option", EXACT, "--format", "json").succeeded().out());
    assertThat(json.at("/plans/0/owners/0/name").asText()).isEqualTo("axios");
    assertThat(json.at("/plan/errors").asInt()).isEqualTo(5);
  }

  @Test
  void removedOptionsAndChangedDefaultsComeFirst() throws IOException {
    bench.write(
        "app/tsconfig.json",
        "\uFEFF{ // Saved on Windows.\r\n\"compilerOptions\": {\"baseUrl\": \"src\", \"target\": \"es2020\", \"lib\": [\"es2020\"], \"incremental\": true,}}");
    bench.write("app/src/a.ts", "import { b } from 'b';\nexport const a = (untyped) => b;\n");
    bench.write("app/src/b.ts", "export const b = 1;\n");

    Workbench.Outcome outcome =
        project("app", "--from", compiler("5.9"), "--to", compiler("7.1"), "--fail-on", "error");

    assertThat(outcome.exitCode()).isEqualTo(1);
    assertThat(outcome.err()).contains("the tsconfig files need");
    assertThat(outcome.out())
        .contains(
            "app/tsconfig.json: baseUrl  project.patch does this",
            "app/tsconfig.json: strict  project.patch does this");
    assertThat(outcome.out())
        .contains("Write \"paths\": {\"*\": [\"./src/*\"]}", "Write \"strict\": false");
    assertThat(sites()).containsExactly("tsconfig.json:2 the removed option baseUrl");
    assertThat(bench.folder.resolve("app").toFile().list())
        .containsExactlyInAnyOrder("tsconfig.json", "src");
  }

  @Test
  void likeStepsShareALineAndWithheldOutputIsRemarked() throws IOException {
    String options =
        "\"compilerOptions\": {\"composite\": true, \"noEmitOnError\": true, \"outDir\": \"out\", \"module\": \"nodenext\"}";
    bench.write("low/tsconfig.json", "{" + options + "}");
    bench.write("low/a.ts", "export const a: string = 1;\n");
    bench.write("app/tsconfig.json", "{" + options + ", \"references\": [{\"path\": \"../low\"}]}");
    bench.write("app/b.ts", "export const b: string = 1;\n");

    assertThat(project("app", "--from", compiler("5.9"), "--to", compiler("7.1")).succeeded().out())
        .contains(
            "app/tsconfig.json, low/tsconfig.json: strict",
            "  low/tsconfig.json: under noEmitOnError")
        .containsOnlyOnce("noEmitOnError");
  }

  @Test
  void aPatchMendsPnpmsLayoutAndAReproductionNeedsNoLinks() throws Exception {
    String real = "app/node_modules/.pnpm/door@1.0.0/node_modules/door";
    bench.write(real, TestPackage.typed("door@1.0.0", DOOR));
    Files.createSymbolicLink(
        bench.folder.resolve("app/node_modules/door"), bench.folder.resolve(real));
    bench.write("app/tsconfig.json", CONFIG);
    bench.write("app/package.json", "{}");
    bench.write("app/main.ts", USE + "export const other = 1;\n");
    Path patches = bench.folder.resolve("patches");
    assertThat(project("app", "--option", EXACT).succeeded().out()).contains("--patches DIR");
    assertThat(project("app", "--option", EXACT, "--patches", patches.toString()).succeeded().out())
        .doesNotContain("--patches DIR");
    assertThat(sites()).containsExactly("main.ts:3 Options.key in door/index.d.ts");

    Path folder = bench.folder.resolve("repro");
    assertThat(
            withDatabase(
                    "repro",
                    bench.latest("sites", "change_id").get(0),
                    "--minimal",
                    "--out",
                    folder.toString())
                .succeeded()
                .err())
        .contains("Cut from");
    tsc("7.1", folder.resolve("tsconfig.before.json")).succeeded();
    assertThat(tsc("7.1", folder).out()).contains("TS2379");
    assertThat(folder.resolve("project/main.ts")).content().doesNotContain("other");

    assertThat(patches.resolve("patch-package/door+1.0.0.patch"))
        .content()
        .contains("+++ b/node_modules/door/index.d.ts");
    Tools.run(
            bench.folder.resolve(real),
            Map.of(),
            "git",
            "apply",
            patches.resolve("pnpm/door@1.0.0.patch").toString())
        .succeeded();
    project("app", "--option", EXACT, "--fail-on", "error").succeeded();
  }

  @Test
  void eachOfManyPatchesIsJudgedAsIfItWereAlone() throws IOException {
    StringBuilder main = new StringBuilder("declare const key: string | undefined;\n");
    for (int at = 0; at < 30; at++) {
      String name = "door" + at;
      String own = DOOR.replace("key?: string", "key?: string; %s?: string".formatted(name));
      bench.write("app/node_modules/" + name, TestPackage.typed(name + "@1.0.0", own));
      main.append("import * as %s from '%1$s';\n%1$s.open({ key, %1$s: key });\n".formatted(name));
    }
    main.append(
        """
        // Only two patches together clear this.
        export const both: { a: door1.Options; b: door2.Options } = [{ a: { key }, b: { key } }][0];
        // The patch of door3 breaks this.
        export const read = (options: Required<door3.Options>): string => options.key;
        // So does that of door4, unless that of door5 comes with it.
        export const pass = (options: door4.Options): door5.Options => options;
        door6.open({ key });
        """);
    bench.write("app/tsconfig.json", CONFIG);
    bench.write("app/main.ts", main.toString());

    String plan = project("app", "--option", EXACT).succeeded().out();

    assertThat(
            Pattern.compile("(?m)^ +(door\\d+)@1.0.0 changes 1 file, and clears (\\d+)")
                .matcher(plan)
                .results()
                .map(each -> each.group(1) + " " + each.group(2)))
        .containsExactlyInAnyOrderElementsOf(
            IntStream.range(0, 30)
                .filter(at -> at != 3 && at != 4)
                .mapToObj(at -> "door" + at + (at == 6 ? " 2" : " 1"))
                .toList());
  }

  @Test
  void aFileThatOnlyTheOldCompilerLoadsSeesWhatAReferenceEmits() throws IOException {
    bench.write("core/package.json", "{\"name\": \"core\", \"types\": \"dist/index.d.ts\"}");
    bench.write(
        "core/tsconfig.json",
        CONFIG.replace("\"strict\"", "\"composite\": true, \"outDir\": \"dist\", \"strict\""));
    bench.write("core/index.ts", DOOR);
    bench.write(
        "node_modules/door/package.json",
        "{\"name\": \"door\", \"exports\": {\"types@<6\": \"./old.d.ts\", \"types\": \"./new.d.ts\"}}");
    bench.write("node_modules/door/old.d.ts", "export * from 'core';");
    bench.write("node_modules/door/new.d.ts", "export declare function open(any: unknown): void;");
    Files.createSymbolicLink(bench.folder.resolve("node_modules/core"), Path.of("../core"));
    bench.write(
        "app/tsconfig.json", "{\"references\": [{\"path\": \"../core\"}], " + CONFIG.substring(1));
    bench.write("app/main.ts", USE);

    project("app", "--option", EXACT, "--compiler", compiler("5.9")).succeeded();

    assertThat(bench.latest("sites", "file || ':' || line || ' ' || code"))
        .containsExactly("main.ts:3 TS2379");
  }

  @Test
  void anUpgradeSaysWhatItClearsAndWhatItBreaks() throws IOException {
    app(USE + "const count: number = open({});\n");
    bench.write(
        "app/tsconfig.json", CONFIG.replace("\"strict\"", "\"" + EXACT + "\": true, \"strict\""));
    registry.publish(
        TestPackage.typed(
            "door@2.0.0",
            DOOR.replace("string }", "string | undefined }").replace("number", "bigint")));

    assertThat(project("app", "--with", "door@2").succeeded().out())
        .contains("Left: door, 1 error", "clears 1 error", "app/main.ts:3:6");
    assertThat(sites()).containsExactly("main.ts:4 open in door/index.d.ts");
    project(
            "app",
            "--with",
            "door@2",
            "--option",
            "noUnusedLocals",
            "--from",
            compiler("6.0"),
            "--to",
            compiler("7.1"))
        .succeeded();
    assertThat(bench.latest("sites", "code")).containsExactly("TS2322", "TS6133");
  }

  @Test
  void referencesAreFollowedAndManyProjectsAreACorpus() throws IOException {
    app(USE);
    bench.write(
        "tsconfig.json",
        "{\"files\": [], \"references\": [{\"path\": \"app\"}, {\"path\": \"tool/tsconfig.json\"}, {\"path\": \"base\"}]}");
    bench.write(
        "base/tsconfig.json", CONFIG.replace("\"strict\"", "\"composite\": true, \"strict\""));
    bench.write("base/a.ts", "export const sizes: { big?: number } = {};\n");
    bench.write(
        "tool/tsconfig.json",
        CONFIG.replace("}}", "}, \"references\": [{\"path\": \"../base\"}]}"));
    bench.write("tool/b.ts", "import { sizes } from '../base/a';\nsizes.big = undefined;\n");

    assertThat(project(".", "--option", EXACT).succeeded().out())
        .contains("Projects with a new error: 2 of 3");
    assertThat(bench.latest("sites", "project || ' ' || file || ' ' || cause_package"))
        .containsExactly("app/tsconfig.json main.ts door", "tool/tsconfig.json b.ts tool");
  }

  @Test
  void whatCannotBeCheckedNeverPasses() throws IOException {
    project("absent", "--option", EXACT).refused(2, "there is no file absent");
    bench.write("app/main.ts", USE);
    for (String config :
        List.of(
            "{\"compilerOptions\": ",
            "{\"extends\": \"./gone.json\"}",
            "{\"include\": [\"nothing\"]}",
            CONFIG)) {
      bench.write("app/tsconfig.json", config);
      assertThat(project("app", "--option", EXACT, "--fail-on", "error").exitCode())
          .as(config)
          .isEqualTo(3);
    }
    assertThat(bench.packages())
        .singleElement()
        .asString()
        .contains("incomplete", "has no node_modules");

    bench.write("app/.pnp.cjs", "");
    project("app", "--option", EXACT);
    assertThat(bench.packages())
        .singleElement()
        .asString()
        .contains("incomplete", "Plug'n'Play", "nodeLinker");

    app("const wrong: string = 1;\n");
    assertThat(project("app", "--option", EXACT, "--fail-on", "error").succeeded().out())
        .contains("errors that it has already, and that are not counted: 1");
    app("const unclosed = (;\n");
    Workbench.Outcome unparsed = project("app", "--option", EXACT, "--fail-on", "error");
    assertThat(unparsed.exitCode()).isEqualTo(3);
    assertThat(unparsed.out() + unparsed.err())
        .contains("Nothing of app could be checked", "app/tsconfig.json: failed: ")
        .doesNotContain("package");
  }

  @Test
  void aCompilerThatDiesOnThePatchesLosesNoSiteAndConfirmsNoPatch() throws IOException {
    app(USE);
    String compiler =
        wrapped("tsc", "grep -qs '| undefined' node_modules/door/index.d.ts && exit 9");

    String plan = project("app", "--option", EXACT, "--compiler", compiler).succeeded().out();

    assertThat(plan).contains("1 new error in app.", "not every patch could be confirmed");
    assertThat(bench.latest("sites", "concat_ws(' ', file, patch, advice)"))
        .containsExactly("main.ts A patch was found, but could not be confirmed.");
  }

  @Test
  void consumersFillTheSitesToo() throws IOException {
    bench.write("door", TestPackage.typed("door@1.0.0", DOOR));
    bench.write("uses/main.ts", USE);
    compare("door", "--quick", "--option", EXACT, "--consumers", "uses").succeeded();

    assertThat(bench.latest("sites", "concat_ws(' ', file, line, col, code, cause_package)"))
        .containsExactly("main.ts 3 6 TS2379 door");
  }

  @Test
  void aScanNamesTheOptionTheCauseAndWhatItChecked() throws Exception {
    app("import { used } from 'door';\nused({ key: undefined });\n");
    bench.write(
        "app/node_modules/door/index.d.ts",
        "export declare function used(lock: { key?: 1 }): void;\nexport declare function idle(all: 1[]): void;\n");

    assertThat(bench.scan("--project", "app").succeeded().out().replaceAll("\\s+", " "))
        .contains(
            "app/main.ts:2:6: note optional-without-undefined",
            "fails with exactOptionalPropertyTypes, because of `used` of door@1.0.0 (index.d.ts:1)",
            "The error is TS2379",
            "a rule explains 1 of 1 errors",
            "1 project: 1 analysed");
    assertThat(bench.latest("findings", "id")).hasSize(1);
    assertThat(bench.scan("app").err()).contains("typequake scan --project app/tsconfig.json");
  }

  @Test
  void aScanShowsTheClashThatSkipLibCheckHides() throws Exception {
    Path input = Workbench.CHECKOUT.resolve("testbed/everyday/two-packages-one-global");
    Workbench.copy(input.resolve("package"), bench.folder.resolve("app/node_modules/drill-runner"));
    Workbench.copy(input.resolve("other"), bench.folder.resolve("app/node_modules/stage-runner"));
    Files.copy(input.resolve("consumer.ts"), bench.folder.resolve("app/consumer.ts"));
    bench.write(
        "app/tsconfig.json",
        Files.readString(input.resolve("tsconfig.json"))
            .replace("\"skipLibCheck\": false", "\"skipLibCheck\": true"));

    Workbench.Outcome outcome = bench.scan("--project", "app", "--fail-on", "error");

    assertThat(outcome.exitCode()).isEqualTo(1);
    assertThat(outcome.out())
        .contains("stage-runner clashes with drill-runner, which `skipLibCheck` hides");
    Path folder = bench.folder.resolve("repro");
    withDatabase("repro", bench.latest("findings", "id").get(0), "--out", folder.toString())
        .succeeded();
    assertThat(tsc("7.1", folder).out()).contains("TS2403");
  }

  @Test
  void aMinimalFindingKeepsItsControlAndItsClaim() throws Exception {
    bench.write(
        "door",
        TestPackage.typed(
                "door@1.0.0",
                "export * from './idle';\n/** Long words. */\nexport interface Lock { turn(pins: Pin[]): void; paint(colour: string): void }\nexport interface Pin { depth: number }\n")
            .with("idle.d.ts", "export declare const idle: 1;\n"));
    bench.scan("door").succeeded();
    Path folder = bench.folder.resolve("repro");
    withDatabase(
            "repro", bench.latest("findings", "id").get(0), "--minimal", "--out", folder.toString())
        .succeeded();

    assertThat(tsc("7.1", folder).out()).containsOnlyOnce("error TS").contains("TS4104");
    assertThat(folder.resolve("node_modules/door/index.d.ts"))
        .content()
        .contains("turn")
        .doesNotContain("paint", "depth", "words");
    assertThat(folder.resolve("node_modules/door/idle.d.ts")).doesNotExist();
  }

  @Test
  void aSecondRunKeepsAndExtendsThePatchesThatAreInUse() throws Exception {
    String both = DOOR.replace("string }", "string; code?: number }").replace("\n", "\r\n").strip();
    app(USE + USE.replace("open", "shut").replace("door", "gate").replaceFirst("declare.*", ""));
    bench.write("app/node_modules/door/index.d.ts", both);
    bench.write(
        "app/node_modules/gate", TestPackage.typed("gate@1.0.0", DOOR.replace("open", "shut")));
    Path app = bench.folder.resolve("app");
    Path patches = bench.folder.resolve("patches");
    String[] flags = {"--option", EXACT, "--patches", patches.toString()};
    project("app", flags).succeeded();
    Path ofDoor = patches.resolve("patch-package/door+1.0.0.patch");
    Path ofGate = patches.resolve("patch-package/gate+1.0.0.patch");
    Tools.run(app, Map.of(), "git", "apply", ofDoor.toString(), ofGate.toString()).succeeded();
    String inUse = Files.readString(ofGate);
    String byHand =
        "diff --git a/note.txt b/note.txt\nnew file mode 100644\n--- /dev/null\n+++ b/note.txt\n@@ -0,0 +1 @@\n+mine\n";
    Path forPnpm = patches.resolve("pnpm/door@1.0.0.patch");
    Files.writeString(forPnpm, Files.readString(forPnpm) + byHand);

    bench.write("app/more.ts", USE.replace("key", "code").replace("string", "number"));
    project("app", flags).succeeded();
    String extended = Files.readString(ofDoor);
    project("app", flags).succeeded();

    assertThat(Files.readString(ofDoor)).isEqualTo(extended);
    assertThat(Files.readString(ofGate)).isEqualTo(inUse);
    assertThat(patches.resolve("pnpm/gate@1.0.0.patch")).exists();
    assertThat(Files.readString(forPnpm)).endsWith(byHand);
    for (Path patch : List.of(ofDoor, forPnpm)) {
      bench.write("app/node_modules/door/index.d.ts", both);
      Path folder = patch.equals(ofDoor) ? app : app.resolve("node_modules/door");
      Tools.run(folder, Map.of(), "git", "apply", patch.toString()).succeeded();
      Tools.run(app, Map.of(), NATIVE.toString(), "--noEmit", "--" + EXACT).succeeded();
    }

    bench.write("app/node_modules/door/index.d.ts", both.replace("Options", "Choices"));
    assertThat(project("app", flags).err()).contains("does not fit the installed index.d.ts");
    assertThat(Files.readString(ofDoor)).isEqualTo(extended);
  }

  @Test
  void aMinimalFolderHoldsNoPrivateFileAndTheCompilersAreFoundAgain() throws Exception {
    bench.write(
        "app/tsconfig.json",
        CONFIG.replace("\"strict\"", "\"resolveJsonModule\": true, \"strict\""));
    bench.write("app/package.json", "{}");
    bench.write("app/keys.json", "{\"token\": \"hunter2\"}");
    bench.write(
        "app/main.ts",
        "import keys from './keys.json';\nexport const token = keys.token;\n" + OLD_KEYWORD);
    project("app", "--from", compiler("5.9"), "--to", compiler("6.0")).succeeded();
    String id = bench.latest("sites", "change_id").get(0);
    Path folder = bench.folder.resolve("repro");

    assertThat(
            withDatabase("repro", id, "--minimal", "--offline", "--out", folder.toString())
                .succeeded()
                .err())
        .contains("  project/main.ts")
        .doesNotContain("keys.json");
    assertThat(folder.resolve("project").toFile().list()).containsOnly("main.ts");
    assertThat(tsc("6.0", folder).out()).contains("TS1540");
    assertThat(withDatabase("bisect", id, compiler("5.9"), compiler("6.0")).succeeded().out())
        .contains("typescript-6.0");
  }

  private Workbench.Outcome project(String config, String... more) {
    return withDatabase(
        "compare",
        Stream.concat(Stream.of("--project", config), Stream.of(more)).toArray(String[]::new));
  }

  private List<String> sites() {
    return bench.latest("sites", "file || ':' || line || ' ' || cause");
  }

  private void app(String code) throws IOException {
    bench.write("app/tsconfig.json", CONFIG);
    bench.write("app/main.ts", code);
    bench.write("app/node_modules/door", TestPackage.typed("door@1.0.0", DOOR));
  }

  private Path desk() throws IOException {
    Path desk = bench.folder.resolve("desk");
    Workbench.copy(Workbench.CHECKOUT.resolve("testbed/project"), desk);
    Files.createSymbolicLink(
        desk.resolve("node_modules"), Workbench.CHECKOUT.resolve("sample/node_modules"));
    return desk;
  }
}
