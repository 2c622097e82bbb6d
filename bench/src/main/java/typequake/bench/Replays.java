package typequake.bench;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.apache.commons.io.file.PathUtils;
import org.apache.commons.io.function.IOBiFunction;
import typequake.model.Contrast;
import typequake.model.Witness;
import typequake.queries.StoredFinding;
import typequake.queries.replay.ReplayReader;
import typequake.queries.replay.StoredReplay;
import typequake.report.Reproduction;
import typequake.results.store.Database;

/** Writes the reproductions of some stored results, and has a plain {@code tsc} judge each. */
record Replays(Lab lab, int size, long seed) {
  private static final String FINDINGS =
      "FROM findings WHERE proof = 'proven' AND run_id = (SELECT max(run_id) FROM findings)";
  private static final String PROOFS =
      """
      FROM api_changes JOIN releases USING (run_id, package_key)
      WHERE proof IS NOT NULL AND run_id = (SELECT max(id) FROM runs)
      """;

  /** The proven findings of the latest scan. */
  void ofFindings(Path database, PrintStream out) throws IOException {
    try (Database results = Database.openForReading(database)) {
      replay(results, FINDINGS, "proven findings", this::faultOfFinding, out);
    }
  }

  /** So many cards of each kind from a written site, with the user's own npm. Tells if all hold. */
  boolean ofCards(Path site, PrintStream out) throws IOException {
    List<PageCard> all = new ArrayList<>(PageCard.allOf(site));
    Collections.shuffle(all, new Random(seed));
    boolean holds = !all.isEmpty();
    for (String kind : all.stream().map(PageCard::kind).distinct().sorted().toList()) {
      List<PageCard> cards = all.stream().filter(card -> card.kind().equals(kind)).toList();
      List<PageCard> drawn = cards.stream().limit(size).toList();
      List<String> faults =
          lab.inParallel(drawn, this::faultOfCard).stream().flatMap(Optional::stream).toList();
      out.printf(
          "%d of %d %ss replay from their pages, drawn from %d with seed %d.%n",
          drawn.size() - faults.size(), drawn.size(), kind, cards.size(), seed);
      faults.forEach(out::println);
      holds &= faults.isEmpty();
    }
    out.print(all.isEmpty() ? site + " has no card with a script.\n" : "");
    return holds;
  }

  private Optional<String> faultOfCard(PageCard card) throws IOException {
    Path folder = lab.newFolder();
    Files.writeString(folder.resolve("card.sh"), card.script());
    ProcessBuilder shell = new ProcessBuilder("sh", "card.sh").directory(folder.toFile());
    shell.environment().putAll(Map.of("SITE", card.site().toString(), "TMPDIR", folder.toString()));
    Lab.Outcome outcome = lab.run(shell);
    PathUtils.deleteDirectory(folder);
    return card.faultIn(outcome.exitCode(), outcome.output())
        .map(fault -> "- " + card.page() + "#" + card.id() + ": " + Contrast.shorten(fault, 1000));
  }

  /** The proofs of the latest run, which checked releases. */
  void ofReleases(Database results, PrintStream out) throws IOException {
    replay(results, PROOFS, "proofs", this::faultOfProof, out);
  }

  private void replay(
      Database results,
      String rows,
      String noun,
      IOBiFunction<Path, StoredReplay, Optional<String>> judge,
      PrintStream out)
      throws IOException {
    List<ReplayReader> drawn =
        results.list(
            "SELECT id, version " + rows + " ORDER BY md5(id || version || ?) LIMIT ?",
            row -> new ReplayReader(results, row.text("id"), null, row.text("version")),
            "" + seed,
            size);
    // The database is for one thread, so all are read before any is compiled.
    List<Map.Entry<String, StoredReplay>> replays =
        drawn.stream().map(reader -> Map.entry(reader.id(), reader.any())).toList();
    List<Optional<String>> verdicts =
        lab.inParallel(
            replays,
            each -> {
              Path folder = lab.newFolder();
              new Reproduction(each.getValue()).writeTo(folder);
              String label = "- " + each.getKey() + " in " + each.getValue().packageLabel() + ": ";
              return judge.apply(folder, each.getValue()).map(label::concat);
            });
    List<String> faults = verdicts.stream().flatMap(Optional::stream).toList();
    out.printf(
        "%d of %d %s replay, drawn with seed %d.%n",
        drawn.size() - faults.size(), drawn.size(), noun, seed);
    faults.forEach(out::println);
  }

  /** A proof has to compile against the earlier release, and fail against the later one. */
  private Optional<String> faultOfProof(Path folder, StoredReplay proof) throws IOException {
    String file = proof.error().file() + "(";
    if (lab.compile(lab.nativeTsc(), folder.resolve("before")).output().contains(file)) {
      return Optional.of("it fails before too");
    }
    boolean fails = lab.compile(lab.nativeTsc(), folder).output().contains(file);
    return fails ? Optional.empty() : Optional.of("it does not fail");
  }

  /** The code has to show in the witness or at the finding, and no other line of it may fail. */
  private Optional<String> faultOfFinding(Path folder, StoredReplay replay) throws IOException {
    StoredFinding finding = ((StoredReplay.OfFinding) replay.subject()).finding();
    List<String> lines =
        lab.compile(lab.nativeTsc(), folder, "--listFiles").output().lines().toList();
    String file = finding.packageName() + "/" + finding.location().file();
    String code = "error " + finding.code() + ":";
    List<String> inWitness =
        lines.stream().filter(line -> line.contains(Witness.FILE + "(")).toList();
    if (lines.stream().noneMatch(line -> line.endsWith(file))) {
      return Optional.of("it does not load " + file);
    }
    List<String> claims =
        inWitness.stream().filter(line -> line.contains(code)).map(Replays::lineOf).toList();
    if (claims.isEmpty()
        && lines.stream().noneMatch(line -> line.contains(code) && line.contains(file + "("))) {
      return Optional.of("no " + code + " " + inWitness);
    }
    return inWitness.stream().filter(line -> !claims.contains(lineOf(line))).findFirst();
  }

  private static String lineOf(String error) {
    return error.substring(0, error.indexOf(',', error.indexOf(Witness.FILE + "(")));
  }
}
