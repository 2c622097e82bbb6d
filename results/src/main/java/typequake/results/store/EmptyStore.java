package typequake.results.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;

/** A store with no run, which the build makes. Copying it is quicker than every migration. */
public final class EmptyStore {
  private final Path template;

  /**
   * The name tells the format, so that a store of another build is never taken.
   *
   * @param withLibrary whether it holds the standard library, which a scan with facts else gathers
   */
  public EmptyStore(Path folder, boolean withLibrary) {
    String kind = withLibrary ? "library-" : "empty-";
    template = folder.resolve(kind + Schema.CURRENT.checksum() + ".duckdb");
  }

  /** Writes a store into a folder. A second argument names a store to take the library from. */
  public static void main(String... arguments) {
    boolean withLibrary = arguments.length > 1;
    try (Database database =
        Database.openForWriting(new EmptyStore(Path.of(arguments[0]), withLibrary).template)) {
      if (withLibrary) {
        database.execute(
            """
            ATTACH %s AS scanned (READ_ONLY);
            INSERT INTO stored_library_declarations FROM scanned.stored_library_declarations
            WHERE compiler NOT IN (SELECT compiler FROM stored_library_declarations)
            """
                .formatted(Sql.literal(Path.of(arguments[1]))));
      }
    }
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
