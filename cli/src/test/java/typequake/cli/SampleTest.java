package typequake.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import typequake.crawler.files.Documents;
import typequake.crawler.npm.Manifest;

/** The 30 real packages of the sample: scanned once from a copy, which is then deleted. */
class SampleTest {
  private static final Path SAMPLE = Workbench.CHECKOUT.resolve("sample");
  private static final String RECORDED = "sample-findings.txt";
  private static final long SEED = 1;

  /** Set {@code -Dtypequake.replays} to a large number to replay every finding. */
  private static final int REPLAYS_OF_EACH_RULE = Integer.getInteger("typequake.replays", 3);

  private static final String FINDING =
      "concat_ws(' ', package_key, id, rule, file, line || ':' || col, proof, code)";

  @TempDir static Path root;
  private static Verdaccio verdaccio;
  private static Workbench installed;

  @BeforeAll
  static void scanACopy() throws Exception {
    verdaccio = new Verdaccio(root.resolve("verdaccio"));
    installed = new Workbench(Files.createDirectory(root.resolve("installed")), verdaccio.url());
    Workbench.copy(SAMPLE, installed.folder.resolve("sample"));
    installed.scan("--installed", "sample", "--timeout", "900").succeeded();
    Workbench.delete(installed.folder.resolve("sample"));
    Workbench.delete(installed.cache());
  }

  @AfterAll
  static void stopVerdaccio() {
    verdaccio.close();
  }

  @Test
  void everyPackageIsAnalysed() {
    assertThat(installed.latest("packages", "status")).hasSize(30).containsOnly("analysed");
    assertThat(installed.packages())
        .filteredOn(row -> !row.endsWith("analysed"))
        .singleElement()
        .asString()
        .contains("ajv", "dist/runtime/re2");
  }

  @Test
  void eachFileHasTheDeclarationsThatTheOldParserFinds() throws Exception {
    Path list =
        Files.write(root.resolve("files.txt"), installed.latest("files", "package || '/' || file"));
    Workbench.Outcome counted =
        Tools.run(
                Workbench.CHECKOUT,
                Map.of(),
                "node",
                "testbed/count-declarations.cjs",
                ComparisonTestCase.compiler("5.9"),
                SAMPLE.resolve("node_modules").toString(),
                list.toString())
            .succeeded();
    List<String> stored =
        installed.latest(
            "(SELECT run_id, package, file, kind, count(*) AS n FROM declarations GROUP BY ALL)",
            "concat_ws(' ', package || '/' || file, kind, n)");
    assertThat(stored).hasSizeGreaterThan(1000).isEqualTo(counted.out().lines().sorted().toList());
  }

  /** After a change that is meant, copy the file that this writes over the recorded one. */
  @Test
  void theFindingsAreThoseRecorded() throws IOException {
    List<String> found =
        installed.latest(
            "findings",
            "concat_ws(' ', package, file || ':' || line, rule, severity, coalesce(code, proof))");
    Files.write(Path.of("target", RECORDED), found);

    List<String> recorded = Files.readAllLines(Path.of("src/test/resources", RECORDED));
    assertThat(found).containsExactlyInAnyOrderElementsOf(recorded);
  }

  @Test
  void thePlainCompilerConfirmsASeededShareOfTheFindings() throws Exception {
    List<String> proven =
        new ArrayList<>(installed.latest("findings", "concat_ws(' ', proof, rule, id, code)"));
    proven.removeIf(row -> !row.startsWith("proven "));
    assertThat(proven).isNotEmpty();
    Collections.shuffle(proven, new Random(SEED));
    Map<String, Integer> drawn = new HashMap<>();
    List<String> unconfirmed = new ArrayList<>();
    for (String row : proven) {
      List<String> fields = List.of(row.split(" ", -1));
      if (drawn.merge(fields.get(1), 1, Integer::sum) <= REPLAYS_OF_EACH_RULE) {
        String output = replay(fields.get(2));
        if (!output.contains("error " + fields.get(3) + ":")) {
          unconfirmed.add(row + ": " + output);
        }
      }
    }
    assertThat(unconfirmed).isEmpty();
  }

  @Test
  void scanningByNameGivesTheSameFindings() throws Exception {
    JsonNode lock = Documents.JSON.readTree(SAMPLE.resolve("package-lock.json").toFile());
    verdaccio.publish(
        lock.path("packages")
            .propertyStream()
            .map(Map.Entry::getKey)
            .filter(key -> !key.isEmpty())
            .map(SAMPLE::resolve)
            .filter(Files::isDirectory)
            .toList(),
        "latest");
    Workbench byName =
        new Workbench(Files.createDirectory(root.resolve("by-name")), verdaccio.url());
    byName.write(
        "list.txt",
        Manifest.read(SAMPLE).dependencies().entrySet().stream()
            .map(each -> each.getKey() + "@" + each.getValue())
            .collect(joining("\n")));
    // Results are keyed by content, so a package is analysed again only if its closure differs.
    Files.copy(installed.database(), byName.database());
    byName.scan("--list", "list.txt", "--timeout", "900").succeeded();
    assertThat(byName.packages()).isEqualTo(installed.packages());
    assertThat(byName.dependencies()).isEqualTo(installed.dependencies());
    assertThat(byName.latest("findings", FINDING))
        .isNotEmpty()
        .isEqualTo(installed.latest("findings", FINDING));
  }

  private static String replay(String id) throws Exception {
    Path folder = root.resolve("repro");
    installed
        .run("repro", id, "--db", installed.database().toString(), "--out", folder.toString())
        .succeeded();
    String tsc = Distribution.home().resolve("typescript/tsc").toString();
    String limited =
        "ulimit -v 8388608 2>/dev/null; exec \"$0\" -p . --pretty false --skipDefaultLibCheck";
    String output = Tools.run(folder, Map.of(), "sh", "-c", limited, tsc).out();
    Workbench.delete(folder);
    return output;
  }
}
