package typequake.fix;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import typequake.analyzer.trial.Ruling;
import typequake.analyzer.witness.Edit;
import typequake.compiler.Diagnostic;
import typequake.model.Coverage;

/**
 * Judges fixes that go into sources by what those emit. One edit can change many declarations, such
 * as inferred results and parameter properties.
 */
final class EmitCheck {
  /** The objections that only say why a fix could not be judged. */
  final Set<String> obstacles = new TreeSet<>();

  /** The state in which no generated file is changed. */
  final PackageState base;

  private final SourceFixer sources;
  private final List<String> tests;
  private final List<UserCheck> checks;

  EmitCheck(PackageState base, SourceFixer sources, List<String> tests, List<UserCheck> checks) {
    this.base = base;
    this.sources = sources;
    this.tests = tests;
    this.checks = checks;
  }

  /** The patch belongs to {@code state}, which has the fixes that were carried before it. */
  Map<FixableFinding, String> objections(PackageState state, Patch patch) {
    return objection(state, patch)
        .map(known -> BreakCheck.culprits(patch, known, part -> objection(state, part)))
        .orElse(Map.of());
  }

  private Optional<String> objection(PackageState state, Patch patch) {
    Map<String, String> texts =
        Repair.differences(base.workspace().root(), state.workspace().root());
    texts.putAll(state.textsOf(patch));
    SourceFixer.Rebuilt rebuilt = sources.rebuild(texts);
    if (rebuilt.ruling() instanceof Ruling.NotJudged open) {
      return obstacle(open.gap().message());
    } else if (rebuilt.ruling() instanceof Ruling.Fails fails) {
      Diagnostic error = fails.errors().get(0);
      return Optional.of(error.file() + ":" + error.line() + " would gain " + error.summary());
    }
    return rebuilt.builds().stream()
        .flatMap(emitted -> objection(state, patch, emitted).stream())
        .findFirst();
  }

  private Optional<String> objection(PackageState state, Patch patch, SourceFixer.Emitted emitted) {
    try (PackageState before = base.with(emitted.before());
        PackageState after = base.with(emitted.after())) {
      if (!base.loaded.gaps().containsAll(before.loaded.gaps())
          && before.loaded.gaps().stream().anyMatch(Coverage::stopsGate)) {
        return obstacle("what they emit cannot be loaded: " + before.loaded.reason());
      }
      Map<String, String> texts = new HashMap<>();
      emitted.after().forEach((path, text) -> texts.put(base.workspace().absolute(path), text));
      List<Edit> edits = new ArrayList<>();
      texts.forEach(
          (path, text) ->
              edits.add(new Edit(path, 0, before.workspace().text(path).length(), text)));
      return PatchVerifier.failingWitnesses(patch.findings(), texts).values().stream()
          .findFirst()
          .or(() -> new PatchVerifier(before, tests).newError(new Patch(List.of(), edits)))
          .or(() -> state.survivor(patch, after))
          .or(
              () ->
                  checks.stream()
                      .flatMap(check -> check.breaks(before.loaded, after.loaded).stream())
                      .map(UserCheck.Break::words)
                      .findFirst())
          .map(words -> "once the source is built, " + words);
    }
  }

  private Optional<String> obstacle(String reason) {
    obstacles.add(reason);
    return Optional.of(reason);
  }
}
