package typequake.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import typequake.results.store.Database;

/** What people share holds no absolute path of the machine that made it. */
class LocalPathsTest extends ComparisonTestCase {
  private static final String FAULTY =
      """
      import * as other from "./other";
      export interface Wrong extends Record<string, number> { all: typeof other }
      """;

  private Path home;

  @BeforeEach
  void writePackages() throws IOException {
    home = bench.folder.resolve("private place");
    TestPackage own =
        TestPackage.typed("own@1.0.0", TestPackage.FRAGILE)
            .listing("devDependencies", "near", "file:" + home + "/near");
    bench.write("private place/own", own);
    bench.write("private place/own-1.0.0.tgz", own.tarball());
    bench.write("private place/torn.tgz", "no archive");
    bench.write("private place/loose.d.ts", TestPackage.FRAGILE);
    bench.write("private place/list.txt", "./own\n");
    bench.write(
        "private place/app",
        new TestPackage("app@1.0.0")
            .needing("faulty", "1")
            .needing("torn", "1")
            .needing("gone", "1"));
    bench.write(
        "private place/app/node_modules/faulty",
        TestPackage.typed("faulty@1.0.0", FAULTY).with("other.d.ts", "export const a: 1;"));
    bench.write("private place/app/node_modules/torn/package.json", "{");
    bench.write(
        "private place/dt/types/old",
        TestPackage.typed("@types/old@1.0.9999", TestPackage.FRAGILE));
    bench.write("private place/dt/types/torn/package.json", "{");
    bench.write("private place/dt/types/torn/index.d.ts", "");
  }

  @Test
  void aScanOfEveryKindOfSource() throws IOException {
    Workbench.Outcome outcome =
        bench.scan(
            "--offline",
            home + "/own",
            home + "/own-1.0.0.tgz",
            home + "/torn.tgz",
            home + "/loose.d.ts",
            "--list=" + home + "/list.txt",
            "--installed=" + home + "/app",
            "--definitely-typed=" + home + "/dt");

    assertThat(outcome.succeeded().out()).contains("private place/own/index.d.ts:3");
    assertThat(bench.latest("packages", "status")).contains("failed", "analysed");
    assertNothingLeaks(bench.database(), root);
  }

  @Test
  void aComparisonStillFindsItsSourcesAgain() throws IOException {
    String option = "--option=exactOptionalPropertyTypes=true";
    compare(home + "/own", option, "--quick", "--compiler=" + NATIVE).succeeded();

    compare("--only-changed=1", option, "--quick").succeeded();

    assertThat(bench.packages()).containsExactly("own@1.0.0 analysed");
    assertNothingLeaks(bench.database(), root, Distribution.home());
  }

  @Test
  void aFolderThatSharesNoParentWithTheDatabase() throws IOException {
    Path far = Workbench.CHECKOUT.resolve("sample/node_modules/@types/cors").toRealPath();

    Workbench.Outcome outcome = bench.scan("--offline", "--notes", far.toString()).succeeded();

    assertThat(outcome.out()).contains(far + "/index.d.ts:");
    assertNothingLeaks(bench.database(), far.getParent());
  }

  private void assertNothingLeaks(Path file, Path... folders) throws IOException {
    Path shared = root.resolve("shared");
    withDatabase("report", "--out", shared.resolve("site").toString()).succeeded();
    withDatabase("report", "--format=markdown", "--out", shared.resolve("summary.md").toString())
        .succeeded();
    List<String> texts = new ArrayList<>();
    try (Database database = Database.openForReading(file);
        Stream<Path> written = Files.walk(shared)) {
      for (String table :
          database.list("SELECT table_name FROM duckdb_tables()", row -> row.text("table_name"))) {
        texts.addAll(
            database.list(
                "SELECT t::VARCHAR AS line FROM " + table + " t", row -> row.text("line")));
      }
      for (Path page : written.filter(Files::isRegularFile).toList()) {
        texts.addAll(Workbench.textOf(page).lines().toList());
      }
    }
    for (Path folder : folders) {
      // Without its first slash, as a relative path from far away would have it.
      String path = folder.toRealPath().toString().substring(1);
      assertThat(texts).filteredOn(text -> text.contains(path)).isEmpty();
    }
    assertThat(texts).filteredOn(text -> text.contains("\"/w/")).isEmpty();
  }
}
