package typequake.crawler.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PackagePathsTest {
  @ParameterizedTest
  @CsvSource({
    "a/b.d.ts, ./c, a/c",
    "a/b.d.ts, ../c, c",
    "a/b.d.ts, .., ''",
    "a/b.d.ts, .\\c//d, a/c/d",
    "a/b.d.ts, ../../c,",
    "b.d.ts, ../p/c,"
  })
  void aReferenceNeverLeadsOutOfThePackage(String file, String reference, String target) {
    assertThat(PackagePaths.resolve(file, reference)).isEqualTo(Optional.ofNullable(target));
  }

  @ParameterizedTest
  @CsvSource({
    "a.d.ts, DECLARATION",
    "a.d.mts, DECLARATION",
    "a.d.css.ts, DECLARATION",
    "x.d.y/a.ts, SOURCE",
    "a.tsx, SOURCE",
    "a.cts, SOURCE",
    "x/package.json, CONFIGURATION",
    "a.json, JSON",
    "a.mjs, JAVASCRIPT",
    "bin/ts, OTHER"
  })
  void theNameTellsTheKind(String path, FileKind kind) {
    assertThat(FileKind.of(path)).isEqualTo(kind);
  }
}
