package typequake.analyzer.witness;

import java.util.List;
import java.util.Map;
import java.util.Set;
import typequake.analyzer.load.Unit;
import typequake.analyzer.surface.Surface;
import typequake.analyzer.trial.EngineWorld;
import typequake.compiler.Diagnostic;
import typequake.compiler.syntax.Node;

/** Proves that a place in a package does not resolve for a user with other options or packages. */
final class OtherUser {
  /** A member of a library type that only a later library has. */
  private static final Set<Integer> NO_SUCH_MEMBER = Set.of(2339, 2550);

  private OtherUser() {}

  static Verdict judge(Surface surface, Candidate candidate, Candidate.Elsewhere user) {
    Node place = candidate.place();
    String file = place.file().path();
    Script script = Draft.loading(surface, user.unit(), file);
    String loader = new EngineWorld(user.unit(), user.settings(), Map.of()).stem() + "loader.mts";
    Diagnostic error =
        user
            .unit()
            .checkConsumers(user.settings(), Map.of(loader, script.source()), List.of(file))
            .get()
            .stream()
            .filter(
                each ->
                    (Unit.isGap(each) || NO_SUCH_MEMBER.contains(each.code()))
                        && each.file().equals(file)
                        && place.fullStart() <= each.start()
                        && each.start() < Math.max(place.end(), 1))
            .findFirst()
            .orElse(null);
    return new Verdict(
        error == null ? Verdict.Outcome.REFUTED : Verdict.Outcome.PROVEN,
        candidate,
        script,
        user.settings(),
        null,
        error,
        null);
  }
}
