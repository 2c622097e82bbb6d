package typequake.runner;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import typequake.queries.StoredFinding;

class TypequakeTest {

  @TempDir Path folder;
  private Typequake typequake;
  private String tides;

  @BeforeEach
  void writeAPackage() throws IOException {
    tides = Files.createDirectory(folder.resolve("tides")).toString();
    Files.writeString(
        Path.of(tides, "index.d.ts"),
        """
        export declare module Tides { interface Level {} }
        export interface Tags { [name: string]: string; owner?: string }
        """);
    RunSettings settings = TestSettings.in(folder, 1, Duration.ofMinutes(2));
    typequake = new Typequake(settings, folder.resolve("results.duckdb"));
  }

  @Test
  void aProgramScans() {
    Typequake.Scanned scanned = typequake.scan(tides);

    assertThat(scanned.findings()).map(StoredFinding::rule).contains("optional-index-conflict");
    assertThat(scanned.coverage().obstacle()).isNull();
  }

  @Test
  void aProgramCompares() {
    Path old =
        Path.of(
            System.getProperty("typequake.checkout"),
            "testbed/compilers/node_modules/typescript-5.9");

    Typequake.Compared compared =
        typequake.compare(
            old.toString(), TestSettings.HOME.resolve("typescript/tsc").toString(), tides);

    assertThat(compared.estimate().broken()).isEqualTo(1);
  }
}
