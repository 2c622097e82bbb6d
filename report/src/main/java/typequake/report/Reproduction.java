package typequake.report;

import static typequake.report.ReproFiles.quoted;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import typequake.model.Location;
import typequake.model.Witness;
import typequake.queries.Run;
import typequake.queries.StoredFinding;
import typequake.queries.text.Markdown;
import typequake.queries.text.Plain;
import typequake.results.store.Database;
import typequake.results.store.StoreException;

/**
 * A folder in which a plain {@code tsc} replays a finding. It is drawn from the database alone.
 *
 * @param files the text of each, by its path in the folder
 */
public record Reproduction(StoredFinding finding, Run run, Map<String, String> files) {
  private static final Path DEFAULT_DATABASE = Path.of("typequake.duckdb");

  private record Match(StoredFinding finding, int run, String sourceSet, String packageDirectory) {}

  /** The command that writes a finding's reproduction. */
  public static String command(String findingId, Path database) {
    return "typequake repro "
        + Plain.shellWord(findingId)
        + " --out repro"
        + (database.equals(DEFAULT_DATABASE)
            ? ""
            : " --db " + Plain.shellWord(database.toString()));
  }

  /**
   * Finds a finding in the latest run that has it.
   *
   * @param id the finding's id, or a start of it that no other has
   * @param version picks one where a run holds the finding in several versions of its package
   */
  public static Reproduction of(
      Database database, String id, @Nullable Integer runId, @Nullable String version) {
    Run.find(database, runId);
    Match match = match(database, id, runId, version);
    StoredFinding finding = match.finding();
    Witness witness = finding.witness();
    if (witness == null) {
      throw StoreException.unusable(
          "finding " + finding.id() + " is undecided and has no witness: " + finding.verdict());
    }
    Run run = Run.find(database, match.run());
    Map<String, String> files = new TreeMap<>();
    database.forEach(
        "SELECT path, text FROM source_files JOIN sources USING (hash) WHERE source_set = ?",
        row -> files.put(row.text("path"), row.text("text")),
        match.sourceSet());
    String own = match.packageDirectory() + "/" + finding.location().file();
    if (own.contains("/../") && files.containsKey(own)) {
      // A file outside a project's folder gets a place at which it cannot change what resolves.
      String text = files.remove(own);
      own = "outside/" + finding.location().file().replace("../", "");
      files.put(own, text);
    }
    files.put(Witness.FILE, witness.source());
    files.put(
        "tsconfig.json",
        ReproFiles.tsconfig(witness.options(), List.of(Witness.FILE), "the witness"));
    files.putIfAbsent("package.json", "{ \"private\": true }\n");
    files.put("README.md", readme(finding, own, witness, run));
    return new Reproduction(finding, run, files);
  }

  public void writeTo(Path directory) {
    ReproFiles.write(directory, files);
  }

  /** What to run in the written folder, and what to expect. */
  public String instructions(Path directory) {
    return Plain.line(
        "%s in %s, from run %s. Replay it with `tsc -p %s`. With TypeScript %s it is %s: %s."
            .formatted(
                finding.rule(),
                finding.packageLabel(),
                run.id(),
                Plain.shellWord(directory.toString()),
                run.compiler(),
                finding.proof().label(),
                finding.verdict()));
  }

  private static Match match(
      Database database, String id, @Nullable Integer run, @Nullable String version) {
    List<Match> matches =
        database.list(
            """
            SELECT f.*, p.directory FROM findings f JOIN packages p USING (run_id, package_key)
            WHERE $1 <> '' AND starts_with(f.id, $1)
              AND run_id = coalesce($2::INTEGER, run_id) AND f.version = coalesce($3::VARCHAR, f.version)
            QUALIFY row_number() OVER (PARTITION BY f.id ORDER BY run_id DESC, f.proof, package_key DESC) = 1
            ORDER BY f.id LIMIT 2
            """,
            row ->
                new Match(
                    StoredFinding.of(row),
                    row.integer("run_id"),
                    row.text("source_set"),
                    row.text("package_directory")),
            id,
            run,
            version);
    if (matches.isEmpty()) {
      throw StoreException.unusable(
          "%s has no finding %s%s%s: `typequake query findings` lists their ids"
              .formatted(
                  database.file(),
                  id,
                  run == null ? "" : " in run " + run,
                  version == null ? "" : " of version " + version));
    }
    if (matches.size() > 1 && !matches.get(0).finding().id().equals(id)) {
      throw StoreException.unusable("several findings start with " + id + ": give more of the id");
    }
    return matches.get(0);
  }

  private static String readme(StoredFinding finding, String file, Witness witness, Run run) {
    Location at = finding.location();
    String said = witness.compilerText();
    return """
        # %s in %s

        %s at %s:

        %s

        Run `tsc -p .` here; nothing has to be installed. With TypeScript %s the finding is %s:

        %s
        %s
        To fix it:

        %s
        """
        .formatted(
            finding.rule(),
            Markdown.code(finding.packageLabel()),
            Markdown.code(at.symbol()),
            Markdown.code(file + ":" + at.line()),
            quoted(finding.message()),
            run.compiler(),
            finding.proof().label(),
            quoted(finding.verdict()),
            said == null ? "" : quoted(said) + "\n",
            quoted(finding.fix()));
  }
}
