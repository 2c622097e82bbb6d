package typequake.bench;

import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import typequake.analyzer.rules.Rule;
import typequake.analyzer.rules.Rules;
import typequake.model.Analysis;
import typequake.model.Change;
import typequake.model.Comparison;
import typequake.model.Evidence;
import typequake.model.Finding;
import typequake.model.Flip;
import typequake.model.Location;
import typequake.model.PackageInfo;
import typequake.model.Proof;
import typequake.model.RuleInfo;
import typequake.model.RuleResult;
import typequake.model.RunInfo;
import typequake.model.RunKind;
import typequake.model.Side;
import typequake.model.SourceSet;
import typequake.model.Witness;
import typequake.results.store.Database;
import typequake.results.store.Reuse;
import typequake.results.store.RunWriter;

/**
 * Writes a made-up store: two scans of 10,000 packages with a million findings each, which differ
 * in one package of a hundred, and two comparisons with 100,000 changes each.
 */
final class MillionFindings {
  /** The package with the most dependents. */
  static final String POPULAR_PACKAGE = name(0);

  private static final int PACKAGES = 10_000;
  private static final int FINDINGS_EACH = 100;
  private static final int CHANGES_EACH = 10;
  private static final List<RuleInfo> RULES = Rules.all().stream().map(Rule::info).toList();
  private static final RunInfo.Corpus CORPUS =
      new RunInfo.Corpus("made up", null, null, 1, 1, false, null);
  private static final Analysis.Extent EXTENT = new Analysis.Extent(1, 5, 2_000, 800, 0);

  private final Random random = new Random(1);
  private final List<PackageInfo> packages =
      IntStream.range(0, PACKAGES).mapToObj(this::info).toList();

  void write(Path file) {
    try (Database database = Database.openForWriting(file)) {
      compare(database);
      compare(database);
      scan(database, false);
      scan(database, true);
    }
  }

  private void scan(Database database, boolean withUpdates) {
    RunInfo info = new RunInfo(RunKind.SCAN, "7.1.2", "{}", CORPUS, "bench", RULES, null, false);
    try (RunWriter run = RunWriter.begin(database, info, Reuse.CHECKED, Clock.systemUTC())) {
      for (int number = 0; number < PACKAGES; number++) {
        String key = name(number) + (withUpdates && number % 100 == 1 ? " updated" : "");
        if (run.reuse(packages.get(number), key).isEmpty()) {
          List<RuleResult> results = RULES.stream().map(this::result).toList();
          run.add(packages.get(number), key, analysed(results));
        }
      }
      run.finish();
    }
  }

  private void compare(Database database) {
    RunInfo.Sides sides =
        new RunInfo.Sides("old", "new", "5.9.3", "7.1.2", RunInfo.Varied.COMPILER, null);
    RunInfo info =
        new RunInfo(RunKind.COMPARE, "7.1.2", "{}", CORPUS, "bench", List.of(), sides, false);
    try (RunWriter run = RunWriter.begin(database, info, Reuse.NOTHING, Clock.systemUTC())) {
      for (PackageInfo each : packages) {
        List<Change> changes = Stream.generate(this::change).limit(CHANGES_EACH).toList();
        run.add(each, null, analysed(List.of()), changes, new Comparison.Errors(0, changes.size()));
      }
      run.finish();
    }
  }

  private static Analysis analysed(List<RuleResult> results) {
    return Analysis.of(List.of(), false, EXTENT, results);
  }

  private PackageInfo info(int number) {
    List<PackageInfo.Dependency> dependencies =
        Stream.generate(this::popularName)
            .limit(8)
            .distinct()
            .filter(name -> !name.equals(name(number)))
            .map(name -> new PackageInfo.Dependency(name, "1.0.0", null))
            .toList();
    String name = name(number);
    return new PackageInfo(
        name + "@1.0.0", name, "1.0.0", null, null, 10_000_000L / (number + 1), dependencies, null);
  }

  /** Low numbers are drawn far more often, as popular packages are. */
  private String popularName() {
    return name((int) (Math.pow(random.nextDouble(), 4) * PACKAGES));
  }

  private static String name(int number) {
    return (number % 4 == 3 ? "@types/" : "") + "package-" + number;
  }

  private RuleResult result(RuleInfo rule) {
    int count = Math.floorDiv(FINDINGS_EACH + RULES.indexOf(rule), RULES.size());
    List<Finding> findings = Stream.generate(() -> finding(rule)).limit(count).toList();
    return new RuleResult(rule.id(), rule.version(), findings, 1, 0, List.of());
  }

  private Finding finding(RuleInfo rule) {
    Location at = location();
    String use =
        "import * as lib from 'package';\nlib." + at.symbol() + "({ owner: undefined });\n";
    return new Finding(
        id(),
        rule.id(),
        rule.severity(),
        at,
        at.symbol() + " cannot take a value that its own package gives.",
        "Widen the type.",
        new Finding.Trial(
            Proof.PROVEN,
            null,
            random.nextBoolean() ? new Flip("exactOptionalPropertyTypes", true) : null,
            new Witness(
                use, "{\"strict\":true}", "TS23" + (10 + random.nextInt(40)), "Not assignable."),
            new SourceSet("none", "node_modules/package", List.of()),
            null),
        Finding.PLAIN,
        null,
        Finding.Cause.NONE);
  }

  private Change change() {
    String owner = popularName();
    return new Change(
        id(),
        Change.Depth.DECLARATION,
        location(),
        Change.Effect.ofError(Side.AFTER, "TS2344", "Not assignable."),
        new Change.Cause(owner + " Type" + random.nextInt(5), owner),
        null,
        Evidence.DECLARATIONS,
        new Change.Topic("TS2344", null),
        null);
  }

  private Location location() {
    String symbol = "Type" + random.nextInt(100_000) + ".member";
    return new Location(
        "part" + random.nextInt(5) + ".d.ts", 1 + random.nextInt(400), 3, 6, symbol);
  }

  private String id() {
    return Long.toHexString(random.nextLong());
  }
}
