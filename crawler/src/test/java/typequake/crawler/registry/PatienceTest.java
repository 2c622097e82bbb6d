package typequake.crawler.registry;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PatienceTest {
  @Test
  void pausesGrowVaryAndStopGrowing() {
    Patience patience =
        new Patience(3, Duration.ofSeconds(1), Duration.ofSeconds(1), Duration.ofSeconds(1));
    List<Long> third = Stream.generate(() -> patience.pauseAfter(3).toMillis()).limit(100).toList();
    assertThat(third).allSatisfy(pause -> assertThat(pause).isBetween(2000L, 4000L));
    assertThat(Set.copyOf(third)).hasSizeGreaterThan(1);
    assertThat(patience.pauseAfter(100)).isBetween(Duration.ofMinutes(1), Patience.LONGEST_PAUSE);
  }
}
