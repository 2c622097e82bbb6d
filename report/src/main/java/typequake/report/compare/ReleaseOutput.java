package typequake.report.compare;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import typequake.model.ApiChange;
import typequake.model.Bump;
import typequake.model.Coverage;
import typequake.queries.Baseline;
import typequake.queries.ReleaseRun;
import typequake.queries.Run;
import typequake.queries.StoredGaps;
import typequake.queries.StoredPackage;
import typequake.queries.StoredRelease;
import typequake.queries.text.Json;
import typequake.queries.text.Style;
import typequake.queries.text.Words;
import typequake.report.scan.Places;
import typequake.results.store.Database;
import typequake.results.store.Row;

/** Prints the releases of a stored run. */
public final class ReleaseOutput {
  /** For a terminal, a program, a code scanning service, or a pull request. */
  public enum Format {
    TEXT,
    JSON,
    SARIF,
    MARKDOWN
  }

  final Database database;
  final Run run;
  final List<StoredRelease> releases;

  final List<StoredPackage> unchecked;
  private final ReleaseRun stored;

  /** Changes with one of the ignored marks count for nothing. */
  public ReleaseOutput(
      Database database, int runId, Baseline baseline, Set<ApiChange.Mark> ignored) {
    this.database = database;
    stored = ReleaseRun.of(database, runId, baseline, ignored);
    run = stored.run();
    releases = stored.releases();
    unchecked = stored.unchecked();
  }

  public ReleaseRun stored() {
    return stored;
  }

  public List<StoredRelease> releases() {
    return releases;
  }

  /** Whether the run has releases, and nothing but those and their dependents. */
  public boolean isAboutReleases() {
    return !releases.isEmpty() && unchecked.stream().noneMatch(each -> each.status().isChecked());
  }

  public String markdown() {
    return new ReleaseMarkdown(this).compose();
  }

  public void write(Format format, Style style, Path workingDirectory, PrintWriter out) {
    try {
      switch (format) {
        case TEXT -> new ReleaseText(this, out, style).write();
        case JSON -> writeJson(out);
        case SARIF ->
            new ReleaseSarif(
                    this,
                    Json.indented(out),
                    Places.repositoryOf(workingDirectory, workingDirectory))
                .write();
        case MARKDOWN -> out.print(markdown());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    out.flush();
  }

  Coverage.Tally tally() {
    return stored.tally();
  }

  /** What the dependents show, in a sentence or two. */
  public Optional<String> reach() {
    if (!run.hasDependents()) {
      return Optional.empty();
    }
    List<StoredPackage> dependents = stored.dependents();
    long checked = dependents.stream().filter(each -> each.status().isChecked()).count();
    return database
        .list(
            "SELECT count(DISTINCT package_key) AS hit, count(*) FILTER (api_change_id IS NULL) AS loose FROM api_hits ANTI JOIN releases USING (run_id, package_key) WHERE run_id = ?",
            row ->
                "Dependents that break: %s checked. Not checked: %s.%s"
                    .formatted(
                        Words.share(row.number("hit"), checked),
                        Words.share(dependents.size() - checked, dependents.size()),
                        row.number("loose") == 0
                            ? ""
                            : " Errors that lead to no single break: "
                                + Words.number(row.number("loose"))
                                + ", in the view `api_hits`."),
            run.id())
        .stream()
        .findFirst();
  }

  private void writeJson(PrintWriter out) throws IOException {
    Map<String, Map<String, @Nullable Object>> columns = new HashMap<>();
    database.forEach(
        "SELECT * EXCLUDE (run_id, package) FROM api_changes WHERE run_id = ?",
        row -> columns.put(row.text("package_key") + row.text("id"), row.values()),
        run.id());
    Map<String, Object> document = new LinkedHashMap<>();
    document.put("formatVersion", 1);
    document.put("run", run.id());
    document.put(
        "verdict",
        releases.stream()
            .map(StoredRelease::needed)
            .max(Comparator.naturalOrder())
            .map(Bump::label)
            .orElse("unchecked"));
    document.put("complete", tally().obstacle() == null);
    document.put("accepted", stored.accepted());
    document.put(
        "releases",
        releases.stream()
            .map(
                release ->
                    new TreeMap<>(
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
                            release.earlier().status().label())))
            .toList());
    document.put(
        "changes",
        releases.stream()
            .flatMap(
                release ->
                    release.rows().stream()
                        .map(row -> columns.get(release.earlier().key() + row.change().id())))
            .toList());
    document.put(
        "hits",
        database.list(
            "SELECT * EXCLUDE (run_id) FROM api_hits WHERE run_id = ? ORDER BY ALL",
            Row::values,
            run.id()));
    document.put("gaps", StoredGaps.rows(database, run.id()));
    ComparisonOutput.writeJson(document, out);
  }
}
