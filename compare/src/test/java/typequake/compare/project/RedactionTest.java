package typequake.compare.project;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RedactionTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      textBlock =
          """
          p/package.json ~ false ~ {"name": "a", "token": "x"} ~ {"name":"a"}
          p/package.json ~ true ~ {"name": "a", "token": "x"} ~ {"name":"a","token":""}
          p/data.json ~ true ~ {"a": [1, 2, "x"], "b": {"c": true, "d": null}} ~ {"a":[0,""],"b":{"c":false,"d":null}}
          p/data.json ~ true ~ {/* Secret. */ "a": "x",} ~ {"a":""}
          p/data.json ~ true ~ {"secret ~ {}
          p/index.ts ~ true ~ const a = "x"; ~ const a = "x";
          """)
  void onlyWhatACompilerReadsIsKept(String path, boolean isImported, String text, String kept) {
    assertThat(Redaction.of(path, text, isImported).strip()).isEqualTo(kept);
  }
}
