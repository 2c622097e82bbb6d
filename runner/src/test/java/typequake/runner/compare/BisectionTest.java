package typequake.runner.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import typequake.crawler.npm.Version;
import typequake.runner.compare.Bisection.Behaviour;

class BisectionTest {
  private static final List<String> BUILDS =
      IntStream.range(0, 100).mapToObj(Integer::toString).toList();
  private static final List<Version> PUBLISHED =
      Stream.of(
              "4.8.4",
              "4.9.0-beta",
              "4.9.0-dev.20220901",
              "4.9.0-dev.20220902",
              "4.9.1-rc",
              "4.9.3",
              "5.0.0-dev.20221201",
              "5.0.2")
          .map(text -> Version.parse(text).orElseThrow())
          .toList();

  @Test
  void findsEveryTurnInFewSteps() {
    for (int turn = 1; turn < BUILDS.size(); turn++) {
      int firstBad = turn;
      List<String> tried = new ArrayList<>();
      Bisection found =
          Bisection.of(
              BUILDS,
              build -> {
                tried.add(build);
                return Integer.parseInt(build) < firstBad ? Behaviour.GOOD : Behaviour.BAD;
              });
      assertThat(found).isEqualTo(new Bisection(BUILDS.get(turn - 1), BUILDS.get(turn), List.of()));
      assertThat(tried).hasSizeLessThanOrEqualTo(9);
    }
  }

  @Test
  void namesTheSkippedBuildsThatMayBeTheFirstBad() {
    Set<String> broken = Set.of("0", "40", "41", "50");
    assertThat(
            Bisection.of(
                BUILDS,
                build ->
                    broken.contains(build)
                        ? Behaviour.SKIPPED
                        : Integer.parseInt(build) < 41 ? Behaviour.GOOD : Behaviour.BAD))
        .isEqualTo(new Bisection("39", "42", List.of("40", "41")));
  }

  @Test
  void refusesEndsThatDoNotEncloseTheChange() {
    assertThatThrownBy(() -> Bisection.of(BUILDS, build -> Behaviour.GOOD))
        .hasMessageContaining("end later");
    assertThatThrownBy(() -> Bisection.of(BUILDS, build -> Behaviour.BAD))
        .hasMessageContaining("start earlier");
    assertThatThrownBy(() -> Bisection.of(BUILDS, build -> Behaviour.SKIPPED))
        .hasMessageContaining("needs two");
  }

  @ParameterizedTest
  @CsvSource({
    "4.8.4..5.0.2, false, 4.8.4 4.9.3 5.0.2",
    "4.8.4..4.9.3, true, 4.8.4 4.9.0-dev.20220901 4.9.0-dev.20220902 4.9.3",
    "4.9.0-dev.20220902..5.0.2, false, 4.9.0-dev.20220902 4.9.3 5.0.0-dev.20221201 5.0.2",
    ">=4.9 <5, true, 4.9.0-dev.20220901 4.9.0-dev.20220902 4.9.3"
  })
  void aSpanPicksPublishedVersions(String span, boolean nightlies, String picked) {
    assertThat(VersionSpan.isSpan(span)).isTrue();
    assertThat(String.join(" ", VersionSpan.pick(span, nightlies, PUBLISHED))).isEqualTo(picked);
  }
}
