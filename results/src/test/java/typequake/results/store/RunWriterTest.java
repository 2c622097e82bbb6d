package typequake.results.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static typequake.results.store.Samples.SOURCES;
import static typequake.results.store.Samples.analysis;
import static typequake.results.store.Samples.info;
import static typequake.results.store.Samples.rule;
import static typequake.results.store.Samples.run;
import static typequake.results.store.Samples.values;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import typequake.model.Analysis;
import typequake.model.Gap;
import typequake.model.RuleInfo;
import typequake.model.SourceSet;
import typequake.model.Status;

class RunWriterTest {
  private static final RuleInfo FIRST = rule("r", "1");
  private static final String FINDINGS = "SELECT run_id || ' ' || id AS v FROM findings ORDER BY v";

  private Path file;

  @BeforeEach
  void storeOneRun(@TempDir Path folder) {
    file = Samples.store(folder.resolve("results.duckdb"));
  }

  @Test
  void aSecondRunHasAllItsRowsButStoresNoneAgain() {
    run(
        file,
        Reuse.CHECKED,
        List.of(FIRST),
        writer -> assertThat(writer.reuse(info("a"), "key")).contains(Status.ANALYSED));

    assertThat(values(file, FINDINGS)).containsExactly("1 r@1", "2 r@1");
    assertThat(values(file, "SELECT count(*) AS v FROM stored_findings")).containsExactly("1");
    assertThat(values(file, "SELECT run_id AS v FROM dependencies ORDER BY v"))
        .containsExactly("1", "2");
  }

  @Test
  void onlyANewRuleHasToRun() {
    RuleInfo added = rule("s", "1");
    run(
        file,
        Reuse.CHECKED,
        List.of(FIRST, added),
        writer -> {
          assertThat(writer.reuse(info("a"), "key")).isEmpty();
          assertThat(writer.missingRules("key")).containsExactly(added);
          writer.add(info("a"), "key", analysis(SOURCES, added));
        });

    assertThat(values(file, FINDINGS)).containsExactly("1 r@1", "2 r@1", "2 s@1");
    assertThat(values(file, "SELECT text AS v FROM sources")).containsExactly("export {};");
  }

  @Test
  void aChangedRuleLeavesTheEarlierRunAsItWas() {
    RuleInfo changed = rule("r", "2");
    run(
        file,
        Reuse.CHECKED,
        List.of(changed),
        writer -> {
          assertThat(writer.missingRules("key")).containsExactly(changed);
          writer.add(info("a"), "key", analysis(SOURCES, changed));
        });

    assertThat(values(file, FINDINGS)).containsExactly("1 r@1", "2 r@2");
    assertThat(values(file, "SELECT version AS v FROM rules")).containsExactly("2");
  }

  @Test
  void aFreshRunReusesNothing() {
    run(
        file,
        Reuse.NOTHING,
        List.of(FIRST),
        writer -> assertThat(writer.reuse(info("a"), "key")).isEmpty());
  }

  @Test
  void aTimeoutIsReusedOnlyOnRequest() {
    run(
        file,
        Reuse.CHECKED,
        List.of(FIRST),
        writer -> writer.add(info("b"), "slow", Analysis.stoppedBy(Gap.Kind.TIMEOUT, "120 s")));

    run(
        file,
        Reuse.CHECKED,
        List.of(FIRST),
        writer -> assertThat(writer.reuse(info("b"), "slow")).isEmpty());
    run(
        file,
        Reuse.EVERYTHING,
        List.of(FIRST),
        writer -> assertThat(writer.reuse(info("b"), "slow")).contains(Status.TIMEOUT));
  }

  @Test
  void anInterruptedRunIsFinishedByTheNext() {
    run(
        file,
        Reuse.CHECKED,
        List.of(FIRST),
        writer -> writer.add(info("b"), "other", analysis(SOURCES, FIRST)));
    run(
        file,
        Reuse.CHECKED,
        List.of(FIRST),
        writer -> {
          assertThat(writer.reuse(info("b"), "other")).isPresent();
          writer.finish();
        });

    assertThat(values(file, "SELECT finished_at IS NOT NULL AS v FROM runs"))
        .containsExactly("true", "true");
    assertThat(values(file, "SELECT name AS v FROM packages WHERE run_id = 2"))
        .containsExactly("b");
  }

  @Test
  void aPackageWhoseSourceCannotBeReadLeavesNoRow() {
    SourceSet.Source lost =
        new SourceSet.Source(
            "node_modules/b/index.d.ts",
            "lost",
            () -> {
              throw new IllegalStateException("gone");
            });
    Analysis analysis = analysis(new SourceSet("broken", "node_modules/b", List.of(lost)), FIRST);

    run(
        file,
        Reuse.CHECKED,
        List.of(FIRST),
        writer ->
            assertThatThrownBy(() -> writer.add(info("b"), "other", analysis)).hasMessage("gone"));

    assertThat(values(file, "SELECT analysis_key AS v FROM stored_analyses"))
        .containsExactly("key");
    assertThat(values(file, "SELECT name AS v FROM packages")).containsExactly("a");
  }
}
