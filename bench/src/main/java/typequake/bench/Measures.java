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
import typequake.queries.library.QueryLibrary;
import typequake.queries.library.QueryRunner;
import typequake.results.store.Database;

/**
 * The rows of the other measures: growth, memory, and single commands.
 *
 * @param corpora holds the long tails
 */
record Measures(Lab lab, Table table, Path corpora, Targets targets) {
  private static final int SHORT_TAIL = 1_000;
  private static final int LONG_TAIL = 10_000;

  void longTail() throws IOException {
    Workload tail = Workload.of(lab, tail(SHORT_TAIL), targets.stride());
    Step scan = Invocation.scan(lab, tail);
    table.measure(targets.againstNativeLoop("1,000 small packages", scan, tail, 0.04));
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
        new Invocation(lab, 1, "compare", "--project=" + config).upgrading(),
        old.plus(plain(lab.nativeTsc(), config, "--baseUrl", "null", "--paths", "null")));
    Step scan = new Invocation(lab, 1, "scan", "--project=" + config);
    table.measure(seconds("`scan --project` for it", scan, NO_TARGET));
  }

  void commands() throws IOException {
    new Commands(lab, table, "small", "eventemitter3").measure();
    new Commands(lab, table, "large", "mongodb").measure();
  }

  void scale() throws IOException {
    Step few = new Invocation(lab, SHORT_TAIL, "scan", "--installed=" + tail(SHORT_TAIL));
    Invocation many = new Invocation(lab, LONG_TAIL, "scan", "--installed=" + tail(LONG_TAIL));
    table.measure(
        ratio("10,000 packages against 1,000", many, few, 11),
        megabytes("memory of all processes, for 10,000", many, 2_000),
        ratio("the 10,000 again, unchanged, against their first scan", many.again(), many, 0.1));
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

  private void againstPlainRuns(String name, Step compare, Step plain) throws IOException {
    String title =
        "`compare --project` for " + name + ", against 1.5 times two plain runs plus 2 s";
    table.measure(ratio(title, compare, () -> plain.run().times(1.5).plus(new Cost(2, 2, 0)), 1));
  }

  private Step scanOf(String declarations) throws IOException {
    return Invocation.scan(
        lab, Files.writeString(lab.newFolder().resolve("index.d.ts"), declarations));
  }

  private Step plain(List<String> tsc, Path config, String... flags) {
    return () ->
        Cost.of(
            () -> lab.compile(Lab.words(tsc, "--noEmit", "--skipDefaultLibCheck"), config, flags));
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
