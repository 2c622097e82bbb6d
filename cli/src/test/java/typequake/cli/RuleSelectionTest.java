package typequake.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import typequake.analyzer.rules.Rule;
import typequake.analyzer.rules.Rules;
import typequake.crawler.files.Documents;
import typequake.model.RuleInfo;

class RuleSelectionTest extends WorkbenchTestCase {
  private static final String ERROR = "strict-option-error";
  private static final String NOTE = "optional-without-undefined";
  private static final String BOTH =
      """
      export declare function trim(text): string;
      export declare function open(options: { mode?: string }): void;
      """;

  @Test
  void flagsSelectRules() throws IOException {
    bench.write("index.d.ts", BOTH);

    assertThat(rulesShown()).containsExactly(ERROR, NOTE);
    assertThat(rulesShown("--rule", NOTE)).containsExactly(NOTE);
    assertThat(rulesShown("--skip-rule", ERROR)).containsExactly(NOTE);
    assertThat(rulesShown("--min-severity", "warning")).containsExactly(ERROR);
    bench.scan("--skip-rule", "nothing").refused(ExitCode.WRONG_CALL, "no rule 'nothing'");
    bench.scan("--rule", NOTE, "--skip-rule", NOTE).refused(ExitCode.WRONG_CALL, "no rule is left");
    bench
        .scan("--min-severity", "error", "--fail-on", "note")
        .refused(ExitCode.WRONG_CALL, "cannot judge");
  }

  @Test
  void theProjectsFileSelectsUnlessAFlagOverridesIt() throws IOException {
    bench.write("packages/lib/index.d.ts", BOTH);
    bench.write(
        "packages/typequake.json",
        "\ufeff// Ours.\r\n{\r\n\r\n\"format\": 1, \"minSeverity\": \"warning\",\r\n}");
    bench.write("other.json", "{\"skipRules\": [\"" + ERROR + "\"]}");

    assertThat(rulesShown("packages/lib")).containsExactly(ERROR);
    assertThat(rulesShown("packages/lib", "--rule", NOTE)).containsExactly(NOTE);
    assertThat(rulesShown("packages/lib", "--min-severity", "note")).containsExactly(ERROR, NOTE);
    assertThat(rulesShown("packages/lib", "--no-config")).containsExactly(ERROR, NOTE);
    assertThat(rulesShown("packages/lib", "--config", "other.json")).containsExactly(NOTE);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      textBlock =
          """
          {"skip": []} ~ there is no setting 'skip'
          {"rules": "compiler-probe"} ~ must be an array
          {"minSeverity": "grave"} ~ must be error, warning or note
          {"severity": {"const-enum": "off"}} ~ the severity of const-enum must be error
          {"severity": []} ~ severity must be an object
          {"ignore": "vendor"} ~ ignore must be an array of paths
          {"format": 2} ~ reads format 1
          [] ~ does not hold a JSON object
          """)
  void whatTheSchemaRefusesIsRefusedWithItsCause(String settings, String cause) throws IOException {
    bench.write("typequake.json", settings);

    bench.scan().refused(ExitCode.WRONG_CALL, cause);
    assertThat(isValid(settings)).isFalse();
    assertThat(bench.database()).doesNotExist();
  }

  @Test
  void aProjectGivesARuleAnotherSeverity() throws IOException {
    bench.write("index.d.ts", BOTH);
    bench.scan().succeeded();
    String settings =
        "{\"severity\": {\"%s\": \"note\", \"%s\": \"error\"}, \"minSeverity\": \"error\"}"
            .formatted(ERROR, NOTE);
    bench.write("typequake.json", settings);

    assertThat(isValid(settings)).isTrue();
    assertThat(bench.scan("--fail-on", "error").exitCode()).isEqualTo(ExitCode.FOUND);
    assertThat(bench.latest("findings", "rule || ' ' || severity"))
        .containsExactly(NOTE + " error");
    assertThat(rulesShown("--no-config", "--min-severity", "error")).containsExactly(ERROR);
  }

