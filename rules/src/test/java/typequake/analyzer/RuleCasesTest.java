package typequake.analyzer;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.function.ThrowingConsumer;
import typequake.analyzer.rules.Rule;
import typequake.analyzer.rules.Rules;
import typequake.analyzer.rules.Tuning;
import typequake.analyzer.surface.Surface;
import typequake.analyzer.witness.Candidate;
import typequake.model.Analysis;
import typequake.model.Finding;
import typequake.model.Proof;
import typequake.model.Status;
import typequake.results.Severity;

/**
 * A case marks each finding of any rule on its line, as {@code // => rule code severity}. Its
 * paragraphs say why the folder's own rule must {@code flag} them, or find them {@code clean}.
 */
class RuleCasesTest {
  private static final String MARK = " // => ";
  private static final Path CASES = Path.of("src/test/resources/cases");

  @TestFactory
  Stream<DynamicTest> allRulesFindWhatTheCasesMarkAndNothingElse() {
    return forEachRule(
        rule -> {
          try (Stream<Path> listing = Files.list(CASES.resolve(rule.info().id()))) {
            List<Path> files = listing.sorted().toList();
            assertThat(files).isNotEmpty();
            for (Path file : files) {
              List<String> lines = Files.readAllLines(file);
              assertThat(found(lines, Rules.all()))
                  .as("%s", file)
                  .containsExactlyInAnyOrderElementsOf(marked(lines));
              assertThat(mislabelled(rule, lines)).as("%s", file).isEmpty();
            }
          }
        });
  }

  /** A rule of somebody else seeks everything, so beside it the walk passes over nothing. */
  @TestFactory
  Stream<DynamicTest> theWholeWalkFindsNoMore() {
    List<Rule> thorough = new ArrayList<>(Rules.all());
    thorough.add(new SeeksAll());
    return forEachRule(
        rule -> {
          try (Stream<Path> listing = Files.list(CASES.resolve(rule.info().id()))) {
            for (Path file : listing.toList()) {
              List<String> lines = Files.readAllLines(file);
              assertThat(found(lines, thorough))
                  .as("%s", file)
                  .containsExactlyInAnyOrderElementsOf(marked(lines));
            }
          }
        });
  }

  @TestFactory
  Stream<DynamicTest> withoutNotesEachWarningStaysWithItsId() {
    return DynamicTest.stream(
        Rules.all().stream().filter(rule -> rule.ownSeverity() == Severity.WARNING),
        rule -> rule.info().id(),
        rule -> {
          try (Stream<Path> listing = Files.list(CASES.resolve(rule.info().id()))) {
            for (Path file : listing.toList()) {
              String text = Files.readString(file);
              assertThat(Packages.findings(Tuning.NONE.applyTo(rule, false), text))
                  .as("%s", file)
                  .extracting(Finding::id)
                  .isEqualTo(
                      Packages.findings(rule, text).stream()
                          .filter(finding -> finding.severity() != Severity.NOTE)
                          .map(Finding::id)
                          .toList());
            }
          }
        });
  }

  private static final class SeeksAll extends Rule {
    SeeksAll() {
      super("seeks-all", "test", Severity.NOTE, "It finds nothing.");
    }

    @Override
    public void find(Surface surface, Consumer<Candidate> report) {}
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
          assertThat(rule.info().page()).contains("\n## When it is deliberate\n");
          assertThat(Packages.findings(rule, examples.get(0)))
              .extracting(each -> each.trial().proof())
              .containsExactly(Proof.PROVEN);
          Analysis mended = Packages.analyse(Packages.described(examples.get(1)), List.of(rule));
          assertThat(mended.status()).isEqualTo(Status.ANALYSED);
          assertThat(mended.extent().typeErrors()).isZero();
          assertThat(Packages.findings(mended)).isEmpty();
        });
  }

  private static List<String> found(List<String> lines, List<Rule> rules) {
    return Packages.findings(Packages.analyse(Packages.described(String.join("\n", lines)), rules))
        .stream()
        .map(
            finding ->
                String.join(
                    " ",
                    Math.max(
                            lines.indexOf(Packages.FILE + finding.location().file()),
                            lines.indexOf(
                                Packages.FILE
                                    + "node_modules/@types/sample/"
                                    + finding.location().file()))
                        + 1
                        + finding.location().line()
                        + ":",
                    finding.rule(),
                    finding.trial().proof() == Proof.PROVEN
                        ? finding.trial().witness().code()
                        : "undecided",
                    finding.severity().label()))
        .toList();
  }

  private static List<String> marked(List<String> lines) {
    List<String> marks = new ArrayList<>();
    for (int at = 0; at < lines.size(); at++) {
      String line = at + 1 + ": ";
      Stream.of(lines.get(at).split(MARK, -1)).skip(1).map(line::concat).forEach(marks::add);
    }
    return marks;
  }

  private static List<String> mislabelled(Rule rule, List<String> lines) {
    String own = MARK + rule.info().id() + " ";
    return Stream.of(String.join("\n", lines).split("\n\n", -1))
        .filter(
            paragraph ->
                (paragraph.startsWith("// flag:") && !paragraph.contains(own + "TS"))
                    || (paragraph.startsWith("// clean:") && paragraph.contains(own)))
        .toList();
  }

  private static Stream<DynamicTest> forEachRule(ThrowingConsumer<Rule> test) {
    return DynamicTest.stream(Rules.all().stream(), rule -> rule.info().id(), test);
  }
}
