package typequake.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static typequake.cli.TestPackage.typed;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A package that brings the compiler down costs only itself, and only once. */
class IsolationTest extends WorkbenchTestCase {
  @BeforeEach
  void writeASoundPackage() throws IOException {
    bench.write("sound", typed("sound@1.0.0", TestPackage.FRAGILE));
  }

  @AfterEach
  void theSoundPackageHasItsFindingAndNoCompilerIsLeft() {
    assertThat(bench.latest("findings", "package")).contains("sound");
    assertThat(ProcessHandle.current().children().flatMap(each -> each.info().command().stream()))
        .noneMatch(command -> command.endsWith("/tsc"));
  }

  @Test
  void aTimeoutStandsUntilARetryOrAnotherLimit() throws IOException {
    bench.scan("sound").succeeded();
    bench.write("bad", typed("bad@1.0.0", Hostile.endless()));
    scan("--timeout=2");
    assertThat(outcomes()).containsExactly("bad timeout new", "sound analysed reused");
    assertThat(scan("--timeout=2").err()).contains("--retry-failed");
    assertThat(outcomes()).containsExactly("bad timeout reused", "sound analysed reused");
    scan("--timeout=2", "--retry-failed");
    assertThat(outcomes()).containsExactly("bad timeout new", "sound analysed reused");
    scan("--timeout=1");
    assertThat(outcomes()).containsExactly("bad timeout new", "sound analysed reused");
  }

  @Test
  void aStackOverflow() throws IOException {
    bench.write("bad", typed("bad@1.0.0", Hostile.deep()));
    scan();
    assertThat(bench.packages().get(0)).startsWith("bad@1.0.0 failed").contains("stack");
  }

  @Test
  void aHungerForMemory() throws Exception {
    bench.write("bad", typed("bad@1.0.0", Hostile.greedy()));
    List<String> lowLimit = List.of("-Dtypequake.compilerMemory=2000");
    Process scan =
        bench
            .process(lowLimit, "scan", "bad", "sound", "--jobs=1", "--db=" + bench.database())
            .start();
    assertThat(scan.waitFor()).isZero();
    assertThat(bench.packages().get(0)).startsWith("bad@1.0.0 failed").contains("memory");
  }

  private Workbench.Outcome scan(String... flags) {
    return bench
        .scan(
            Stream.concat(Stream.of("bad", "sound", "--jobs=1"), Stream.of(flags))
                .toArray(String[]::new))
        .succeeded();
  }

  private List<String> outcomes() {
    return bench.latest("packages", "name || ' ' || status || if(reused, ' reused', ' new')");
  }
}
