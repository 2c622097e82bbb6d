package typequake.fix;

import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Carries new texts of generated files to their sources, and builds those on a copy. All texts are
 * by their path from the package's root.
 */
public interface Rebuild {
  /** What comes of a build. */
  sealed interface Outcome {}

  /** The generated files that differ, for each way in which the package is built. */
  record Built(List<Emitted> builds) implements Outcome {}

  /** What the compiler emits from the sources as they are, and with the edits. */
  record Emitted(Map<String, String> before, Map<String, String> after) {}

  /** The edited sources gain an error. */
  record Fails(String error) implements Outcome {}

  /** Nothing shows what the edited sources would emit. */
  record NotBuilt(String reason) implements Outcome {}

  /** These files have fixes of their own, and take none from a generated file. */
  void spare(Set<String> paths);

  /** Whether the sources have a place for each edit. Nothing is compiled. */
  boolean carries(Map<String, String> texts);

  Outcome with(Map<String, String> texts);
}
