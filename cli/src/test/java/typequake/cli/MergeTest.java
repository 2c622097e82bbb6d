package typequake.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import typequake.results.store.Database;

/** However a run is divided, it stores the same rows. */
class MergeTest {
  private static final String RULE = "--rule=optional-index-conflict";

  @TempDir static Path root;
  private static TestRegistry registry;
  private static Workbench bench;
  private static List<String> expected;
  private static String one;
  private static String two;
  private static String three;

  @TempDir Path own;

  @BeforeAll
  static void scanWholeAndInShards() throws IOException {
    registry = new TestRegistry();
    bench = new Workbench(root, registry.url());
    MixedCorpus.write(bench);
    expected = StoredRows.of(Path.of(scan(root.resolve("whole.duckdb"), "--jobs=1")));
    one = scan(root.resolve("it's [1].duckdb"), "--shard=1/3");
    two = scan(root.resolve("2.duckdb"), "--shard=2/3");
    three = scan(root.resolve("3.duckdb"), "--shard=3/3");
  }

  @AfterAll
  static void stopRegistry() {
    registry.close();
  }

  @Test
  void theRowsThatAreComparedCoverFindingsSourcesAndStatuses() {
    assertThat(String.join("\n", expected))
        .contains("TS2411", "owner?: string", "fragile0@1.0.0#2", "'dependency': shared")
        .contains("no-types", "incomplete", "failed");
  }

  @Test
  void fourJobsStoreWhatOneDoes() {
    // Beside the other, since folders are stored relative to the database.
    Path four = Path.of(scan(root.resolve("four.duckdb"), "--jobs=4"));
    assertThat(StoredRows.of(four)).isEqualTo(expected);
  }

  @Test
  void threeShardsMakeTheWholeRunAndOneGivenTwiceCountsOnce() throws IOException {
    Path copy = Files.copy(Path.of(two), own.resolve("copy.duckdb"));
    assertThat(merge(three, one, two, one, copy.toString()).succeeded().out())
        .contains("17 packages from 3 shards");
    assertThat(StoredRows.of(target())).isEqualTo(expected);
  }

  @Test
  void aLaterScanAndASecondMergeReuseWhatWasMerged() {
    merge(one, two, three).succeeded();
    long findings = number("SELECT count(*) FROM stored_findings");
    merge(one, two, three).succeeded();
    assertThat(StoredRows.of(target())).isEqualTo(expected);
    scan(target());
    assertThat(number("SELECT count(*) FROM packages WHERE run_id = 3 AND reused")).isEqualTo(17);
    assertThat(number("SELECT count(*) FROM stored_findings")).isPositive().isEqualTo(findings);
  }

  @Test
  void takesParquetAndAShardInTheTargetItself() throws IOException {
    Files.copy(Path.of(one), target());
    Path folder = own.resolve("run_id=7 [*]/shard-2");
    bench.run("export", "--db", two, "--for-merge", "--out", folder.toString()).succeeded();
    merge(target().toString(), folder.getParent().toString(), three).succeeded();
    assertThat(StoredRows.of(target())).isEqualTo(expected);
  }

  @Test
  void theShardsOfAComparisonMakeTheWholeOne() {
    List<String> whole = StoredRows.of(Path.of(compare("1/1")));
    merge(compare("1/2"), compare("2/2")).succeeded();
    assertThat(String.join("\n", whole)).contains("broken");
    assertThat(StoredRows.of(target())).isEqualTo(whole);
    assertThat(number("SELECT count(*) FROM stored_replays")).isPositive();
    assertThat(
            number(
                "SELECT count(*) FROM stored_replays"
                    + " WHERE sources_after NOT IN (SELECT source_set FROM source_files)"))
        .isZero();
  }

