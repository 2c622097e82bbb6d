package typequake.cli;

import java.nio.file.Path;
import picocli.CommandLine.Option;
import typequake.results.store.Database;

/** The {@code --db} flag, for every command that reads or writes results. */
final class DatabaseOption {
  @Option(
      names = "--db",
      paramLabel = "FILE",
      description = "The DuckDB file of results (default: ${DEFAULT-VALUE}).")
  Path file = Path.of("typequake.duckdb");

  Database read() {
    return Database.openForReading(file);
  }
}
