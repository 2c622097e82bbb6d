package typequake.analyzer.load;

/**
 * A file that a consumer can load by name.
 *
 * @param subpath as in {@code exports}: {@code .} or {@code ./fp}
 * @param specifier what the consumer writes
 */
public record Entry(
    String subpath, String specifier, String file, boolean byImport, boolean byRequire) {
  public boolean isRoot() {
    return subpath.equals(".");
  }
}
