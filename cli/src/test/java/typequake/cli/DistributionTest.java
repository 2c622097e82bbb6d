package typequake.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static typequake.cli.Workbench.CHECKOUT;

import java.nio.file.Files;
import java.nio.file.Path;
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
