package typequake.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static typequake.cli.TestPackage.typed;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.StandardWatchEventKinds;
import java.nio.file.WatchService;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A run that is stopped from outside leaves a database that opens, and no process. */
class InterruptionTest extends WorkbenchTestCase {
  private static final long PATIENCE_SECONDS = 180;

  @ParameterizedTest
  @ValueSource(strings = {"INT", "KILL"})
  void theSameCommandFinishesAStoppedRun(String signal) throws Exception {
    MixedCorpus.write(bench);
    // Larger packages go first, so this one is stored while the slow one holds the run open.
    bench.write("p0/padding.d.ts", "/*" + " ".repeat(1 << 20) + "*/ export {};");
    bench.write("slow", typed("slow@1.0.0", Hostile.endless()));
    bench.write("slow/padding.d.ts", "/*" + " ".repeat(1 << 19) + "*/ export {};");
    Files.writeString(bench.folder.resolve(MixedCorpus.LIST), "./slow", StandardOpenOption.APPEND);
    String[] flags = {"--list", MixedCorpus.LIST, "--jobs=1"};

    Process scan = bench.process(List.of(), scanArguments(flags)).start();
    List<ProcessHandle> compilers;
    try {
      await(() -> !scan.isAlive() || hasStoredAPackage());
      compilers = scan.descendants().toList();
      // Ctrl-C reaches the whole process group, and kill -9 only the JVM.
      List<String> kill = new ArrayList<>(List.of("sh", "-c", "kill \"$@\"", "sh", "-" + signal));
      kill.add("" + scan.pid());
      if (signal.equals("INT")) {
        compilers.forEach(each -> kill.add("" + each.pid()));
      }
      Tools.run(root, Map.of(), kill.toArray(String[]::new));
      assertThat(scan.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS)).isTrue();
    } finally {
      scan.destroyForcibly();
    }
    assertThat(compilers).isNotEmpty();
    await(() -> compilers.stream().noneMatch(InterruptionTest::isRunning));
    assertThat(
            bench
                .run(
                    "query",
                    "--db=" + bench.database(),
                    "FROM runs WHERE finished_at IS NULL",
                    "--format=csv")
                .succeeded()
                .out())
        .hasLineCount(2);

