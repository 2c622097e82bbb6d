package typequake.results.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import typequake.model.RuleInfo;
import typequake.model.RunInfo;

class MergeTest {
  private static final RuleInfo RULE = Samples.rule("rule", "1");

  @TempDir Path folder;

  @Test
  void aPackageInTwoShardsCountsOnceAndANamesakeKeepsItsRow() {
    Path merged = folder.resolve("merged.duckdb");
    Merge.into(merged, List.of(shard(1, "same"), shard(2, "same"), shard(3, "patched")), false);
    assertThat(Samples.values(merged, "SELECT package_key AS v FROM packages ORDER BY 1"))
        .containsExactly(Samples.info("a").key(), "a@1.0.0#2");
    assertThat(Samples.values(merged, "SELECT DISTINCT package_key AS v FROM findings")).hasSize(2);
  }

  /** A table that the script does not know would lose its rows without a word. */
  @Test
  void theScriptFillsEveryTableBelowTheRunsHeader() {
    List<String> tables =
        new ArrayList<>(
            Samples.values(shard(1, "a"), "SELECT table_name AS v FROM duckdb_tables()"));
    tables.removeAll(
        List.of("typequake_format", "stored_runs", "stored_rules", "stored_run_rules"));
    assertThat(tables)
        .isNotEmpty()
        .allSatisfy(
            table ->
                assertThat(Schema.resource("merge-shard.sql"))
                    .containsPattern("INSERT INTO " + table + "\\b"));
  }

  private Path shard(int index, String analysisKey) {
    Path file = folder.resolve(index + ".duckdb");
    RunInfo info = Samples.scan("a --shard " + index + "/3", index, 3, List.of(RULE));
    try (Database database = Database.openForWriting(file);
        RunWriter run = RunWriter.begin(database, info, Reuse.NOTHING, Clock.systemUTC())) {
      run.add(Samples.info("a"), analysisKey, Samples.analysis(Samples.SOURCES, RULE));
      run.finish();
    }
    return file;
  }
}
