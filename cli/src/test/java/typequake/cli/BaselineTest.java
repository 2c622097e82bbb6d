package typequake.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A baseline follows a finding through edits that leave it what it was. */
class BaselineTest extends WorkbenchTestCase {
  private static final String OPEN = "export declare function open(options: { %s }): void;";

  private String baseline;

  @BeforeEach
  void accept() throws IOException {
    baseline = bench.folder.resolve("known.json").toString();
    bench.write("index.d.ts", OPEN.formatted("retries?: number; delay?: number"));
    bench.scan("--baseline", baseline, "--update-baseline").succeeded();
  }

  @ParameterizedTest
  @CsvSource({
    "delay?: number; retries?: number, 0",
    "delay?: number, 0",
    "retries?: number; delay?: number; mode: string, 0",
    "retries?: number; delay?: number; mode?: string, 1"
  })
  void onlyAnotherOffendingMemberIsNew(String members, int exitCode) throws IOException {
    bench.write("index.d.ts", OPEN.formatted(members));
    assertThat(gate()).isEqualTo(exitCode);
    assertThat(bench.latest("findings", "id")).hasSize(1);
  }

  @Test
  void aDeclarationMayMoveToAnotherFile() throws IOException {
    Files.move(bench.folder.resolve("index.d.ts"), bench.folder.resolve("open.d.ts"));
    bench.write("index.d.ts", "export * from './open';");
    assertThat(gate()).isZero();
    assertThat(bench.latest("findings", "file")).containsExactly("open.d.ts");
  }

  @Test
  void theSummaryListsOnlyWhatIsNew() throws IOException {
    bench.write("index.d.ts", "export declare function trim(text): string;");
    bench.scan("--baseline", baseline, "--update-baseline").succeeded();
    bench.write(
        "index.d.ts",
        "export declare function trim(text): string; export declare function pad(text): string;");
    bench.scan().succeeded();
    Path summary = bench.folder.resolve("summary.md");

    bench
        .run(
            "report",
            "--format=markdown",
            "--baseline=" + baseline,
            "--out=" + summary,
            "--db=" + bench.database())
        .succeeded();

    assertThat(summary)
        .content()
        .contains("New proven errors and warnings: 1.", "accepts 1 finding", "`pad`")
        .doesNotContain("`trim`");
  }

  private int gate() {
    return bench.scan("--baseline", baseline, "--fail-on", "note").exitCode();
  }
}
