package typequake.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import typequake.queries.library.QueryLibrary;

/** What is measured, and the target of each. A first scan has an empty database and cache. */
record Measures(Lab lab, Path corpora, int rounds, int stride, Table table) {
  private static final int SHORT_TAIL = 1_000;
  private static final int LONG_TAIL = 10_000;
  private static final String SMALL_PACKAGE = "@types/ms";

  /** The old compiler is ten times slower than the native one, and gets fewer packages. */
  private static final int OLD_STRIDE_FACTOR = 5;

  void sample() throws IOException {
    againstNativeLoop("the sample", Workload.of(lab, lab.sample(), 1), 1.0);
  }

  void longTail() throws IOException {
    againstNativeLoop("1,000 small packages", Workload.of(lab, tail(SHORT_TAIL), stride), 0.15);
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
    TscLoop peer = TscLoop.once(lab, sample, small);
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
    for (String name : QueryLibrary.NAMES) {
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

  void writeCorpora() throws IOException {
    tail(SHORT_TAIL);
    tail(LONG_TAIL);
  }

  private void againstNativeLoop(String name, Workload workload, double target) throws IOException {
    TscLoop loop = TscLoop.over(lab, workload);
    Workload whole = isWhole(workload) ? workload : Workload.of(lab, workload.project(), 1);
    List<Cost> scans = new ArrayList<>();
    List<Cost> loops = new ArrayList<>();
    List<Cost> floors = new ArrayList<>();
    for (int round = 0; round < rounds; round++) {
      scans.add(scan(lab.newFolder(), workload.project(), workload.total()));
      loops.add(workload.scaledUp(loop.run(lab.nativeTsc())));
      floors.add(Floor.of(lab, whole));
    }
    table.ratio(name + ", against the native loop" + basis(workload), target, scans, loops);
    table.ratio(name + ", against the floor", Table.NO_TARGET, scans, floors);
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
