package typequake.results.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;

/** A store with no rows, which the build makes. Copying it is quicker than every migration. */
public final class EmptyStore {
  private final Path template;

  /** The name tells the format, so that a store of another build is never taken. */
  public EmptyStore(Path folder) {
    template = folder.resolve("empty-" + Schema.CURRENT.checksum() + ".duckdb");
  }

  /** Writes the store into the folder that is the only argument. */
  public static void main(String... arguments) {
    Database.openForWriting(new EmptyStore(Path.of(arguments[0])).template).close();
  }

  /** As {@link Database#openForWriting}, but a new file starts as a copy. */
  public Database openForWriting(Path file) {
    DatabaseFile.checkName(file);
    // DuckDB drops the log of a deleted store only if it creates the file itself.
    if (Files.notExists(file) && Files.notExists(Path.of(file + ".wal"))) {
      copyTo(file);
    }
    return Database.openForWriting(file);
  }

  /** The file appears whole. A link, unlike a move, never replaces what another run just made. */
  private void copyTo(Path file) {
    Path draft = file.resolveSibling(".typequake-" + UUID.randomUUID());
    try {
      Files.write(draft, Files.readAllBytes(template));
      Files.createLink(file, draft);
    } catch (IOException | UnsupportedOperationException e) {
      // The migrations make the file instead, or tell why they cannot.
    } finally {
      draft.toFile().delete();
    }
  }
}
