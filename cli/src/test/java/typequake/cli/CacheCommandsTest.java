package typequake.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static typequake.cli.TestPackage.typed;
import static typequake.cli.TestRegistry.tarballPath;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mockwebserver3.SocketEffect;
import org.junit.jupiter.api.Test;

class CacheCommandsTest extends WorkbenchTestCase {

  @Test
  void damagedEntriesAreFetchedAgain() throws IOException {
    registry.publish(typed("a@1.0.0"));
    bench.run("crawl", "a").succeeded();
    try (Stream<Path> files = Files.walk(bench.cache().resolve("v1/packages"))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        byte[] bytes = Files.readAllBytes(file);
        bytes[bytes.length - 10] ^= 1;
        Files.write(file, bytes);
      }
    }
    bench.scan("a").succeeded();
    assertThat(bench.packages()).containsExactly("a@1.0.0 analysed");
    assertThat(registry.tarballsAskedFor()).hasSize(2);
  }

  @Test
  void twoProcessesShareOneCache() throws Exception {
    publishMany();
    Process first =
        bench.process(List.of(), "crawl", "--list", "list.txt", "--lock", "1.lock").start();
    Process second =
        bench.process(List.of(), "crawl", "--list", "list.txt", "--lock", "2.lock").start();
    assertThat(List.of(first.waitFor(), second.waitFor())).containsOnly(0);
    assertThat(bench.folder.resolve("1.lock"))
        .hasSameTextualContentAs(bench.folder.resolve("2.lock"));
    assertThat(bench.run("crawl", "--list", "list.txt", "--offline").out()).contains("40 whole");
  }

  @Test
  void aKilledCrawlResumesWithWhatItHad() throws Exception {
    publishMany();
    String last = tarballPath("p39", "1.0.0");
    CountDownLatch asked = new CountDownLatch(1);
    registry.spoil(
        last,
        1,
        answer -> {
          asked.countDown();
          return answer.onResponseStart(SocketEffect.Stall.INSTANCE);
        });
    Process crawl = bench.process(List.of(), "crawl", "--list", "list.txt").start();
    try {
      assertThat(asked.await(5, TimeUnit.MINUTES)).isTrue();
      bench.run("cache", "prune").refused(3, "a run is using the cache");
    } finally {
      crawl.destroyForcibly().waitFor();
    }
    List<String> kept =
        bench
            .run("crawl", "--list", "list.txt", "--offline")
            .out()
            .lines()
            .filter(line -> line.endsWith("@1.0.0"))
            .toList();
    assertThat(kept).as("all but those in flight").hasSizeBetween(32, 39);

    assertThat(bench.run("crawl", "--list", "list.txt").out()).contains("40 whole");
    assertThat(kept)
        .allSatisfy(
            each ->
                assertThat(registry.statuses(tarballPath(each.replace("@1.0.0", ""), "1.0.0")))
                    .hasSize(1));
  }

  @Test
  void pruningRemovesWhatWasNotUsedAndNothingElse() throws IOException {
    registry.publish(typed("old@1.0.0"), typed("used@1.0.0"));
    bench.run("crawl", "old", "used").succeeded();
    Path foreign = Files.writeString(bench.cache().resolve("notes.txt"), "mine");
    try (Stream<Path> files = Files.walk(bench.cache())) {
      for (Path file : files.toList()) {
        Files.setLastModifiedTime(file, FileTime.fromMillis(0));
      }
    }
    bench.run("crawl", "used", "--offline").succeeded();
    assertThat(bench.run("cache", "info").out()).containsPattern("packages +2 ");
    bench.run("cache", "prune").succeeded();
    assertThat(bench.run("crawl", "used", "old", "--offline").out())
        .startsWith("used@1.0.0\nold@0.0.0: failed");
    bench.run("cache", "prune", "--older-than", "0").succeeded();
    assertThat(bench.run("cache", "info").out()).containsPattern("in all +0 ");
    assertThat(foreign).exists();
  }

  @Test
  void aRelativeCacheLiesInTheWorkingDirectory() throws IOException {
    bench.write("local", typed("local@1.0.0"));
    Path cache = bench.folder.resolve("near");

    bench.scan("local", "--rule", "const-enum", "--cache", "near").succeeded();

    assertThat(cache.resolve("selections")).isNotEmptyDirectory();
    assertThat(bench.run("cache", "info", "--cache", "near").out()).startsWith(cache + "\n");
  }

  private void publishMany() throws IOException {
    List<String> names = IntStream.range(0, 40).mapToObj(at -> "p" + at).toList();
    names.forEach(name -> registry.publish(typed(name + "@1.0.0")));
    bench.write("list.txt", String.join("\n", names));
  }
}
