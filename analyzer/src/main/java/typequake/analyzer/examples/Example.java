package typequake.analyzer.examples;

import java.util.Set;
import typequake.model.Witness;

/**
 * A code block as a module of its own.
 *
 * @param file the README or the declaration file that shows it
 * @param firstLine of that file, where the body starts
 * @param header the imports and variables that the block takes for granted
 * @param isTypeScript whether its language or its annotations say so
 * @param guessed the names of the header that the author may have meant otherwise
 */
public record Example(
    String file,
    int firstLine,
    String header,
    String body,
    boolean isTypeScript,
    Set<String> guessed) {
  /** The name that stands for three dots, where the author leaves something out. */
  public static final String ELLIPSIS = "___";

  public String source() {
    return header + body;
  }

  public String extension() {
    return header.contains(Witness.JSX) ? ".tsx" : ".mts";
  }

  /** Whether a line of the source is one that the block itself has. */
  public boolean shows(int line) {
    return lineInFile(line) >= firstLine;
  }

  public int lineInFile(int line) {
    return firstLine + line - 1 - (int) header.lines().count();
  }
}
