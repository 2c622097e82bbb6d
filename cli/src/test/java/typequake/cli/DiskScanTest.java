package typequake.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static typequake.cli.TestPackage.typed;
import static typequake.cli.TestPackage.untyped;
import static typequake.cli.TestPackage.using;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DiskScanTest extends WorkbenchTestCase {
  private static final String PLACE = "file || ':' || line || ':' || col || ' ' || rule";

  @Test
  void scansTheWorkingDirectoryAndNeverFetchesForIt() throws IOException {
    bench.write(".", using("mine@1.2.3", "absent", "1"));
    registry.publish(typed("absent@1.0.0"));
    bench.scan().succeeded();
    assertThat(bench.packages())
        .singleElement()
        .asString()
        .startsWith("mine@1.2.3 incomplete")
        .contains("absent");
    assertThat(registry.exchanges()).isEmpty();
  }

  @Test
  void aFolderAFileAndAnArchiveGiveTheSameFindings() throws IOException {
    TestPackage fragile = typed("fragile@1.0.0", TestPackage.FRAGILE);
    bench.write("folder", fragile);
    bench.write("fragile.tgz", fragile.tarball());
    assertThat(bench.scan("folder").succeeded().out())
        .contains("index.d.ts:3:3", "owner?: string;");
    List<String> findings = bench.latest("findings", PLACE);
    for (String source : List.of("fragile.tgz", "folder/index.d.ts")) {
      bench.scan(source, "--fresh").succeeded();
      assertThat(bench.latest("findings", PLACE)).isNotEmpty().isEqualTo(findings);
    }
    assertThat(bench.packages()).containsExactly("index@0.0.0 analysed");
  }

  @Test
  void encodingsAndLineEndsShiftNoPosition() throws IOException {
    String text = TestPackage.FRAGILE.replace("  owner", "/*😀*/ owner");
    String windows = "\uFEFF" + text.replace("\n", "\r\n");
    bench.write("a/index.d.ts", text);
    bench.write("b/index.d.ts", windows);
    bench.write("c/index.d.ts", windows.getBytes(StandardCharsets.UTF_16LE));
    bench.scan("a", "b", "c", "--rule", "optional-index-conflict").succeeded();
    assertThat(Set.copyOf(bench.latest("findings", "package || ':' || line || ':' || col")))
        .containsExactlyInAnyOrder("a:3:8", "b:3:8", "c:3:8");
  }

  @Test
  void aWorkspaceRootMeansEachWorkspaceAndTheirLinksResolve() throws IOException {
    bench.write("package.json", "{\"workspaces\": [\"packages/*\", \"!packages/left-out\"]}");
    bench.write("packages/a", using("a@1.0.0", "b", "workspace:*"));
    bench.write("packages/b", typed("b@2.0.0"));
    bench.write("packages/left-out", typed("left-out@1.0.0"));
    link("node_modules/b", "packages/b");
    bench.scan().succeeded();
    assertThat(bench.packages()).containsExactly("a@1.0.0 analysed", "b@2.0.0 analysed");
    assertThat(bench.dependencies()).containsExactly("a@1.0.0 > b@2.0.0");
  }

  @Test
  void readsAnInstallWithTheLinksOfPnpm() throws IOException {
    bench.write(
        ".",
        new TestPackage("app@1.0.0")
            .needing("a", "1")
            .needing("b", "2")
            .needing("plain", "1")
            .needing("missing", "1"));
    bench.write("node_modules/.pnpm/a@1/node_modules/a", using("a@1.0.0", "b", "1"));
    bench.write("node_modules/.pnpm/b@1/node_modules/b", typed("b@1.0.0"));
    bench.write("node_modules/.pnpm/b@2/node_modules/b", typed("b@2.0.0"));
    bench.write("node_modules/plain", untyped("plain@1.0.0"));
    bench.write("node_modules/@types/plain", typed("@types/plain@1.0.5"));
    link("node_modules/a", "node_modules/.pnpm/a@1/node_modules/a");
    link("node_modules/b", "node_modules/.pnpm/b@2/node_modules/b");
    link("node_modules/.pnpm/a@1/node_modules/b", "node_modules/.pnpm/b@1/node_modules/b");
    bench.scan("--installed", ".").succeeded();
    assertThat(bench.packages())
        .containsExactly(
            "@types/plain@1.0.5 analysed",
            "a@1.0.0 analysed",
            "b@2.0.0 analysed",
            "missing@1 failed: it is not installed: run npm install");
    assertThat(bench.dependencies()).containsExactly("a@1.0.0 > b@1.0.0");
  }

  @Test
  void eachBadPackageGetsAStatusAndTheRunGoesOn() throws IOException {
    bench.write("good", typed("good@1.0.0"));
    bench.write("json", typed("json@1.0.0").with("package.json", "{\"name\": "));
    bench.write("plain", untyped("plain@1.0.0"));
    bench.write("syntax", typed("syntax@1.0.0", "export interface {"));
    bench.write("torn.tgz", Arrays.copyOf(typed("torn@1.0.0").tarball(), 60));
    bench.scan("good", "json", "plain", "syntax", "torn.tgz").succeeded();
    assertThat(bench.packages())
        .satisfiesExactly(
            row -> assertThat(row).isEqualTo("good@1.0.0 analysed"),
            row -> assertThat(row).startsWith("json@0.0.0 failed: package.json is not valid JSON"),
            row -> assertThat(row).startsWith("plain@1.0.0 no-types"),
            row -> assertThat(row).startsWith("syntax@1.0.0 failed: ").contains("index.d.ts"),
            row -> assertThat(row).isEqualTo("torn@0.0.0 failed: the archive is cut short"));
  }

  @Test
  void aTypeThatNeverFinishesCostsOnlyItsOwnPackage() throws IOException {
    bench.write("slow", typed("slow@1.0.0", Hostile.endless()));
    bench.write("plain", untyped("plain@1.0.0"));
    assertThat(bench.scan("slow", "plain", "--timeout", "2", "--jobs", "1").exitCode())
        .isEqualTo(ExitCode.UNFINISHED);
    assertThat(bench.latest("packages", "name || ' ' || status"))
        .containsExactly("plain no-types", "slow timeout");
  }

  @Test
  void reusesAResultUntilADependencyOrAnOptionChanges() throws IOException {
    bench.write("a", using("a@1.0.0", "b", "1"));
    bench.write("a/node_modules/b", typed("b@1.0.0"));
    assertThat(List.of(reused(), reused(), reused("--fresh"), reused("--set", "target=es2020")))
        .containsExactly(false, true, false, false);
    bench.write("a/node_modules/b/index.d.ts", "export type Value = 2;");
    assertThat(reused()).isFalse();
  }

  @Test
  void namesakesKeepARowEach() throws IOException {
    bench.write("one", typed("same@1.0.0"));
    bench.write("copy", typed("same@1.0.0"));
    bench.write("patched", typed("same@1.0.0", TestPackage.FRAGILE));
    bench.scan("one", "copy", "patched", "./one").succeeded();
    assertThat(bench.latest("packages", "package_key"))
        .containsExactly("same@1.0.0", "same@1.0.0#2", "same@1.0.0#3");
    assertThat(bench.latest("findings", "package_key")).containsOnly("same@1.0.0#3");
  }

  @Test
  void aTsconfigGivesLibAndTypesButSetWins() throws IOException {
    bench.write("a", typed("a@1.0.0", "export type Both = [WorkerGlobalScope, Ambient];"));
    bench.write(
        "a/node_modules/@types/ambient", typed("@types/ambient@1.0.0", "interface Ambient {}"));
    bench.write(
        "a/tsconfig.json",
        "\uFEFF// ours\r\n{\"compilerOptions\": {\"lib\": [\"es2022\", \"webworker\"], \"types\": [\"ambient\", \"jest\"],}}");
    bench.scan("a").succeeded();
    assertThat(bench.packages()).containsExactly("a@1.0.0 analysed");
    bench.scan("a", "--set", "lib=es2022,dom").succeeded();
    assertThat(bench.packages())
        .singleElement()
        .asString()
        .contains("incomplete", "WorkerGlobalScope");
  }

  @Test
  void failOnTellsFindingsFromWhatWasNotChecked() throws IOException {
    bench.write("good", typed("good@1.0.0"));
    bench.write("fragile", typed("fragile@1.0.0", TestPackage.FRAGILE));
    bench.write("broken", typed("broken@1.0.0", "export interface {"));
    assertThat(
            Stream.of("good", "fragile", "broken")
                .map(each -> bench.scan(each, "--fail-on", "warning").exitCode()))
        .containsExactly(0, 1, 3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "./absent | ./absent does not exist",
        "types/absent.d.ts | types/absent.d.ts does not exist",
        "notes.txt | is not a folder, a .d.ts file or a .tgz",
        "--installed absent | absent does not exist",
        "--lockfile notes.txt | is not a lockfile",
        "--definitely-typed . | is no checkout",
        "--only absent | picks none of 1",
        "--downloads absent.csv | absent.csv does not exist",
        "--rule absent | there is no rule 'absent'",
        "--set absent=true | Unknown compiler option 'absent'",
        "--shard 3/2 | I must be from 1 to N",
        "--jobs 0 | --jobs must be",
        "zod --registry absent | is not an http or https URL"
      })
  void aWrongCallGetsOneLine(String arguments, String cause) throws IOException {
    bench.write("notes.txt", "hello");
    bench.scan(arguments.split(" ", -1)).refused(2, cause);
  }

  @Test
  void aForeignDatabaseIsLeftAsItIs() throws IOException {
    Files.writeString(bench.database(), "name,count\na,1\n");
    bench.scan().refused(2, "results.duckdb");
    assertThat(bench.database()).hasContent("name,count\na,1\n");
  }

  private boolean reused(String... flags) {
    bench.scan(Stream.concat(Stream.of("a"), Stream.of(flags)).toArray(String[]::new)).succeeded();
    return bench.latest("packages", "reused").equals(List.of("true"));
  }

  @Test
  void aLinkedFileGivesEachFindingOnceAndALinkOutIsNamed() throws IOException {
    bench.write("a/package.json", "{\"name\": \"a\", \"types\": \"index.d.ts\"}");
    bench.write("a/lib/real.d.ts", "export declare function trim(text): string;");
    link("a/index.d.ts", "a/lib/real.d.ts");
    bench.scan("./a").succeeded();
    String places = "concat_ws(' ', file, other_places)";
    assertThat(bench.latest("findings", places)).containsExactly("index.d.ts");

    Files.copy(
        bench.folder.resolve("a/lib/real.d.ts"),
        bench.folder.resolve("a/index.d.ts"),
        StandardCopyOption.REPLACE_EXISTING);
    bench.scan("./a").succeeded();
    assertThat(bench.latest("findings", places))
        .as("a copy")
        .containsExactly("index.d.ts lib/real.d.ts:1");

    bench.write("b/package.json", "{\"name\": \"b\", \"types\": \"./main.d.ts\"}");
    link("b/main.d.ts", "a/lib/real.d.ts");
    assertThat(bench.scan("./b").out()).contains("main.d.ts is a link out of the package");
  }

  private void link(String from, String to) throws IOException {
    Path link = bench.folder.resolve(from);
    Files.createDirectories(link.getParent());
    Files.createSymbolicLink(link, bench.folder.resolve(to));
  }

  @Test
  void aBaseThatExportsRedirectSuppliesItsLibrary() throws IOException {
    bench.write("own", TestPackage.typed("own@1.0.0", "export type Page = HTMLElement;"));
    bench.write("own/tsconfig.json", "{\"extends\": \"shared/server\"}");
    bench.write(
        "own/node_modules/shared/package.json",
        "{\"exports\": {\"./server\": \"./bases/one.json\"}}");
    bench.write(
        "own/node_modules/shared/bases/one.json", "{\"compilerOptions\": {\"lib\": [\"es2022\"]}}");

    bench.scan("./own").succeeded();

    assertThat(bench.packages()).singleElement().asString().contains("incomplete", "HTMLElement");
  }
}
