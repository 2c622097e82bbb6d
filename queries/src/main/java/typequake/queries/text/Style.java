package typequake.queries.text;

import typequake.results.Severity;

/** Whether text for a terminal is coloured. */
public enum Style {
  PLAIN,
  COLOUR;

  /** Prose is wrapped here, so that a log reads the same as a terminal. */
  public static final int WIDTH = 100;

  public String bold(String text) {
    return paint("1", text);
  }

  public String faint(String text) {
    return paint("2", text);
  }

  public String code(String text) {
    return paint("36", text);
  }

  public String severity(Severity severity, String text) {
    return paint(
        switch (severity) {
          case ERROR -> "1;31";
          case WARNING -> "1;33";
          case NOTE -> "1;34";
        },
        text);
  }

  private String paint(String attributes, String text) {
    return this == PLAIN || text.isEmpty()
        ? text
        : "\u001b[" + attributes + "m" + text + "\u001b[0m";
  }
}
