package typequake.runner;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScanOptionsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          strict           | false       | strict           | false
          target           | es2020      | target           | "es2020"
          lib              | es5, dom,   | lib              | ["es5","dom"]
          types            | ["a,b"]     | types            | ["a,b"]
          module           | esnext      | moduleResolution | "bundler"
          module           | node16      | moduleResolution | "nodenext"
          moduleResolution | Bundler     | module           | "esnext"
          moduleResolution | classic     | module           | "commonjs"
          """)
  void whatIsSetReplacesTheBase(String name, String text, String option, String json) {
    assertThat(new ScanOptions(Map.of(name, text)).base().json().get(option)).hasToString(json);
  }
}
