package typequake.queries.library;

import static typequake.queries.Resources.reportSql;

import java.nio.file.Path;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import typequake.queries.OutputFolder;
import typequake.queries.Run;
import typequake.results.store.Database;
import typequake.results.store.Sql;
import typequake.results.store.StoreException;

/** Writes a run as one Parquet file for each view. */
public final class ParquetExport {
  private static final Set<String> NOT_EXPORTED = Set.of("probes", "samples");

  private ParquetExport() {}

  public static void write(Database database, Run run, Path directory) {
    Map<String, String> files = selections(database, run.id());
    try (OutputFolder folder = OutputFolder.open(directory, "export", files.keySet());
        Statement statement = database.connection().createStatement()) {
      for (Map.Entry<String, String> file : files.entrySet()) {
        String target = folder.claim(file.getKey()).toAbsolutePath().toString();
        statement.execute(
            "COPY (%s) TO %s (FORMAT parquet, COMPRESSION zstd, USE_TMP_FILE false)"
                .formatted(file.getValue(), Sql.literal(target)));
      }
      folder.removeLeftovers();
    } catch (SQLException e) {
      throw StoreException.failed("cannot write " + directory, e);
    }
  }

  private static Map<String, String> selections(Database database, int run) {
    String ofRun = " WHERE run_id = " + run;
    String sourceFiles =
        "FROM source_files WHERE source_set IN (SELECT source_set FROM findings" + ofRun + ")";
    Map<String, String> files = new TreeMap<>();
    for (String view : database.texts(reportSql("views-of-runs"))) {
      if (!NOT_EXPORTED.contains(view)) {
        files.put(view + ".parquet", "FROM " + view + ofRun);
      }
    }

    files.put("runs.parquet", "FROM runs WHERE id = " + run);
    files.put("rules.parquet", "FROM rules WHERE id IN (SELECT rule FROM run_rules" + ofRun + ")");
    files.put("source_files.parquet", sourceFiles);
    files.put(
        "sources.parquet",
        "FROM sources WHERE hash IN (SELECT hash "
            + sourceFiles
            + " UNION SELECT hash FROM files"
            + ofRun
            + " UNION SELECT hash FROM written_code"
            + ofRun
            + ")");
    return files;
  }
}
