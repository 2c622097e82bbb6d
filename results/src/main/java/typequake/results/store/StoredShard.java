package typequake.results.store;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import typequake.model.RuleInfo;
import typequake.model.RunInfo;

/**
 * A stored run, seen as a part of a larger one. A run without {@code --shard} is part 1 of 1.
 *
 * @param run its id in the source
 * @param whole the settings that all parts share
 */
record StoredShard(
    ShardSource source,
    int run,
    int index,
    int count,
    RunInfo whole,
    Instant startedAt,
    @Nullable Instant finishedAt) {

  private static final String RULES =
      "SELECT u.run_id, r.* FROM {stored_run_rules} u JOIN {stored_rules} r ON (r.id, r.version) = (u.rule, u.rule_version) ORDER BY r.id";

  /** The columns of the whole run are named as in {@link RunInfo}. */
  private static final String RUNS =
      """
      SELECT * EXCLUDE (corpus) REPLACE (1 AS shard, 1 AS shards), shard AS own_index, shards AS own_count,
        replace(corpus, ' --shard ' || shard || '/' || shards, '') AS words,
        epoch_ms(started_at) AS start_ms, epoch_ms(finished_at) AS finish_ms
      FROM {stored_runs} ORDER BY id DESC
      """;

  /** Never empty. */
  static List<StoredShard> newestFirst(Database database, ShardSource source) {
    try (ShardSource.Tables tables = source.openIn(database)) {
      Map<String, List<RuleInfo>> rules =
          database.groups(tables.fill(RULES), "run_id", row -> row.as(RuleInfo.class));
      List<StoredShard> runs =
          database.list(
              tables.fill(RUNS),
              row -> read(source, row, rules.getOrDefault(row.text("id"), List.of())));
      if (runs.isEmpty()) {
        throw StoreException.unusable(source + " holds no run");
      }
      return runs;
    }
  }

  Instant endedAt() {
    return requireNonNullElse(finishedAt, startedAt);
  }

  /** Each setting in which the two differ, with both values. */
  List<String> differences(StoredShard other) {
    RunInfo that = other.whole;
    List<String> found = new ArrayList<>();
    note(found, "what they do", task(whole), task(that));
    note(found, "the sources", whole.corpus().words(), that.corpus().words());
    note(found, "the number of shards", "" + count, "" + other.count);
    note(
        found,
        "--as-of",
        Objects.toString(whole.corpus().asOf(), "none"),
        Objects.toString(that.corpus().asOf(), "none"));
    note(found, "the compiler", whole.compiler(), that.compiler());
    note(found, "the options", whole.options(), that.options());
    note(found, "the version of typequake", whole.toolVersion(), that.toolVersion());
    note(found, "the rules", rulesNotIn(whole, that), rulesNotIn(that, whole));
    return found;
  }

  private static void note(List<String> found, String setting, String one, String other) {
    if (!one.equals(other)) {
      found.add("%s (%s, against %s)".formatted(setting, one, other));
    }
  }

  private static String task(RunInfo run) {
    RunInfo.Sides sides = run.sides();
    return sides == null
        ? run.kind().label()
        : (run.quick() ? "compare --quick " : "compare ")
            + sides.before()
            + " with "
            + sides.after();
  }

  private static String rulesNotIn(RunInfo run, RunInfo other) {
    List<String> own = new ArrayList<>(labels(run));
    own.removeAll(labels(other));
    return own.isEmpty() ? "no others" : String.join(", ", own);
  }

  private static List<String> labels(RunInfo run) {
    return run.rules().stream().map(rule -> rule.id() + " v" + rule.version()).toList();
  }

  private static StoredShard read(ShardSource source, Row row, List<RuleInfo> rules) {
    return new StoredShard(
        source,
        row.integer("id"),
        row.integer("own_index"),
        row.integer("own_count"),
        row.with("rules", rules).with("sides", row.sides()).as(RunInfo.class),
        Instant.ofEpochMilli(row.number("start_ms")),
        row.value("finish_ms") == null ? null : Instant.ofEpochMilli(row.number("finish_ms")));
  }
}