  @Test
  void theReplaysOfAProjectShareItsInstalledFilesAndKeepThem() throws IOException {
    bench.write("app/tsconfig.json", "{\"compilerOptions\": {\"lib\": [\"es5\"], \"types\": []}}");
    bench.write("app/node_modules/rack/index.d.ts", "export declare const all: string[];");
    for (String name : List.of("a", "b")) {
      bench.write("app/" + name + ".ts", "import { all } from 'rack';\nall[0].length;");
    }
    String shard = own.resolve("app.duckdb").toString();
    bench
        .run("compare", "--project=app", "--option=noUncheckedIndexedAccess", "--db", shard)
        .succeeded();
    merge(shard).succeeded();

    String ofRack = " WHERE path = 'node_modules/rack/index.d.ts'";
    assertThat(number("SELECT count(*) FROM stored_source_sets" + ofRack)).isOne();
    assertThat(
            number(
                "SELECT count(*) FROM source_files JOIN sources USING (hash)"
                    + ofRack
                    + " AND source_set IN (SELECT sources_after FROM stored_replays)"))
        .isEqualTo(2);
  }

  @Test
  void namesTheMissingShardsAndCallsAPartialRunUnfinished() {
    merge(two).refused(2, "shards 1/3, 3/3 are missing");
    assertThat(number("SELECT count(*) FROM runs")).isZero();
    assertThat(merge("--partial", one, three).succeeded().err()).contains("shard 2/3 is missing");
    assertThat(number("SELECT count(*) FROM runs WHERE finished_at IS NULL")).isOne();
    merge(one, two, three).succeeded();
    assertThat(StoredRows.of(target())).isEqualTo(expected);
  }

  @Test
  void refusesShardsOfOtherSettings() {
    Path other = own.resolve("other.duckdb");
    merge(one, two, scan(other, "--shard=3/3", "--set=target=es2020")).refused(2, "the options");
    merge(one, two, scan(other, "--shard=3/4")).refused(2, "number of shards (3, against 4)");
    merge(one, two, scan(other, "--shard=3/3", RULE)).refused(2, "the rules");
    merge(one, two, scan(other, "--shard=3/3", "--only=plain")).refused(2, "the sources");
  }

  @Test
  void refusesAShardThatDidNotFinish() throws Exception {
    Path cut = Files.copy(Path.of(three), own.resolve("cut.duckdb"));
    try (Database database = Database.openForWriting(cut);
        var statement = database.connection().createStatement()) {
      statement.execute("UPDATE stored_runs SET finished_at = NULL");
    }
    merge(one, two, cut.toString()).refused(2, "shard 3/3 in " + cut + " did not finish");
  }

  @Test
  void refusesWhatIsNoShardBeforeItMakesAFile() throws IOException {
    merge(one, bench.write("notes.csv", "a,b\n").toString()).refused(2, "not a DuckDB database");
    merge(one, own.resolve("absent").toString()).refused(2, "absent does not exist");
    merge(own.toString()).refused(2, "no shard");
    assertThat(target()).doesNotExist();
  }

  private static String scan(Path file, String... flags) {
    Stream<String> fixed =
        Stream.of(
            "scan",
            "--list",
            MixedCorpus.LIST,
            "--with-dependencies",
            "--set=lib=es2022",
            "--db=" + file);
    bench.run(Stream.concat(fixed, Stream.of(flags)).toArray(String[]::new)).succeeded();
    return file.toString();
  }

  private String compare(String shard) {
    Path file = own.resolve(shard.replace('/', '-') + ".duckdb");
    bench
        .run(
            "compare",
            "--list",
            MixedCorpus.LIST,
            "--only=fragile*",
            "--option=strictNullChecks",
            "--set=lib=es2022",
            "--shard=" + shard,
            "--db=" + file)
        .succeeded();
    return file.toString();
  }

  private Workbench.Outcome merge(String... arguments) {
    return bench.run(
        Stream.concat(Stream.of("merge", "--db=" + target()), Stream.of(arguments))
            .toArray(String[]::new));
  }

  private Path target() {
    return own.resolve("merged.duckdb");
  }

  private long number(String sql) {
    try (Database database = Database.openForReading(target())) {
      return database.number(sql);
    }
  }
}
