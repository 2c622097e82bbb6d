package typequake.runner;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;

/** The settings of a run that stays in one folder. */
public final class TestSettings {
  public static final Path HOME = Path.of(System.getProperty("typequake.home"));

  private TestSettings() {}

  public static RunSettings in(Path folder, int jobs, Duration timeout) {
    return new RunSettings(
        HOME,
        "test",
        folder,
        Map.of("PATH", System.getenv("PATH")),
        folder.resolve("cache"),
        null,
        true,
        jobs,
        timeout);
  }
}
