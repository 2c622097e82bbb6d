package typequake.bench;

import java.io.IOException;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import typequake.bench.Draw.Subject;

/** Holds {@code compare --quick} against a plain {@code tsc -p} in each package's own folder. */
record Agreement(Lab lab, Draw draw, int size) {
  private static final String OPTION = "noUncheckedIndexedAccess";
  private static final String ROWS =
      """
      SELECT name, directory, status = 'analysed' AS is_checked, coalesce(bool_or(verdict = 'broken'), false) AS is_broken,
        count(code || coalesce(text_after, text_before)) > 0 AS has_change,
        status || ', ' || split_part(coalesce(
          min(evidence || ' ' || verdict || ' ' || code || ' ' || coalesce(text_after, text_before)), reason, 'no change'), chr(10), 1) AS text
      FROM packages LEFT JOIN changes USING (run_id, package_key)
      WHERE run_id = (SELECT max(id) FROM runs) GROUP BY name, directory, status, reason
      """;

  /** What typequake said of one folder, and whether that is a verdict at all. */
  private record Answer(boolean isChecked, boolean isBroken, boolean hasChange, String text) {
    /** Nothing can be fixed where nothing failed, so a package that passes has no change. */
    boolean agreesWith(boolean tscFails) {
      return tscFails ? isBroken : isChecked && !hasChange;
    }
  }

  void measure(PrintStream out) throws IOException {
    List<Subject> passing = passing();
    out.printf(
        "%d packages that pass tsc 4.8.4, drawn with seed %d.%n", passing.size(), draw.seed());
    String old = lab.compiler("4.8");
    report(
        out,
        "4.8.4 to 5.9.3",
        passing,
        lab.tsc("5.9"),
        "--from=" + old,
        "--to=" + lab.compiler("5.9"));
    List<String> strict = Lab.words(lab.tsc("4.8"), "--" + OPTION);
    report(out, OPTION + " on 4.8.4", passing, strict, "--option=" + OPTION, "--compiler=" + old);
  }

  private List<Subject> passing() throws IOException {
    List<Subject> all = draw.shuffled(draw.releases()).toList();
    List<Subject> passing = new ArrayList<>();
    for (int next = 0; passing.size() < size && next < all.size(); ) {
      List<Subject> batch = all.subList(next, Math.min(all.size(), next + size - passing.size()));
      next += batch.size();
      lab.inParallel(
              batch,
              each ->
                  firstError(lab.tsc("4.8"), each).isEmpty() ? List.of(each) : List.<Subject>of())
          .forEach(passing::addAll);
    }
    return passing;
  }

  /** Empty if the folder passes. */
  private String firstError(List<String> tsc, Subject subject) throws IOException {
    return String.join(
        "",
        draw.errors(
            Lab.words(tsc, subject.folder()),
            () -> {
              Lab.Outcome outcome = lab.compile(tsc, subject.folder());
              String first = outcome.output().strip().lines().findFirst().orElse("it was killed");
              return outcome.exitCode() == 0 ? List.of() : List.of(first);
            }));
  }

  private void report(
      PrintStream out, String title, List<Subject> subjects, List<String> tsc, String... sides)
      throws IOException {
    List<String> errors = lab.inParallel(subjects, each -> firstError(tsc, each));
    Map<Subject, Answer> ours = draw.compare(subjects, ROWS, Answer.class, sides);
    List<String> disputes = new ArrayList<>();
    for (int at = 0; at < subjects.size(); at++) {
      String error = errors.get(at);
      Answer answer =
          ours.getOrDefault(subjects.get(at), new Answer(false, false, false, "no row"));
      if (!answer.agreesWith(!error.isEmpty())) {
        disputes.add(
            draw.dispute(subjects.get(at), error.isEmpty() ? "passes" : error, answer.text()));
      }
    }
    long failing = errors.stream().filter(error -> !error.isEmpty()).count();
    out.printf(
        "%n%s: tsc fails in %d. typequake agrees on %d of %d.%n",
        title, failing, subjects.size() - disputes.size(), subjects.size());
    disputes.forEach(out::println);
  }
}
