package typequake.results.store;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Joins the shards of a run into one run of a database. The shards are left as they are. */
public final class Merge {
  private static final int NAMED_MISSING = 20;

  private Merge() {}

  /**
   * The new run.
   *
   * @param missing names the shards that were not given; empty if the run is whole
   */
  public record Outcome(int run, int shards, long packages, String missing) {}

  /**
   * Checks all shards before it writes a row.
   *
   * @param inputs databases, and folders that {@link ParquetShard} wrote or that hold such folders
   * @param partial whether shards may be missing; the run then counts as unfinished
   * @throws StoreException if the shards do not make one run
   */
  public static Outcome into(Path target, List<Path> inputs, boolean partial) {
    List<ShardSource> sources = ShardSource.all(inputs, target);
    try (Database database = Database.openForWriting(target)) {
      Collection<StoredShard> shards = choose(database, sources);
      String missing = missing(shards);
      if (!missing.isEmpty() && !partial) {
        throw StoreException.unusable(missing + ": name all, or add --partial");
      }
      Instant start = shards.stream().map(StoredShard::startedAt).min(Instant::compareTo).get();
      int run = RunHeader.begin(database, shards.iterator().next().whole(), start);
      for (StoredShard shard : shards) {
        try (ShardSource.Tables tables = shard.source().openIn(database)) {
          database.execute(
              "SET VARIABLE shard_run = " + shard.run() + "; SET VARIABLE run = " + run);
          database.execute(tables.fill(Schema.resource("merge-shard.sql")));
        }
      }
      if (missing.isEmpty()) {
        RunHeader.finish(
            database, run, shards.stream().map(StoredShard::endedAt).max(Instant::compareTo).get());
      }
      long packages = database.number("SELECT count(*) FROM packages WHERE run_id = ?", run);
      return new Outcome(run, shards.size(), packages, missing);
    }
  }

  /**
   * Picks the shards of the run that each source's latest shard belongs to. Of two with the same
   * number, it takes the later.
   */
  private static Collection<StoredShard> choose(Database database, List<ShardSource> sources) {
    List<StoredShard> candidates = new ArrayList<>();
    for (ShardSource source : sources) {
      List<StoredShard> runs = StoredShard.newestFirst(database, source);
      StoredShard latest =
          runs.stream().filter(run -> run.count() > 1).findFirst().orElse(runs.get(0));
      StoredShard first = candidates.isEmpty() ? latest : candidates.get(0);
      List<String> differences = first.differences(latest);
      if (!differences.isEmpty()) {
        throw StoreException.unusable(
            "%s and %s are not shards of one run: they differ in %s"
                .formatted(first.source(), source, String.join("; and in ", differences)));
      }
      runs.stream().filter(run -> first.differences(run).isEmpty()).forEach(candidates::add);
    }
    SortedMap<Integer, StoredShard> byIndex = new TreeMap<>();
    candidates.sort(comparing(StoredShard::startedAt));
    candidates.forEach(shard -> byIndex.put(shard.index(), shard));
    for (StoredShard shard : byIndex.values()) {
      if (shard.finishedAt() == null) {
        throw StoreException.unusable(
            "shard %d/%d in %s did not finish: run its command again"
                .formatted(shard.index(), shard.count(), shard.source()));
      }
    }
    return byIndex.values();
  }

  private static String missing(Collection<StoredShard> shards) {
    int count = shards.iterator().next().count();
    int absent = count - shards.size();
    if (absent == 0) {
      return "";
    }
    String named =
        IntStream.rangeClosed(1, count)
            .filter(index -> shards.stream().noneMatch(shard -> shard.index() == index))
            .limit(NAMED_MISSING)
            .mapToObj(index -> index + "/" + count)
            .collect(joining(", "));
    String rest = absent > NAMED_MISSING ? " and " + (absent - NAMED_MISSING) + " more" : "";
    return absent == 1
        ? "shard " + named + " is missing"
        : "shards " + named + rest + " are missing";
  }
}
