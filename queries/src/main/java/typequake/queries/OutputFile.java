package typequake.queries;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;
import typequake.results.store.Database;
import typequake.results.store.StoreException;

/** A file that the user named. It is replaced whole, so a failure leaves the old content. */
public final class OutputFile {
  /** Writes to a path or a writer. */
  public interface Content<T> {
    void writeTo(T target) throws IOException;
  }

  private final Path file;

  private OutputFile(Path file) {
    this.file = file;
  }

  /** Refuses a folder, and the database that is being read. */
  public static OutputFile at(Path file, Database database) {
    if (Files.isDirectory(file)) {
      throw StoreException.unusable(file + " is a folder: name a file");
    }
    try {
      Path folder = file.toAbsolutePath().getParent();
      if (folder != null && !Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      Path store = database.file().toRealPath();
      Path target = resolve(file);
      if ((Files.exists(file) && Files.isSameFile(file, store))
          || target.equals(Path.of(store + ".wal"))) {
        throw StoreException.unusable(file + " belongs to the database: name another file");
      }
      return new OutputFile(target);
    } catch (IOException e) {
      throw StoreException.unwritable("cannot write " + file, e);
    }
  }

  public void writeText(Content<Writer> content) {
    write(
        draft -> {
          try (Writer out = new OutputStreamWriter(Files.newOutputStream(draft), UTF_8)) {
            content.writeTo(out);
          }
        });
  }

  public void write(Content<Path> content) {
    try {
      if (Files.exists(file) && !Files.isRegularFile(file)) {
        // A pipe or a device, such as /dev/stdout, must be written and not replaced.
        content.writeTo(file);
        return;
      }
      Path draft = file.resolveSibling(".typequake-" + UUID.randomUUID());
      draft.toFile().deleteOnExit();
      try {
        content.writeTo(draft);
        Files.move(draft, file, ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(draft);
      }
    } catch (IOException e) {
      throw StoreException.failed("cannot write " + file, e);
    }
  }

  private static Path resolve(Path file) throws IOException {
    if (Files.isRegularFile(file)) {
      return file.toRealPath();
    }
    Path folder = file.toAbsolutePath().getParent();
    return folder == null ? file : folder.toRealPath().resolve(file.getFileName());
  }
}
