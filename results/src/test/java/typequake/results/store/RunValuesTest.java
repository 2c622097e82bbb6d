package typequake.results.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs of format 8 get the values that it kept only inside texts. */
class RunValuesTest {
  /** The corpus, quick, and the two sides after "TypeScript"; then what must be read from them. */
  private static final String TABLE =
      """
      a --shard 2/3 --sample 9|false|5.9.3|7.1.2|compiler 5.9.3 2/3 false
      a|true|7.1.2 (built with love/tsc)|7.1.2 (b)|compiler 7.1.2 1/1 false
      a|false|5.9.3 with strict off, noLib off|5.9.3 with strict on, noLib on|option 5.9.3 1/1 false strict on, noLib on
      a|false|5.9.3 with strict off|7.1.2 with strict on|option 5.9.3 1/1 false
      a|false|7.1.2 with strict on|7.1.2 with strict off|option 7.1.2 1/1 false
      a|true|7.1.2 with types=["@a/b"]|7.1.2 with types=[]|option 7.1.2 1/1 false
      a|true|7.1.2 with each package's own zod|7.1.2 with zod@4.0.0|dependency 7.1.2 1/1 false
      a|false|7.1.2 with the earlier releases|7.1.2 with the new releases|release 7.1.2 1/1 false
      a --dependents b|true|7.1.2 with @types/a@1.0.0|7.1.2 with @types/a@2.0.0|release 7.1.2 1/1 true
      """;

  @TempDir Path folder;

  @Test
  void theMigrationReadsSidesAndShards() {
    Path file = folder.resolve("old.duckdb");
    List<String[]> rows = TABLE.lines().map(line -> line.split("\\|", -1)).toList();
    try (Database database = Database.openBare(file)) {
      Schema.CURRENT.createTables(database, 8);
      database.execute("INSERT INTO typequake_format VALUES (8)");
      for (String[] row : rows) {
        database.update(
            """
            INSERT INTO stored_runs (id, kind, started_at, compiler, options, tool_version, corpus, quick, side_before, side_after)
            VALUES (?, 'compare', now(), '7.1.2', '{}', '1', ?, ?::BOOLEAN, ?, ?)
            """,
            rows.indexOf(row) + 1,
            row[0],
            row[1],
            "TypeScript " + row[2],
            "TypeScript " + row[3]);
      }
    }

    assertThat(
            Samples.values(
                file,
                "SELECT concat_ws(' ', varied, compiler_before, shard || '/' || shards, has_dependents, turned_on) AS v FROM runs ORDER BY id"))
        .containsExactlyElementsOf(rows.stream().map(row -> row[4]).toList());
  }
}