  @ParameterizedTest
  @ValueSource(strings = {"vendor", "./vendor/", "vendor/**", "**/old.d.ts", "**/vendor"})
  void aProjectIgnoresPaths(String glob) throws IOException {
    bench.write(
        "index.d.ts", "export * from './vendor/a/old'; export declare function pad(text): string;");
    bench.write("vendor/a/old.d.ts", "export declare function trim(text): string;");
    bench.write("typequake.json", "{\"ignore\": [\"" + glob + "\"]}");

    assertThat(bench.scan().succeeded().out()).contains("1 finding silenced");
    assertThat(bench.latest("findings", "symbol")).containsExactly("pad");
  }

  @Test
  void aMalformedGlobIsRefused() throws IOException {
    bench.write("typequake.json", "{\"ignore\": [\"{a\"]}");
    bench.scan().refused(ExitCode.WRONG_CALL, "{a is no glob");
  }

  @Test
  void anUnknownRuleIsRefused() throws IOException {
    bench.write("typequake.json", "{\"skipRules\": [\"nothing\"]}");

    bench.scan().refused(ExitCode.WRONG_CALL, "skipRules: there is no rule 'nothing'");
  }

  @Test
  void aSettingMayComeOnlyOnce() throws IOException {
    bench.write("typequake.json", "{\"rules\": [], \"rules\": []}");

    bench.scan().refused(ExitCode.WRONG_CALL, "Duplicate field 'rules'");
  }

  @Test
  void theSchemaKnowsEveryRule() throws IOException {
    assertThat(Documents.strings(schema().at("/definitions/ruleIds/items/examples")))
        .containsExactlyInAnyOrderElementsOf(
            Rules.all().stream().map(Rule::info).map(RuleInfo::id).toList());
    assertThat(isValid("{\"format\": 1, \"rules\": [\"" + NOTE + "\"], \"minSeverity\": \"note\"}"))
        .isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n"})
  void aCommentSilencesOneDeclarationAndIsCounted(String end) throws IOException {
    String comment = "\ufeff// typequake-ignore " + ERROR + ": takes anything\n\n/** Trims. */\n";
    bench.write(
        "index.d.ts",
        (comment + BOTH + "export declare function pad(text): string;").replace("\n", end));

    assertThat(bench.scan().succeeded().out()).contains("1 finding silenced by comments");
    assertThat(bench.latest("findings", "symbol")).containsExactly("open", "pad");
    assertThat(json().at("/summary/silenced").asInt()).isEqualTo(1);
  }

  @Test
  void aDocCommentSilencesToo() throws IOException {
    bench.write(
        "index.d.ts",
        """
        /** typequake-ignore strict-option-error: takes anything */
        export declare function trim(text): string;
        /**
         * Pads.
         * typequake-ignore strict-option-error: takes anything
         */
        export declare function pad(text): string;
        /** Has no typequake-ignore strict-option-error: only a mention of it. */
        export declare function cut(text): string;
        """);

    bench.scan().succeeded();

    assertThat(bench.latest("findings", "symbol")).containsExactly("cut");
  }

  private List<String> rulesShown(String... arguments) throws IOException {
    return json(arguments).path("findings").findValuesAsText("rule");
  }

  private JsonNode json(String... arguments) throws IOException {
    String[] all = Arrays.copyOf(arguments, arguments.length + 1);
    all[arguments.length] = "--format=json";
    return Documents.JSON.readTree(bench.scan(all).succeeded().out());
  }

  private static boolean isValid(String settings) throws IOException {
    return SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7)
        .getSchema(schema())
        .validate(Documents.JSON.readTree(settings))
        .isEmpty();
  }

  private static JsonNode schema() throws IOException {
    return Documents.JSON.readTree(Workbench.CHECKOUT.resolve("typequake.schema.json").toFile());
  }
}
