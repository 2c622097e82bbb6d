package typequake.crawler;

import static org.assertj.core.api.Assertions.assertThat;
import static typequake.crawler.LoopbackRegistry.tarball;
import static typequake.crawler.LoopbackRegistry.tarballPath;

import java.io.IOException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import mockwebserver3.SocketEffect;
import okio.Buffer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RegistryFaultsTest extends CrawlerTestCase {
  private static final String TARBALL = tarballPath("a@1.0.0");
  private static final int ALWAYS = 100;

  /** A fault that may pass, where it strikes, and the words for it if it does not. */
  enum Passing {
    SERVER_ERROR("a", answer -> answer.code(503), "HTTP 503"),
    TOO_MANY(
        "a", answer -> answer.code(429).setHeader("Retry-After", "0").body("<html>"), "HTTP 429"),
    BROKEN_JSON("a", answer -> answer.body("{\"versions\": {\"1."), "not valid JSON"),
    STALL("a", answer -> answer.onResponseStart(SocketEffect.Stall.INSTANCE), "stalled"),
    STALL_IN_BODY(TARBALL, answer -> answer.setHeader("Content-Length", "99999"), "stalled"),
    CUT_BODY(
        TARBALL,
        answer -> answer.onResponseBody(SocketEffect.ShutdownConnection.INSTANCE),
        "unexpected end"),
    WRONG_CHECKSUM(
        TARBALL,
        answer -> answer.body(new Buffer().write(tarball("a@1.0.0", "index.d.ts", "// other"))),
        "integrity check");

    final String path;

    @SuppressWarnings("ImmutableEnumChecker")
    final LoopbackRegistry.Fault fault;

    final String reason;

    Passing(String path, LoopbackRegistry.Fault fault, String reason) {
      this.path = path;
      this.fault = fault;
      this.reason = reason;
    }
  }

  @BeforeEach
  void publish() {
    registry.publishTyped("a@1.0.0", "b@1.0.0");
  }

  @ParameterizedTest
  @EnumSource
  void aFaultIsRetriedThenRecordedAndLeavesNothingBehind(Passing passing) {
    environment.put("npm_config_fetch_retries", "2");
    if (passing.reason.equals("stalled")) {
      environment.put("npm_config_fetch_timeout", "700");
    }
    registry.spoil(passing.path, ALWAYS, passing.fault);
    assertThat(crawl("a", "b"))
        .satisfiesExactly(
            line -> assertThat(line).contains("a@0.0.0: failed: ", passing.reason),
            line -> assertThat(line).isEqualTo("b@1.0.0"));
    assertThat(registry.statuses(passing.path)).hasSize(3);

    registry.spoil(passing.path, 1, passing.fault);
    assertThat(crawl("a")).containsExactly("a@1.0.0");
  }

  @Test
  void aTwinThatCannotBeAskedForIsNotTakenForNoTypes() {
    registry.publish("plain@1.0.0", tarball("plain@1.0.0", "index.js", ""));
    registry.spoil("@types/plain", ALWAYS, answer -> answer.code(500));
    assertThat(crawl("plain").get(0)).contains("failed: HTTP 500");
  }

  @Test
  void staysAwayForAsLongAsTheServerAsks() {
    AtomicLong opensAt = new AtomicLong();
    registry.spoil(
        "a",
        ALWAYS,
        answer -> {
          opensAt.compareAndSet(0, System.nanoTime() + TimeUnit.SECONDS.toNanos(1));
          return System.nanoTime() < opensAt.get()
              ? answer.code(429).setHeader("Retry-After", "1")
              : answer;
        });
    registry.spoil("b", ALWAYS, answer -> answer.code(429).setHeader("Retry-After", "86400"));
    assertThat(String.join("\n", crawl("a", "b"))).startsWith("a@1.0.0\nb@0.0.0: failed: HTTP 429");
    assertThat(registry.statuses("a")).containsExactly(429, 200);
    assertThat(registry.statuses("b")).containsExactly(429);
  }

  @Test
  void goesThroughTheProxy() throws IOException {
    LoopbackRegistry behind = start(server -> {});
    environment.put("http_proxy", registry.url());
    environment.put("npm_config_registry", behind.url());

    assertThat(crawl("a")).containsExactly("a@1.0.0");
    assertThat(behind.pathsAskedFor()).isEmpty();
  }
}
