package typequake.crawler.registry;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import typequake.crawler.npm.Npmrc;
import typequake.model.RunFailure;

/**
 * How long the client waits, and how often it tries.
 *
 * @param retries after the first attempt
 * @param firstPause doubles with each retry
 * @param stall the longest silence on a connection
 * @param transfer ends an answer that trickles in too fast to count as stalled
 */
public record Patience(int retries, Duration firstPause, Duration stall, Duration transfer) {
  /** A server that asks for a longer pause is not coming back during this run. */
  static final Duration LONGEST_PAUSE = Duration.ofMinutes(2);

  private static final Duration STALL = Duration.ofSeconds(20);
  private static final Duration LONGEST_LIMITED_PAUSE = Duration.ofMinutes(1);

  /** Takes npm's settings where they are given. Its defaults would hold a run for minutes. */
  public static Patience of(Npmrc npmrc, Duration timeout) {
    long stall = Math.min(STALL.toMillis(), timeout.toMillis());
    return new Patience(
        (int) number(npmrc, "fetch-retries", 3),
        Duration.ofMillis(number(npmrc, "fetch-retry-mintimeout", 500)),
        Duration.ofMillis(number(npmrc, "fetch-timeout", stall)),
        timeout);
  }

  /** Jitter keeps the workers that failed together from coming back together. */
  Duration pauseAfter(int failures) {
    long full = firstPause.toMillis() << Math.min(failures - 1, 16);
    long capped = Math.min(full, LONGEST_PAUSE.toMillis());
    return Duration.ofMillis(capped / 2 + ThreadLocalRandom.current().nextLong(capped / 2 + 1));
  }

  /** A rate limit lasts longer than a fault. By default this is npm's 10 s, and then 60 s. */
  Duration pauseWhenLimited(int failures) {
    Duration pause = firstPause.multipliedBy(failures == 1 ? 20 : 200);
    return Collections.min(List.of(pause, LONGEST_LIMITED_PAUSE));
  }

  private static long number(Npmrc npmrc, String key, long otherwise) {
    String text = npmrc.get(key).orElse(Long.toString(otherwise));
    if (!text.matches("\\d{1,9}")) {
      throw RunFailure.unusable("npm's setting " + key + " is '" + text + "', not a whole number");
    }
    return Long.parseLong(text);
  }
}
