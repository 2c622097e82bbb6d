package typequake.runner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import typequake.analyzer.rules.Tuning;
import typequake.model.RunFailure;
import typequake.results.Severity;

class ProjectFileTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      textBlock =
          """
          {"skip": null} ~ there is no setting 'skip'
          {"rules": null} ~ rules must be an array of rule ids, not null
          {"rules": [null]} ~ rules must be an array of rule ids
          {"rules": ""} ~ rules must be an array of rule ids
          {"rules": ["nope"]} ~ rules: there is no rule 'nope'
          {"skipRules": [["const-enum"]]} ~ skipRules must be an array of rule ids
          {"ignore": [1]} ~ ignore must be an array of paths, not [1]
          {"ignore": [1.5]} ~ ignore must be an array of paths
          {"ignore": [true]} ~ ignore must be an array of paths
          {"ignore": ["a["]} ~ a[ is no glob
          {"minSeverity": 0} ~ minSeverity must be error, warning or note, not 0
          {"minSeverity": null} ~ minSeverity must be error, warning or note, not null
          {"minSeverity": "ERROR"} ~ minSeverity must be error, warning or note, not "ERROR"
          {"severity": {"const-enum": null}} ~ not {"const-enum":null}
          {"severity": {"const-enum": 2}} ~ not {"const-enum":2}
          {"severity": {"nope": "note"}} ~ severity: there is no rule 'nope'
          {"format": "1"} ~ its format is "1"
          {"format": 2, "other": 1} ~ reads format 1
          """)
  void aRefusalNamesItsCause(String text, String cause) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(RunFailure.class)
        .hasMessageContaining("typequake.json: ")
        .hasMessageContaining(cause);
  }

  @Test
  void eachSettingIsReadOrHasItsDefault() throws IOException {
    assertThat(read("{}")).isEqualTo(RuleChoice.ALL);
    assertThat(
            read(
                """
        \ufeff// ours\r
        {"$schema": "x", "format": 1.0, "rules": ["const-enum"], "minSeverity": "warning",\r
         "severity": {"const-enum": "error"}, "ignore": ["vendor"],}
        """))
        .isEqualTo(
            new RuleChoice(
                List.of("const-enum"),
                List.of(),
                Severity.WARNING,
                new Tuning(Map.of("const-enum", Severity.ERROR), List.of("vendor"))));
  }

  private RuleChoice read(String text) throws IOException {
    return ProjectFile.read(Files.writeString(folder.resolve("typequake.json"), text));
  }
}
