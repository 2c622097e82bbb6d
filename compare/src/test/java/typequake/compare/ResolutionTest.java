package typequake.compare;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ResolutionTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          {'exports': {'.': {'import': 'a', 'require': 'b'}}} | ""
          {'exports': {'node': 'a', 'default': 'b'}}          | with a bundler
          {'imports': {'#a': [{'deno': 'a'}]}}                | with a bundler under `deno`; with Node under `deno`
          {'typesVersions': {'<5.0': {}}}                     | with TypeScript 4.9
          {'typesVersions': {'<7.0': {}, '<4.5': {}}}         | with TypeScript 6.0; with TypeScript 4.4
          {'exports': {'types@<5.4': 'a', 'types': 'b'}}      | with TypeScript 5.3
          """)
  void eachGroupOfUsersWhoGetOtherFilesIsFound(String manifest, String users) throws IOException {
    assertThat(String.join("; ", of(json(manifest)).stream().map(Resolution::users).toList()))
        .isEqualTo(users);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          {'typesVersions': {'<4.5': 1, '<5.0': 2}}            | {'typesVersions': {'<0.0.0': 1, '*': 2}}
          {'exports': {'types@<4.5': 'a', 'types@<5.0': 'b'}}  | {'exports': {'types@*': 'b'}}
          """)
  void anyCompilerReadsTheManifestAsTheOlderOneWould(String written, String read)
      throws IOException {
    assertThat(of(json(written)).get(0).manifest().apply(json(written))).isEqualTo(json(read));
  }

  /** Each range here is an upper bound. */
  private static List<Resolution> of(JsonNode manifest) {
    return Resolution.of(
        manifest, manifest, "7.1.2", (range, version) -> version.compareTo(range.substring(1)) < 0);
  }

  private static JsonNode json(String text) throws IOException {
    return new ObjectMapper().readTree(text.replace('\'', '"'));
  }
}
