package typequake.cli;

import java.nio.file.Path;
import java.util.Map;
import typequake.queries.text.Style;

/** What a run takes from its process. Tests give it others, far from the user's npm settings. */
record Surroundings(Map<String, String> environment, Path workingDirectory) {
  /** Whether {@code out} or {@code err} is a terminal. Java cannot tell, so the launcher does. */
  static boolean isTerminal(String stream) {
    return System.getProperty("typequake.terminal", "").contains(stream);
  }

  /** Whether that stream takes colours and erased lines. */
  boolean takesEscapes(String stream) {
    return isTerminal(stream) && !"dumb".equals(environment.get("TERM"));
  }

  /** The style of standard output. */
  Style style() {
    boolean isRefused = !environment.getOrDefault("NO_COLOR", "").isEmpty();
    return takesEscapes("out") && !isRefused ? Style.COLOUR : Style.PLAIN;
  }
}
