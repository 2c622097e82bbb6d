package typequake.crawler.files;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import org.apache.commons.io.function.IOSupplier;
import typequake.model.RunFailure;

/** Words for a failure, fit for a package's {@code reason}. */
public final class Reasons {
  private Reasons() {}

  public static String of(IOException failure) {
    if (failure instanceof NoSuchFileException missing) {
      return missing.getFile() + " does not exist";
    }
    if (failure instanceof AccessDeniedException denied) {
      return denied.getFile() + " cannot be opened: permission denied";
    }
    String message = failure.getMessage();
    return message == null || message.isBlank()
        ? failure.getClass().getSimpleName()
        : message.lines().findFirst().orElseThrow();
  }

  /**
   * The work's result. If it fails, the run ends as a wrong call, with its reason after the lead.
   */
  public static <T> T orUnusable(String lead, IOSupplier<T> work) {
    try {
      return work.get();
    } catch (IOException e) {
      throw RunFailure.unusable(lead + of(e));
    }
  }

  /** The same for work whose failure is no fault of the call. */
  public static <T> T orUnfinished(String lead, IOSupplier<T> work) {
    try {
      return work.get();
    } catch (IOException e) {
      throw RunFailure.unfinished(lead + of(e));
    }
  }

  /** The text without the user, password and query of any URL in it. */
  public static String withoutSecrets(String text) {
    return text.replaceAll("://[^/\\s]*@", "://").replaceAll("(://[^?\\s]*)\\?\\S*", "$1");
  }
}
