package typequake.compare.project;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MigrationTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      textBlock =
          """
          downlevelIteration ~ {"downlevelIteration": true} ~ Remove it.
          target ~ {"target": "es5"} ~ Write "target": "es2015".
          baseUrl ~ {"baseUrl": "/app/src"} ~ Remove it. Write "paths": {"*":["./src/*"]}.
          baseUrl ~ {"baseUrl": "/", "paths": {"a": ["/app/a"]}} ~ Remove it. Write "paths": {"a":["./a"],"*":["../*"]}.
          """)
  void aRemovedOptionGetsItsReplacement(String name, String options, String advice) {
    assertThat(Migration.advice(name, (ObjectNode) Redaction.parse(options), Path.of("/app")))
        .isEqualTo(advice);
  }
}
