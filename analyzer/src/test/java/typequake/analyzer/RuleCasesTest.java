package typequake.analyzer;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.function.ThrowingConsumer;
import typequake.analyzer.rules.Rule;
import typequake.analyzer.rules.Rules;
import typequake.results.Analysis;
import typequake.results.Finding;
import typequake.results.Proof;
import typequake.results.Status;

class RuleCasesTest {
  private static final Path CASES = Path.of("src/test/resources/cases");

  @TestFactory
  Stream<DynamicTest> everyFlaggedParagraphIsProvenAndNoCleanOneIsReported() {
    return forEachRule(
        rule -> {
          try (Stream<Path> listing = Files.list(CASES.resolve(rule.info().id()))) {
            List<Path> files = listing.sorted().toList();
            assertThat(files).isNotEmpty();
            for (Path file : files) {
              assertThat(faults(rule, Files.readAllLines(file))).as("%s", file).isEmpty();
            }
          }
        });
  }

  @TestFactory
  Stream<DynamicTest> thePagesExampleIsProvenAndItsFixIsClean() {
    return forEachRule(
        rule -> {
          List<String> examples =
              Pattern.compile("```ts\n(.*?)```", Pattern.DOTALL)
                  .matcher(rule.info().page())
                  .results()
                  .map(match -> match.group(1))
                  .toList();
          assertThat(examples).hasSize(2);
          assertThat(Packages.findings(rule, examples.get(0)))
              .extracting(Finding::proof)
              .containsExactly(Proof.PROVEN);
          Analysis mended =
              Packages.analyse(
                  Packages.closure(Packages.placed("sample", "index.d.ts", examples.get(1))),
                  List.of(rule));
          assertThat(mended.status()).isEqualTo(Status.ANALYSED);
          assertThat(mended.extent().typeErrors()).isZero();
          assertThat(Packages.findings(mended)).isEmpty();
        });
  }

  private static List<String> faults(Rule rule, List<String> lines) {
    List<Finding> findings = Packages.findings(rule, String.join("\n", lines));
    List<String> faults = new ArrayList<>();
    for (int at = 0; at < lines.size(); at++) {
      String label = lines.get(at);
      int first = at + 1;
      long last = at + lines.stream().skip(at).takeWhile(line -> !line.isEmpty()).count();
      List<Proof> proofs =
          findings.stream()
              .filter(each -> each.location().line() >= first && each.location().line() <= last)
              .map(Finding::proof)
              .toList();
      if ((label.startsWith("// flag:") && !proofs.contains(Proof.PROVEN))
          || (label.startsWith("// clean:") && !proofs.isEmpty())) {
        faults.add(first + ": " + label + " " + proofs);
      }
    }
    return faults;
  }

  private static Stream<DynamicTest> forEachRule(ThrowingConsumer<Rule> test) {
    return DynamicTest.stream(Rules.all().stream(), rule -> rule.info().id(), test);
  }
}