    bench.write("slow/index.d.ts", "export type Quick = 1;");
    bench.scan(flags).succeeded();
    assertThat(bench.latest("packages", "run_id || ' ' || reused")).contains("1 true", "1 false");
    List<String> resumed = StoredRows.of(bench.database());
    Files.delete(bench.database());
    bench.scan(flags).succeeded();
    assertThat(resumed).isEqualTo(StoredRows.of(bench.database()));
  }

  @Test
  void aFullDiskEndsTheRunWithItsCauseAndTheNextRunFinishes() throws Exception {
    byte[] noise = new byte[1 << 20];
    for (String name : List.of("a", "b", "c")) {
      new Random(name.hashCode()).nextBytes(noise);
      String comment = "// " + HexFormat.of().formatHex(noise) + "\n";
      bench.write(name, typed(name + "@1.0.0", TestPackage.FRAGILE + comment));
    }
    // In blocks of 512 bytes: room for the tables and one package, but not for two. It takes the
    // launcher, since the DuckDB of the tests unpacks a larger file.
    String limited = "ulimit -f 6000; exec \"$0\" scan a b c --jobs=1 --db=results.duckdb";
    String launcher = Distribution.home().resolve("bin/typequake").toString();
    bench.environment.put("JAVA_HOME", System.getProperty("java.home"));

    Workbench.Outcome full =
        Tools.run(bench.folder, bench.environment, "sh", "-c", limited, launcher);
    assertThat(full.err())
        .containsPattern("(?m)^typequake: cannot write results.duckdb: .*File too large");
    assertThat(full.exitCode()).isEqualTo(3);
    assertThat(bench.packages()).hasSizeLessThan(3);

    bench.scan("a", "b", "c", "--jobs=1").succeeded();
    assertThat(bench.latest("findings", "package")).contains("a", "b", "c");
  }

  @Test
  void aDiskThatIsFullFromTheStartBlocksNoLaterRun() throws Exception {
    bench.write("a", typed("a@1.0.0"));
    bench.environment.put("JAVA_HOME", System.getProperty("java.home"));
    String site = bench.folder.resolve("site").toString();

    for (String[] words :
        List.of(
            scanArguments("./a"),
            new String[] {"report", "--db=" + bench.database(), "--out=" + site},
            new String[] {"export", "--db=" + bench.database(), "--out=" + site + "-tables"})) {
      // Through a pipe, since the limit holds for the file that takes the output too.
      String limited =
          "(ulimit -f 0; \"$0\" %s; echo \"exit $?\") 2>&1 | cat"
              .formatted(String.join(" ", words));
      assertThat(
              Tools.run(
                      bench.folder,
                      bench.environment,
                      "sh",
                      "-c",
                      limited,
                      Distribution.home().resolve("bin/typequake").toString())
                  .out())
          .contains("File too large")
          .endsWith("exit 3\n");
      bench.run(words).succeeded();
    }
  }

  @Test
  void ctrlCLeavesNoProjectFolder() throws Exception {
    Path temporary = Files.createDirectory(root.resolve("temporary"));
    bench.write("a", typed("a@1.0.0"));
    Path stuck =
        bench.write(
            "stuck",
            "#!/bin/sh\n[ -e '%s' ] && touch '%s/started' && sleep 600\nexec '%s' \"$@\"\n"
                .formatted(bench.database(), root, ComparisonTestCase.NATIVE));
    assertThat(stuck.toFile().setExecutable(true)).isTrue();
    Process compare =
        bench
            .process(
                List.of("-Djava.io.tmpdir=" + temporary),
                "compare",
                "./a",
                "--quick",
                "--db=" + bench.database(),
                "--from=" + ComparisonTestCase.NATIVE,
                "--to=" + stuck)
            .start();
    try {
      await(() -> !compare.isAlive() || Files.exists(root.resolve("started")));
      assertThat(temporary.toFile().list()).anyMatch(name -> name.startsWith("typequake-project"));
    } finally {
      compare.destroy();
    }

    assertThat(compare.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS)).isTrue();
    assertThat(temporary.toFile().list()).noneMatch(name -> name.startsWith("typequake-project"));
  }

  @Test
  void ctrlCWhileFixesAreWrittenLeavesThemAllAndNoDraft() throws Exception {
    int count = 100;
    for (int number = 0; number < count; number++) {
      bench.write(
          "lib/" + number + ".d.ts", "export declare function trim" + number + "(text): string;");
    }
    Path folder = bench.folder.resolve("lib");

    try (WatchService watcher = folder.getFileSystem().newWatchService()) {
      folder.register(watcher, StandardWatchEventKinds.ENTRY_CREATE);
      Process fix = bench.process(List.of(), "fix", "lib", "--write").start();
      try {
        assertThat(watcher.poll(PATIENCE_SECONDS, TimeUnit.SECONDS))
            .as("the first draft")
            .isNotNull();
      } finally {
        fix.destroy();
      }
      assertThat(fix.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS)).isTrue();
    }

    assertThat(folder.toFile().listFiles())
        .hasSize(count)
        .allSatisfy(file -> assertThat(file).content().contains("(text: any)"));
  }

  @Test
  void oversizedPackagesTakeTurnsInASmallHeap() throws Exception {
    String filler = "/*" + " ".repeat(20 << 20) + "*/";
    for (String name : List.of("a", "b")) {
      TestPackage large = typed(name + "@1.0.0");
      IntStream.range(0, 14).forEach(number -> large.with(number + ".d.ts", filler));
      registry.publish(large);
    }
    registry.publish(typed("small@1.0.0"));

    Process scan = bench.process(List.of("-Xmx256m"), scanArguments("a", "b", "small")).start();

    assertThat(scan.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS)).isTrue();
    assertThat(bench.latest("packages", "name || ' ' || status"))
        .containsExactly("a failed", "b failed", "small analysed");
  }

  private String[] scanArguments(String... flags) {
    return Stream.concat(Stream.of("scan", "--db=" + bench.database()), Stream.of(flags))
        .toArray(String[]::new);
  }

  /** The database is locked, but its log shows what was committed. */
  private boolean hasStoredAPackage() throws IOException {
    Path log = Path.of(bench.database() + ".wal");
    return Files.exists(log)
        && new String(Files.readAllBytes(log), ISO_8859_1).contains("fragile0@1.0.0");
  }

  /** An orphan stays in the table of processes until something reaps it, but has no command. */
  private static boolean isRunning(ProcessHandle process) {
    return process.isAlive() && process.info().command().isPresent();
  }

  private static void await(Callable<Boolean> condition) throws Exception {
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS);
    while (!condition.call()) {
      assertThat(System.nanoTime()).as("the wait has an end").isLessThan(deadline);
      Thread.sleep(50);
    }
  }
}
