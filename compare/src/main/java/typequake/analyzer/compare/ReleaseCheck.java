package typequake.analyzer.compare;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.internal.release.Deviation;
import typequake.analyzer.internal.release.Releases;
import typequake.analyzer.internal.release.UserCode;
import typequake.analyzer.load.LoadedPackage;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.crawler.closure.Hashes;
import typequake.results.ApiChange;
import typequake.results.Change;
import typequake.results.Evidence;
import typequake.results.Gap;
import typequake.results.Location;
import typequake.results.Status;

/** Compares the surfaces of two releases, and has the sides' own compiler confirm each proof. */
final class ReleaseCheck {
  private static final int ID_LENGTH = 16;

  private final Inquiry inquiry;
  private final List<Deviation> deviations = new ArrayList<>();
  private final List<ApiChange> rows = new ArrayList<>();
  private final List<Change> changes = new ArrayList<>();

  ReleaseCheck(Inquiry inquiry) {
    this.inquiry = inquiry;
  }

  List<ApiChange> rows() {
    return rows;
  }

  /** All breaks of the release: its proofs, and the errors in its declarations and consumers. */
  List<Change> changes() {
    return changes;
  }

  /** Gives what could not be compared of the new release. */
  List<Gap> compareSurfaces(LoadedPackage before, LoadedPackage after) {
    if (before.status().isChecked() && after.status() != Status.FAILED) {
      deviations.addAll(Releases.compare(before, after));
    }
    confirm();
    inquiry.causes.noteBreaks(changes.stream().map(Change::cause).collect(Collectors.toSet()));
    // A release without types has lost them, which is a break and no gap.
    Stream<Gap> unloaded =
        after.gaps().stream()
            .filter(
                gap ->
                    !before.gaps().contains(gap)
                        && gap.kind() != Gap.Kind.NO_TYPES
                        && gap.kind() != Gap.Kind.HIDDEN_TYPES)
            .map(
                gap ->
                    new Gap(
                        gap.kind(),
                        gap.isEssential() && gap.kind() != Gap.Kind.SYNTAX_ERROR,
                        gap.subject(),
                        gap.file(),
                        gap.line(),
                        "in the new release, " + gap.message()));
    long undecided =
        rows.stream().filter(row -> row.effect() == ApiChange.Effect.UNDECIDED).count();
    return Stream.concat(
            unloaded,
            Stream.of(
                    Gap.inPart(
                        Gap.Kind.UNDECIDED,
                        "changed declarations that are neither proven to break nor cleared: "
                            + undecided))
                .filter(gap -> undecided > 0))
        .toList();
  }

  /** Adds what the other checks found. One that a proven break explains gets no row. */
  void addErrors(List<Change> others) {
    Set<String> causes = changes.stream().map(Change::cause).collect(Collectors.toSet());
    Set<String> named = new HashSet<>();
    for (Change change : others) {
      changes.add(change);
      boolean isTest = change.evidence() == Evidence.TESTS;
      if (change.verdict() == Change.Verdict.BROKEN
          && !(isTest && causes.contains(change.cause()))
          && named.add(change.location().symbol())) {
        rows.removeIf(
            row ->
                row.effect() == ApiChange.Effect.SAFE
                    && row.name().equals(change.location().symbol()));
        rows.add(
            rowOf(
                change,
                isTest ? ApiChange.Kind.CHANGED : ApiChange.Kind.ERROR,
                change.location().symbol(),
                isTest ? "breaks code that people wrote" : "no longer compiles",
                null));
      }
    }
  }

