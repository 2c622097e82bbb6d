package typequake.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import typequake.crawler.files.Documents;

/** Minimal reproductions, of one change and of a report's topics. Plain compilers judge them. */
class MinimalTest extends ComparisonTestCase {
  /** No search may end by the clock. */
  private static final String AMPLE = "--minimal-time=3600";

  @Test
  void eachTopicReplaysFromTheTextOfTheReport() throws Exception {
    bench.write(
        "clock",
        TestPackage.typed("clock@1.0.0", "export * from './zones';\nexport const now: number;\n")
            .with("zones.d.ts", "/// <reference lib=\"esnext.intl\" />\nexport type Zone = 1;\n"));
    compareWithTides("clock");
    // It stands in for the registry, and provides the compiler that the script asks for.
    Path npm =
        bench.write(
            "bin/npm",
            """
            #!/bin/sh
            version=${5#*@}
            mkdir -p $4/node_modules/.bin
            echo "exec '%s/typescript-${version%%.*}/bin/tsc'" '"$@"' > $4/node_modules/.bin/tsc
            chmod +x $4/node_modules/.bin/tsc
            """
                .formatted(INSTALLED));
    assertThat(npm.toFile().setExecutable(true)).isTrue();

    List<String> scripts =
        Pattern.compile("(?s)```sh\n(.*?)```")
            .matcher(markdown())
            .results()
            .map(block -> block.group(1))
            .filter(script -> script.contains("npm install"))
            .toList();

    assertThat(scripts).hasSize(2).noneMatch(script -> script.contains("node_modules/clock"));
    assertThat(scripts)
        .anyMatch(script -> script.contains("\"lib\":[\"es2020\",\"esnext.intl\"],\"types\":[],"))
        .noneMatch(script -> script.matches("(?s).*(reference|Zone|Level|unrelated|strict).*"));
    for (String script : scripts) {
      Map<String, String> environment =
          Map.of(
              "PATH",
              npm.getParent() + ":" + System.getenv("PATH"),
              "TMPDIR",
              bench.folder.toString());
      assertThat(Tools.run(bench.folder, environment, "sh", "-c", script).succeeded().out())
          .containsPattern("(?s)5\\.9.*It compiles.*7\\.1.*error TS(2552|1540)")
          .containsOnlyOnce("It compiles");
    }
  }

  @Test
  void aPathInADatabaseIsNeverRun() throws Exception {
    compareWithTides();
    Path marker = bench.folder.resolve("was-run");
    String planted = wrapped("planted", "touch '" + marker + "'");
    String selection =
        Documents.JSON.writeValueAsString(Map.of("compilers", Map.of("5.9.3", planted)));

    for (List<String> edit :
        List.of(List.of("selection", selection), List.of("compiler_before", planted))) {
      try (Connection database = DriverManager.getConnection("jdbc:duckdb:" + bench.database());
          PreparedStatement update =
              database.prepareStatement("UPDATE stored_runs SET " + edit.get(0) + " = ?")) {
        update.setString(1, edit.get(1));
        update.execute();
      }

      assertThat(markdown()).contains("not cut down", "without the compilers", "unrelated");
      assertThat(marker).doesNotExist();
    }
  }

  @Test
  void anOptionStaysIfOnlyAMovedDefaultCouldReplaceIt() throws Exception {
    bench.write(
        "door",
        TestPackage.typed(
            "door@1.0.0",
            """
            export interface Key { teeth: number[] }
            export interface Door { key?: string; paint(colour: string, key: Key): void }
            export interface Gate extends Door { key?: string | undefined; width: Key }
            """));
    compare("--quick", "--option", "exactOptionalPropertyTypes", "door").succeeded();

    Path folder = minimal("changes");

    tsc("7.1", folder.resolve("tsconfig.before.json")).succeeded();
    assertThat(tsc("7.1", folder).out()).containsOnlyOnce("error TS").contains("TS2430");
    assertThat(folder.resolve("index.d.ts")).content().doesNotContain("Key", "paint", "width");
    assertThat(
            Documents.JSON
                .readTree(folder.resolve("tsconfig.json").toFile())
                .path("compilerOptions")
                .fieldNames())
        .toIterable()
        .containsOnly("strict", "exactOptionalPropertyTypes", "lib", "types", "noEmit");
  }

  @Test
  void aFindingLosesAllOfNodeThatItDoesNotNeed() throws Exception {
    bench.write(
        "bell",
        TestPackage.typed(
            "bell@1.0.0",
            """
            import { Readable } from 'node:stream';
            export declare class Bell extends Readable { ring(tones: Tone[]): void }
            export interface Tone { sound: Buffer }
            """));
    bench.scan("bell", "--rule", "mutable-array-parameter").succeeded();

    Path folder = minimal("findings");

    assertThat(tsc("7.1", folder).out()).containsOnlyOnce("error TS").contains("TS4104");
    try (Stream<Path> files = Files.walk(folder.resolve("node_modules"))) {
      assertThat(files.filter(file -> file.toString().endsWith(".ts")))
          .hasSizeLessThan(3)
          .allSatisfy(file -> assertThat(file).content().doesNotContain("Readable", "Buffer"));
    }
  }

  private void compareWithTides(String... others) throws IOException {
    bench.write(
        "tides", TestPackage.typed("tides@1.0.0", "export const unrelated: 1;\n" + OLD_KEYWORD));
    Stream<String> flags =
        Stream.of(
            "--quick",
            "--set=lib=es2020",
            "--from",
            compiler("5.9"),
            "--to",
            compiler("7.1"),
            "tides");
    withDatabase("compare", Stream.concat(flags, Stream.of(others)).toArray(String[]::new))
        .succeeded();
  }

  private String markdown() throws IOException {
    Path file = bench.folder.resolve("issue.md");
    withDatabase("report", "--format", "markdown", AMPLE, "--out", file.toString()).succeeded();
    return Files.readString(file);
  }

  private Path minimal(String view) {
    Path folder = bench.folder.resolve("repro");
    withDatabase(
            "repro",
            bench.latest(view, "id").get(0),
            "--minimal",
            AMPLE,
            "--out",
            folder.toString())
        .succeeded();
    return folder;
  }
}
