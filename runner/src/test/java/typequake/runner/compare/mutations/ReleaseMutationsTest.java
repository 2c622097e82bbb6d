package typequake.runner.compare.mutations;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import typequake.model.Bump;
import typequake.queries.StoredRelease;
import typequake.runner.TestSettings;

/**
 * No release passes that a plain {@code tsc} shows to break a consumer. {@code
 * -Dtypequake.mutations} and {@code -Dtypequake.seed} ask for more mutations, or for others.
 */
class ReleaseMutationsTest {
  private static final int MUTATIONS = Integer.getInteger("typequake.mutations", 250);
  private static final long SEED = Long.getLong("typequake.seed", 1);
  private static final int BATCH = 500;
  private static final String HARMLESS = "no consumer breaks";

  @TempDir Path folder;

  private final Map<String, Integer> counts = new TreeMap<>();
  private final List<String> passedBreaks = new ArrayList<>();
  private long drawn;

  @Test
  void noBreakPassesThatTheManualDoesNotAllow() throws Exception {
    for (int left = MUTATIONS; left > 0; ) {
      left -= judge(Files.createTempDirectory(folder, "batch"), Math.min(left, BATCH));
    }
    counts.forEach((outcome, count) -> System.out.printf("%5d %s%n", count, outcome));

    assertThat(passedBreaks).isEmpty();
    assertThat(counts.get("breaks: broken")).as("proven").isGreaterThan(MUTATIONS / 3);
    assertThat(counts.get(HARMLESS + ": passed")).as("cleared").isGreaterThan(MUTATIONS / 6);
  }

  /** Gives the number of mutations that counted: those of which both releases compile. */
  private int judge(Path root, int wanted) throws Exception {
    Map<String, Mutation> mutations = new LinkedHashMap<>();
    ReleasePairs candidates = new ReleasePairs(root);
    for (int at = 0; at < wanted * 3 / 2 + 10; at++) {
      String name = "m" + drawn;
      Mutation mutation = Mutation.draw(SEED * 1_000_000 + drawn++);
      mutations.put(name, mutation);
      candidates.add(name, mutation.before(), mutation.after());
      for (String side : List.of("before", "after")) {
        Files.writeString(root.resolve(side).resolve(name + ".cts"), mutation.consumers(name));
      }
    }
    Set<String> broken = new HashSet<>();
    Set<String> all = new HashSet<>();
    for (boolean isExact : List.of(false, true)) {
      Set<String> before = errors(root.resolve("before"), isExact);
      Set<String> after = errors(root.resolve("after"), isExact);
      after.stream().filter(place -> !before.contains(place)).forEach(broken::add);
      all.addAll(before);
      all.addAll(after);
    }
    List<String> names =
        mutations.keySet().stream()
            .filter(name -> !all.contains("node_modules/" + name + "/index.d.ts"))
            .limit(wanted)
            .toList();
    ReleasePairs pairs = new ReleasePairs(root);
    for (String name : names) {
      pairs.add(name, mutations.get(name).before(), mutations.get(name).after());
    }
    Map<String, StoredRelease> releases = pairs.compare();
    for (String name : names) {
      List<String> uses = List.copyOf(mutations.get(name).uses().keySet());
      tally(
          mutations.get(name),
          IntStream.range(0, uses.size())
              .filter(at -> broken.contains(name + ".cts(" + (at + 2)))
              .mapToObj(uses::get)
              .toList(),
          releases.get(name));
    }
    return names.size();
  }

  private void tally(Mutation mutation, List<String> broken, StoredRelease release)
      throws IOException {
    assertThat(release).as(mutation.before() + "---\n" + mutation.after()).isNotNull();
    String verdict =
        release.needed() == Bump.MAJOR ? "broken" : release.isUnsettled() ? "undecided" : "passed";
    List<String> unallowed =
        broken.stream().filter(use -> mutation.uses().get(use).isEmpty()).toList();
    String truth = broken.isEmpty() ? HARMLESS : "breaks";
    if (unallowed.isEmpty() && !broken.isEmpty()) {
      String allowance = mutation.uses().get(broken.get(0));
      assertThat(Path.of(System.getProperty("typequake.checkout"), "docs/releases.md"))
          .content()
          .contains(allowance);
      truth = "breaks only by " + allowance;
    }
    counts.merge(truth + ": " + verdict, 1, Integer::sum);
    if (verdict.equals("passed") && !unallowed.isEmpty()) {
      passedBreaks.add(
          "\n" + mutation.before() + "---\n" + mutation.after() + unallowed.get(0) + "\n");
    }
  }

  /**
   * The declaration files with an error, and the consumers' lines with one as {@code FILE(LINE}.
   */
  private static Set<String> errors(Path project, boolean isExact) throws Exception {
    Files.writeString(
        project.resolve("tsconfig.json"),
        """
        {"compilerOptions": {"strict": true, "exactOptionalPropertyTypes": %s, "noEmit": true,
          "module": "nodenext", "lib": ["es2022"], "types": [], "pretty": false}}
        """
            .formatted(isExact));
    Path output = project.resolve("errors.txt");
    Process tsc =
        new ProcessBuilder(TestSettings.HOME.resolve("typescript/tsc").toString(), "-p", ".")
            .directory(project.toFile())
            .redirectErrorStream(true)
            .redirectOutput(output.toFile())
            .start();
    try {
      assertThat(tsc.waitFor(5, TimeUnit.MINUTES)).isTrue();
    } finally {
      tsc.destroyForcibly();
    }
    List<String> errors = Files.readAllLines(output);
    // One syntax error would hide every type error.
    assertThat(errors)
        .as(String.join("\n", errors.subList(0, Math.min(9, errors.size()))))
        .anyMatch(line -> line.contains("error TS2322"));
    return errors.stream()
        .filter(line -> line.contains("): error TS") && !line.startsWith(" "))
        .map(line -> line.substring(0, line.indexOf(line.startsWith("node_modules") ? '(' : ',')))
        .collect(Collectors.toSet());
  }
}
