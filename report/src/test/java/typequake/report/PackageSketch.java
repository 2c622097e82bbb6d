package typequake.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import typequake.model.Analysis;
import typequake.model.Change;
import typequake.model.Comparison;
import typequake.model.Evidence;
import typequake.model.Finding;
import typequake.model.Flip;
import typequake.model.Gap;
import typequake.model.Location;
import typequake.model.PackageInfo;
import typequake.model.Proof;
import typequake.model.Replay;
import typequake.model.RuleInfo;
import typequake.model.RuleResult;
import typequake.model.Side;
import typequake.model.SourceSet;
import typequake.model.Status;
import typequake.model.Witness;

/** Builds the records of one package, for a test to store. */
public final class PackageSketch {
  public static final String DECLARATIONS =
      "/** Pads. */\r\nexport declare function pad(text: string): string;\r\n/* 😀 */ export type Size = 1 | 2;\r\n";

  /** At {@code pad}. */
  public static final Location PAD = new Location("index.d.ts", 2, 25, 3, "pad");

  private final String name;
  private final String version;
  private final List<Finding> findings = new ArrayList<>();
  private final List<PackageInfo.Dependency> dependencies = new ArrayList<>();
  final List<Change> changes = new ArrayList<>();
  final List<Comparison.Refusal> refusals = new ArrayList<>();
  private String declarations = DECLARATIONS;
  private int errorsBefore;
  private Status status = Status.ANALYSED;
  private int size = 50;
  private String reason;
  private String directory;
  private String failedRule;
  private boolean isCut;

  public PackageSketch(String name, String version) {
    this.name = name;
    this.version = version;
  }

  public PackageSketch status(Status status, String reason) {
    this.status = status;
    this.reason = reason;
    return this;
  }

  public PackageSketch in(Path directory) {
    this.directory = directory.toString();
    return this;
  }

  public PackageSketch declaring(String text) {
    this.declarations = text;
    return this;
  }

  public PackageSketch sized(int declared) {
    this.size = declared;
    return this;
  }

  public PackageSketch loads(String dependency, String version, String via) {
    dependencies.add(new PackageInfo.Dependency(dependency, version, via));
    return this;
  }

  public PackageSketch cut() {
    this.isCut = true;
    return this;
  }

  public PackageSketch failing(RuleInfo rule) {
    this.failedRule = rule.id();
    return this;
  }

  public PackageSketch proven(String id, RuleInfo rule) {
    return proven(id, rule, PAD, "`pad` takes no number.");
  }

  /** {@code text} is the message, and is also in every other piece of text. */
  public PackageSketch proven(String id, RuleInfo rule, Location at, String text) {
    Witness witness =
        new Witness(
            "import { pad } from \"" + name + "\";\npad(1); // " + text + "\n",
            "{\"strict\":true,\"module\":\"nodenext\",\"types\":[],\"lib\":[\"es5\"]}",
            "TS2345",
            "Refused: " + text);
    findings.add(
        new Finding(
            id,
            rule.id(),
            rule.severity(),
            at,
            text,
            "Mend it: " + text,
            new Finding.Trial(
                Proof.PROVEN,
                null,
                new Flip("strictNullChecks", true),
                witness,
                sources(at.file()),
                null),
            Finding.PLAIN,
            null,
            Finding.Cause.NONE));
    return this;
  }

  public PackageSketch undecided(String id, RuleInfo rule) {
    findings.add(
        new Finding(
            id,
            rule.id(),
            rule.severity(),
            PAD,
            "It may break.",
            "Mend it.",
            new Finding.Trial(
                Proof.UNDECIDED, "it cannot be named", null, null, sources(PAD.file()), null),
            Finding.PLAIN,
            null,
            Finding.Cause.NONE));
    return this;
  }

