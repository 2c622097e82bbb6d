package typequake.crawler.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DownloadsFileTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "package,downloads\nzod,1234567\n@types/ms,12\n",
        "zod,1234567\n@types/ms,12",
        "\uFEFFName;Weekly downloads\r\n\r\nzod;1.234.567\r\n# a comment\r\n@types/ms;12\r\n;\r\n",
        "Counts of May\nrank,downloads,package\n1,\"1,234,567\",zod\n2, 12 ,@types/ms\n",
        "zod\t1 234 567\n@types/ms\t12.0\n"
      })
  void readsWhatSpreadsheetsWrite(String text) throws IOException {
    assertThat(read(text)).isEqualTo(Map.of("zod", 1234567L, "@types/ms", 12L));
  }

  @ParameterizedTest
  @ValueSource(strings = {"a,1\nzod,1.2M\n", "a,1\nzod,1,234\n", "a,1\nzod,-5\n"})
  void doesNotGuessANumber(String text) {
    assertThatThrownBy(() -> read(text)).hasMessageContaining("row 2: 'zod,");
  }

  @Test
  void isDescribedByItsFirstCommentOrItsName() throws IOException {
    Path file = Files.writeString(folder.resolve("counts.csv"), "\uFEFF\r\n# Of May\r\nzod,1\r\n");
    assertThat(DownloadsFile.describe(file)).isEqualTo("Of May");
    assertThat(DownloadsFile.describe(Files.writeString(file, "zod,1\n# later\n")))
        .isEqualTo("counts.csv");
  }

  private Map<String, Long> read(String text) throws IOException {
    return DownloadsFile.read(Files.writeString(folder.resolve("counts.csv"), text));
  }
}
