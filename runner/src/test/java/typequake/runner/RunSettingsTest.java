package typequake.runner;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RunSettingsTest {
  @ParameterizedTest
  @CsvSource({
    "/own, /xdg, /own",
    "'',   /xdg, /xdg/typequake",
    "'',   '',   /home/.cache/typequake"
  })
  void theCacheFollowsTheEnvironment(String own, String xdg, Path cache) {
    Map<String, String> environment =
        Map.of("TYPEQUAKE_CACHE", own, "XDG_CACHE_HOME", xdg, "HOME", "/home");

    assertThat(RunSettings.defaultCache(environment)).isEqualTo(cache);
  }
}
