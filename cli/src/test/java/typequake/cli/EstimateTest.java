package typequake.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import typequake.crawler.files.Documents;

/** What a compiler team reads of a build whose standard library has two changes. */
class EstimateTest extends ComparisonTestCase {
  private static final String PARSE =
      "parse(text: string, reviver?: (this: any, key: string, value: any) => any): ";
  private static final String USE = "const parsed = JSON.parse('{}');\nparsed.name;\n";

  @Test
  void leadsWithWhatPassedBeforeAndNamesTheLineThatBringsEachBreak() throws IOException {
    new OldCheckout(bench)
        .add("parser", "export const a: 1;", USE)
        .add("rotten", "export const a: Missing;", USE)
        .add("host", "// A platform.\n/// <reference lib=\"es2017\" />\nexport const a: 1;", "")
        .add("guest", "export * from 'host';", "")
        .add("both", "export * from 'host';", USE)
        .add("sound", "export const a: 1;", "JSON.parse('{}');");
    Workbench.copy(NATIVE.getParent(), bench.folder.resolve("copy"));
    edit("lib.es5.d.ts", PARSE + "any;", PARSE + "unknown;");
    edit(
        "lib.es2017.string.d.ts",
        "interface String {",
        "interface String {\n  faulty: NoSuchPart;");

    String[] call =
        OldCheckout.with(
            "--quick", "--from", NATIVE.toString(), "--to", "copy/tsc", "--format", "json");
    JsonNode json = Documents.JSON.readTree(withDatabase("compare", call).succeeded().out());

    assertThat(bench.latest("packages", "concat_ws(' ', name, errors_before, errors_after)"))
        .containsExactly(
            "@types/both 0 2",
            "@types/guest 0 1",
            "@types/host 0 1",
            "@types/parser 0 1",
            "@types/rotten 1 2",
            "@types/sound 0 0");
    assertThat(json.at("/estimate/outcomes").toString())
        .startsWith(
            "{\"passed_before\":5,\"fails_now\":4,\"uses_fail\":0,\"failed_before\":1,\"already_failed\":1");
    assertThat(json.get("causes"))
        .map(
            cause ->
                String.join(
                    " | ",
                    Stream.of("owner", "fails_now", "recovers", "already_failed", "text")
                        .map(field -> cause.get(field).asText())
                        .toList()))
        .containsExactly(
            "@types/host | 3 | 2 | 0 | /// <reference lib=\"es2017\" />",
            "typescript | 2 | 1 | 1 | " + PARSE + "unknown;");
    assertThat(json.at("/causes/0/place").asText()).matches("@types/host/index.d.ts:\\d");
    assertThat(json.at("/causes/1/cause").asText()).isEqualTo("JSON.parse");
    assertThat(bench.latest("changes", "trim(error_text)"))
        .containsOnly("faulty: NoSuchPart;", "parsed.name;");

    Path issue = bench.folder.resolve("issue.md");
    withDatabase("report", "--format", "markdown", "--minimal-time", "0", "--out", issue.toString())
        .succeeded();
    assertThat(issue)
        .content()
        .startsWith("## 4 of 5 packages that passed before fail now")
        .contains(
            "Already failed before: 1 of 6 (17%) checked packages. A new error comes in 1 of them.",
            "### `parsed` is of type `unknown`, where the standard library has changed `JSON.parse`",
            "It makes these fail: `@types/both@1.0.9999`, `@types/parser@1.0.9999`.",
            "A failing line, `lib.es2017.string.d.ts:",
            "### What was not looked for");
  }

  @Test
  void aPackagePassesByTheEntryPointsThatItsManifestNames() throws IOException {
    bench.write("deep/package.json", "{\"name\": \"deep\", \"version\": \"1.0.0\"}");
    bench.write(
        "deep/index.d.ts", "export interface Tags { [name: string]: string; owner?: string }");
    bench.write("deep/inner.d.ts", "export const a: Missing;");

    compare("deep", "--quick", "--offline", "--option", "strictNullChecks").succeeded();

    assertThat(bench.latest("packages", "errors_before || ' ' || errors_after"))
        .containsExactly("0 1");
    assertThat(bench.latest("outcomes", "outcome")).containsExactly("fails-now");
  }

  private void edit(String library, String old, String replacement) throws IOException {
    Path file = bench.folder.resolve("copy").resolve(library);
    assertThat(file).content().contains(old);
    Files.writeString(file, Files.readString(file).replace(old, replacement));
  }
}
