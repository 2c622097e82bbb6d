package typequake.results.store;

import org.jspecify.annotations.Nullable;
import typequake.model.RunFailure;

/** A failure of the database or of what was asked of it, with a message of one line. */
public final class StoreException extends RunFailure {

  private StoreException(String message, boolean unusableInput, @Nullable Throwable cause) {
    super(message, unusableInput, cause);
  }

  /** The user named something that cannot be used: a file, a run, a finding, a query. */
  public static StoreException unusable(String message) {
    return new StoreException(message, true, null);
  }

  /** Reading or writing broke down, as on a full disk. */
  public static StoreException failed(String doing, Exception cause) {
    String text = firstLine(cause);
    if (text.contains("Corrupt database")) {
      text = "the database is damaged: scan again into a new one";
    } else if (text.contains("Invalid result set")) {
      // The driver hides the cause of a failure that it meets while streaming.
      text = "its rows broke off, as they do when a database is damaged";
    }
    return new StoreException(doing + ": " + text, false, cause);
  }

  /** A place that cannot be written is the caller's fault, unless its disk is full. */
  public static StoreException unwritable(String doing, Exception cause) {
    boolean isFull = firstLine(cause).matches(".*(No space left|quota exceeded|File too large).*");
    return isFull ? failed(doing, cause) : unusable(doing + ": " + firstLine(cause));
  }

  /** DuckDB's messages go on with a copy of the statement and a caret. */
  public static String firstLine(Exception cause) {
    if (cause instanceof java.nio.file.AccessDeniedException) {
      return "permission denied";
    }
    return String.valueOf(cause.getMessage()).lines().findFirst().orElse("").strip();
  }
}
