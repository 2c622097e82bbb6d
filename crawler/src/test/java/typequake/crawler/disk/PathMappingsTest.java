package typequake.crawler.disk;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import typequake.crawler.files.Documents;

class PathMappingsTest {
  private static final String OPTIONS =
      """
      {"baseUrl": "../", "paths": {
        "a": ["a/v1"], "b/*": ["b/v2/*"], "@s/*": ["s__*"], "@s/long-*": ["longer/*"]}}
      """;

  @ParameterizedTest
  @CsvSource({
    "a, /types/a/v1",
    "b, /types/b/v2",
    "@s/x, /types/s__x",
    "@s/long-x, /types/longer/x",
    "other,"
  })
  void aLibraryIsMappedByNameBySubpathsOrByTheLongestPattern(String library, Path target)
      throws IOException {
    PathMappings paths =
        new PathMappings(Path.of("/types/own"), Documents.json("options", OPTIONS));

    assertThat(paths.target(library)).isEqualTo(Optional.ofNullable(target));
  }
}
