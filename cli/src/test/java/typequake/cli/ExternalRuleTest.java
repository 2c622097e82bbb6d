package typequake.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Rules that are built against the distribution, outside its packages, and run by its command. */
class ExternalRuleTest extends WorkbenchTestCase {
  private static final String LOOSE = "export declare function load(): any;\n";
  private static final Path SOURCES =
      Workbench.CHECKOUT.resolve("cli/src/test/resources/external-rules");

  @TempDir static Path built;

  private Path rules;

  @BeforeAll
  static void buildTheRules() throws IOException {
    Workbench.copy(SOURCES, built.resolve("rules"));
    compile(built.resolve("rules/org/example/AnyResult.java"));
    compile(built.resolve("rules/org/example/Troubled.java"));
  }

  @BeforeEach
  void installTheRules() throws IOException {
    rules = root.resolve("rules");
    Workbench.copy(built.resolve("rules"), rules);
    bench.environment.put("TYPEQUAKE_RULES", rules.toString());
  }

  @Test
  void itsFindingIsProvenExplainedAndGated() throws Exception {
    bench.write("index.d.ts", LOOSE);

    Workbench.Outcome outcome = run("scan", "--rule=any-result", "--fail-on=warning");

    assertThat(outcome.exitCode()).as(outcome.out()).isEqualTo(ExitCode.FOUND);
    assertThat(findings()).containsExactly("any-result 1 proven TS2578");
    assertThat(run("explain", "any-result").out()).contains("turns off every check");
  }

  @Test
  void aChangedRuleRunsAgain() throws Exception {
    bench.write("index.d.ts", LOOSE);
    run("scan", "--rule=any-result").succeeded();
    Path source = rules.resolve("org/example/AnyResult.java");
    Files.writeString(source, Files.readString(source).replace("Any use", "Every use"));
    compile(source);

    run("scan", "--rule=any-result").succeeded();

    assertThat(bench.latest("findings", "message")).singleElement().asString().startsWith("Every");
  }

  @ParameterizedTest
  @CsvSource({"crash, rule-failed, out of order", "throwing witness, witness-failed, out of ink"})
  void aCrashIsAGapThatIsNotReused(String trouble, String kind, String cause) throws Exception {
    bench.write("index.d.ts", LOOSE + "export type Trouble = '" + trouble + "';");

    for (int round = 0; round < 2; round++) {
      Workbench.Outcome outcome = run("scan", "--fail-on=error");

      assertThat(outcome.exitCode()).as(outcome.out()).isEqualTo(ExitCode.UNFINISHED);
      assertThat(outcome.out()).contains(cause);
      assertThat(gaps()).containsExactly(kind + " troubled");
      assertThat(findings()).containsExactly("any-result 1 proven TS2578");
      assertThat(bench.latest("packages", "reused")).containsExactly("false");
    }
  }

  @ParameterizedTest
  @CsvSource({"other error, fails for another reason", "nothing, no witness could be built"})
  void whatTheCompilerDoesNotSettleIsUndecided(String trouble, String doubt) throws Exception {
    bench.write("index.d.ts", "export type Trouble = '" + trouble + "';");

    run("scan", "--rule=troubled", "--fail-on=note").succeeded();

    assertThat(bench.latest("findings", "proof || ': ' || doubt"))
        .singleElement()
        .asString()
        .startsWith("undecided")
        .contains(doubt);
  }

  @Test
  void aPackageThatRunsOutOfTimeKeepsTheRulesThatFinished() throws Exception {
    bench.write("index.d.ts", TestPackage.FRAGILE + "export type Trouble = 'endless witness';");

    assertThat(run("scan", "--timeout=5").exitCode()).isEqualTo(ExitCode.UNFINISHED);

    assertThat(bench.latest("packages", "status")).containsExactly("timeout");
    assertThat(findings()).contains("optional-index-conflict 3 proven TS2411");
  }

  @Test
  void aRuleThatHangsLeavesTheOthersTheirLaterEntryPoints() throws Exception {
    bench.write("index.d.ts", LOOSE + "export type Trouble = 'endless search';");
    bench.write("plugin.d.ts", "\ndeclare function trim(text): string;");

    assertThat(run("scan", "--timeout=8", "--set=lib=es2022").exitCode())
        .isEqualTo(ExitCode.UNFINISHED);

    assertThat(findings())
        .contains("any-result 1 proven TS2578", "strict-option-error 2 proven TS7006");
    assertThat(gaps()).containsExactly("timeout", "timeout troubled");
  }

  @ParameterizedTest
  @CsvSource({"crash, rule-failed", "endless witness, timeout"})
  void aComparisonThatLosesWitnessesDoesNotPass(String trouble, String kind) throws Exception {
    bench.write("index.d.ts", "export type Trouble = '" + trouble + "';");

    Workbench.Outcome outcome =
        run(
            "compare",
            "--option=exactOptionalPropertyTypes=true",
            "--set=lib=es2022",
            "--timeout=8",
            "--fail-on=error");

    assertThat(outcome.exitCode()).as(outcome.out()).isEqualTo(ExitCode.UNFINISHED);
    assertThat(bench.latest("gaps", "kind")).containsExactly(kind);
  }

  private static void compile(Path source) {
    String library = Distribution.home().resolve("lib/typequake.jar").toString();

    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-cp", library, source.toString()))
        .isZero();
  }

  private Workbench.Outcome run(String... arguments) throws Exception {
    List<String> words = new ArrayList<>(List.of(arguments));
    words.add(0, Distribution.home().resolve("bin/typequake").toString());
    if (!arguments[0].equals("explain")) {
      words.add("--db=" + bench.database());
    }
    return Tools.run(bench.folder, bench.environment, words.toArray(String[]::new));
  }

  private List<String> findings() {
    return bench.latest("findings", "concat_ws(' ', rule, line, proof, code)");
  }

  private List<String> gaps() {
    return bench.latest("gaps", "concat_ws(' ', kind, rule)");
  }
}
