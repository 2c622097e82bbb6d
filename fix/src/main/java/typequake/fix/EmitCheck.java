package typequake.fix;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import typequake.analyzer.witness.Edit;
import typequake.model.Coverage;

/**
 * Judges fixes that go into sources by what those emit. One edit can change many declarations, such
 * as inferred results and parameter properties.
 */
final class EmitCheck {
  /** The objections that only say why a fix could not be judged. */
  final Set<String> obstacles = new TreeSet<>();

  private final PackageState base;
  private final Rebuild rebuild;
  private final List<String> tests;
  private final List<UserCheck> checks;

  /** Takes the copy in which no generated file is changed. */
  EmitCheck(PackageState base, Rebuild rebuild, List<String> tests, List<UserCheck> checks) {
    this.base = base;
    this.rebuild = rebuild;
    this.tests = tests;
    this.checks = checks;
  }

  /** The patch belongs to {@code copy}, which has the fixes that were carried before it. */
  Optional<String> objection(PackageState copy, Patch patch) {
    Map<String, String> texts =
        Repair.differences(base.workspace().root(), copy.workspace().root());
    texts.putAll(copy.textsOf(patch));
    Rebuild.Outcome outcome = rebuild.with(texts);
    if (outcome instanceof Rebuild.Built built) {
      return built.builds().stream()
          .flatMap(emitted -> objection(copy, patch, emitted).stream())
          .findFirst();
    }
    return outcome instanceof Rebuild.Fails fails
        ? Optional.of(fails.error())
        : obstacle(((Rebuild.NotBuilt) outcome).reason());
  }

  private Optional<String> objection(PackageState copy, Patch patch, Rebuild.Emitted emitted) {
    try (PackageState before = base.with(emitted.before());
        PackageState after = base.with(emitted.after())) {
      if (!base.loaded.gaps().containsAll(before.loaded.gaps())
          && before.loaded.gaps().stream().anyMatch(Coverage::stopsGate)) {
        return obstacle("what they emit cannot be loaded: " + before.loaded.reason());
      }
      Map<String, String> texts = new HashMap<>();
      emitted.after().forEach((path, text) -> texts.put(base.workspace().absolute(path), text));
      List<Edit> edits =
          texts.entrySet().stream()
              .map(
                  file ->
                      new Edit(
                          file.getKey(),
                          0,
                          before.workspace().text(file.getKey()).length(),
                          file.getValue()))
              .toList();
      return PatchVerifier.failingWitnesses(patch.faults(), texts).values().stream()
          .findFirst()
          .or(() -> new PatchVerifier(before, tests).newError(new Patch(List.of(), edits)))
          .or(() -> copy.survivor(patch, after))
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
