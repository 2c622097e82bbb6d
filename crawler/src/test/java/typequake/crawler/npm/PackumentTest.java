package typequake.crawler.npm;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PackumentTest {
  @ParameterizedTest
  @CsvSource({
    "1.2.9, 1.2.1",
    "1.4.0, 1.2.1",
    "1.0.0, 1.5.0",
    "2.0.0, 1.5.0",
    "9.0.0, 3.0.0",
    "none, 3.0.0"
  })
  void typesFollowTheLibrarysFirstTwoNumbersOrElseTheNearestMajor(String library, String types)
      throws IOException {
    String json =
        """
        {"dist-tags": {"latest": "3.0.0"},
         "versions": {"1.2.0": {}, "1.2.1": {}, "1.5.0": {}, "2.0.0-rc.1": {}, "3.0.0": {}}}
        """;
    Packument twin = Packument.read("@types/a", new ByteArrayInputStream(json.getBytes(UTF_8)));

    assertThat(twin.pickTypesFor(library)).map(Release::version).contains(types);
  }
}