  /** Adds one row for a compiler that took the earlier release, and refuses the new one. */
  void addFloor(String version, List<Change> errors) {
    if (!errors.isEmpty()) {
      Change first = errors.get(0);
      String id =
          Hashes.of(List.of(inquiry.before.closure.root().content().name(), version))
              .substring(0, ID_LENGTH);
      Change change =
          new Change(
              id,
              first.kind(),
              first.verdict(),
              first.location(),
              first.code(),
              first.cause(),
              first.causePackage(),
              first.before(),
              first.after(),
              first.replay(),
              first.evidence(),
              new Change.Topic("the oldest compiler that works", null));
      changes.add(change);
      rows.add(
          rowOf(
              change,
              ApiChange.Kind.ERROR,
              "TypeScript " + version,
              "is no longer supported, with "
                  + errors.size()
                  + (errors.size() == 1 ? " new error" : " new errors"),
              version));
    }
  }

  private ApiChange rowOf(
      Change change, ApiChange.Kind kind, String name, String summary, @Nullable String compiler) {
    Location at = change.location();
    boolean isOld = change.kind() != Change.Depth.DECLARATION;
    String text =
        inquiry
            .stand(!isOld)
            .text(inquiry.before.closure.root().directory() + "/" + at.file())
            .flatMap(source -> source.lines().skip(at.line() - 1L).findFirst())
            .orElse("")
            .strip();
    ApiChange.Declared declared =
        new ApiChange.Declared(
            at.file(), at.line(), text.substring(0, Math.min(text.length(), 600)));
    return new ApiChange(
        change.id(),
        ApiChange.Effect.BROKEN,
        kind,
        name,
        "",
        summary,
        isOld ? declared : null,
        isOld ? null : declared,
        Set.of(),
        compiler);
  }

  private void confirm() {
    Map<UserCode.Setting, List<Deviation>> proofs =
        deviations.stream()
            .filter(each -> each.proof() != null)
            .collect(Collectors.groupingBy(each -> requireNonNull(each.proof()).setting()));
    Map<Scripts.Script, Scripts.Split> splits = new HashMap<>();
    proofs.forEach(
        (setting, group) ->
            new Scripts(inquiry, inquiry.deadline, setting.options())
                .splitting(group.stream().map(this::scriptOf).distinct().toList(), false)
                .forEach(split -> splits.put(split.script(), split)));
    for (Deviation deviation : deviations) {
      ApiChange row = deviation.change();
      Scripts.Split split = deviation.proof() == null ? null : splits.get(scriptOf(deviation));
      if (split != null && split.replay().failure().isAfter()) {
        changes.add(changeOf(row, split));
      } else if (deviation.proof() != null) {
        row =
            new ApiChange(
                row.id(),
                ApiChange.Effect.UNDECIDED,
                row.kind(),
                row.name(),
                row.entry(),
                row.summary() + ": its proof does not hold for a plain tsc",
                row.before(),
                row.after(),
                row.marks(),
                null);
      }
      rows.add(row);
    }
  }

  private Change changeOf(ApiChange row, Scripts.Split split) {
    CodeSite site = split.script().site();
    Location at = inquiry.changes.locate(site);
    Causes.Cause cause = inquiry.causes.named(site);
    return new Change(
        row.id(),
        Change.Depth.CONSUMER,
        Change.Verdict.BROKEN,
        new Location(at.file(), at.line(), at.col(), 0, row.name()),
        split.error().label(),
        cause.text(),
        cause.owner(),
        null,
        split.error().text(),
        split.replay(),
        inquiry.trees.parse("proof.ts", split.script().text()).has(Kind.FUNCTION_DECLARATION)
            ? Evidence.GENERATED
            : Evidence.IMPORTS,
        new Change.Topic(cause.text(), null));
  }

  private Scripts.Script scriptOf(Deviation deviation) {
    Node place = deviation.place();
    UserCode proof = requireNonNull(deviation.proof());
    boolean isOwn = place != null && inquiry.before.owns(CodeSite.pathOf(place.file()));
    CodeSite site =
        !isOwn
            ? CodeSite.topOf(inquiry.before.closure.root().directory() + "/package.json")
            : requireNonNull(place).is(Kind.SOURCE_FILE)
                ? CodeSite.topOf(CodeSite.pathOf(place.file()))
                : CodeSite.of(place);
    return new Scripts.Script(site, proof.text(), proof.extension());
  }
}
