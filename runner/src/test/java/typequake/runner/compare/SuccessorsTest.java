package typequake.runner.compare;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import typequake.model.Bump;

class SuccessorsTest {
  @Test
  void aFolderIsFoundFromTheEmptyPathThatTheCommandStartsWith() throws IOException {
    assertThat(new ReleaseSources(null, Path.of("")).folder("."))
        .contains(Path.of("").toRealPath());
  }

  @ParameterizedTest
  @CsvSource({
    "1.2.3, 2.0.0, MAJOR",
    "1.2.3, 1.3.0, MINOR",
    "1.2.3, 1.2.4, PATCH",
    "1.2.3, 1.2.3, PATCH",
    "2.0.0, 1.0.0, PATCH",
    "0.2.3, 0.3.0, MAJOR",
    "0.2.3, 0.2.4, MINOR",
    "0.0.3, 0.0.4, MAJOR",
    "0.9.0, 1.0.0, MAJOR",
    "1.2.3, 2.0.0-rc.1, MAJOR",
    "2.0.0-rc.1, 2.0.0, MAJOR",
    "2.1.0-rc.1, 2.1.0-rc.2, MAJOR",
    "2.1.1-rc.1, 2.1.1, MAJOR",
    "2.1.0, 2.1.1-rc.1, PATCH"
  })
  void aStepAnnouncesWhatACaretKeepsOut(String from, String to, Bump allowed) {
    assertThat(Successors.allowed(from, to)).isEqualTo(allowed);
  }
}
