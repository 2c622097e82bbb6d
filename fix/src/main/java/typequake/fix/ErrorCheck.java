package typequake.fix;

import static java.util.stream.Collectors.partitioningBy;
import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.load.Unit;
import typequake.analyzer.load.Workspace;
import typequake.analyzer.trial.ErrorDiff;
import typequake.compiler.CompilerOptions;
import typequake.compiler.Diagnostic;
import typequake.compiler.Program;

/** Compiles some files with a patch, and finds the fixes that give them a new error. */
final class ErrorCheck {
  /** An error at its place in the text before the patch. */
  private record Spot(String file, int offset, int code) {}

  private final Unit unit;
  private final CompilerOptions settings;
  private final Map<String, String> extraRoots;
  private final Collection<String> files;
  private final String circumstance;
  private @Nullable List<Diagnostic> baseline;

  /**
   * Describes a check; nothing is compiled yet.
   *
   * @param extraRoots generated files that load what the unit does not
   * @param circumstance names the settings in a message
   */
  ErrorCheck(
      Unit unit,
      CompilerOptions settings,
      Map<String, String> extraRoots,
      Collection<String> files,
      String circumstance) {
    this.unit = unit;
    this.settings = settings;
    this.extraRoots = extraRoots;
    this.files = files;
    this.circumstance = circumstance;
  }

  /** Empty only if the patch adds no error. Without these findings, it may still add others. */
  Map<FixableFinding, String> culprits(Patch patch) {
    Map<FixableFinding, String> culprits = new HashMap<>();
    List<Diagnostic> gains = gains(patch, files);
    // An error inside new text needs no search, and may be the cause of those elsewhere.
    for (Diagnostic gain : gains) {
      patch
          .authorsOf(gain.file(), gain.start())
          .forEach(finding -> culprits.putIfAbsent(finding, describe(gain)));
    }
    if (culprits.isEmpty()) {
      bisect(patch, 0, patch.findings().size(), gains, culprits);
    }
    return culprits;
  }

  Optional<String> newError(Patch patch) {
    return gains(patch, files).stream().map(this::describe).findFirst();
  }

  /** The first {@code without} fixes give none of the errors, and the first {@code with} all. */
  private void bisect(
      Patch patch,
      int without,
      int with,
      List<Diagnostic> gains,
      Map<FixableFinding, String> culprits) {
    if (gains.isEmpty()) {
      return;
    }
    if (with - without == 1) {
      culprits.put(patch.findings().get(without), describe(gains.get(0)));
      return;
    }
    int middle = (without + with) / 2;
    Set<String> affected = new TreeSet<>(gains.stream().map(Diagnostic::file).toList());
    Patch half = patch.first(middle);
    Set<Spot> early =
        gains(half, affected).stream().map(gain -> spotOf(gain, half)).collect(toSet());
    Map<Boolean, List<Diagnostic>> halves =
        gains.stream().collect(partitioningBy(gain -> early.contains(spotOf(gain, patch))));
    bisect(patch, without, middle, halves.getOrDefault(true, List.of()), culprits);
    bisect(patch, middle, with, halves.getOrDefault(false, List.of()), culprits);
  }

  private List<Diagnostic> gains(Patch patch, Collection<String> within) {
    List<Diagnostic> errors = errors(patch.texts(unit.workspace()), within);
    if (errors.isEmpty()) {
      return List.of();
    }
    if (baseline == null) {
      baseline = errors(Map.of(), files);
    }
    return ErrorDiff.between(baseline, errors)
        .pairing(
            old -> new Spot(old.file(), patch.survivingOffset(old.file(), old.start()), old.code()),
            error -> spotOf(error, patch))
        .gained();
  }

  private static Spot spotOf(Diagnostic error, Patch applied) {
    return new Spot(error.file(), applied.oldOffset(error.file(), error.start()), error.code());
  }

  private List<Diagnostic> errors(Map<String, String> texts, Collection<String> within) {
    Map<String, String> overlay = new HashMap<>(texts);
    overlay.putAll(extraRoots);
    try (Program program = unit.open(settings, overlay)) {
      List<Diagnostic> errors = new ArrayList<>(program.syntaxErrors(within));
      errors.addAll(program.typeErrors(within));
      return errors;
    }
  }

  private String describe(Diagnostic gain) {
    String file = unit.workspace().display(gain.file());
    return "%s gains %s%s: %s"
        .formatted(file, gain.label(), circumstance, Workspace.portable(gain.headline()));
  }
}
