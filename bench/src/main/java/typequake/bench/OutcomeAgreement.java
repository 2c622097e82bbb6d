package typequake.bench;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import typequake.model.closure.Hashes;
import typequake.results.store.Database;

/**
 * Holds "passed before" and "fails now" against plain runs of 5.9.3 and of 7.1.2.
 *
 * @param corpus a checkout of DefinitelyTyped, or a project whose dependencies are installed
 * @param only names to take in place of a draw
 * @param kept holds the database and the plain compilers' answers, which a second run reuses
 */
record OutcomeAgreement(Lab lab, Path corpus, int size, long seed, List<String> only, Path kept) {
  /** A package, and its folder. */
  private record Subject(String name, Path folder) {}

  /** The errors that each side prints. */
  private record Plain(List<String> before, List<String> after) {
    boolean failsNow() {
      return before.isEmpty() && !after.isEmpty();
    }
  }

  /** What the estimate counts a package as. */
  private record Ours(
      boolean passedBefore, boolean failsNow, boolean isChecked, String counts, String text) {}

  private static final String ROWS =
      """
      SELECT name, directory, outcome <> 'unchecked' OR errors_before > 0 AS is_checked,
        is_checked AND errors_before = 0 AS passed_before,
        outcome = 'fails-now' AS fails_now, concat(errors_before, ' and ', errors_after) AS counts,
        concat_ws(', ', outcome, counts || ' errors', left(reason, 200)) AS text
      FROM packages JOIN outcomes USING (run_id, package_key) WHERE run_id = (SELECT max(id) FROM runs)
      """;

  void measure(PrintStream out) throws IOException {
    List<Subject> subjects =
        (isCheckout() ? folders() : dependencies())
            .stream()
                .filter(each -> only.isEmpty() || only.contains(each.name()))
                .sorted(Comparator.comparing(each -> Hashes.of(List.of(seed + "", placeOf(each)))))
                .limit(size)
                .toList();
    List<Plain> plain = lab.inParallel(subjects, each -> isCheckout() ? own(each) : imported(each));
    Map<Subject, Ours> answers = answers(subjects);
    List<String> disputes = new ArrayList<>();
    int sameCounts = 0;
    for (int index = 0; index < subjects.size(); index++) {
      Plain tsc = plain.get(index);
      Ours ours =
          answers.getOrDefault(subjects.get(index), new Ours(false, false, false, "", "no row"));
      String counts = tsc.before().size() + " and " + tsc.after().size();
      sameCounts += counts.equals(ours.counts()) ? 1 : 0;
      // A package that is left out of the estimate agrees only if it is known to have failed.
      if (!ours.isChecked()
          || ours.passedBefore() != tsc.before().isEmpty()
          || ours.failsNow() != tsc.failsNow()) {
        disputes.add(
            "- %s%n  tsc: %s errors. %s%n  typequake: %s"
                .formatted(
                    placeOf(subjects.get(index)),
                    counts,
                    Stream.concat(tsc.before().stream(), tsc.after().stream())
                        .findFirst()
                        .orElse(""),
                    ours.text()));
      }
    }
    out.printf(
        "%d packages, drawn with seed %d. %d pass tsc 5.9.3, and %d of those fail 7.1.2.%n",
        subjects.size(),
        seed,
        plain.stream().filter(tsc -> tsc.before().isEmpty()).count(),
        plain.stream().filter(Plain::failsNow).count());
    out.printf(
        "typequake agrees on %d of %d, and has both numbers of errors in %d.%n",
        subjects.size() - disputes.size(), subjects.size(), sameCounts);
    disputes.forEach(out::println);
  }

  private boolean isCheckout() {
    return Files.isDirectory(corpus.resolve("types"));
  }

  private String placeOf(Subject subject) {
    return corpus.relativize(subject.folder()).toString();
  }

  private List<Subject> folders() throws IOException {
    Path types = corpus.resolve("types");
    try (Stream<Path> found = Files.walk(types, 2)) {
      return found
          .filter(folder -> Files.exists(folder.resolve("tsconfig.json")))
          .filter(folder -> types.relativize(folder).toString().matches("[^/]+(/v[\\d.]+)?"))
          .map(folder -> new Subject("@types/" + types.relativize(folder).getName(0), folder))
          .toList();
    }
  }

