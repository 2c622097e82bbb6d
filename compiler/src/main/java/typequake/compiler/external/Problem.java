package typequake.compiler.external;

/**
 * An error that a compared compiler reports.
 *
 * @param file from the project's root; after {@link #LIBRARY} for one of the compiler's own files;
 *     empty if it belongs to none
 * @param line from 1
 */
public record Problem(String file, int line, int column, int code, String text) {
  public static final String LIBRARY = "lib:";

  /** The code as the compiler prints it, such as {@code TS2345}. */
  public String label() {
    return "TS" + code;
  }

  /** The code with the first line of the message. */
  public String headline() {
    return label() + ": " + text.lines().findFirst().orElse("");
  }
}
