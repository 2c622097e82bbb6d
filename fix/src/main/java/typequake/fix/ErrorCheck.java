package typequake.fix;

import static java.util.stream.Collectors.partitioningBy;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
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

  private record Gain(Spot spot, Diagnostic error) {}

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
    List<Gain> gains = gains(patch, files);
    // An error inside new text needs no search, and may be the cause of those elsewhere.
    for (Gain gain : gains) {
      patch
          .authorsOf(gain.error().file(), gain.error().start())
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
      Patch patch, int without, int with, List<Gain> gains, Map<FixableFinding, String> culprits) {
    if (gains.isEmpty()) {
      return;
    }
    if (with - without == 1) {
      culprits.put(patch.findings().get(without), describe(gains.get(0)));
      return;
    }
    int middle = (without + with) / 2;
    Set<String> affected = new TreeSet<>(gains.stream().map(gain -> gain.spot().file()).toList());
    Set<Spot> early =
        gains(patch.first(middle), affected).stream().map(Gain::spot).collect(Collectors.toSet());
    Map<Boolean, List<Gain>> halves =
        gains.stream().collect(partitioningBy(gain -> early.contains(gain.spot())));
    bisect(patch, without, middle, halves.getOrDefault(true, List.of()), culprits);
    bisect(patch, middle, with, halves.getOrDefault(false, List.of()), culprits);
  }

  private List<Gain> gains(Patch patch, Collection<String> within) {
    List<Diagnostic> errors = errors(patch.texts(unit.workspace()), within);
    if (errors.isEmpty()) {
      return List.of();
    }
    if (baseline == null) {
      baseline = errors(Map.of(), files);
    }
    Function<Diagnostic, Spot> spotOf =
        error -> new Spot(error.file(), patch.oldOffset(error.file(), error.start()), error.code());
    return ErrorDiff.between(baseline, errors)
        .pairing(
            old -> new Spot(old.file(), patch.survivingOffset(old.file(), old.start()), old.code()),
            spotOf)
        .gained()
        .stream()
        .map(error -> new Gain(spotOf.apply(error), error))
        .toList();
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

  private String describe(Gain gain) {
    return "%s gains %s%s: %s"
        .formatted(
            unit.workspace().display(gain.spot().file()),
            gain.error().label(),
            circumstance,
            Workspace.portable(gain.error().headline()));
  }
}
