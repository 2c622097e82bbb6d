package typequake.bench;

import static java.util.stream.Collectors.joining;
import static typequake.bench.Row.NO_TARGET;
import static typequake.bench.Row.megabytes;
import static typequake.bench.Row.ratio;
import static typequake.bench.Row.seconds;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import typequake.queries.library.QueryLibrary;
import typequake.queries.library.QueryRunner;
import typequake.results.store.Database;
import typequake.runner.Shard;

/**
 * The rows of each measure, with their targets.
 *
 * @param corpora holds the long tails
 * @param stride a loop over a large corpus runs every so many packages
 * @param checkout of DefinitelyTyped, if one was given
 */
record Measures(Lab lab, Table table, Path corpora, int stride, @Nullable Path checkout) {
  private static final int SHORT_TAIL = 1_000;
  private static final int LONG_TAIL = 10_000;

  /** The old compiler is ten times slower than the native one, and gets fewer packages. */
  private static final int OLD_STRIDE_FACTOR = 5;

  void sample() throws IOException {
    Workload sample = Workload.of(lab, lab.sample(), 1);
    Invocation scan = scanOf(sample);
    Step warnings = scan.with("--min-severity=warning");
    Step loop = TscLoop.over(lab, sample, lab.nativeTsc());
    table.measure(
        ratio("the sample, against the native loop", scan, loop, 1),
        ratio("the same with `--min-severity warning`", warnings, loop, 0.5),
        ratio("the sample, against the floor", scan, new Floor(lab, sample), NO_TARGET));
  }

  void longTail() throws IOException {
    Workload tail = Workload.of(lab, tail(SHORT_TAIL), stride);
    againstNativeLoop("1,000 small packages", scanOf(tail), tail, 0.04);
  }

  /** Some of its packages never come out analysed, so this only demands most. */
  void definitelyTyped() throws IOException {
    if (checkout == null) {
      System.err.println("types was left out: it needs --definitely-typed");
      return;
    }
    Path real = checkout.toRealPath();
    Shard tenth = new Shard(1, 10);
    Workload part = Workload.ofCheckout(lab, real, tenth, stride);
    Step scan = scan(part.total() * 4 / 5, "--definitely-typed=" + real).with("--shard=" + tenth);
    againstNativeLoop("a tenth of DefinitelyTyped", scan, part, 0.15);
  }

  void large() throws IOException {
    Workload both = Workload.of(lab, lab.file("bench/large"), 1);
    for (Workload.Item item : both.packages()) {
      againstNativeLoop("`" + item.name() + "` alone", scanOf(item.folder()), both.only(item), 5);
    }
  }

  /** Small files whose types are as deep as a generator makes them. */
  void deep() throws IOException {
    Step chain = scanOf(chainOf(1_000));
    Step shortChain = scanOf(chainOf(100));
    Step nested = scanOf("export type Nested = " + "{a?:".repeat(1_000) + "1" + "}".repeat(1_000));
    table.measure(
        ratio("a chain of 1,000 interfaces, against one of 100", chain, shortChain, 10),
        megabytes("memory of all processes, for that chain", chain, 1_000),
        seconds("a type nested 1,000 deep, to a result", nested, 10));
  }

  void comparison() throws IOException {
    Workload sample = Workload.of(lab, lab.sample(), 1);
    Invocation full = upgrade(sample.total(), "--installed=" + sample.project());
    Step plain =
        TscLoop.once(lab, sample, lab.oldTsc()).plus(TscLoop.once(lab, sample, lab.nativeTsc()));
    table.measure(
        ratio("`compare` 5.9.3 to 7.1.2 on the sample, against one `tsc` of each", full, plain, 2),
        ratio("the same with `--quick`", full.with("--quick"), plain, 0.7),
        ratio("the full one again, unchanged", full.again(), plain, 0.1));
  }

  /** The folder {@code bench/earlier} pins an earlier release of some packages of the sample. */
  void releases() throws IOException {
    for (String name : List.of("axios", "commander", "immer", "rxjs", "zod")) {
      Path next = lab.sample().resolve("node_modules/" + name);
      Invocation release =
          new Invocation(lab, 1, "release", next.toString(), "--update-baseline")
              .with("--against=" + lab.file("bench/earlier/node_modules/" + name));
      Step fresh = () -> release.with("--baseline=" + lab.newFolder().resolve("all.json")).run();
      Step scans = scanOf(next).plus(scanOf(next));
      table.measure(ratio("`release` of `" + name + "`, against two scans of it", fresh, scans, 1));
    }
  }

  void project() throws IOException {
    Path config = lab.application().resolve("tsconfig.json");
    String option = "exactOptionalPropertyTypes";
    Step byOption =
        new Invocation(lab, 1, "compare", "--project=" + config, "--option=" + option)
            .with("--compiler=" + lab.compiler("5.9"));
    Step old = plain(lab.oldTsc(), config);
    againstPlainRuns("an option", byOption, old.plus(plain(lab.oldTsc(), config, "--" + option)));
    againstPlainRuns(
        "5.9.3 to 7.1.2",
        upgrade(1, "--project=" + config),
        old.plus(plain(lab.nativeTsc(), config, "--baseUrl", "null", "--paths", "null")));
  }

