package typequake.analyzer.trial;

/**
 * A generated module that uses a package.
 *
 * @param extension {@code .mts} or {@code .cts}
 */
public record Consumer(String text, String extension) {
  public static Consumer esModule(String text) {
    return new Consumer(text, ".mts");
  }
}
