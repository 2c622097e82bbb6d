package typequake.analyzer;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import typequake.analyzer.rules.Rules;
import typequake.model.Analysis;
import typequake.model.Witness;
import typequake.model.closure.Closure;

/** Packages that are judged together have the results that each has alone. */
class SharedProgramsTest {
  @Test
  void everyCaseOfEveryRule() throws IOException {
    try (Stream<Path> files = Files.walk(Path.of("src/test/resources/cases"))) {
      List<String> texts = new ArrayList<>();
      for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
        texts.add(Files.readString(file));
      }
      assertThat(texts).hasSizeGreaterThan(20);
      assertSameTogether(texts);
    }
  }

  @Test
  void whatOnePackageAddsToTheGlobalsOrLacksReachesNoOther() {
    String tags = "export interface Tags { [name: string]: string; owner?: string }\n";
    assertSameTogether(
        List.of(
            tags + "export type Keys = Record<string, Date>;",
            "export {};\ndeclare global { interface Date { [key: string]: number } type Unheard = 1 }",
            tags + "export type Value = Unheard;",
            tags + "export * from 'p0';",
            tags + "export as namespace Same;",
            "export declare const other: 1;\nexport as namespace Same;",
            "export interface {"));
  }

  private static void assertSameTogether(List<String> texts) {
    List<Closure> closures =
        IntStream.range(0, texts.size())
            .mapToObj(
                at -> Packages.closure(Packages.placed("p" + at, "index.d.ts", texts.get(at))))
            .toList();
    List<Optional<Analysis>> together = Packages.analyseTogether(closures);
    for (int at = 0; at < texts.size(); at++) {
      assertThat(outcome(together.get(at).orElseThrow()))
          .as(texts.get(at))
          .isEqualTo(outcome(Packages.analyse(closures.get(at), Rules.all())));
    }
  }

  private static List<Object> outcome(Analysis analysis) {
    return List.of(
        analysis.status(),
        analysis.gaps(),
        analysis.rules().stream()
            .flatMap(rule -> rule.findings().stream())
            .map(
                finding ->
                    List.of(
                        finding.id(),
                        finding.trial().proof(),
                        finding.severity(),
                        finding.message(),
                        Optional.ofNullable(finding.trial().witness()).map(Witness::source)))
            .toList());
  }
}
