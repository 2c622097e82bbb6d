package typequake.bench;

import static java.util.stream.Collectors.toMap;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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

  /** What typequake said of one folder, and whether that is a verdict at all. */
  private record Answer(boolean isChecked, boolean isBroken, boolean hasChange, String text) {
    /** Nothing can be fixed where nothing failed, so a package that passes has no change. */
    boolean agreesWith(boolean tscFails) {
      return tscFails ? isBroken : isChecked && !hasChange;
    }
  }

  void measure(PrintStream out) throws IOException {
    List<Path> passing = passing();
    out.printf("%d packages that pass tsc 4.8.4, drawn with seed %d.%n", passing.size(), seed);
    String old = lab.compiler("4.8");
    report(
        out,
        "4.8.4 to 5.9.3",
        passing,
        errors(lab.tsc("5.9"), passing),
        answers(passing, "--from=" + old, "--to=" + lab.compiler("5.9")));
    report(
        out,
        OPTION + " on 4.8.4",
        passing,
        errors(Lab.words(lab.tsc("4.8"), "--" + OPTION), passing),
        answers(passing, "--option=" + OPTION, "--compiler=" + old));
  }

  private List<Path> passing() throws IOException {
    List<Path> folders;
    try (Stream<Path> found = Files.walk(checkout.resolve("types"), 2)) {
      folders = found.filter(this::isRelease).sorted(Comparator.comparing(this::lotOf)).toList();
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

  private boolean isRelease(Path folder) {
    return Files.exists(folder.resolve("tsconfig.json"))
        && (folder.endsWith(nameOf(folder))
            || String.valueOf(folder.getFileName()).matches("v[\\d.]+"));
  }

  /** The draw takes folders in the order of this hash. */
  private String lotOf(Path folder) {
    return Hashes.of(List.of(seed + "", checkout.relativize(folder).toString()));
  }

  private String nameOf(Path folder) {
    return checkout.resolve("types").relativize(folder).getName(0).toString();
  }

  /** The first line that the compiler prints for each folder that it refuses. */
  private Map<Path, String> errors(List<String> tsc, List<Path> folders) throws IOException {
    return lab.inParallel(folders, folder -> Map.entry(folder, firstError(tsc, folder))).stream()
        .filter(error -> !error.getValue().isEmpty())
        .collect(toMap(Map.Entry::getKey, Map.Entry::getValue));
  }

  /** Empty if the folder passes. */
  private String firstError(List<String> tsc, Path folder) throws IOException {
    Path answer = kept.resolve(Hashes.of(Lab.words(tsc, folder.toString())) + ".txt");
    if (!Files.exists(answer)) {
      Lab.Outcome outcome = lab.compile(tsc, folder);
      String first = outcome.output().strip().lines().findFirst().orElse("it was killed");
      Files.writeString(answer, outcome.exitCode() == 0 ? "" : first);
    }
    return Files.readString(answer);
  }

  private Map<Path, Answer> answers(List<Path> folders, String... sides) throws IOException {
    Path file = kept.resolve("results.duckdb");
    List<String> words =
        new ArrayList<>(List.of("compare", "--quick", "--definitely-typed=" + checkout));
    Collections.addAll(words, sides);
    folders.stream()
        .map(this::nameOf)
        .distinct()
        .forEach(name -> words.add("--only=@types/" + name));
    lab.check(file, words);
    Map<Path, Answer> answers = new HashMap<>();
    try (Database results = Database.openForReading(file)) {
      results.forEach(
          """
          SELECT directory, status = 'analysed' AS checked, coalesce(bool_or(verdict = 'broken'), false) AS broken,
            count(code || coalesce(text_after, text_before)) > 0 AS changed,
            status || ', ' || split_part(coalesce(
              min(evidence || ' ' || verdict || ' ' || code || ' ' || coalesce(text_after, text_before)), reason, 'no change'), chr(10), 1) AS text
          FROM packages LEFT JOIN changes USING (run_id, package_key)
          WHERE run_id = (SELECT max(id) FROM runs) GROUP BY directory, status, reason
          """,
          row -> {
            Answer answer =
                new Answer(
                    row.flag("checked"), row.flag("broken"), row.flag("changed"), row.text("text"));
            // The database has only the end of a folder that lies far from it.
            Path stored = Path.of(String.valueOf(row.textOrNull("directory")));
            folders.stream()
                .filter(folder -> stored.endsWith(checkout.relativize(folder)))
                .forEach(folder -> answers.put(folder, answer));
          });
    }
    return answers;
  }

  private void report(
      PrintStream out,
      String title,
      List<Path> folders,
      Map<Path, String> plain,
      Map<Path, Answer> ours) {
    List<String> disputes = new ArrayList<>();
    for (Path folder : folders) {
      Answer answer = ours.getOrDefault(folder, new Answer(false, false, false, "no row"));
      if (!answer.agreesWith(plain.containsKey(folder))) {
        disputes.add(
            "- %s%n  tsc: %s%n  typequake: %s"
                .formatted(
                    checkout.relativize(folder),
                    plain.getOrDefault(folder, "passes"),
                    answer.text()));
      }
    }
    out.printf(
        "%n%s: tsc fails in %d. typequake agrees on %d of %d.%n",
        title, plain.size(), folders.size() - disputes.size(), folders.size());
    disputes.forEach(out::println);
  }
}
