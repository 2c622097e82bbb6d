package typequake.bench;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Stream;
import typequake.model.Witness;
import typequake.queries.StoredFinding;
import typequake.queries.replay.ReplayReader;
import typequake.queries.replay.StoredReplay;
import typequake.report.Reproduction;
import typequake.results.store.Database;

/** Writes the reproductions of some proven findings, and has a plain {@code tsc} judge each. */
record Replays(Lab lab, Path database, int size, long seed) {

  void measure(PrintStream out) throws IOException {
    Map<Path, StoredFinding> written = new LinkedHashMap<>();
    try (Database results = Database.openForReading(database)) {
      List<List<String>> drawn =
          results.list(
              """
          SELECT id, version FROM findings WHERE proof = 'proven' AND run_id = (SELECT max(run_id) FROM findings)
          ORDER BY md5(id || version || ?) LIMIT ?
          """,
              row -> List.of(row.text("id"), row.text("version")),
              "" + seed,
              size);
      for (List<String> each : drawn) {
        StoredReplay replay = new ReplayReader(results, each.get(0), null, each.get(1)).any();
        Path folder = lab.newFolder();
        new Reproduction(replay).writeTo(folder);
        written.put(folder, ((StoredReplay.OfFinding) replay.subject()).finding());
      }
    }
    Queue<String> faults = new ConcurrentLinkedQueue<>();
    Workload.inParallel(
        List.copyOf(written.keySet()),
        lab.jobs(),
        folder -> {
          StoredFinding finding = requireNonNull(written.get(folder));
          fault(folder, finding)
              .ifPresent(
                  fault ->
                      faults.add(
                          "- %s %s in %s: %s"
                              .formatted(
                                  finding.id(), finding.rule(), finding.packageLabel(), fault)));
        });
    out.printf(
        "%d of %d proven findings replay, drawn with seed %d.%n",
        written.size() - faults.size(), written.size(), seed);
    faults.forEach(out::println);
  }

  /** The code has to show in the witness or at the finding, and no other line of it may fail. */
  private Optional<String> fault(Path folder, StoredFinding finding) throws IOException {
    Lab.Outcome outcome =
        lab.run(
            Stream.concat(
                    lab.nativeTsc().stream(),
                    Stream.of("-p", folder.toString(), "--pretty", "false", "--listFiles"))
                .toList());
    List<String> lines = Files.readAllLines(outcome.output());
    String file = finding.packageName() + "/" + finding.location().file();
    String code = "error " + finding.code() + ":";
    List<String> inWitness =
        lines.stream().filter(line -> line.contains(Witness.FILE + "(")).toList();
    if (lines.stream().noneMatch(line -> line.endsWith(file))) {
      return Optional.of("it does not load " + file);
    }
    if (lines.stream()
        .noneMatch(
            line ->
                line.contains(code) && (inWitness.contains(line) || line.contains(file + "(")))) {
      return Optional.of("no " + code + " " + inWitness);
    }
    List<String> claims =
        inWitness.stream().filter(line -> line.contains(code)).map(Replays::lineOf).toList();
    return inWitness.stream().filter(line -> !claims.contains(lineOf(line))).findFirst();
  }

  private static String lineOf(String error) {
    return error.substring(0, error.indexOf(',', error.indexOf(Witness.FILE + "(")));
  }
}
