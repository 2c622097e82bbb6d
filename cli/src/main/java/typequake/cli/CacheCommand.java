package typequake.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import typequake.crawler.cache.Cache;
import typequake.crawler.cache.Housekeeping;
import typequake.queries.text.Plain;
import typequake.queries.text.Words;

@Command(name = "cache", description = "Shows or prunes the cache of fetched packages.")
final class CacheCommand extends CommandPart {
  @Command(name = "info", description = "Shows where the cache is, and what it holds.")
  void info(@Mixin CacheOption cache) throws IOException {
    Path directory = cache.directory();
    out().println(Plain.line(directory.toString()));
    Housekeeping.Usage total = Housekeeping.Usage.NONE;
    for (Map.Entry<Cache.Area, Housekeeping.Usage> area :
        new Housekeeping(directory).usage().entrySet()) {
      row(area.getKey().label(), area.getValue());
      total = total.plus(area.getValue());
    }
    row("in all", total);
  }

  @Command(name = "prune", description = "Removes what no run has used for a while.")
  void prune(
      @Option(
              names = "--older-than",
              paramLabel = "DAYS",
              defaultValue = "30",
              description = "How long (default: ${DEFAULT-VALUE}). 0 empties the cache.")
          int days,
      @Mixin CacheOption cache)
      throws IOException {
    refuseIf(days < 0, "--older-than must be 0 or more days");
    Instant cutoff = days == 0 ? Instant.MAX : Instant.now().minus(Duration.ofDays(days));
    Housekeeping.Usage removed = new Housekeeping(cache.directory()).prune(cutoff);
    out()
        .printf(
            "Removed %s, %s.%n",
            Words.count(removed.entries(), "item"), Amounts.bytes(removed.bytes()));
  }

  private void row(String label, Housekeeping.Usage usage) {
    out()
        .printf(
            "  %-9s %9s %10s%n",
            label, Words.number(usage.entries()), Amounts.bytes(usage.bytes()));
  }
}
