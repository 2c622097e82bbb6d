package typequake.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import typequake.crawler.files.Documents;

/** Follows a plan's own steps with the real tools. A plain tsc then has the last word. */
class PatchToolsTest extends ComparisonTestCase {
  private static final String EXACT = "exactOptionalPropertyTypes";
  private static final Path TOOLS = Workbench.CHECKOUT.resolve("testbed/node_modules/.bin");
  private static final String CONFIG =
      "{\"compilerOptions\": {\"strict\": true, \"module\": \"nodenext\", \"lib\": [\"es5\"], \"types\": []}}";

  /** As saved on Windows, and with no line end at its end. */
  private static final String DOOR =
      "\uFEFFexport interface Options { key?: string; code?: string }\r\nexport declare function open(options: Options): number;";

  @ParameterizedTest
  @CsvSource({"., true", "app, true", "app, false"})
  void gitAppliesTheOwnPatchWhereTheCommandRan(String place, boolean inRepository)
      throws Exception {
    String box = "\uFEFF// Grüße\r\nexport interface Box { lid?: string }";
    Path above = bench.write("shared/box.ts", box);
    Path spaced = bench.write("app/app/my box.ts", box);
    bench.write("app/tsconfig.json", "// Kept in " + above + "\n" + CONFIG);
    bench.write(
        "app/main.ts",
        """
        import type * as a from '../shared/box';
        import type * as b from './app/my box';
        export const one: a.Box = { lid: undefined };
        export const two: b.Box = { lid: undefined };
        """);
    if (inRepository) {
      shell(bench.folder, "git init -q");
    }
    Path here = bench.folder.resolve(place);
    Path earlier = bench.write(place + "/out/project.patch", "not applied yet\n");

    String plan = plan(here, "out", "--project", bench.folder.resolve("app").toString());
    shell(here, found("run: (git apply .*)", plan).get(0).group(1));

    assertThat(plan).contains("2 new errors in app: the patches clear 2, and none is left");
    assertThat(earlier.resolveSibling("project.patch.1")).hasContent("not applied yet");
    for (Path file : List.of(above, spaced)) {
      assertThat(Files.readString(file)).isEqualTo(box.replace("string", "string | undefined"));
    }
    assertThat(Files.readString(bench.folder.resolve("app/tsconfig.json")))
        .contains("// Kept in " + above, EXACT);
    assertThat(bench.latest("edits", "hunks"))
        .hasSize(3)
        .noneMatch(lines -> lines.contains("Kept"));
    shell(bench.folder, NATIVE + " --noEmit -p app");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        ", \"references\": []",
        ", \"references\": [\n  {\"path\": \"../other\"}, // why\n]"
      })
  void theOwnPatchAddsTheReferenceThatANativeBuildNeeds(String references) throws Exception {
    String options = CONFIG.replace("[]}}", "[], \"composite\": true, \"outDir\": \"dist\"}");
    bench.write(
        "tsconfig.json",
        "{\"files\": [], \"references\": [{\"path\": \"low\"}, {\"path\": \"app\"}]}");
    for (String name : List.of("low", "other")) {
      bench.write(name + "/tsconfig.json", options + "}");
      bench.write(name + "/index.ts", "export const one = 1;");
    }
    Path config = bench.write("app/tsconfig.json", options + references + "}");
    bench.write("app/main.ts", "export { one } from '../low/dist/index.js';");

    String plan =
        plan(
            bench.folder,
            "out",
            "--project",
            ".",
            "--from",
            compiler("5.9"),
            "--to",
            compiler("7.1"));
    shell(bench.folder, found("run: (git apply .*)", plan).get(0).group(1));

    assertThat(plan).contains("Add {\"path\": \"../low\"} to \"references\".");
    assertThat(Files.readString(config)).contains("{\"path\": \"../low\"}");
    shell(bench.folder, NATIVE + " -b app");
  }

  @Test
  void patchPackageReachesNestedCopiesAndAliases() throws Exception {
    bench.write("node_modules/door", TestPackage.typed("door@2.0.0", "export {};\n"));
    bench.write(
        "node_modules/@a/hall", TestPackage.typed("@a/hall@1.0.0", "export * from 'door';"));
    bench.write("node_modules/@a/hall/node_modules/door", TestPackage.typed("door@1.0.0", DOOR));
    bench.write("node_modules/hatch", TestPackage.typed("gate@1.0.0", DOOR));
    bench.write("package.json", "{\"packageManager\": \"npm@11.0.0\"}");
    bench.write("tsconfig.json", CONFIG);
    bench.write("a.ts", use("@a/hall", "key"));
    bench.write("b.ts", use("hatch", "key"));
    bench.write("package-lock.json", "{}");
    bench.write("member/package.json", "{\"name\": \"wing\"}");
    bench.write("member/node_modules/door", TestPackage.typed("door@1.1.0", DOOR));
    bench.write("member/c.ts", use("door", "code"));
    Files.createSymbolicLink(bench.folder.resolve("node_modules/wing"), Path.of("../member"));

    String plan = plan(bench.folder, "out", "--project", ".");
    shell(bench.folder, found("run: npx (.*)", plan).get(0).group(1) + " --error-on-fail");

    assertThat(plan).doesNotContain("pnpm");
    assertThat(bench.folder.resolve("out/patch-package").toFile().list())
        .containsOnly("@a+hall++door+1.0.0.patch", "hatch+1.0.0.patch", "wing++door+1.1.0.patch");
    assertThat(Files.readString(bench.folder.resolve("node_modules/hatch/index.d.ts")))
        .isEqualTo(DOOR.replaceFirst("string", "string | undefined"));
    shell(bench.folder, NATIVE + " --noEmit --" + EXACT);

    // As patch-package's own folder, which it reads whole after each install.
    Files.move(bench.folder.resolve("out/patch-package"), bench.folder.resolve("patches"));
    bench.write("d.ts", use("hatch", "code"));
    plan(bench.folder, "patches", "--project", ".");
    bench.write("node_modules/hatch/index.d.ts", DOOR);
    shell(bench.folder, "patch-package --error-on-fail && " + NATIVE + " --noEmit --" + EXACT);
  }

  @Test
  void separateProjectsShareAFileAndOtherEncodingsAreLeft() throws Exception {
    bench.write("door.d.ts", DOOR);
    for (String member : List.of("key", "code")) {
      bench.write(member + "/tsconfig.json", CONFIG);
      bench.write(member + "/main.ts", use("../door", member));
    }
    String own = "export const box: { lid?: 1 } = { lid: undefined }; // Grüße\n";
    bench.write("key/latin.ts", own.getBytes(ISO_8859_1));
    bench.write("key/wide.ts", own.getBytes(UTF_16));

    String plan = plan(bench.folder, "out", "--project", "key", "--project", "code");
    shell(bench.folder, found("run: (git apply .*)", plan).get(0).group(1));

    assertThat(plan)
        .contains(
            "the patches clear 2, and 2 are left",
            "not UTF-8",
            "key/latin.ts:1:",
            "key/wide.ts:1:");
    assertThat(Files.readString(bench.folder.resolve("door.d.ts")))
        .isEqualTo(DOOR.replace("string", "string | undefined"));
    shell(bench.folder, NATIVE + " --noEmit -p code");
  }

  /** Two members need other lines of one aliased dependency, which is patched by hand already. */
  @ParameterizedTest
  @CsvSource({"pnpm@10.34.11, /pnpm/patchedDependencies", "yarn@4.18.1, /resolutions"})
  void aWorkspacesInstallTakesOnePatchForEachDependency(String tool, String field)
      throws Exception {
    byte[] door = TestPackage.typed("door@1.0.0", DOOR).with("note.txt", "theirs\n").tarball();
    registry.publish("door", "1.0.0", door).put("name", "door").put("version", "1.0.0");
    for (String member : List.of("key", "code")) {
      bench.write(
          member + "/package.json",
          "{\"name\": \"%s\", \"dependencies\": {\"hatch\": \"npm:door@^1.0.0\"}}"
              .formatted(member));
      bench.write(member + "/tsconfig.json", CONFIG);
      bench.write(member + "/main.ts", use("hatch", member));
    }
    bench.write(
        "tsconfig.json",
        "{\"files\": [], \"references\": [{\"path\": \"key\"}, {\"path\": \"code\"}]}");
    ObjectNode manifest = Documents.JSON.createObjectNode().put("packageManager", tool);
    bench.write("package.json", manifest.toString());
    boolean isPnpm = tool.startsWith("pnpm");
    if (isPnpm) {
      bench.write("pnpm-workspace.yaml", "packages: [key, code]\n");
      shell(bench.folder, "test \"$(pnpm config get registry)\" = " + registry.url());
      bench.write(
          "mine.patch",
          "diff --git a/note.txt b/note.txt\n--- a/note.txt\n+++ b/note.txt\n@@ -1 +1 @@\n-theirs\n+mine\n");
      manifest.withObject(field).put("door@1.0.0", "mine.patch");
    } else {
      bench.write(
          ".yarnrc.yml",
          "nodeLinker: node-modules\nenableTelemetry: false\nenableScripts: false\nnpmMinimalAgeGate: 0\nunsafeHttpWhitelist: [127.0.0.1]\nnpmRegistryServer: "
              + registry.url());
      bench.write("yarn.lock", "");
      manifest.putArray("workspaces").add("key").add("code");
    }
    String install =
        isPnpm ? "pnpm install --ignore-scripts --config.update-notifier=false" : "yarn install";
    bench.write("package.json", manifest.toString());
    shell(bench.folder, install);

    String plan = plan(bench.folder, "out", "--project", ".");
    found("(?m)^ +\"(.+)\": \"(.+)\",?$", plan)
        .forEach(entry -> manifest.withObject(field).put(entry.group(1), entry.group(2)));
    bench.write("package.json", manifest.toString());
    shell(bench.folder, install);

    assertThat(plan)
        .contains(
            "2 new errors in 2 projects", field.substring(1).replace('/', '.') + " in package.json")
        .doesNotContain("patch-package");
    shell(
        bench.folder,
        "%s --noEmit --%s -p key && %1$s --noEmit --%2$s -p code".formatted(NATIVE, EXACT));
    if (isPnpm) {
      assertThat(bench.folder.resolve("key/node_modules/hatch/note.txt")).hasContent("mine");
    }
  }

  private static String use(String module, String member) {
    return "import { open } from '%s';\nopen({ %s: undefined });\n".formatted(module, member);
  }

  private String plan(Path here, String patches, String... projects) {
    Stream<String> command =
        Stream.of(
            "compare",
            "--db",
            bench.database().toString(),
            "--option",
            EXACT,
            "--patches",
            patches);
    return bench
        .runIn(here, Stream.concat(command, Stream.of(projects)).toArray(String[]::new))
        .succeeded()
        .out();
  }

  private static List<MatchResult> found(String pattern, String plan) {
    List<MatchResult> all = Pattern.compile(pattern).matcher(plan).results().toList();
    assertThat(all).as(plan).isNotEmpty();
    return all;
  }

  private void shell(Path folder, String command) throws IOException, InterruptedException {
    // The workbench's environment names the registry on loopback.
    Map<String, String> environment = new HashMap<>(bench.environment);
    environment.put("PATH", TOOLS + ":" + System.getenv("PATH"));
    Workbench.Outcome outcome = Tools.run(folder, environment, "sh", "-c", command);
    assertThat(outcome.exitCode()).as("%s%n%s", command, outcome.out()).isZero();
  }
}
