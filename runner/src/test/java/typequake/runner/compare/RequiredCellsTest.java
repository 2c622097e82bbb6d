package typequake.runner.compare;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import typequake.crawler.Crawled;
import typequake.crawler.Crawler;
import typequake.crawler.Request;
import typequake.crawler.files.Documents;
import typequake.model.SupportCell;
import typequake.runner.RunSettings;
import typequake.runner.TestSettings;
import typequake.runner.internal.Compilers;

class RequiredCellsTest {
  private static final List<SupportCell> CELLS =
      Stream.of("4.9.5", "5.0.4", "5.9.3")
          .map(compiler -> new SupportCell(compiler, "base", SupportCell.Result.PASSES, null, null))
          .toList();

  @TempDir static Path root;

  private static Compilers compilers;
  private static Crawler crawler;

  @BeforeAll
  static void open() {
    RunSettings settings = TestSettings.in(root, 1, Duration.ofMinutes(2));
    compilers = new Compilers(settings);
    crawler = new Crawler(settings.forCrawler(null), compilers);
  }

  @AfterAll
  static void close() {
    crawler.close();
    compilers.close();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
                ; a        ; >=5.0         ;                   ;
          5.0   ; a        ; >=4.9         ; 5.0.4 5.9.3       ;
          5.4.5 ; a        ; >=4.9         ; 5.9.3             ; not-compared: its minimum, TypeScript 5.4, was not tried under base
          stated; a        ; >= 4.9.1 < 5  ; 4.9.5 5.0.4 5.9.3 ;
          stated; a        ; ^5.9 || ~5.0.2; 5.0.4 5.9.3       ;
          stated; a        ; >=3.7         ; 4.9.5 5.0.4 5.9.3 ; not-compared: its minimum, TypeScript 4.0, was not tried under base
          stated; a        ; <6            ;                   ; not-compared: it states no minimum compiler
          stated; @types/a ; *             ; 5.9.3             ; remark: its minimum, TypeScript 5.6, was not tried under base
          """)
  void theMinimumDecidesWhichCellsMustPass(
      String minimum, String name, String range, String required, String gap) throws IOException {
    Path folder = Files.createTempDirectory(root, "package");
    ObjectNode manifest =
        Documents.JSON.createObjectNode().put("name", name).put("version", "1.0.0");
    manifest.putObject("engines").put("typescript", range);
    Files.writeString(folder.resolve("package.json"), manifest.toString());
    Files.writeString(folder.resolve("index.d.ts"), "export {};");
    Crawled.Found found = Successors.found(Request.of(crawler.installedAt(folder)), crawler, name);

    RequiredCells cells = new RequiredCells(minimum, List.of("base"));

    assertThat(
            CELLS.stream().filter(cells.of(found)).map(SupportCell::compiler).collect(joining(" ")))
        .isEqualTo(requireNonNullElse(required, ""));
    assertThat(cells.gap(found, CELLS).map(each -> each.kind().label() + ": " + each.message()))
        .isEqualTo(Optional.ofNullable(gap));
  }
}
