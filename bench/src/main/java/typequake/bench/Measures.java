package typequake.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import typequake.queries.library.QueryLibrary;
import typequake.queries.library.QueryRunner;
import typequake.results.store.Database;
import typequake.runner.Shard;

/** What is measured, and the target of each. A first scan has an empty database and cache. */
record Measures(Lab lab, Path corpora, int rounds, int stride, Table table) {
  private static final Shard TENTH = new Shard(1, 10);
  private static final int SHORT_TAIL = 1_000;
  private static final int LONG_TAIL = 10_000;
  private static final List<String> EARLIER = List.of("axios", "commander", "immer", "rxjs", "zod");
  private static final String SMALL_PACKAGE = "@types/ms";

  /** The old compiler is ten times slower than the native one, and gets fewer packages. */
  private static final int OLD_STRIDE_FACTOR = 5;

  @FunctionalInterface
  private interface Timed {
    Cost run() throws IOException;
  }

  void sample() throws IOException {
    Workload sample = Workload.of(lab, lab.sample(), 1);
    TscLoop loop = TscLoop.over(lab, sample);
    Rounds timed = new Rounds();
    for (int round = 0; round < rounds; round++) {
      timed.add("scan", scan(lab.newFolder(), sample.project(), sample.total()));
      timed.add("loop", loop.run(lab.nativeTsc()));
      timed.add(
          "warnings",
          lab.scan(
              lab.newFolder(),
              sample.total(),
              "--installed=" + sample.project(),
              "--min-severity=warning"));
      timed.add("floor", Floor.of(lab, sample));
    }
    table.ratio("the sample, against the native loop", 1, timed.of("scan"), timed.of("loop"));
    table.ratio(
        "the same with `--min-severity warning`", 0.5, timed.of("warnings"), timed.of("loop"));
    table.ratio(
        "the sample, against the floor", Table.NO_TARGET, timed.of("scan"), timed.of("floor"));
  }

  /** Some of its packages never come out analysed, so this only demands most. */
  void definitelyTyped(Path checkout) throws IOException {
    Workload part = Workload.ofCheckout(lab, checkout, TENTH, stride);
    againstNativeLoop(
        "a tenth of DefinitelyTyped",
        part,
        0.15,
        () ->
            lab.scan(
                lab.newFolder(),
                part.total() * 4 / 5,
                "--definitely-typed=" + checkout,
                "--shard=" + TENTH));
  }

  void large() throws IOException {
    Workload both = Workload.of(lab, lab.large(), 1);
    for (Workload.Item item : both.packages()) {
      againstNativeLoop(
          "`" + item.workspace().root().name() + "` alone",
          both.only(item),
          5,
          () -> lab.scan(lab.newFolder(), 1, item.folder().toString()));
    }
  }

  void comparison() throws IOException {
    Workload sample = Workload.of(lab, lab.sample(), 1);
    TscLoop plain = TscLoop.once(lab, sample);
    String[] full = {
      "--installed=" + sample.project(),
      "--from=" + lab.compiler("5.9"),
      "--to=" + lab.compiler("7.1")
    };
    String[] quick = Stream.concat(Stream.of("--quick"), Stream.of(full)).toArray(String[]::new);
    Rounds timed = new Rounds();
    for (int round = 0; round < rounds; round++) {
      Path work = lab.newFolder();
      timed.add("full", lab.timed("compare", work, sample.total(), full));
      timed.add("again", lab.timed("compare", work, sample.total(), full));
      timed.add("plain", plain.run(lab.oldTsc()).plus(plain.run(lab.nativeTsc())));
      timed.add("quick", lab.timed("compare", lab.newFolder(), sample.total(), quick));
    }
    table.ratio(
        "`compare` 5.9.3 to 7.1.2 on the sample, against one `tsc` of each",
        2,
        timed.of("full"),
        timed.of("plain"));
    table.ratio("the same with `--quick`", 0.7, timed.of("quick"), timed.of("plain"));
    table.ratio("the full one again, unchanged", 0.1, timed.of("again"), timed.of("plain"));
  }

