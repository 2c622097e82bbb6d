package typequake.runner.compare;

import static typequake.queries.Resources.reportSql;

import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import typequake.compiler.CompilerFailure;
import typequake.compiler.Diagnostic;
import typequake.model.RunFailure;
import typequake.queries.replay.ReplayReader;
import typequake.queries.replay.StoredReplay;
import typequake.report.compare.TopicReproduction;
import typequake.results.store.Database;
import typequake.results.store.Row;
import typequake.runner.RunSettings;

/** Cuts down one change of each topic that a report asks for, until its time is spent. */
public final class TopicReproductions implements TopicReproduction.Source, AutoCloseable {
  /** One topic may search for one part in so many of the time. Most need far less. */
  private static final int PARTS = 6;

  /** The least for the checks before and after a search. */
  private static final Duration PATIENCE = Duration.ofSeconds(15);

  private final Database database;
  private final RunSettings settings;
  private final Map<List<Object>, Optional<TopicReproduction>> made = new HashMap<>();
  private final Duration share;
  private Duration left;
  private @Nullable Minimal minimal;

  /** No compiler starts before a topic is asked for. With offline settings, none is fetched. */
  public TopicReproductions(Database database, RunSettings settings, Duration time) {
    this.database = database;
    this.settings = settings;
    share = time.dividedBy(PARTS);
    left = time;
  }

  @Override
  public Optional<TopicReproduction> of(int run, String topic) {
    return made.computeIfAbsent(
        List.of(run, topic),
        key ->
            database.list(reportSql("topic-reproduction"), Row::copy, run, topic).stream()
                .findFirst()
                .flatMap(
                    row ->
                        new ReplayReader(database, row.text("id"), run, row.text("version"))
                            .change()
                            .map(whole -> cut(row.text("package_key"), whole))));
  }

  private TopicReproduction cut(String key, StoredReplay whole) {
    if (left.isNegative() || left.isZero()) {
      return uncut(key, whole, "the report had no time left for it");
    }
    long start = System.nanoTime();
    try {
      minimal = minimal == null ? new Minimal(database, settings) : minimal;
      for (StoredReplay.World world : whole.worlds()) {
        try {
          minimal.compiler(world.compiler(), whole.run());
        } catch (RunFailure e) {
          return uncut(key, whole, "the report was written without the compilers of the run");
        }
      }
      return minimal
          .reduce(
              whole,
              Collections.min(List.of(left, share)),
              Collections.max(List.of(PATIENCE, share)))
          .map(reduced -> shown(key, whole, reduced))
          .orElseGet(() -> uncut(key, whole, "the compiler at hand did not report its error"));
    } catch (RunFailure | CompilerFailure e) {
      return uncut(key, whole, "a compiler failed on it, or ran out of time");
    } finally {
      left = left.minusNanos(System.nanoTime() - start);
    }
  }

  private static TopicReproduction shown(String key, StoredReplay whole, Minimal.Reduced reduced) {
    Diagnostic error = reduced.error();
    if (error == null) {
      return uncut(
          key, whole, "no smaller one was found" + (reduced.isFinished() ? "" : " in time"));
    }
    return new TopicReproduction(
        key,
        reduced.replay(),
        error.label() + ": " + error.text(),
        "It was cut from %s%s, and both sides were tried on the result."
            .formatted(Minimal.size(whole), reduced.isFinished() ? "" : " until the time ran out"));
  }

  private static TopicReproduction uncut(String key, StoredReplay whole, String reason) {
    return new TopicReproduction(key, whole, null, "It was not cut down: " + reason + ".");
  }

  @Override
  public void close() {
    if (minimal != null) {
      minimal.close();
    }
  }
}
