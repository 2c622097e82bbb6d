package typequake.fix;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import typequake.analyzer.Packages;
import typequake.analyzer.rules.Rule;
import typequake.analyzer.rules.Rules;
import typequake.compiler.CompilerOptions;
import typequake.model.FixOutcome;
import typequake.results.Severity;

class RuleFixesTest {
  private static final Path CASES = Path.of("src/test/resources/cases");

  /** Each row: a rule, whether its cases get a fix unasked, and a piece of a fixed case. */
  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '~',
      textBlock =
          """
          conflicting-intersection ~ false ~ Omit<Stored, "id"> & { id: string }
          declaration-error ~ true ~ export namespace Legacy.Shapes {
          deferred-generic-type ~ true ~ type Road = { [Key in "left" | "right"]: Lane<Key> };
          index-signature-intersection ~ false ~ Record<string, number | "auto"> & { base:
          index-signature-rejects-interface ~ true ~ log(message: string, context?: object)
          ineffective-key-exclusion ~ true ~ as Key extends "password" ? never : Key]: Account[Key] }
          literal-keys-absorbed ~ true ~ extends Record<"home", () => void>, Record<string, () => void> {}
          optional-element-mapping ~ true ~ { [K in keyof Draft]-?: K }[keyof Draft]
          optional-index-conflict ~ true ~ { [index: number]: number | undefined; 0?: number }
          optional-undefined-mismatch ~ true ~ dueAt?: Date | undefined;
          optional-without-undefined ~ false ~ { next?: ((value: number) => void) | undefined }
          optionality-from-undefined ~ false ~ [Body] extends [Exclude<Body, undefined>] ? { body: Body } :
          overload-inference ~ false ~ pad(...args: [fill: string] | [width: number]): string;
          overload-union-argument ~ true ~ upper(lines: string | string[]): string | string[];
          partial-index-signature ~ false ~ type Labels = { [K in string]: string };
          recursive-mapped-type ~ false ~ T extends object ? T extends Function | Date ? T : { readonly [K in keyof T]: Locked<
          strict-option-error ~ true ~ class Timer { start(): any }
          stringly-typed-accessor ~ false ~ get<Key extends keyof State>(key: Key): State[Key]; get(key: string): any }
          unchecked-index-access ~ false ~ { readonly [name: string]: number | undefined }
          uncorrelated-parameters ~ false ~ (...pair: { [Each in K]: [key: Each, value: State[Each]] }[K])
          """)
  void theCasesLoseFindingsAndNothingElse(String id, boolean isMechanical, String expected)
      throws IOException {
    Rule rule = Rules.byId(id).orElseThrow();
    List<String> results = new ArrayList<>();
    boolean changesUnasked = false;
    for (String before : cases(id)) {
      Repair repair = fix(rule, before, true);
      String after = textOf(repair);
      long fixed =
          repair.outcomes().stream().filter(o -> o.kind() == FixOutcome.Kind.FIXED).count();

      assertThat(Packages.findings(rule, after).size() + fixed)
          .isLessThanOrEqualTo(Packages.findings(rule, before).size());
      assertThat(repair.outcomes()).noneMatch(outcome -> outcome.reason().contains("index.d.ts"));
      assertThat(comments(after)).isEqualTo(comments(before));
      assertThat(textOf(fix(rule, after, true))).isEqualTo(after);
      results.add(after);
      changesUnasked = changesUnasked || !textOf(fix(rule, before, false)).equals(before);
    }
    assertThat(String.join("\n", results)).contains(expected);
    assertThat(changesUnasked).isEqualTo(isMechanical);
  }

  private static List<String> cases(String id) throws IOException {
    List<String> texts = new ArrayList<>();
    try (Stream<Path> files = Files.list(CASES.resolve(id))) {
      for (Path file : files.sorted().toList()) {
        texts.add(Files.readString(file));
      }
    }
    return texts;
  }

  private static Repair fix(Rule rule, String text, boolean isNamed) {
    return Packages.fix(
        Packages.closure(Packages.placed("sample", "index.d.ts", text)),
        new FixRequest(CompilerOptions.standard(), List.of(rule), Severity.NOTE, isNamed));
  }

  private static String textOf(Repair repair) {
    return repair.fixed().files().get("index.d.ts").text();
  }

  private static List<String> comments(String text) {
    return text.lines()
        .filter(line -> line.contains("//"))
        .map(line -> line.substring(line.indexOf("//")))
        .toList();
  }
}
