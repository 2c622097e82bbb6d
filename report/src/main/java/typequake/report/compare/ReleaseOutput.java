package typequake.report.compare;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import typequake.model.ApiChange;
import typequake.model.Bump;
import typequake.model.Coverage;
import typequake.queries.Baseline;
import typequake.queries.Run;
import typequake.queries.StoredGaps;
import typequake.queries.StoredPackage;
import typequake.queries.StoredRelease;
import typequake.queries.text.Json;
import typequake.queries.text.Plain;
import typequake.queries.text.Style;
import typequake.queries.text.Words;
import typequake.report.scan.Places;
import typequake.report.scan.Verdict;
import typequake.results.store.Database;
import typequake.results.store.Row;

/** Prints the releases of a stored run, and judges their version numbers. */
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

  /** The packages that were to be compared with a release, and could not be. */
  final List<StoredPackage> unchecked;

  /** The other packages of the run, which depend on the release. */
  final List<StoredPackage> dependents;

  /** How many rows the baseline or the marks leave out. */
  final long accepted;

  /** Rows with one of the ignored marks count for nothing. */
  public ReleaseOutput(
      Database database, int runId, Baseline baseline, Set<ApiChange.Mark> ignored) {
    this.database = database;
    run = Run.find(database, runId);
    List<StoredRelease> all = StoredRelease.of(database, runId);
    releases =
        all.stream()
            .map(
                release ->
                    release.keeping(
                        change ->
                            !baseline.accepts(change.id())
                                && Collections.disjoint(change.marks(), ignored)))
            .toList();
    accepted =
        all.stream().mapToLong(release -> release.rows().size()).sum()
            - releases.stream().mapToLong(release -> release.rows().size()).sum();
    List<StoredPackage> others =
        StoredPackage.of(database, runId).stream()
            .filter(stored -> all.stream().noneMatch(release -> release.earlier().equals(stored)))
            .toList();
    boolean hasDependents = run.hasDependents() && !all.isEmpty();
    dependents = hasDependents ? others : List.of();
    unchecked = hasDependents ? List.of() : others;
  }

  public List<StoredRelease> releases() {
    return releases;
  }

  /** Whether the run has releases, and nothing but those and their dependents. */
  public boolean isAboutReleases() {
    return !releases.isEmpty()
        && unchecked.stream().noneMatch(stored -> stored.status().isChecked());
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

  /** A version number that is too small is found; what is unsettled leaves it unjudged. */
  public Verdict verdict() {
    String found =
        releases.stream()
            .filter(StoredRelease::isTooSmall)
            .map(
                release ->
                    Plain.line(
                        "%s needs a %s release, and %s is none"
                            .formatted(
                                release.earlier().name(),
                                release.needed().label(),
                                release.nextVersion())))
            .collect(Collectors.joining("; "));
    Coverage.Tally tally = tally();
    return tally.gate(!found.isEmpty()) == Coverage.Gate.UNCHECKED
        ? new Verdict(
            Verdict.Outcome.UNCHECKED, "the version cannot be judged: " + tally.obstacle())
        : Verdict.of(tally, found.isEmpty() ? null : found);
  }

  Coverage.Tally tally() {
    return new Coverage.Tally(
        releases.size() + unchecked.size(),
        releases.size(),
        releases.stream().filter(StoredRelease::isUnsettled).count() + unchecked.size(),
        run.finished());
  }

  /** What the dependents show, in a sentence or two. */
  public Optional<String> reach() {
    if (!run.hasDependents()) {
      return Optional.empty();
    }
    long checked = dependents.stream().filter(stored -> stored.status().isChecked()).count();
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
    document.put("accepted", accepted);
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
