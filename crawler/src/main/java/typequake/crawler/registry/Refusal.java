package typequake.crawler.registry;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import okhttp3.Response;

/** An answer with a status that is no success. */
final class Refusal extends IOException {

  private static final Set<Integer> PASSING = Set.of(408, 420, 429);

  private final int status;
  private final Duration retryAfter;

  Refusal(Response response) {
    super(
        "HTTP "
            + response.code()
            + " from "
            + Endpoints.shown(response.request().url())
            + (response.code() == 401 || response.code() == 403
                ? ": check the token in .npmrc"
                : ""));
    status = response.code();
    retryAfter = retryAfter(response);
  }

  boolean isNotFound() {
    return status == 404;
  }

  boolean mayPass() {
    return (status >= 500 || PASSING.contains(status))
        && retryAfter.compareTo(Patience.LONGEST_PAUSE) <= 0;
  }

  /** Whether it is meant for all our requests, not only for this one. */
  boolean asksToSlowDown() {
    return status == 429 || !retryAfter.isZero();
  }

  /** How long to stay away: as long as the server asks, where it does. */
  Duration pause(Patience patience, int failures) {
    return status == 429 && retryAfter.isZero()
        ? patience.pauseWhenLimited(failures)
        : Collections.max(List.of(retryAfter, patience.pauseAfter(failures)));
  }

  private static Duration retryAfter(Response response) {
    String header = requireNonNullElse(response.header("Retry-After"), "");
    if (header.matches("\\d{1,15}")) {
      return Duration.ofSeconds(Long.parseLong(header));
    }
    Instant date = response.headers().getInstant("Retry-After");
    Instant now = Instant.now();
    return date == null || date.isBefore(now) ? Duration.ZERO : Duration.between(now, date);
  }
}
