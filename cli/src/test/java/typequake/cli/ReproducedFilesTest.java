package typequake.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A reproduction holds the finding's file, and all that its witness resolves to. */
class ReproducedFilesTest extends ComparisonTestCase {
  @Test
  void theTypesThatOnlyTheControlReaches() throws Exception {
    TestPackage hidden =
        TestPackage.typed("hidden@1.0.0", "export { Value } from './value';")
            .with("value.d.ts", "export type Value = 1;")
            .with("main.js", "");
    hidden.manifest.put("exports", "./main.js");
    bench.write(".", hidden);

    Path folder = reproduce("unreachable-types");

    assertThat(errors(folder)).contains("error TS7016");
    assertThat(
            errors(
                folder,
                "--module",
                "preserve",
                "--moduleResolution",
                "bundler",
                "--resolvePackageJsonExports",
                "false"))
        .isEmpty();
  }

  @Test
  void aScriptWithoutTypesThatNoManifestNames() throws Exception {
    bench.write(
        ".",
        TestPackage.typed("own@1.0.0", "export { value } from 'plain/lib/deep';")
            .needing("plain", "1"));
    bench.write("node_modules/plain", TestPackage.untyped("plain@1.0.0").with("lib/deep.js", ""));

    Path folder = reproduce("undeclared-dependency");

    assertThat(bench.latest("findings", "code")).containsExactly("TS7016");
    assertThat(errors(folder)).contains("error TS7016");
  }

  @Test
  void theOtherFormatOfAModuleThatIsAugmented() throws Exception {
    TestPackage own =
        TestPackage.typed(
                "own@1.0.0",
                """
                import "host";
                declare module "host" {
                  interface Options { scores: Partial<Record<string, number>> }
                }
                """)
            .needing("host", "1");
    own.manifest.put("type", "module");
    bench.write(".", own);
    TestPackage host =
        new TestPackage("host@1.0.0")
            .with("index.d.mts", "export * from './index.cjs';")
            .with("index.d.cts", "export interface Options { name: string }")
            .with("old.d.cts", "export * from './index.cjs';");
    host.manifest.putObject("exports").put("import", "./index.mjs").put("require", "./old.cjs");
    bench.write("node_modules/host", host);

    Path folder = reproduce("partial-index-signature");

    assertThat(errors(folder)).contains("error TS2322").doesNotContain("TS2307", "TS7016");
  }

  @Test
  void anErrorOfTheEmitBesideAnotherError() throws Exception {
    bench.write(
        ".",
        TestPackage.typed(
            "own@1.0.0",
            """
            interface Hidden { name: string }
            export interface Wrong extends Hidden { name: 1 }
            export declare function make(): Hidden;
            export {};
            """));

    assertThat(errors(reproduce("unnameable-type"))).contains("error TS4023");
  }

  @Test
  void aFileOutsideTheFolderOfItsProject() throws Exception {
    bench.write("package.json", "{\"name\": \"all\", \"dependencies\": {\"tags\": \"1\"}}");
    bench.write(
        "node_modules/tags",
        TestPackage.typed(
            "tags@1.0.0", "export declare function tag(options: { name?: string }): void;"));
    bench.write("shared/use.ts", "import { tag } from 'tags';\ntag({ name: undefined });");
    bench.write(
        "app/tsconfig.json",
        "{\"compilerOptions\": {\"strict\": true, \"noEmit\": true}, \"include\": [\"../shared\"]}");

    Path folder = reproduce("optional-without-undefined", "--project=app");

    assertThat(errors(folder)).contains("error TS237");
  }

  private Path reproduce(String rule, String... arguments) throws Exception {
    bench.scan(
        Stream.concat(Stream.of("--offline", "--rule=" + rule), Stream.of(arguments))
            .toArray(String[]::new));
    Path folder = root.resolve("repro");
    withDatabase("repro", bench.latest("findings", "id").get(0), "--out", folder.toString())
        .succeeded();
    try (var files = Files.walk(folder)) {
      String name = Path.of(bench.latest("findings", "file").get(0)).getFileName().toString();
      assertThat(files).anyMatch(file -> file.endsWith(name));
    }
    return folder;
  }

  private static String errors(Path folder, String... flags) throws Exception {
    return Tools.run(
            folder,
            Map.of(),
            Stream.concat(Stream.of(NATIVE.toString(), "-p", "."), Stream.of(flags))
                .toArray(String[]::new))
        .out();
  }
}
