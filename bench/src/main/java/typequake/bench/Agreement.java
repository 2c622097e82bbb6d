package typequake.bench;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import typequake.model.closure.Hashes;
import typequake.results.store.Database;

/**
 * Holds {@code compare --quick} against a plain {@code tsc -p} in each package's own folder.
 *
 * @param kept holds the database and the plain compilers' answers, which a second run reuses
 */
record Agreement(Lab lab, Path checkout, int size, long seed, Path kept) {
  private static final String OPTION = "noUncheckedIndexedAccess";

  void measure(PrintStream out) throws IOException {
    List<Path> passing = passing();
    out.printf("%d packages that pass tsc 4.8.4, drawn with seed %d.%n", passing.size(), seed);
    judge(
        out,
        "4.8.4 to 5.9.3",
        passing,
        lab.tsc("5.9"),
        List.of("--from", lab.compiler("4.8"), "--to", lab.compiler("5.9")));
    judge(
        out,
        OPTION + " on 4.8.4",
        passing,
        Stream.concat(lab.tsc("4.8").stream(), Stream.of("--" + OPTION)).toList(),
        List.of("--option", OPTION, "--compiler", lab.compiler("4.8")));
  }

  private List<Path> passing() throws IOException {
    List<Path> folders;
    try (Stream<Path> found =
        Files.find(
            checkout.resolve("types"),
            2,
            (path, attributes) -> Files.exists(path.resolve("tsconfig.json")))) {
      folders =
          found
              .filter(
                  folder ->
                      folder.endsWith(nameOf(folder))
                          || String.valueOf(folder.getFileName()).matches("v[\\d.]+"))
              .sorted(
                  Comparator.comparing(
                      folder ->
                          Hashes.of(List.of(seed + "", checkout.relativize(folder).toString()))))
              .toList();
    }
    List<Path> passing = new ArrayList<>();
    for (int next = 0; passing.size() < size && next < folders.size(); ) {
      List<Path> batch =
          folders.subList(next, Math.min(folders.size(), next + size - passing.size()));
      next += batch.size();
      Map<Path, String> errors = errors(lab.tsc("4.8"), batch);
      batch.stream().filter(folder -> !errors.containsKey(folder)).forEach(passing::add);
    }
    return passing;
  }

  private String nameOf(Path folder) {
    return checkout.resolve("types").relativize(folder).getName(0).toString();
  }

  /** The first line that the compiler prints for each folder that it refuses. */
  private Map<Path, String> errors(List<String> tsc, List<Path> folders) throws IOException {
    Map<Path, String> errors = new ConcurrentHashMap<>();
    Workload.inParallel(
        folders,
        lab.jobs(),
        folder -> {
          String error =
              firstError(
                  Stream.concat(
                          tsc.stream(), Stream.of("-p", folder.toString(), "--pretty", "false"))
                      .toList());
          if (!error.isEmpty()) {
            errors.put(folder, error);
          }
        });
    return errors;
  }

  /** Empty if the command passes. */
  private String firstError(List<String> command) throws IOException {
    Path answer = kept.resolve(Hashes.of(command) + ".txt");
    if (!Files.exists(answer)) {
      Lab.Outcome outcome = lab.run(command);
      Files.writeString(
          answer,
          outcome.exitCode() == 0
              ? ""
              : Files.readString(outcome.output())
                  .strip()
                  .lines()
                  .findFirst()
                  .orElse("it was killed"));
    }
    return Files.readString(answer);
  }

  private void judge(
      PrintStream out, String title, List<Path> folders, List<String> tsc, List<String> sides)
      throws IOException {
    Map<Path, String> plain = errors(tsc, folders);
    Path file = kept.resolve("results.duckdb");
    List<String> words =
        new ArrayList<>(
            List.of(
                "compare",
                "--quick",
                "--offline",
                "--timeout",
                "900",
                "--jobs",
                "" + lab.jobs(),
                "--db",
                file.toString(),
                "--definitely-typed",
                checkout.toString()));
    words.addAll(sides);
    folders.stream()
        .map(this::nameOf)
        .distinct()
        .forEach(name -> Collections.addAll(words, "--only", "@types/" + name));
    lab.typequake(words);
    Map<Path, String> ours = new HashMap<>();
    Set<Path> judged = new HashSet<>();
    try (Database results = Database.openForReading(file)) {
      results.forEach(
          """
          SELECT directory, status, reason, min(evidence || ' ' || verdict || ' ' || code || ' ' || coalesce(text_after, text_before)) AS change,
            coalesce(bool_or(verdict = 'broken'), false) AS broken
          FROM packages LEFT JOIN changes USING (run_id, package_key)
          WHERE run_id = (SELECT max(id) FROM runs) GROUP BY ALL
          """,
          row -> {
            // The database has only the end of a folder that lies far from it.
            Path stored = Path.of(String.valueOf(row.textOrNull("directory")));
            Path folder =
                folders.stream()
                    .filter(each -> stored.endsWith(checkout.relativize(each)))
                    .findFirst()
                    .orElse(stored);
            boolean isChecked = row.text("status").equals("analysed") || row.flag("broken");
            // Nothing can be fixed where nothing failed.
            if (isChecked
                && (plain.containsKey(folder) ? row.flag("broken") : row.value("change") == null)) {
              judged.add(folder);
            }
            ours.put(
                folder,
                row.text("status")
                    + ", "
                    + requireNonNullElse(
                            row.textOrNull("change"),
                            requireNonNullElse(row.textOrNull("reason"), "no change"))
                        .lines()
                        .findFirst()
                        .orElse(""));
          });
    }
    out.printf(
        "%n%s: tsc fails in %d. typequake agrees on %d of %d.%n",
        title, plain.size(), folders.stream().filter(judged::contains).count(), folders.size());
    folders.stream()
        .filter(folder -> !judged.contains(folder))
        .forEach(
            folder ->
                out.printf(
                    "- %s%n  tsc: %s%n  typequake: %s%n",
                    checkout.relativize(folder),
                    plain.getOrDefault(folder, "passes"),
                    ours.get(folder)));
  }
}