  void scale() throws IOException {
    Step few = scan(SHORT_TAIL, "--installed=" + tail(SHORT_TAIL));
    Invocation many = scan(LONG_TAIL, "--installed=" + tail(LONG_TAIL));
    table.measure(
        ratio("10,000 packages against 1,000", many, few, 11),
        megabytes("memory of all processes, for 10,000", many, 2_000),
        ratio("the 10,000 again, unchanged, against their first scan", many.again(), many, 0.1));
  }

  /** A run this short is noisy, so it gets three times the rounds. */
  void coldStart() throws IOException {
    Workload sample = Workload.of(lab, lab.sample(), 1);
    Workload.Item small =
        sample.packages().stream()
            .filter(item -> item.name().equals("@types/ms"))
            .findFirst()
            .orElseThrow();
    Step scan = scanOf(small.folder());
    Step tsc = TscLoop.once(lab, sample.only(small), lab.oldTsc());
    table
        .withRounds(3 * table.rounds())
        .measure(ratio("`@types/ms` from a cold start, against `tsc` 5.9.3", scan, tsc, 1));
  }

  void queries() throws IOException {
    Path file = lab.newFolder().resolve("million.duckdb");
    new MillionFindings().write(file);
    for (String name : withoutFacts(file)) {
      List<String> words = new ArrayList<>(List.of("query", name, "--db=" + file));
      QueryLibrary.named(name).parameters().stream()
          .filter(parameter -> parameter.required() && parameter.name().equals("package"))
          .forEach(unused -> words.add("--param=package=" + MillionFindings.POPULAR_PACKAGE));
      Step query = () -> lab.typequake(words);
      table.measure(seconds("`query " + name + "` over a million findings", query, 1));
    }
  }

  void oldCompiler() throws IOException {
    againstOldLoop("the sample", Workload.of(lab, lab.sample(), 1));
    againstOldLoop(
        "1,000 small packages", Workload.of(lab, tail(SHORT_TAIL), stride * OLD_STRIDE_FACTOR));
  }

  void writeCorpora() throws IOException {
    tail(SHORT_TAIL);
    tail(LONG_TAIL);
  }

  private void againstNativeLoop(String name, Step scan, Workload workload, double target)
      throws IOException {
    Step loop = TscLoop.over(lab, workload, lab.nativeTsc());
    table.measure(ratio(name + ", against the native loop" + workload.basis(), scan, loop, target));
  }

  private void againstOldLoop(String name, Workload workload) throws IOException {
    String title = name + ", against the 5.9.3 loop" + workload.basis();
    Step loop = TscLoop.over(lab, workload, lab.oldTsc());
    table.withRounds(1).measure(ratio(title, scanOf(workload), loop, NO_TARGET));
  }

  private void againstPlainRuns(String name, Step compare, Step plain) throws IOException {
    String title =
        "`compare --project` for " + name + ", against 1.5 times two plain runs plus 2 s";
    table.measure(ratio(title, compare, () -> plain.run().times(1.5).plus(new Cost(2, 2, 0)), 1));
  }

  private Invocation scan(int packages, String source) {
    return new Invocation(lab, packages, "scan", source);
  }

  private Invocation scanOf(Path onePackage) {
    return scan(1, onePackage.toString());
  }

  private Invocation scanOf(Workload workload) {
    return scan(workload.total(), "--installed=" + workload.project());
  }

  private Step scanOf(String declarations) throws IOException {
    return scanOf(Files.writeString(lab.newFolder().resolve("index.d.ts"), declarations));
  }

  /** A comparison of 5.9.3 with 7.1.2. */
  private Invocation upgrade(int packages, String source) {
    return new Invocation(lab, packages, "compare", source)
        .with("--from=" + lab.compiler("5.9"))
        .with("--to=" + lab.compiler("7.1"));
  }

  private Step plain(List<String> tsc, Path config, String... flags) {
    return () -> Cost.of(() -> lab.compile(Lab.words(tsc, "--noEmit"), config, flags));
  }

  private Path tail(int count) throws IOException {
    return LongTail.in(corpora, count, lab.nodeTypes());
  }

  private static String chainOf(int length) {
    return IntStream.range(1, length)
        .mapToObj(
            at ->
                "export interface Link%d extends Link%d { own%1$d?: string }".formatted(at, at - 1))
        .collect(joining("\n", "export interface Link0 { own0?: string }\n", "\n"));
  }

  /** The made-up store has no facts for the questions about declarations. */
  private static List<String> withoutFacts(Path file) {
    try (Database database = Database.openForReading(file)) {
      return QueryLibrary.NAMES.stream()
          .filter(name -> !new QueryRunner(database).readsFacts(QueryLibrary.named(name)))
          .toList();
    }
  }
}