  /** The target is 1.5 times the two plain runs, and two seconds more. */
  void project() throws IOException {
    String config = lab.application().resolve("tsconfig.json").toString();
    String option = "exactOptionalPropertyTypes";
    List<String> old =
        Stream.concat(lab.oldTsc().stream(), Stream.of("-p", config, "--noEmit")).toList();
    project(
        "an option",
        List.of(old, Stream.concat(old.stream(), Stream.of("--" + option)).toList()),
        "--project=" + config,
        "--option=" + option,
        "--compiler=" + lab.compiler("5.9"));
    project(
        "5.9.3 to 7.1.2",
        List.of(
            old,
            Stream.concat(
                    lab.nativeTsc().stream(),
                    Stream.of("-p", config, "--noEmit", "--baseUrl", "null", "--paths", "null"))
                .toList()),
        "--project=" + config,
        "--from=" + lab.compiler("5.9"),
        "--to=" + lab.compiler("7.1"));
  }

  private void project(String name, List<List<String>> plain, String... arguments)
      throws IOException {
    Rounds timed = new Rounds();
    for (int round = 0; round < rounds; round++) {
      timed.add("compare", lab.timed("compare", lab.newFolder(), 1, arguments));
      Cost both =
          Cost.of(
              () -> {
                for (List<String> words : plain) {
                  lab.run(words);
                }
              });
      timed.add("allowed", new Cost(1.5 * both.wall() + 2, 1.5 * both.cpu() + 2));
    }
    table.ratio(
        "`compare --project` for " + name + ", against 1.5 times two plain runs plus 2 s",
        1,
        timed.of("compare"),
        timed.of("allowed"));
  }

  /** The folder {@code bench/earlier} pins an earlier release of some packages of the sample. */
  void releases() throws IOException {
    for (String name : EARLIER) {
      String next = lab.sample().resolve("node_modules").resolve(name).toString();
      Rounds timed = new Rounds();
      for (int round = 0; round < rounds; round++) {
        timed.add(
            "release",
            lab.timed(
                "release",
                lab.newFolder(),
                1,
                next,
                "--against=" + lab.earlier().resolve("node_modules").resolve(name),
                "--baseline=" + lab.newFolder().resolve("all.json"),
                "--update-baseline"));
        timed.add(
            "scans", lab.scan(lab.newFolder(), 1, next).plus(lab.scan(lab.newFolder(), 1, next)));
      }
      table.ratio(
          "`release` of `" + name + "`, against two scans of it",
          1,
          timed.of("release"),
          timed.of("scans"));
    }
  }

  void longTail() throws IOException {
    Path project = tail(SHORT_TAIL);
    againstNativeLoop(
        "1,000 small packages",
        Workload.of(lab, project, stride),
        0.04,
        () -> scan(lab.newFolder(), project, SHORT_TAIL));
  }

  void oldCompiler() throws IOException {
    againstOldLoop("the sample", Workload.of(lab, lab.sample(), 1));
    againstOldLoop(
        "1,000 small packages", Workload.of(lab, tail(SHORT_TAIL), stride * OLD_STRIDE_FACTOR));
  }

  void scale() throws IOException {
    List<Cost> few = new ArrayList<>();
    List<Cost> many = new ArrayList<>();
    List<Cost> again = new ArrayList<>();
    double[] megabytes = new double[rounds];
    for (int round = 0; round < rounds; round++) {
      few.add(scan(lab.newFolder(), tail(SHORT_TAIL), SHORT_TAIL));
      Path work = lab.newFolder();
      try (PeakMemory memory = new PeakMemory()) {
        many.add(scan(work, tail(LONG_TAIL), LONG_TAIL));
        megabytes[round] = memory.megabytes();
      }
      again.add(scan(work, tail(LONG_TAIL), LONG_TAIL));
    }
    table.ratio("10,000 packages against 1,000", 11, many, few);
    table.amount("memory of all processes, for 10,000", 2_000, " MB", megabytes);
    table.ratio("the 10,000 again, unchanged, against their first scan", 0.1, again, many);
  }

