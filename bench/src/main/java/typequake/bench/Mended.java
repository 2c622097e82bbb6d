package typequake.bench;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toSet;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.surface.Syntax;
import typequake.compiler.EnginePool;
import typequake.compiler.syntax.SourceFile;
import typequake.model.Texts;
import typequake.model.closure.PackageFile;
import typequake.queries.text.Words;
import typequake.results.store.Database;
import typequake.results.store.Row;

/**
 * The share of each rule's and each shape's findings that maintainers mended between two checkouts,
 * among the declarations that still exist, in files that were edited.
 */
record Mended(Lab lab, Path database) {
  /** Of each package's current release. A rule must have checked all of it both times. */
  private static final String CANDIDATES =
      """
      WITH scans AS (SELECT id, as_of FROM runs WHERE kind = 'scan' AND finished_at IS NOT NULL AND as_of IS NOT NULL),
      latest AS (SELECT arg_min(id, (as_of, -id)) AS before, arg_max(id, (as_of, id)) AS after FROM scans),
      current AS (
        SELECT run_id, package_key, name, directory, rule FROM packages JOIN rule_results USING (run_id, package_key)
        WHERE status = 'analysed' AND failure IS NULL AND parse_filename(directory) = parse_filename(name)
      ),
      later AS (SELECT package, rule, symbol FROM findings JOIN current USING (run_id, package_key, rule), latest WHERE run_id = after)
      SELECT DISTINCT f.rule, f.shape, f.severity, f.package, f.file, f.symbol, f.file_hash, new.directory,
        (f.package, f.rule, f.symbol) NOT IN (SELECT (package, rule, symbol) FROM later) AS gone
      FROM latest, findings f JOIN current old USING (run_id, package_key, rule)
      JOIN current new ON new.name = old.name AND new.rule = old.rule
      WHERE f.run_id = before AND new.run_id = after AND before <> after AND f.proof = 'proven'
      """;

  private record Case(
      String shape, String owner, Path file, String hash, String symbol, boolean isGone) {
    boolean isEditedIn(@Nullable Later later) {
      return later != null && !later.hash().equals(hash) && later.symbols().contains(symbol);
    }
  }

  /** A file as the later checkout has it. */
  private record Later(String hash, Set<String> symbols) {}

  void measure(PrintStream out) throws IOException {
    List<Case> cases;
    try (Database results = Database.openForReading(database)) {
      cases =
          results.list(
              CANDIDATES,
              row ->
                  new Case(
                      "`%s` | %s | %s"
                          .formatted(row.text("rule"), row.text("shape"), row.text("severity")),
                      row.text("package"),
                      Path.of(folderOf(row), row.text("file")),
                      row.text("file_hash"),
                      row.text("symbol"),
                      row.flag("gone")));
    }
    if (cases.isEmpty()) {
      throw new IOException(
          database + " needs two scans of DefinitelyTyped, each with its own --as-of");
    }
    Map<Path, Later> files = new HashMap<>();
    try (EnginePool pool = new EnginePool(lab.engine(), 1)) {
      for (Path file : cases.stream().map(Case::file).distinct().filter(Files::exists).toList()) {
        String text = Texts.read(file);
        String name = String.valueOf(file.getFileName());
        SourceFile tree = pool.with(Workload.LIMIT, engine -> engine.parse(name, text));
        Set<String> symbols =
            tree.root().descendants().stream()
                .filter(node -> Syntax.isDeclaration(node) || node.kind().isSignature())
                .map(Syntax::symbolOf)
                .collect(toSet());
        files.put(file, new Later(PackageFile.of(text).hash(), symbols));
      }
    }
    out.println(
        "| rule | shape | severity | declarations mended | packages that mended one |\n| --- | --- | --- | --- | --- |");
    cases.stream()
        .filter(each -> each.isEditedIn(files.get(each.file())))
        .collect(groupingBy(Case::shape, TreeMap::new, toList()))
        .forEach(
            (shape, all) -> {
              List<Case> gone = all.stream().filter(Case::isGone).toList();
              out.printf(
                  "| %s | %s | %s |%n",
                  shape,
                  Words.share(gone.size(), all.size()),
                  Words.share(owners(gone), owners(all)));
            });
  }

  private static long owners(List<Case> cases) {
    return cases.stream().map(Case::owner).distinct().count();
  }

  private static String folderOf(Row row) {
    return requireNonNull(
        row.folder("directory"),
        "the database has to lie beside the checkout that it scanned last");
  }
}
