package typequake.crawler.npm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.TreeMap;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ChangesetsTest {
  @TempDir Path root;

  @BeforeEach
  void writeWorkspace() throws IOException {
    write("package.json", "{'workspaces': ['*']}");
    write("a/package.json", "{'name': 'a', 'version': '1.0.0'}");
    write(
        "b/package.json",
        "{'name': 'b', 'version': '0.2.0', 'dependencies': {'a': 'workspace:^'}}");
    write("c/package.json", "{'name': 'c', 'version': '3.1.0', 'peerDependencies': {'a': '^1'}}");
    write("d/package.json", "{'name': 'd', 'version': '2.0.0-rc.1'}");
    write(".changeset/README.md", "No changeset.");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      3 | {}                       | ``                 | {}
      3 | {}                       | a: none            | {}
      3 | {}                       | a: minor; a: patch | {a=1.1.0}
      3 | {}                       | a: major           | {a=2.0.0, b=0.2.1, c=3.1.1}
      2 | {}                       | a: minor           | {a=1.1.0, c=4.0.0}
      3 | {}                       | d: patch           | {d=2.0.0}
      3 | {'ignore': ['b']}        | a: major           | {a=2.0.0, c=3.1.1}
      3 | {'fixed': [['{b,c}']]}   | b: minor           | {b=3.2.0, c=3.2.0}
      3 | {'fixed': [['{a,d}']]}   | d: patch           | {a=2.0.0, c=3.1.1, d=2.0.0}
      3 | {'linked': [['b', 'c']]} | b: minor           | {b=3.2.0}
      """)
  void theVersionsAreThoseOfTheTool(int tool, String config, String changesets, String versions)
      throws IOException {
    write("node_modules/@changesets/cli/package.json", "{'version': '" + tool + ".0.0'}");
    write(".changeset/config.json", config);
    for (String line : changesets.split("; ", -1)) {
      write(".changeset/" + line.hashCode() + ".md", "---\n" + line + "\n---\n\nA --- b\n---\n");
    }
    assertThat(new TreeMap<>(Changesets.pending(root))).hasToString(versions);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void aFileReadsTheSameHoweverItWasSaved(String charset) throws IOException {
    Files.writeString(
        root.resolve(".changeset/one.md"),
        "\uFEFF\r\n--- \r\n# A remark.\r\n'b': \"minor\"\r\n\r\n---",
        Charset.forName(charset));
    assertThat(Changesets.pending(root)).hasToString("{b=0.3.0}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a: patch | no front matter",
        "---;a: huge;--- | is not major",
        "---;e: patch;--- | not in the workspace",
        "---;a patch;--- | needs lines",
        "---;@s/a: patch;--- | not valid YAML at line 2"
      })
  void aWrongFileIsNamed(String text, String cause) throws IOException {
    write(".changeset/one.md", text.replace(';', '\n'));
    assertThatIOException()
        .isThrownBy(() -> Changesets.pending(root))
        .withMessageContainingAll(".changeset/one.md", cause);
  }

  private void write(String path, String text) throws IOException {
    Files.createDirectories(root.resolve(path).getParent());
    Files.writeString(root.resolve(path), text.replace('\'', '"'));
  }
}