  void coldStart() throws IOException {
    Workload sample = Workload.of(lab, lab.sample(), 1);
    Workload.Item small =
        sample.packages().stream()
            .filter(item -> item.folder().endsWith(SMALL_PACKAGE))
            .findFirst()
            .orElseThrow();
    TscLoop peer = TscLoop.once(lab, sample.only(small));
    List<Cost> scans = new ArrayList<>();
    List<Cost> checks = new ArrayList<>();
    // A run this short is noisy, and more rounds cost little.
    for (int round = 0; round < 3 * rounds; round++) {
      scans.add(lab.scan(lab.newFolder(), 1, small.folder().toString()));
      checks.add(peer.run(lab.oldTsc()));
    }
    table.ratio("`" + SMALL_PACKAGE + "` from a cold start, against `tsc` 5.9.3", 1, scans, checks);
  }

  void queries() throws IOException {
    Path file = lab.newFolder().resolve("million.duckdb");
    new MillionFindings().write(file);
    Map<String, List<Cost>> byName = new HashMap<>();
    for (String name : withoutFacts(file)) {
      List<String> words = new ArrayList<>(List.of("query", name, "--db", file.toString()));
      QueryLibrary.named(name).parameters().stream()
          .filter(parameter -> parameter.required() && parameter.name().equals("package"))
          .forEach(unused -> words.add("--param=package=" + MillionFindings.POPULAR_PACKAGE));
      List<Cost> costs = new ArrayList<>();
      for (int round = 0; round < rounds; round++) {
        costs.add(lab.typequake(words));
      }
      byName.put(name, costs);
    }
    List<Map.Entry<String, List<Cost>>> slowestFirst = new ArrayList<>(byName.entrySet());
    slowestFirst.sort(Comparator.comparingDouble(query -> -Table.medianWall(query.getValue())));
    // Every miss gets a row, and so does the slowest of the rest, which bounds them all.
    for (int at = 0; at < slowestFirst.size(); at++) {
      Map.Entry<String, List<Cost>> query = slowestFirst.get(at);
      boolean met = Table.medianWall(query.getValue()) <= 1;
      String rank = met ? ", the slowest of " + (slowestFirst.size() - at) + " that pass" : "";
      String name = "`query " + query.getKey() + "` over a million findings" + rank;
      table.duration(name, 1, query.getValue());
      if (met) {
        break;
      }
    }
  }

  /** The made-up store has no facts for the questions about declarations. */
  private static List<String> withoutFacts(Path file) {
    try (Database database = Database.openForReading(file)) {
      return QueryLibrary.NAMES.stream()
          .filter(name -> !new QueryRunner(database).readsFacts(QueryLibrary.named(name)))
          .toList();
    }
  }

  void writeCorpora() throws IOException {
    tail(SHORT_TAIL);
    tail(LONG_TAIL);
  }

  private void againstNativeLoop(String name, Workload workload, double target, Timed scan)
      throws IOException {
    TscLoop loop = TscLoop.over(lab, workload);
    Rounds timed = new Rounds();
    for (int round = 0; round < rounds; round++) {
      timed.add("scan", scan.run());
      timed.add("loop", workload.scaledUp(loop.run(lab.nativeTsc())));
    }
    table.ratio(
        name + ", against the native loop" + basis(workload),
        target,
        timed.of("scan"),
        timed.of("loop"));
  }

  private void againstOldLoop(String name, Workload workload) throws IOException {
    Cost scan = scan(lab.newFolder(), workload.project(), workload.total());
    Cost loop = workload.scaledUp(TscLoop.over(lab, workload).run(lab.oldTsc()));
    table.ratio(
        name + ", against the 5.9.3 loop" + basis(workload),
        Table.NO_TARGET,
        List.of(scan),
        List.of(loop));
  }

  private static boolean isWhole(Workload workload) {
    return workload.packages().size() == workload.total();
  }

  private static String basis(Workload workload) {
    return isWhole(workload) ? "" : " (scaled up from " + workload.packages().size() + " of them)";
  }

  private Cost scan(Path work, Path project, int packages) throws IOException {
    return lab.scan(work, packages, "--installed", project.toString());
  }

  private Path tail(int count) throws IOException {
    return LongTail.in(corpora, count, lab.nodeTypes());
  }
}
