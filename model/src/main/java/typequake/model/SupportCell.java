package typequake.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a package fares with one compiler under one setting.
 *
 * @param message the first cause, or why it was not tried; null if it passes
 * @param failure null unless it fails
 */
public record SupportCell(
    String compiler,
    String setting,
    Result result,
    @Nullable String message,
    @Nullable Failure failure) {
  /** Only the first says that the package works. */
  public enum Result implements Labelled {
    PASSES,
    FAILS,
    NOT_APPLICABLE,
    UNCHECKED
  }

  /** The first error, and the project that shows it. */
  public record Failure(
      String file, int line, String code, List<String> roots, Replay.Setup setup) {}
}
