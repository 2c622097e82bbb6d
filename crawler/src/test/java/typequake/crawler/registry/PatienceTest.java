package typequake.crawler.registry;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import typequake.crawler.npm.Npmrc;

class PatienceTest {
  @Test
  void aRateLimitIsWaitedOutAsNpmDoes(@TempDir Path empty) throws IOException {
    Patience patience = Patience.of(Npmrc.load(Map.of(), empty), Duration.ofMinutes(1));
    assertThat(Stream.of(1, 2, 3).map(failures -> patience.pauseWhenLimited(failures).toSeconds()))
        .containsExactly(10L, 60L, 60L);
  }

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
