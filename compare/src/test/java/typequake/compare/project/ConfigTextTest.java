package typequake.compare.project;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import typequake.compiler.EnginePool;

class ConfigTextTest {
  private static EnginePool pool;

  @BeforeAll
  static void start() throws IOException {
    pool = new EnginePool(Path.of(System.getProperty("typequake.home"), "typescript"), 1);
  }

  @AfterAll
  static void close() {
    pool.close();
  }

  /** A bar is a line break. Each row sets, or without a value removes, the key b in o. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      textBlock =
          """
          {"o": {"a": 1}}                             ~ 2 ~ {"o": {"a": 1, "b": 2}}
          {"o": {|  "a": 1 // one|}}                  ~ 2 ~ {"o": {|  "a": 1, // one|  "b": 2|}}
          {"o": {|\t"a": 1, /* 😀|*/|\t// end|}}      ~ 2 ~ {"o": {|\t"a": 1, /* 😀|*/|\t"b": 2,|\t// end|}}
          {|   "x": 1|}                               ~ 2 ~ {|   "x": 1,|   "o": {|      "b": 2|   }|}
          {|  "o": { // none|  }|}                    ~ 2 ~ {|  "o": { // none|    "b": 2|  }|}
          {"o": null}                                 ~ 2 ~ {"o": {"b": 2}}
          // empty                                    ~ 2 ~ // empty|{|  "o": {|    "b": 2|  }|}|
          {"o": {"b": 0, "b": /* last */ 1}}          ~ 2 ~ {"o": {"b": 0, "b": /* last */ 2}}
          {"o": {"b": {"p": ["x", /* or */ "y"]}}}    ~ {"p": ["./x", "./y"], "*": ["z"]} ~ {"o": {"b": {"p": ["./x", /* or */ "./y"], "*": ["z"]}}}
          {"o": {"b": 1, "c": 1, "b": 2}}             ~   ~ {"o": {"c": 1}}
          {"o": {|  "a": 1,||  "b": 1,|  "c": 1|}}    ~   ~ {"o": {|  "a": 1,||  "c": 1|}}
          {"o": {|  "a": 1, // one|  "b": 1|}}        ~   ~ {"o": {|  "a": 1 // one|}}
          {"o": {|  "a": 1,|  "b": 1,|}}              ~   ~ {"o": {|  "a": 1,|}}
          {"o": {|  "b": 1, // why|  "c": 1|}}        ~   ~ {"o": {|  // why|  "c": 1|}}
          {"o": {|  "a": 1, "b": 1,|  "c": 1|}}       ~   ~ {"o": {|  "a": 1,|  "c": 1|}}
          {"o": {|  "b": 1 // why|  , "c": 1|}}       ~   ~ {"o": {|  // why|  "c": 1|}}
          {"o": {|  // why|  "b": 1}}                 ~   ~ {"o": {|  // why|  }}
          """)
  void anEditKeepsTheRest(String before, String value, String after) {
    JsonNode json = value == null ? MissingNode.getInstance() : Redaction.parse(value);
    for (String end : before.contains("|") ? List.of("\n", "\r\n") : List.of("\n")) {
      String edited =
          pool.with(
              Duration.ofMinutes(1),
              engine -> {
                ConfigText text = new ConfigText(before.replace("|", end), engine);
                text.set(List.of("o", "b"), json);
                return text.text();
              });
      assertThat(edited).isEqualTo(after.replace("|", end));
    }
  }
}
