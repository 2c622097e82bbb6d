package typequake.report.compare;

import static typequake.queries.Resources.reportSql;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import typequake.model.ApiChange;
import typequake.model.Bump;
import typequake.queries.Baseline;
import typequake.queries.ReleaseRun;
import typequake.queries.StoredGaps;
import typequake.queries.StoredRelease;
import typequake.queries.text.Style;
import typequake.report.JsonDocument;
import typequake.results.store.Database;

/** Prints the releases of a stored run. */
public final class ReleaseOutput {
  /** For a terminal, a program, a code scanning service, or a pull request. */
  public enum Format {
    TEXT,
    JSON,
    SARIF,
    MARKDOWN
  }

  private final Database database;
  private final ReleaseRun stored;

  /** Changes with one of the ignored marks count for nothing. */
  public ReleaseOutput(
      Database database, int runId, Baseline baseline, Set<ApiChange.Mark> ignored) {
    this.database = database;
    stored = ReleaseRun.of(database, runId, baseline, ignored);
  }

  public ReleaseRun stored() {
    return stored;
  }

  /** Takes the copy of each folder whose declarations were emitted in one. */
  public void write(
      Format format, Style style, Path workingDirectory, Map<Path, Path> copies, PrintWriter out) {
    switch (format) {
      case TEXT -> new ReleaseText(out, style).write(stored, database.file());
      case JSON -> writeJson(out);
      case SARIF -> ReleaseSarif.around(workingDirectory, copies).write(stored, out);
      case MARKDOWN -> out.print(ReleaseMarkdown.of(stored));
    }
    out.flush();
  }

  private void writeJson(PrintWriter out) {
    int run = stored.run().id();
    Map<String, Object> columns = new HashMap<>();
    database.forEach(
        reportSql("json-api-changes"),
        row -> columns.put(row.text("package_key") + row.text("id"), new TreeMap<>(row.values())),
        run);
    List<Object> changes = new ArrayList<>();
    for (StoredRelease release : stored.releases()) {
      release
          .rows()
          .forEach(row -> changes.add(columns.get(release.earlier().key() + row.change().id())));
    }
    Optional<Bump> needed =
        stored.releases().stream().map(StoredRelease::needed).max(Comparator.naturalOrder());
    new JsonDocument(database, run)
        .put("verdict", needed.map(Bump::label).orElse("unchecked"))
        .put("complete", stored.tally().obstacle() == null)
        .put("accepted", stored.accepted())
        .put("releases", stored.releases().stream().map(ReleaseOutput::fieldsOf).toList())
        .put("changes", changes)
        .putRows("hits")
        .put("gaps", StoredGaps.rows(database, run))
        .print(out);
  }

  private static Map<String, String> fieldsOf(StoredRelease release) {
    return new TreeMap<>(
        Map.of(
            "package",
            release.earlier().name(),
            "package_key",
            release.earlier().key(),
            "version",
            release.earlier().version(),
            "next_version",
            release.nextVersion(),
            "needed",
            release.needed().label(),
            "allowed",
            release.allowed().label(),
            "status",
            release.earlier().status().label()));
  }
}
