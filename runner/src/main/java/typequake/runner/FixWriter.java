package typequake.runner;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;
import static java.nio.file.StandardOpenOption.SYNC;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import typequake.crawler.files.Reasons;
import typequake.fix.EncodedFile;
import typequake.model.FileChange;
import typequake.model.PackageFixes;
import typequake.model.RunFailure;

/** Writes fixes to disk. No file is replaced before the new text of every file is safely there. */
public final class FixWriter {
  private FixWriter() {}

  /**
   * Replaces each changed file whole.
   *
   * @throws RunFailure if one has changed since it was read, or cannot be written
   */
  public static void write(List<PackageFixes> packages) {
    // Ctrl-C waits for this, so that it leaves neither drafts nor half of the fixes.
    CompletableFuture<Boolean> written = new CompletableFuture<>();
    Thread waiter = new Thread(written::join, "fix-shutdown");
    Runtime.getRuntime().addShutdownHook(waiter);
    try {
      replace(packages);
    } finally {
      written.complete(true);
    }
  }

  private static void replace(List<PackageFixes> packages) {
    Map<Path, Path> drafts = new LinkedHashMap<>();
    int replaced = 0;
    try {
      try {
        for (PackageFixes fixes : packages) {
          for (FileChange change : fixes.changes()) {
            Path file = fixes.folder().resolve(change.path());
            Path draft = file.resolveSibling(".typequake-" + UUID.randomUUID());
            drafts.put(draft, file);
            prepare(draft, file, change);
          }
        }
        for (Map.Entry<Path, Path> draft : drafts.entrySet()) {
          Files.move(draft.getKey(), draft.getValue(), ATOMIC_MOVE);
          replaced++;
        }
      } finally {
        for (Path draft : drafts.keySet()) {
          Files.deleteIfExists(draft);
        }
      }
    } catch (IOException e) {
      throw RunFailure.unfinished(
          Reasons.of(e)
              + (replaced == 0
                  ? "; no file was written"
                  : "; " + replaced + " of " + drafts.size() + " files were written"));
    }
  }

  private static void prepare(Path draft, Path file, FileChange change) throws IOException {
    EncodedFile current =
        EncodedFile.read(file)
            .filter(now -> now.text().equals(change.before()))
            .orElseThrow(() -> new IOException(file + " changed during the run"));
    if (!Files.isWritable(file)) {
      throw new IOException(file + " is read-only");
    }
    // The copy brings the owner and the permissions.
    Files.copy(file, draft, COPY_ATTRIBUTES);
    Files.write(draft, change.after().getBytes(current.charset()), TRUNCATE_EXISTING, SYNC);
  }
}
