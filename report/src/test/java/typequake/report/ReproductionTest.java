package typequake.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static typequake.report.Stores.BREAKS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import typequake.queries.replay.ReplayReader;
import typequake.results.store.Database;

class ReproductionTest {
  @TempDir Path folder;

  @Test
  void aPlainCompilerReportsTheFindingsCode() throws Exception {
    scan(new PackageSketch("@scope/a", "1.0.0").proven("abc123", BREAKS));
    scan(new PackageSketch("later", "1.0.0"));

    assertThat(Tsc.run(write("abc"), "-p", "."))
        .startsWith("witness.mts(2,5): error TS2345")
        .hasLineCount(1);
  }

  @Test
  void aSecondReproductionReplacesTheFirstAndNothingElse() throws IOException {
    scan(
        new PackageSketch("a", "1.0.0").proven("a1", BREAKS),
        new PackageSketch("b", "1.0.0").proven("b1", BREAKS));
    Path mine = Files.writeString(write("a1").resolve("notes.txt"), "mine");
    Path out = write("b1");

    assertThat(out.resolve("node_modules").toFile().list()).containsExactly("b");
    assertThat(mine).hasContent("mine");
  }

  @Test
  void aProjectsOwnFilesAreNotOverwritten() throws IOException {
    scan(new PackageSketch("a", "1.0.0").proven("a1", BREAKS));
    Path out = Files.createDirectory(folder.resolve("out"));
    Files.writeString(out.resolve("tsconfig.json"), "mine");

    assertThatThrownBy(() -> write("a1")).hasMessageContaining("typequake did not write it");
    assertThat(out.toFile().list()).containsExactly("tsconfig.json");
    assertThat(out.resolve("tsconfig.json")).hasContent("mine");
  }

  @Test
  void aStoredPathCannotLeaveTheFolder() {
    scan(new PackageSketch("../../escaped", "1.0.0").proven("a1", BREAKS));

    assertThatThrownBy(() -> write("a1")).hasMessageContaining("cannot write a file named");
    assertThat(folder.toFile().list()).containsExactly("a.duckdb");
  }

  @Test
  void picksOneOfSeveralVersions() {
    scan(
        new PackageSketch("a", "1.0.0").proven("a1", BREAKS),
        new PackageSketch("a", "2.0.0").proven("a1", BREAKS));
    try (Database database = Database.openForReading(folder.resolve("a.duckdb"))) {
      assertThat(new ReplayReader(database, "a1", 1, "1.0.0").any().packageLabel())
          .isEqualTo("a@1.0.0");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "a,several findings start with a",
    "z,has no finding z",
    "a2,has no witness: it cannot be named"
  })
  void saysWhyThereIsNone(String id, String message) {
    scan(new PackageSketch("a", "1.0.0").proven("a1", BREAKS).undecided("a2", BREAKS));
    assertThatThrownBy(() -> write(id)).hasMessageContaining(message);
  }

  private void scan(PackageSketch... packages) {
    Stores.scan(folder.resolve("a.duckdb"), packages);
  }

  private Path write(String id) {
    try (Database database = Database.openForReading(folder.resolve("a.duckdb"))) {
      new Reproduction(new ReplayReader(database, id, null, null).any())
          .writeTo(folder.resolve("out"));
    }
    return folder.resolve("out");
  }
}
