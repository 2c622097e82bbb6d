package typequake.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static typequake.cli.TestPackage.typed;
import static typequake.cli.TestRegistry.tarballPath;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mockwebserver3.SocketEffect;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class RegistryCommandsTest extends WorkbenchTestCase {
  private static final String TARBALL = tarballPath("a", "1.0.0");
  private static final int ALWAYS = 100;

  @BeforeEach
  void publish() {
    registry.publish(typed("a@1.0.0"), typed("b@1.0.0"));
  }

  @Test
  void whatCannotPassIsRecordedWithoutARetry() {
    registry.spoil("a", ALWAYS, answer -> answer.code(401));
    registry.spoil(tarballPath("b", "1.0.0"), ALWAYS, answer -> answer.code(404));
    assertThat(bench.scan("a", "b", "b@9", "absent").exitCode()).isEqualTo(ExitCode.UNFINISHED);
    assertThat(bench.packages())
        .satisfiesExactly(
            row -> assertThat(row).contains("failed: HTTP 401", "token"),
            row -> assertThat(row).contains("failed: the registry has no absent"),
            row -> assertThat(row).contains("failed: HTTP 404"),
            row -> assertThat(row).isEqualTo("b@9 failed: no version of b matches 9"));
    assertThat(registry.statuses("a")).containsExactly(401);
    assertThat(registry.tarballsAskedFor()).hasSize(1);
  }

  @Test
  void aDownloadThatOnlyTricklesEndsAtTheTimeout() {
    bench.environment.put("npm_config_fetch_timeout", "60000");
    registry.spoil(TARBALL, ALWAYS, answer -> answer.throttleBody(1, 200, TimeUnit.MILLISECONDS));
    assertThat(crawl("a", "--timeout", "1"))
        .contains("failed: the download did not finish within 1 s");
  }

  @Test
  void aRegistryThatIsDownEndsTheRun() {
    registry.close();
    bench.scan("a", "b").refused(3, "the registry " + registry.url() + " cannot be reached");
  }

  @Test
  void aRegistryThatDropsEveryConnectionEndsTheRunToo() throws IOException {
    List<String> names = IntStream.range(0, 200).mapToObj(at -> "p" + at).toList();
    names.forEach(
        name ->
            registry.spoil(
                name,
                ALWAYS,
                answer -> answer.onResponseStart(SocketEffect.ShutdownConnection.INSTANCE)));
    bench.write("list.txt", String.join("\n", names));
    bench.run("crawl", "--list", "list.txt").refused(3, "cannot be reached");
    assertThat(registry.statuses("p199")).isEmpty();
  }

  @Test
  void aTokenStaysWithItsRegistryAndOutOfEveryFile() throws IOException {
    try (TestRegistry own = new TestRegistry()) {
      TestPackage secret = typed("@own/a@1.0.0");
      own.publish(secret);
      registry.serve("moved.tgz", secret.tarball());
      own.spoil(
          tarballPath("@own/a", "1.0.0"),
          ALWAYS,
          answer -> answer.code(302).setHeader("Location", registry.url() + "moved.tgz"));
      own.spoil("@own/denied", ALWAYS, answer -> answer.code(403));
      Files.writeString(
          bench.npmrc(),
          "@own:registry=%s\n%s:_authToken=${TOKEN}"
              .formatted(own.url(), own.url().replace("http:", "")));
      bench.environment.put("TOKEN", "hush-hush");

      assertThat(crawl("@own/a", "@own/denied", "b", "--lock", "a.lock"))
          .contains("2 whole")
          .doesNotContain("hush");
      assertThat(bench.scan("@own/a", "@own/denied").toString()).doesNotContain("hush");
      assertThat(header(own, "Authorization")).containsOnly("Bearer hush-hush");
      assertThat(registry.statuses("moved.tgz")).containsExactly(200);
      assertThat(header(registry, "Authorization")).containsOnlyNulls();
      assertThat(header(registry, "User-Agent")).allMatch(agent -> agent.startsWith("typequake/"));
      try (Stream<Path> files = Files.walk(root)) {
        for (Path file : files.filter(Files::isRegularFile).toList()) {
          assertThat(new String(Files.readAllBytes(file), UTF_8))
              .as("%s", file)
              .doesNotContain("hush");
        }
      }
    }
  }

  private static List<String> header(TestRegistry server, String name) {
    return server.exchanges().stream().map(each -> each.request().getHeaders().get(name)).toList();
  }

  private String crawl(String... arguments) {
    return bench
        .run(Stream.concat(Stream.of("crawl"), Stream.of(arguments)).toArray(String[]::new))
        .succeeded()
        .out();
  }
}