  /** One with no declarations of its own stands for its package in {@code @types}. */
  private List<Subject> dependencies() throws IOException {
    Path modules = corpus.resolve("node_modules");
    Set<String> names = new TreeSet<>();
    for (var dependency :
        PlainProjects.read(corpus.resolve("package.json")).path("dependencies").properties()) {
      String name = dependency.getKey();
      String types = "@types/" + name.replace("@", "").replace("/", "__");
      boolean hasNone =
          Files.exists(modules.resolve(types))
              && !PlainProjects.hasDeclarations(modules.resolve(name).toRealPath());
      names.add(hasNone ? types : name);
    }
    return names.stream().map(name -> new Subject(name, modules.resolve(name))).toList();
  }

  private Plain own(Subject subject) throws IOException {
    String text = Files.readString(subject.folder().resolve("tsconfig.json"));
    Path migrated = lab.newFolder();
    String config = PlainProjects.migrated(subject.folder());
    Files.writeString(migrated.resolve("tsconfig.json"), config);
    return new Plain(
        errors(true, subject.folder(), subject.folder() + text),
        errors(false, migrated, config + text));
  }

  /** Node's types are added where the quick compiler has fewer errors with them. */
  private Plain imported(Subject subject) throws IOException {
    String name =
        subject.name().replaceFirst("^@types/(.+)__", "@$1/").replaceFirst("^@types/", "");
    String imports = PlainProjects.imports(name, subject.folder().toRealPath());
    Path project = lab.newFolder();
    Files.createSymbolicLink(project.resolve("node_modules"), corpus.resolve("node_modules"));
    Files.writeString(project.resolve("use.mts"), imports);
    Files.writeString(project.resolve("use.cts"), imports);
    Path lock = corpus.resolve("package-lock.json");
    String key = (Files.exists(lock) ? Files.readString(lock) : corpus.toString()) + imports;
    List<String> bare = errors(false, project, key + configure(project, false));
    List<String> withNode =
        bare.isEmpty() ? bare : errors(false, project, key + configure(project, true));
    boolean needsNode = withNode.size() < bare.size();
    return new Plain(
        errors(true, project, key + configure(project, needsNode)), needsNode ? withNode : bare);
  }

  private static String configure(Path project, boolean withNodeTypes) throws IOException {
    String config = PlainProjects.importing(withNodeTypes);
    Files.writeString(project.resolve("tsconfig.json"), config);
    return config;
  }

  /** The first line of each error. The key holds all that the answer depends on. */
  private List<String> errors(boolean isBefore, Path project, String key) throws IOException {
    Path answer = kept.resolve(Hashes.of(List.of(isBefore ? "5.9.3" : "7.1.2", key)) + ".txt");
    if (!Files.exists(answer)) {
      Lab.Outcome outcome =
          lab.compile(isBefore ? lab.oldTsc() : lab.nativeTsc(), project, "--noEmit");
      List<String> errors =
          outcome
              .output()
              .lines()
              .filter(line -> !line.startsWith(" ") && line.contains("error TS"))
              .toList();
      if (errors.isEmpty() != (outcome.exitCode() == 0)) {
        throw new IOException(outcome.command() + " gave no answer: " + outcome.output());
      }
      Files.write(answer, errors);
    }
    return Files.readAllLines(answer);
  }

  private Map<Subject, Ours> answers(List<Subject> subjects) throws IOException {
    Path file = kept.resolve(isCheckout() ? "checkout.duckdb" : "installed.duckdb");
    List<String> words =
        new ArrayList<>(
            List.of(
                "compare",
                "--quick",
                (isCheckout() ? "--definitely-typed=" : "--installed=") + corpus,
                "--from=" + lab.compiler("5.9"),
                "--to=" + lab.compiler("7.1")));
    subjects.stream().map(Subject::name).distinct().forEach(name -> words.add("--only=" + name));
    lab.check(file, words);
    Map<Subject, Ours> answers = new HashMap<>();
    try (Database results = Database.openForReading(file)) {
      // The database has only the end of a folder that lies far from it.
      results.forEach(
          ROWS,
          row ->
              subjects.stream()
                  .filter(each -> each.name().equals(row.text("name")))
                  .filter(
                      each ->
                          !isCheckout()
                              || String.valueOf(row.value("directory")).endsWith(placeOf(each)))
                  .forEach(each -> answers.put(each, row.as(Ours.class))));
    }
    return answers;
  }
}
