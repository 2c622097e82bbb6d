package typequake.crawler.disk;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import typequake.crawler.files.Documents;
import typequake.crawler.files.FileKind;

/** The judge is npm itself. */
class PackListTest {
  private static final List<String> FILES =
      List.of(
          "index.js",
          "index.d.ts",
          "index.ts",
          "Notes.d.ts",
          "._index.d.ts",
          "dist/main.js",
          "dist/main.d.ts",
          "dist/main.d.mts",
          "dist/main.test.d.ts",
          "dist/deep/er/part.d.ts",
          "dist/test/case.d.ts",
          "dist/private/secret.d.ts",
          "lib/a.js",
          "lib/a.d.ts",
          "lib/dist/b.d.ts",
          "test/fixture.d.ts",
          "test/keep/kept.d.ts",
          "src/index.ts");

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      "files": ["dist"]                                           | test             |
      "files": ["./dist/", "index.d.ts"], "main": "lib/a.js"      |                  | dist
      "files": ["dist/**/*.d.{ts,mts}", "*.js"]                   |                  |
      "files": ["dist", "!dist/test", "!**/*.test.*"]             |                  |
      "files": ["lib/*", "dist/*.d.ts"]                           |                  |
      "files": ["*.d.ts", "lib", "dist/deep/er/part.d.ts"]        |                  |
      "files": ["**/*.d.ts", "!test"]                             |                  |
      "files": ["dist/**/!(*.test).d.?(c¦m)ts", "lib/*.+(js¦ts)"] |                  |
      "files": ["{dist/deep,lib}/**", "dist/**.d.ts", "@(src)"]   |                  |
      "files": []                                                 |                  |
      "main": "dist/main.js"                                      |                  | dist;/src
      "main": "index.js"                                          | *.ts;!*.d.ts     | dist
      "main": "index.js"                                          | \uFEFF# tests;;test/;notes.d.ts |
      "main": "index.js"                                          | test/*;!test/keep;/dist/deep |
      "main": "index.js"                                          | test;!test/keep/kept.d.ts |
      "main": "index.js"                                          | *;!dist/**/*     |
      """)
  void aFolderHasWhatNpmPacks(String fields, String npmIgnore, String gitIgnore) throws Exception {
    for (String file : FILES) {
      write(file, "export {};");
    }
    write(
        "package.json",
        "{ \"name\": \"a\", \"version\": \"1.0.0\", " + fields.replace('¦', '|') + " }");
    write("dist/.npmignore", "private");
    write(".npmignore", npmIgnore);
    write(".gitignore", gitIgnore);
    Process npm =
        new ProcessBuilder(
                "npm",
                "pack",
                "--dry-run",
                "--json",
                "--ignore-scripts",
                "--offline",
                "--no-update-notifier")
            .directory(folder.toFile())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    List<String> packed = Documents.JSON.readTree(npm.getInputStream()).findValuesAsText("path");

    assertThat(
            new DiskPackages(false, System.getenv(), folder.resolve("none"))
                .at(folder)
                .content()
                .files()
                .keySet())
        .containsExactlyInAnyOrderElementsOf(
            packed.stream().filter(path -> FileKind.of(path) != FileKind.OTHER).toList());
  }

  private void write(String path, String text) throws IOException {
    if (text != null) {
      Files.createDirectories(folder.resolve(path).getParent());
      Files.writeString(
          folder.resolve(path), path.endsWith("ignore") ? text.replace(";", "\r\n") : text);
    }
  }
}
