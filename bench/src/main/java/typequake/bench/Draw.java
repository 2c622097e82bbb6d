package typequake.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.io.function.IOSupplier;
import typequake.model.closure.Hashes;
import typequake.results.store.Database;

/**
 * Packages in a seeded order, for a quick comparison and a plain {@code tsc} to judge.
 *
 * @param corpus a checkout of DefinitelyTyped, or a project whose dependencies are installed
 * @param kept holds the database and the plain compilers' answers, which a second run reuses
 */
record Draw(Lab lab, Path corpus, long seed, Path kept) {
  /** A package, and its folder. */
  record Subject(String name, Path folder) {}

  boolean isCheckout() {
    return Files.isDirectory(corpus.resolve("types"));
  }

  /** Each release in the checkout. */
  List<Subject> releases() throws IOException {
    Path types = corpus.resolve("types");
    try (Stream<Path> found = Files.walk(types, 2)) {
      return found
          .filter(folder -> Files.exists(folder.resolve("tsconfig.json")))
          .filter(folder -> types.relativize(folder).toString().matches("[^/]+(/v[\\d.]+)?"))
          .map(folder -> new Subject("@types/" + types.relativize(folder).getName(0), folder))
          .toList();
    }
  }

  Stream<Subject> shuffled(List<Subject> all) {
    return all.stream()
        .sorted(Comparator.comparing(each -> Hashes.of(List.of(seed + "", placeOf(each)))));
  }

  /** The errors that a compiler gives. The key holds all that they depend on. */
  List<String> errors(List<String> key, IOSupplier<List<String>> compiler) throws IOException {
    Path answer = kept.resolve(Hashes.of(key) + ".txt");
    return Files.readAllLines(Files.exists(answer) ? answer : Files.write(answer, compiler.get()));
  }

  /** Compares two sides. The query gives a row for each package, with its name and directory. */
  <T> Map<Subject, T> compare(List<Subject> subjects, String query, Class<T> type, String... sides)
      throws IOException {
    Path file = kept.resolve(isCheckout() ? "checkout.duckdb" : "installed.duckdb");
    String source = (isCheckout() ? "--definitely-typed=" : "--installed=") + corpus;
    List<String> only = subjects.stream().map(each -> "--only=" + each.name()).distinct().toList();
    lab.check(file, "compare", "--quick", source, List.of(sides), only);
    Map<Subject, T> answers = new HashMap<>();
    try (Database results = Database.openForReading(file)) {
      // The database has only the end of a folder that lies far from it.
      results.forEach(
          query,
          row -> {
            String end = String.valueOf(row.value("directory"));
            subjects.stream()
                .filter(each -> each.name().equals(row.text("name")))
                .filter(each -> !isCheckout() || end.endsWith(placeOf(each)))
                .forEach(each -> answers.put(each, row.as(type)));
          });
    }
    return answers;
  }

  String dispute(Subject subject, String ofTsc, String ours) {
    return "- %s%n  tsc: %s%n  typequake: %s".formatted(placeOf(subject), ofTsc, ours);
  }

  private String placeOf(Subject subject) {
    return corpus.relativize(subject.folder()).toString();
  }
}
