package typequake.bench;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import typequake.bench.Draw.Subject;

/**
 * Holds "passed before" and "fails now" against plain runs of 5.9.3 and of 7.1.2.
 *
 * @param only names to take in place of a draw
 */
record OutcomeAgreement(Lab lab, Draw draw, int size, List<String> only) {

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
        draw.shuffled(draw.isCheckout() ? draw.releases() : dependencies())
            .filter(each -> only.isEmpty() || only.contains(each.name()))
            .limit(size)
            .toList();
    List<Plain> plain =
        lab.inParallel(subjects, each -> draw.isCheckout() ? own(each) : imported(each));
    Map<Subject, Ours> answers =
        draw.compare(
            subjects,
            ROWS,
            Ours.class,
            "--from=" + lab.compiler("5.9"),
            "--to=" + lab.compiler("7.1"));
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
        String first =
            Stream.concat(tsc.before().stream(), tsc.after().stream()).findFirst().orElse("");
        disputes.add(draw.dispute(subjects.get(index), counts + " errors. " + first, ours.text()));
      }
    }
    out.printf(
        "%d packages, drawn with seed %d. %d pass tsc 5.9.3, and %d of those fail 7.1.2.%n",
        subjects.size(),
        draw.seed(),
        plain.stream().filter(tsc -> tsc.before().isEmpty()).count(),
        plain.stream().filter(Plain::failsNow).count());
    out.printf(
        "typequake agrees on %d of %d, and has both numbers of errors in %d.%n",
        subjects.size() - disputes.size(), subjects.size(), sameCounts);
    disputes.forEach(out::println);
  }

  /** One with no declarations of its own stands for its package in {@code @types}. */
  private List<Subject> dependencies() throws IOException {
    Path modules = draw.corpus().resolve("node_modules");
    Set<String> names = new TreeSet<>();
    for (var dependency :
        PlainProjects.read(draw.corpus().resolve("package.json"))
            .path("dependencies")
            .properties()) {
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
    Files.createSymbolicLink(
        project.resolve("node_modules"), draw.corpus().resolve("node_modules"));
    Files.writeString(project.resolve("use.mts"), imports);
    Files.writeString(project.resolve("use.cts"), imports);
    Path lock = draw.corpus().resolve("package-lock.json");
    String key = (Files.exists(lock) ? Files.readString(lock) : draw.corpus().toString()) + imports;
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
    return draw.errors(
        List.of(isBefore ? "5.9.3" : "7.1.2", key),
        () -> {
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
          return errors;
        });
  }
}
