package typequake.results.store;

import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import typequake.model.Analysis;
import typequake.model.Finding;
import typequake.model.Flip;
import typequake.model.Location;
import typequake.model.PackageInfo;
import typequake.model.Proof;
import typequake.model.RuleInfo;
import typequake.model.RuleResult;
import typequake.model.RunInfo;
import typequake.model.RunKind;
import typequake.model.SourceSet;
import typequake.model.Witness;
import typequake.results.Severity;

/** Small records for the store's tests. */
final class Samples {
  static final SourceSet SOURCES =
      new SourceSet(
          "set",
          "node_modules/a",
          List.of(new SourceSet.Source("node_modules/a/index.d.ts", "text", () -> "export {};")));

  private Samples() {}

  static RuleInfo rule(String id, String version) {
    return new RuleInfo(id, "family", Severity.WARNING, "Summary.", version, "# Page");
  }

  static PackageInfo info(String name) {
    return new PackageInfo(
        name,
        name,
        "1.0.0",
        null,
        null,
        null,
        List.of(new PackageInfo.Dependency("d", "2.0.0", null)),
        null);
  }

  /** One proven finding for each rule, with the id {@code rule@version}. */
  static Analysis analysis(SourceSet sources, RuleInfo... rules) {
    return Analysis.of(
        List.of(),
        false,
        new Analysis.Extent(1, 1, 1, 1, 0),
        Stream.of(rules)
            .map(
                rule ->
                    new RuleResult(
                        rule.id(),
                        rule.version(),
                        List.of(finding(rule, sources)),
                        0,
                        0,
                        List.of()))
            .toList());
  }

  private static Finding finding(RuleInfo rule, SourceSet sources) {
    return new Finding(
        rule.id() + "@" + rule.version(),
        rule.id(),
        rule.severity(),
        new Location("index.d.ts", 1, 1, 6, "Name😀"),
        "It breaks.",
        "Mend it.",
        new Finding.Trial(
            Proof.PROVEN,
            null,
            new Flip("strict", true),
            new Witness("use();", "{}", "TS2345", "No."),
            sources,
            null),
        Finding.PLAIN,
        null,
        Finding.Cause.NONE);
  }

  static RunInfo scan(String words, int shard, int shards, List<RuleInfo> rules) {
    return new RunInfo(
        RunKind.SCAN,
        "7.1.2",
        "{}",
        new RunInfo.Corpus(words, null, null, shard, shards, false, null),
        "test",
        rules,
        null,
        false);
  }

  /** Opens the file, hands a new run to {@code body}, and closes both. */
  static void run(Path file, Reuse reuse, List<RuleInfo> rules, Consumer<RunWriter> body) {
    RunInfo info = scan(".", 1, 1, rules);
    try (Database database = Database.openForWriting(file);
        RunWriter writer = RunWriter.begin(database, info, reuse, Clock.systemUTC())) {
      body.accept(writer);
    }
  }

  /** A database with one finished run of one package with one finding. */
  static Path store(Path file) {
    RuleInfo rule = rule("r", "1");
    run(
        file,
        Reuse.CHECKED,
        List.of(rule),
        writer -> {
          writer.add(info("a"), "key", analysis(SOURCES, rule));
          writer.finish();
        });
    return file;
  }

  /** The values of the column {@code v}. */
  static List<String> values(Path file, String sql) {
    try (Database database = Database.openForReading(file)) {
      return database.list(sql, row -> row.textOrNull("v"));
    }
  }
}
