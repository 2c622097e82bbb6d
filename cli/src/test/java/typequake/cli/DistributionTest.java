package typequake.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static typequake.cli.Workbench.CHECKOUT;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Instant;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Runs what {@code make build} left in {@code build/}. */
class DistributionTest extends WorkbenchTestCase {
  @Test
  void aCopyRunsThroughALinkWithNoNodeOnThePath() throws Exception {
    assertThat(Distribution.home().resolve("bin/typequake")).as("run make build first").exists();
    Path copy = root.resolve("other place");
    Workbench.copy(Distribution.home(), copy);
    Path bin = Files.createDirectory(root.resolve("bin"));
    Files.createSymbolicLink(bin.resolve("typequake"), copy.resolve("bin/typequake"));
    String readlink = Tools.run(root, Map.of(), "sh", "-c", "command -v readlink").out().strip();
    Files.createSymbolicLink(bin.resolve("readlink"), Path.of(readlink));
    bench.environment.put("PATH", bin.toString());
    bench.environment.put("JAVA_HOME", System.getProperty("java.home"));
    bench.write("index.d.ts", TestPackage.FRAGILE + "export type Bytes = Buffer;");

    String output =
        Tools.run(bench.folder, bench.environment, bin.resolve("typequake").toString(), "scan")
            .succeeded()
            .out();

    assertThat(output).contains("index.d.ts:3:3", "1 analysed");
  }

  /** Root can write to any folder, so for root the archive stays in the copy. */
  @Test
  void aReadOnlyCopyGetsAClassArchiveThatFitsFromTwoRunsAtOnce() throws Exception {
    Path copy = root.toRealPath().resolve("copy");
    Workbench.copy(Distribution.home(), copy);
    Path lib = copy.resolve("lib");
    assertThat(lib.toFile().setWritable(false)).isTrue();
    Path archive =
        Path.of((Files.isWritable(lib) ? "" : bench.cache() + "-classes") + lib + "/typequake.jsa");
    Object unfit = fileKey(archive);
    bench.environment.put("JAVA_HOME", System.getProperty("java.home"));
    bench.environment.put("TYPEQUAKE_JAVA_OPTS", "-Xlog:class+load");
    String[] command = {copy + "/bin/typequake", "--version"};
    String archived = Main.class.getName() + " source: shared objects file";

    Process other =
        Tools.command(root, bench.environment, command).redirectOutput(Redirect.DISCARD).start();
    assertThat(Tools.run(root, bench.environment, command).succeeded().out())
        .doesNotContain(archived);
    assertThat(other.waitFor()).isZero();
    Instant limit = Instant.now().plusSeconds(300);
    while (fileKey(archive).equals(unfit) && Instant.now().isBefore(limit)) {
      Thread.sleep(100);
    }

    Path mark = Path.of(archive + ".tried");
    Files.delete(mark);
    assertThat(Tools.run(root, bench.environment, command).succeeded().out()).contains(archived);
    assertThat(mark).as("another attempt").doesNotExist();
  }

  private static Object fileKey(Path file) throws IOException {
    return Files.exists(file)
        ? Files.readAttributes(file, BasicFileAttributes.class).fileKey()
        : "none";
  }

  @Test
  void withoutJavaHomeThePathDecides() throws Exception {
    Path java = bench.write("bin/java", "#!/bin/sh\necho the java of the path\n");
    assertThat(java.toFile().setExecutable(true)).isTrue();
    Map<String, String> environment = Map.of("PATH", java.getParent().toString());
    String launcher = CHECKOUT.resolve("cli/src/main/sh/typequake").toString();

    assertThat(Tools.run(root, environment, "/bin/sh", launcher).succeeded().out())
        .isEqualTo("the java of the path\n");
  }
}
