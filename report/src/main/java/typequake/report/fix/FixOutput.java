package typequake.report.fix;

import static java.util.stream.Collectors.joining;

import com.github.difflib.patch.AbstractDelta;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import typequake.model.FileChange;
import typequake.model.FixOutcome;
import typequake.model.FixOutcome.Kind;
import typequake.model.Gate;
import typequake.model.PackageFixes;
import typequake.model.Slashes;
import typequake.queries.SourceText;
import typequake.queries.text.Plain;
import typequake.queries.text.Words;
import typequake.report.scan.DeclarationMap;
import typequake.report.scan.Places;
import typequake.results.store.StoreException;
import typequake.results.store.UnifiedDiff;

/** Prints what {@code fix} found: a patch for a program, and an account for a person. */
public final class FixOutput {
  private final List<PackageFixes> packages;
  private final Path here;

  /** Where the paths start. */
  private final Path base;

  public FixOutput(List<PackageFixes> packages, Path workingDirectory) {
    this.packages = packages;
    here = Places.real(workingDirectory);
    Path common = packages.get(0).folder();
    for (PackageFixes fixes : packages) {
      while (!fixes.folder().startsWith(common) && common.getParent() != null) {
        common = common.getParent();
      }
    }
    // Git applies a patch only below its working directory, and only in its own repository.
    Path repository = Places.repositoryOf(common, here);
    base = common.startsWith(here) && here.startsWith(repository) ? here : common;
  }

  /**
   * The changes of all packages as one unified diff.
   *
   * @throws StoreException if UTF-8 cannot hold it
   */
  public String patch() {
    StringBuilder patch = new StringBuilder();
    for (PackageFixes fixes : packages) {
      for (FileChange change : fixes.changes()) {
        String path = path(fixes, change.path());
        if (!change.isUtf8()) {
          throw StoreException.unusable(
              path + " is not UTF-8, so a patch cannot hold its change: use --write");
        }
        patch.append(UnifiedDiff.of(change, path));
      }
    }
    return patch.toString();
  }

  public void explain(PrintWriter out, boolean wasWritten) {
    Set<List<Object>> shown = new HashSet<>();
    for (PackageFixes fixes : packages) {
      fixes.generated().forEach(change -> preview(fixes, change, shown, out));
      for (FixOutcome outcome : fixes.outcomes()) {
        if (outcome.kind() == Kind.REFUSED) {
          out.println(
              Plain.line(
                  "%s:%s: %s in %s is left as it is. With its fix, %s"
                      .formatted(
                          path(fixes, outcome.at().file()),
                          outcome.at().line(),
                          outcome.rule(),
                          outcome.symbol(),
                          outcome.reason())));
        }
      }
      fixes.gaps().forEach(gap -> out.println(Plain.line(fixes.name() + ": " + gap)));
    }
    summarise(out, wasWritten);
  }

  private void summarise(PrintWriter out, boolean wasWritten) {
    long files = packages.stream().mapToLong(fixes -> fixes.changes().size()).sum();
    String amount =
        Words.count(outcomes(Kind.FIXED).size(), "finding") + " in " + Words.count(files, "file");
    if (packages.stream().noneMatch(PackageFixes::isChecked)) {
      out.println("No package could be checked.");
    } else if (files == 0) {
      out.println(
          Gate.ofFixes(packages) == Gate.Outcome.PASSED
              ? "No file to change."
              : "No file to change in what was checked.");
    } else if (wasWritten) {
      out.println("Fixed " + amount + ".");
    } else {
      String apply =
          base.equals(here) ? "git apply" : "git -C " + Plain.shellWord(base.toString()) + " apply";
      out.println("The patch fixes " + amount + ". Use --write, or pipe it to: " + apply);
    }
    remark(
        out,
        Kind.GENERATED,
        "in generated files: make the changes above in their sources, build, and run `typequake release`");
    remark(out, Kind.REFUSED, "whose fix the compiler did not confirm");
    String unasked =
        outcomes(Kind.UNASKED).stream()
            .map(FixOutcome::rule)
            .distinct()
            .sorted()
            .collect(joining(","));
    remark(out, Kind.UNASKED, "whose fix is your choice: ask with --rule " + unasked);
    remark(out, Kind.MANUAL, "with no automatic fix: `typequake scan --notes` has advice");
  }

  private void remark(PrintWriter out, Kind kind, String text) {
    if (!outcomes(kind).isEmpty()) {
      out.println(Words.count(outcomes(kind).size(), "finding") + " " + text);
    }
  }

  private List<FixOutcome> outcomes(Kind kind) {
    return packages.stream()
        .flatMap(fixes -> fixes.outcomes().stream())
        .filter(outcome -> outcome.kind() == kind)
        .toList();
  }

  private void preview(
      PackageFixes fixes, FileChange change, Set<List<Object>> shown, PrintWriter out) {
    DeclarationMap map =
        DeclarationMap.of(fixes.folder().resolve(change.path()), new SourceText(change.before()));
    for (AbstractDelta<String> delta : UnifiedDiff.deltas(change)) {
      // New lines belong after the line before them.
      int line =
          Math.max(1, delta.getSource().getPosition() + Math.min(1, delta.getSource().size()));
      String built = path(fixes, change.path()) + ":" + line;
      Optional<String> source =
          map.originAtOrAbove(line)
              .map(origin -> path(origin.file()) + ":" + origin.line())
              .or(() -> namesake(fixes, change, line));
      // The builds for both module formats have one source.
      if (!shown.add(
          List.of(
              source.orElseGet(() -> built.replaceFirst("\\.d\\.[cm]?ts:", ":")),
              delta.getTarget().getLines()))) {
        continue;
      }
      out.println(
          Plain.line(
              source
                  .map(place -> place + ": make this change here, since " + built + " is generated")
                  .orElse(built + ": this is generated, so make the change in its source")));
      delta.getSource().getLines().forEach(text -> out.println("  -" + shown(text)));
      delta.getTarget().getLines().forEach(text -> out.println("  +" + shown(text)));
    }
  }

  private Optional<String> namesake(PackageFixes fixes, FileChange change, int line) {
    return Optional.ofNullable(change.source())
        .map(
            source -> {
              Map.Entry<Integer, Integer> lines = source.lines().floorEntry(line);
              return path(fixes, source.path()) + (lines == null ? "" : ":" + lines.getValue());
            });
  }

  private static String shown(String line) {
    return Plain.line(line.stripTrailing());
  }

  private String path(PackageFixes fixes, String file) {
    return path(fixes.folder().resolve(file));
  }

  private String path(Path file) {
    return Slashes.between(base, file);
  }
}
