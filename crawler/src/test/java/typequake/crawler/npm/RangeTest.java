package typequake.crawler.npm;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import typequake.crawler.files.Documents;

/** Asks npm's own semver, in the loose mode in which npm picks versions. */
class RangeTest {
  private static final Path ORACLE =
      Path.of(System.getProperty("typequake.checkout"), "testbed/semver-oracle.cjs");
  private static final List<String> SUFFIXES =
      List.of("", "-0", "-2", "-10", "-beta", "-beta.2", "-beta.10", "-beta.x", "-rc.1+build");
  private static final List<String> VERSIONS = versions();

  @Test
  void agreesWithNpmOnTheKnownTraps() throws Exception {
    agreeOn(
        List.of(
            "",
            " ",
            "*",
            "x",
            "^0.x",
            "^0.0",
            "^0.0.1",
            "^0.0.x",
            "^0",
            ">1.2",
            "<=1.2",
            "1.2 - 2.1",
            "~>1.2",
            "~> 1.2",
            "~ 1",
            "^ 1.2",
            ">= 1.0.0 < 2",
            "01.02.0",
            "1.2.0beta",
            "v1.2.0",
            "=v1",
            "1.x.2",
            "^1.x.2",
            "* || 1.0.0-beta",
            "1.0.0-beta ||",
            ">=0.0.0 || 1.0.0-beta",
            "latest",
            "next || 1",
            "1 garbage",
            ">*",
            "<x",
            "1.0.0+build",
            "1.0.0-beta.02",
            "1.2.0.1",
            ">=1.0.0-beta <1.0.0",
            "1 - *",
            "* - 2",
            "1.0.0-beta - 2.0.0-beta.2",
            "1.0.0\t||\n2"));
  }

  @Property(seed = "20260101", tries = 3, shrinking = ShrinkingMode.OFF)
  void agreesWithNpmOnGeneratedRanges(@ForAll("batches") List<String> ranges) throws Exception {
    agreeOn(ranges);
  }

  @Test
  void ordersVersionsAsNpmDoes() throws Exception {
    List<String> ours = new ArrayList<>(VERSIONS);
    ours.sort(Comparator.comparing(text -> Version.parse(text).orElseThrow()));
    assertThat(ours).isEqualTo(Documents.strings(ask(List.of()).path("sorted")));
  }

  @Test
  void refusesTextPastTheLimits() {
    assertThat(Range.parse("1 || ".repeat(100_000) + "2")).isEmpty();
    assertThat(Version.parse("1.0.0-" + "a.".repeat(100_000) + "a")).isEmpty();
    assertThat(Version.parse("99999999999999999999.0.0")).isEmpty();
  }

  @Provide
  Arbitrary<List<String>> batches() {
    Arbitrary<String> part = Arbitraries.of("0", "0", "1", "1", "2", "x", "X", "*");
    Arbitrary<String> partial =
        Combinators.combine(part.list().ofMinSize(1).ofMaxSize(3), Arbitraries.of(SUFFIXES))
            .as((parts, suffix) -> String.join(".", parts) + (parts.size() == 3 ? suffix : ""));
    Arbitrary<String> term =
        Combinators.combine(
                Arbitraries.of("", "=", "<", "<=", ">", ">=", "^", "~", "~>"),
                Arbitraries.of("", "", " ", "v"),
                partial)
            .as((operator, gap, version) -> operator + gap + version);
    Arbitrary<String> alternative =
        Arbitraries.oneOf(
            term,
            term.list().ofSize(2).map(terms -> String.join(" ", terms)),
            partial.list().ofSize(2).map(ends -> String.join(" - ", ends)));
    return alternative
        .list()
        .ofMinSize(1)
        .ofMaxSize(2)
        .map(alternatives -> String.join(" || ", alternatives))
        .list()
        .ofSize(1000)
        .withoutEdgeCases();
  }

  private static void agreeOn(List<String> ranges) throws Exception {
    JsonNode verdicts = ask(ranges).path("verdicts");
    List<Version> versions =
        VERSIONS.stream().map(text -> Version.parse(text).orElseThrow()).toList();
    List<String> disputed = new ArrayList<>();
    for (int at = 0; at < ranges.size(); at++) {
      Optional<List<String>> ours =
          Range.parse(ranges.get(at))
              .map(
                  range ->
                      IntStream.range(0, versions.size())
                          .filter(index -> range.contains(versions.get(index)))
                          .mapToObj(VERSIONS::get)
                          .toList());
      if (!ours.equals(
          Optional.of(verdicts.get(at)).filter(JsonNode::isArray).map(Documents::strings))) {
        disputed.add("'" + ranges.get(at) + "'");
      }
    }
    assertThat(disputed).isEmpty();
  }

  private static JsonNode ask(List<String> ranges) throws Exception {
    Process node =
        new ProcessBuilder("node", ORACLE.toString())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    Documents.JSON.writeValue(
        node.getOutputStream(), Map.of("ranges", ranges, "versions", VERSIONS));
    JsonNode answer = Documents.JSON.readTree(node.getInputStream());
    assertThat(node.waitFor()).as("the oracle's exit code").isZero();
    return answer;
  }

  private static List<String> versions() {
    List<String> versions = new ArrayList<>();
    for (int number = 0; number < 4 * 3 * 3; number++) {
      for (String suffix : SUFFIXES) {
        versions.add(number / 9 + "." + number / 3 % 3 + "." + number % 3 + suffix);
      }
    }
    Collections.shuffle(versions, new Random(1));
    return versions;
  }
}
