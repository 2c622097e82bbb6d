package typequake.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static typequake.cli.TestPackage.typed;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import typequake.crawler.npm.Manifest;

class VersionChoiceTest {
  private static final List<String> WANTED =
      List.of(
          "*",
          "latest",
          "next",
          "legacy",
          "1",
          "^1.0.0",
          "~1.0",
          "1.2.0",
          "v1.0.0",
          "^0.x",
          ">=1.2 <2",
          ">=2.0.0",
          "^3.0.0-beta.1",
          "0.1.0 - 1.0",
          "^0.1 || ~1.1",
          "3.0.0-beta.2",
          "~2.1");

  @TempDir Path root;

  @Test
  void picksTheVersionsThatNpmInstalls() throws Exception {
    try (Verdaccio verdaccio = new Verdaccio(root.resolve("verdaccio"))) {
      Workbench bench = new Workbench(root, verdaccio.url());
      Map<String, List<String>> byTag = new LinkedHashMap<>();
      byTag.put("legacy", List.of("lib@1.0.0", "lib@1.1.0", "lib@1.2.0", "lib@2.1.0", "lib@0.1.0"));
      byTag.put("latest", List.of("lib@2.0.0", "retired@1.0.0", "retired@2.0.0"));
      byTag.put("next", List.of("lib@3.0.0-beta.2", "lib@3.0.0-beta.10"));
      for (Map.Entry<String, List<String>> tag : byTag.entrySet()) {
        for (String label : tag.getValue()) {
          bench.write("sources/" + label, typed(label));
        }
        verdaccio.publish(
            tag.getValue().stream().map(label -> bench.folder.resolve("sources/" + label)).toList(),
            tag.getKey());
      }
      verdaccio.npm(root, "deprecate", "lib@1.2.0", "do not use");
      verdaccio.npm(root, "deprecate", "retired@2.0.0", "do not use");

      List<String> specs = new ArrayList<>(List.of("retired", "retired@latest"));
      WANTED.forEach(wanted -> specs.add("lib@" + wanted));
      TestPackage project = new TestPackage("project@1.0.0");
      for (int at = 0; at < specs.size(); at++) {
        project.needing("alias" + at, "npm:" + specs.get(at));
      }
      bench.write("project", project);
      verdaccio.npm(bench.folder.resolve("project"), "install");

      Set<String> distinct = new HashSet<>();
      for (int at = 0; at < specs.size(); at++) {
        Manifest installed = Manifest.read(bench.folder.resolve("project/node_modules/alias" + at));
        String label = installed.name().orElseThrow() + "@" + installed.version();
        distinct.add(label);
        assertThat(bench.run("crawl", specs.get(at)).out())
            .as(specs.get(at))
            .startsWith(label + "\n");
      }
      assertThat(distinct).as("every version is some spec's answer").hasSize(10);
    }
  }
}
