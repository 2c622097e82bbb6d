package typequake.cli;

import typequake.queries.text.Style;

/** Decides whether standard output gets colour. */
final class OutputStyle {
  private OutputStyle() {}

  /** Java cannot tell which stream is a terminal, so the launcher does. */
  static boolean isTerminal() {
    return System.getProperty("typequake.terminal", "").contains("out");
  }

  static Style current() {
    boolean refused =
        !System.getenv().getOrDefault("NO_COLOR", "").isEmpty()
            || "dumb".equals(System.getenv("TERM"));
    return isTerminal() && !refused ? Style.COLOUR : Style.PLAIN;
  }
}
