package typequake.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import typequake.queries.Baseline;
import typequake.queries.text.Words;
import typequake.results.store.Database;

/**
 * The flags that name a baseline. Call {@link #read} before the run, and {@link #after} after it.
 */
final class BaselineOptions extends CommandPart {
  @Option(names = "--baseline", paramLabel = "FILE", description = "Pass what this file accepts.")
  private @Nullable Path file;

  @Option(names = "--update-baseline", description = "Accept what this run finds, in --baseline.")
  private boolean update;

  private Baseline baseline = Baseline.NONE;

  /** Refuses a wrong call or an unusable file, before any time is spent on the run. */
  void read() {
    refuseIf(update && file == null, "--update-baseline needs --baseline FILE");
    if (file != null) {
      baseline = Baseline.read(file, update);
      if (!update && baseline.size() == 0) {
        err().println(file + " is empty, so it accepts nothing");
      }
    }
  }

  /** Writes the file if that was asked for. The noun says what it holds. */
  Baseline after(Database database, int run, String noun) {
    if (file != null && update) {
      baseline = baseline.update(file, database, run);
      err().println(file + " accepts " + Words.count(baseline.size(), noun));
    }
    return baseline;
  }
}
