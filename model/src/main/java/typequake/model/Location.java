package typequake.model;

/**
 * A place in a package's own files.
 *
 * @param file relative to the package's root, with {@code /}
 * @param line from 1
 * @param col from 1, in UTF-16 units
 * @param length how many UTF-16 units to underline, within that line
 * @param symbol the declaration around it, such as {@code Color.set}
 */
public record Location(String file, int line, int col, int length, String symbol) {}
