package typequake.cli;

import typequake.queries.text.Style;

/** Decides whether standard output gets colour. */
final class OutputStyle {
  private OutputStyle() {}

  static Style current() {
    // Java cannot tell which stream is a terminal, so the launcher does.
    boolean terminal = System.getProperty("typequake.terminal", "").contains("out");
    boolean refused =
        !System.getenv().getOrDefault("NO_COLOR", "").isEmpty()
            || "dumb".equals(System.getenv("TERM"));
    return terminal && !refused ? Style.COLOUR : Style.PLAIN;
  }
}
