package typequake.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** A fix that goes into a source is judged by the declarations that the edited source emits. */
class FixSourcesTest extends WorkbenchTestCase {
  private static final String RECORD = "Record<string, unknown>";
  private static final String LOG = "export function log(context: " + RECORD + "): void {}\n";
  private static final String OPTIONS =
      "\"strict\": true, \"types\": [], \"lib\": [\"es5\"], \"jsx\": \"preserve\", \"rootDir\": \"src\", \"paths\": {\"@/*\": [\"./src/*\"]}, \"declaration\": true, \"declarationMap\": true";

  @Test
  void onlyTheHarmlessFixesOfASourceAreWritten() throws Exception {
    String harmful =
        """
        export function withDefaults(options: Record<string, unknown>) {
          return { retries: 3, options };
        }
        export class Client {
          constructor(public headers: Record<string, unknown>) {}
        }
        export function level(context: Record<string, unknown>): void { context.level; }
        export function wrap(inner: Record<string, unknown>) { return inner; }
        """;
    bench.write("package.json", "{\"workspaces\": [\"*\"]}");
    build("mixed", Map.of("index.ts", LOG + harmful + LOG.replace("log", "warn")));
    build("rewritten", Map.of("index.ts", "export * from './b';\n" + LOG, "b.ts", "export {};"));
    bench.write("rewritten/src/index.ts", "export * from '@/b';\n" + LOG);
    build("view", Map.of("index.tsx", LOG));
    build(
        "afar",
        Map.of(
            "log.ts",
            LOG,
            "index.ts",
            "import { log } from './log';\ndeclare function given<T>(f: (a: T) => void): T;\nexport const last = given(log);\n"));
    build("tested", Map.of("index.ts", "export function id(a: " + RECORD + ") { return a; }\n"));
    bench.write("tested/use.ts", "import { id } from './dist/index';\nid({}).name;\n");

    Workbench.Outcome outcome = bench.run("fix", "--write").succeeded();

    String fixed = LOG.replace(RECORD, "object");
    assertThat(source("mixed/src/index.ts"))
        .isEqualTo(fixed + harmful + fixed.replace("log", "warn"));
    assertThat(source("rewritten/src/index.ts")).endsWith(fixed);
    assertThat(source("view/src/index.tsx")).isEqualTo(fixed);
    assertThat(source("afar/src/log.ts")).isEqualTo(LOG);
    assertThat(source("tested/src/index.ts")).contains(RECORD);
    assertThat(outcome.err())
        .contains(
            "once the source is built, it would break users: withDefaults",
            "once the source is built, it would break users: Client.headers",
            "once the source is built, it would break users: last",
            "once the source is built, use.ts gains TS2339",
            "src/index.ts:8 would gain TS2339",
            "Fixed 4 findings in 3 files")
        .doesNotContain("make this change");
  }

  @Test
  void noSourceIsEditedWhereNothingCanBeEmitted() throws Exception {
    bench.write("package.json", "{\"workspaces\": [\"*\"]}");
    build("unbuilt", Map.of("index.ts", LOG));
    Files.delete(bench.folder.resolve("unbuilt/tsconfig.json"));
    build("blind", Map.of("index.ts", LOG));
    bench.write("blind/src/index.ts", LOG + "import 'gone';\nimport { a } from 'gone';\n");

    Workbench.Outcome outcome = bench.run("fix", "--write").succeeded();

    assertThat(source("unbuilt/src/index.ts")).isEqualTo(LOG);
    assertThat(source("blind/src/index.ts")).startsWith(LOG);
    assertThat(outcome.err())
        .contains(
            "no tsconfig*.json of the package builds src/index.ts",
            "emits nothing to compare with the package's files for src/index.ts",
            "2 findings in generated files");
  }

  @Test
  void twoBuildsOfOneSourceGiveOneEdit() throws Exception {
    build("lib", Map.of("index.ts", LOG + LOG.replace("log", "warn")));
    tsc("lib", "--outDir", "cjs");
    bench.write(
        "lib/package.json",
        "{\"name\": \"lib\", \"exports\": {\"import\": \"./dist/index.js\", \"require\": \"./cjs/index.js\"}}");

    assertThat(bench.run("fix", "lib", "--write").succeeded().err())
        .doesNotContain("make this change");

    assertThat(source("lib/src/index.ts"))
        .isEqualTo((LOG + LOG.replace("log", "warn")).replace(RECORD, "object"));
  }

  @Test
  void aSourceThatIsItselfTheEntryKeepsWhatItInfers() throws IOException {
    String inferred =
        """
        export function wrap(inner: Record<string, unknown>) { return { inner }; }
        export class Client { constructor(public headers: Record<string, unknown>) {} }
        export function take(a: Record<string, unknown>): void {}
        declare function given<T>(f: (a: T) => void): T;
        export const last = given(take);
        """;
    bench.write("package.json", "{\"name\": \"lib\", \"types\": \"index.ts\"}");
    bench.write("index.ts", LOG + inferred);

    bench.run("fix", "--write").succeeded();

    assertThat(source("index.ts")).isEqualTo(LOG.replace(RECORD, "object") + inferred);
  }

  private void build(String name, Map<String, String> sources) throws Exception {
    bench.write(
        name + "/package.json",
        "{\"name\": \"%s\", \"types\": \"dist/index.d.ts\", \"files\": [\"dist\"]}"
            .formatted(name));
    bench.write(
        name + "/tsconfig.json",
        "{\"include\": [\"src\"], \"compilerOptions\": {\"outDir\": \"dist\", " + OPTIONS + "}}");
    for (Map.Entry<String, String> file : sources.entrySet()) {
      bench.write(name + "/src/" + file.getKey(), file.getValue());
    }
    tsc(name, "--outDir", "dist");
  }

  private void tsc(String project, String option, String value) throws Exception {
    Tools.run(
            bench.folder.resolve(project),
            Map.of("GOMEMLIMIT", "1GiB"),
            Distribution.home().resolve("typescript/tsc").toString(),
            "-p",
            ".",
            option,
            value)
        .succeeded();
  }

  private String source(String path) throws IOException {
    return Files.readString(bench.folder.resolve(path));
  }
}