  public PackageSketch changed(Change.Verdict verdict, String cause, String owner) {
    changes.add(
        new Change(
            name + changes.size(),
            Change.Depth.CONSUMER,
            PAD,
            new Change.Effect(verdict, "TS2345", null, "No <b>number</b>."),
            new Change.Cause(cause, owner),
            null,
            verdict == Change.Verdict.CHANGED ? Evidence.GENERATED : Evidence.TESTS,
            new Change.Topic(verdict == Change.Verdict.CHANGED ? cause : "TS2345", null),
            null));
    return this;
  }

  /**
   * A break whose consumer is stored. {@code text} is its cause, its error, and a comment in its
   * code.
   */
  public PackageSketch brokenInUse(String id, String text) {
    Replay.Setup setup = new Replay.Setup("{}", sources(PAD.file()));
    Replay replay =
        new Replay(
            List.of("use.mts"),
            "import { pad } from \"" + name + "\";\npad(1); // " + text + "\n",
            setup,
            setup,
            new Replay.Failure(Side.AFTER, "use.mts", 2, "TS2345", 0));
    changes.add(
        new Change(
            id,
            Change.Depth.CONSUMER,
            PAD,
            Change.Effect.ofError(Side.AFTER, "TS2345", text),
            new Change.Cause(text, name),
            replay,
            Evidence.TESTS,
            new Change.Topic("TS2345", null),
            null));
    return this;
  }

  /** It had errors on the first side of a comparison. */
  public PackageSketch failedBefore(int errors) {
    errorsBefore = errors;
    return this;
  }

  Comparison.Errors errors() {
    long breaks = changes.stream().filter(each -> each.verdict() == Change.Verdict.BROKEN).count();
    return status == Status.TIMEOUT
        ? null
        : new Comparison.Errors(errorsBefore, errorsBefore + (int) breaks);
  }

  public PackageSketch setting(String removedOption) {
    refusals.add(
        new Comparison.Refusal(
            "tsconfig.json", removedOption, "TS5102", "It has been removed.", false));
    return this;
  }

  PackageInfo info() {
    return new PackageInfo(
        name + "@" + version, name, version, null, directory, 100L, dependencies, null);
  }

  /** Each rule also has one refuted candidate. */
  Analysis analysis(List<RuleInfo> rules) {
    Gap.Kind kind =
        switch (status) {
          case ANALYSED -> Gap.Kind.REMARK;
          case INCOMPLETE -> Gap.Kind.UNRESOLVED;
          case NO_TYPES -> Gap.Kind.NO_TYPES;
          case TIMEOUT -> Gap.Kind.TIMEOUT;
          case FAILED -> Gap.Kind.UNREADABLE;
        };
    List<Gap> gaps =
        reason == null && status == Status.ANALYSED
            ? List.of()
            : List.of(Gap.of(kind, reason == null ? status.label() : reason));
    if (isCut) {
      gaps = new ArrayList<>(gaps);
      gaps.add(Gap.inPart(Gap.Kind.CUT, "at most 4 instances").at("index.d.ts", 2));
    }
    if (!status.isChecked() && findings.isEmpty()) {
      return Analysis.stoppedBy(gaps);
    }
    List<RuleResult> results = new ArrayList<>();
    for (RuleInfo rule : rules) {
      List<Finding> own =
          findings.stream().filter(found -> found.rule().equals(rule.id())).toList();
      List<Gap> failure =
          rule.id().equals(failedRule)
              ? List.of(Gap.inPart(Gap.Kind.RULE_FAILED, "out of memory"))
              : List.of();
      results.add(new RuleResult(rule.id(), rule.version(), own, 1, 0, failure));
    }
    return Analysis.of(gaps, false, new Analysis.Extent(1, 1, 3, size, 0), results);
  }

  private SourceSet sources(String file) {
    String root = "node_modules/" + name;
    String text = declarations;
    return new SourceSet(
        name + version + file + text,
        root,
        List.of(
            new SourceSet.Source(root + "/" + file, text, () -> text),
            new SourceSet.Source(root + "/package.json", "manifest", () -> "{}")));
  }
}
