package typequake.compare;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.load.Entry;
import typequake.analyzer.load.EntryFinder;
import typequake.analyzer.load.LoadedPackage;
import typequake.analyzer.load.Workspace;
import typequake.compare.release.ReleaseChange;
import typequake.compare.release.SurfaceDiff;
import typequake.compare.release.UserCode;
import typequake.compiler.CompilerOptions;
import typequake.compiler.Diagnostic;
import typequake.compiler.Snapshot;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.model.ApiChange;
import typequake.model.Change;
import typequake.model.Evidence;
import typequake.model.Gap;
import typequake.model.Ids;
import typequake.model.Location;
import typequake.model.Side;
import typequake.model.Status;

/** Compares the surfaces of two releases, and has the sides' own compiler confirm each proof. */
final class ReleaseCheck {

  private final ComparisonContext inquiry;
  private final LoadedPackage before;
  private final LoadedPackage after;
  private final List<ReleaseChange> deviations = new ArrayList<>();
  private final List<ApiChange> rows = new ArrayList<>();
  private final List<Change> changes = new ArrayList<>();

  ReleaseCheck(ComparisonContext inquiry, LoadedPackage before, LoadedPackage after) {
    this.inquiry = inquiry;
    this.before = before;
    this.after = after;
  }

  List<ApiChange> rows() {
    return rows;
  }

  /** All breaks of the release: its proofs, and the errors in its declarations and consumers. */
  List<Change> changes() {
    return changes;
  }

  /** Gives what could not be compared of the new release. */
  List<Gap> compareSurfaces() {
    if (before.status().isChecked() && after.status() != Status.FAILED) {
      deviations.addAll(SurfaceDiff.compare(before, after));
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
    return unloaded.toList();
  }

  /** The gap that stands for the undecided rows, if there are any. */
  Optional<Gap> undecided() {
    long count = rows.stream().filter(row -> row.effect() == ApiChange.Effect.UNDECIDED).count();
    return Optional.of(
            Gap.inPart(
                Gap.Kind.UNDECIDED,
                "changed declarations that are neither proven to break nor cleared: " + count))
        .filter(gap -> count > 0);
  }

  /** Compares the releases again for each group of users who get other files of them. */
  List<Gap> compareResolutions(ReleaseStep next, AnswerCache memory) {
    List<Gap> gaps = new ArrayList<>();
    Set<List<Object>> known =
        Stream.of(before, after)
            .flatMap(loaded -> loaded.gaps().stream())
            .map(ReleaseCheck::placeOf)
            .collect(Collectors.toCollection(HashSet::new));
    Set<List<List<Entry>>> compared =
        new HashSet<>(Set.of(List.of(before.entries(), after.entries())));
    JsonNode manifest = before.workspace().manifest();
    boolean hasSources = !areDeclarations(before.entries());
    for (Resolution resolution :
        Resolution.of(
            manifest, after.workspace().manifest(), inquiry.engine.version(), next.admits())) {
      WorldSpec old = resolution.applyTo(inquiry.pairing.before());
      WorldSpec now = resolution.applyTo(inquiry.pairing.after());
      CompilerOptions settings = before.settings().with(resolution.options());
      List<Entry> entries = entriesOf(old, settings);
      boolean isNew =
          compared.add(List.of(entries, entriesOf(now, settings)))
              || manifest.path("imports").valueStream().anyMatch(JsonNode::isObject);
      // A condition that leads to the sources serves the package's own build.
      if (isNew && !entries.isEmpty() && (hasSources || areDeclarations(entries))) {
        compareSides(old, now, settings, resolution.users(), memory).stream()
            .filter(gap -> known.add(placeOf(gap)))
            .forEach(
                gap ->
                    gaps.add(
                        new Gap(
                            gap.kind(),
                            false,
                            gap.subject(),
                            gap.file(),
                            gap.line(),
                            resolution.users() + ", " + gap.message())));
      }
    }
    return gaps;
  }

  private List<Gap> compareSides(
      WorldSpec old, WorldSpec now, CompilerOptions settings, String users, AnswerCache memory) {
    ComparisonRequest base = inquiry.pairing;
    ComparisonRequest pairing =
        new ComparisonRequest(
            old,
            now,
            base.surveyed(),
            List.of(),
            Map.of(),
            base.replaced(),
            base.supplied(),
            List.of(),
            base.consumers(),
            List.of(),
            true);
    try (LoadedPackage earlier = LoadedPackage.load(old.closure(), settings, inquiry.engine);
        LoadedPackage later = LoadedPackage.load(now.closure(), settings, inquiry.engine);
        ComparisonContext other =
            new ComparisonContext(pairing, earlier, inquiry.engine, memory, inquiry.deadline)) {
      ReleaseCheck check = new ReleaseCheck(other, earlier, later);
      List<Gap> gaps = check.compareSurfaces();
      if (later.status().isChecked()
          && later.extent().typeErrors() > 0
          && !earlier.units().isEmpty()) {
        check.addErrors(
            FloorCheck.errors(
                other,
                earlier.units().stream()
                    .map(unit -> new EntryGroup(unit.entries(), unit, List.of()))
                    .toList(),
                check.changes));
      }
      for (ApiChange row : check.rows) {
        if (rows.stream()
            .filter(row::repeats)
            .noneMatch(known -> known.effect().compareTo(row.effect()) <= 0)) {
          rows.removeIf(row::repeats);
          rows.add(row.with(row.effect(), row.summary() + ", " + users));
          check.changes.stream()
              .filter(change -> change.id().equals(row.id()))
              .forEach(changes::add);
        }
      }
      return Stream.of(earlier.gaps(), gaps, other.gaps).flatMap(Collection::stream).toList();
    }
  }

  private static List<Object> placeOf(Gap gap) {
    return List.of(gap.kind(), gap.file() == null ? gap.message() : gap.file(), gap.line());
  }

  private List<Entry> entriesOf(WorldSpec side, CompilerOptions settings) {
    Workspace workspace = new Workspace(side.closure());
    try (Snapshot snapshot = workspace.open(inquiry.engine, settings)) {
      return new EntryFinder(workspace).find(snapshot, settings);
    }
  }

  private static boolean areDeclarations(List<Entry> entries) {
    return entries.stream().map(Entry::file).allMatch(EntryFinder::isDeclaration);
  }

  /** Adds what the other checks found. One that a proven break explains gets no row. */
  void addErrors(List<Change> others) {
    Set<String> causes = changes.stream().map(Change::cause).collect(Collectors.toSet());
    Set<String> named = new HashSet<>();
    for (Change change : others) {
      if (change.verdict() == Change.Verdict.BROKEN
          && change.kind() == Change.Depth.DECLARATION
          && failedBefore(change)) {
        continue;
      }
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

  /**
   * Whether whoever meets this error of the declarations met one before. Unless it is the same one
   * in another place it is undecided, since users may have what the earlier release lacked here.
   */
  private boolean failedBefore(Change change) {
    String file = after.workspace().absolute(change.location().file());
    List<Diagnostic> earlier =
        before.units().stream()
            .flatMap(unit -> unit.errors(unit.settings()).stream())
            .filter(
                error ->
                    error.file().equals(file)
                        || (before.isInMainEntry(error.file()) && after.isInMainEntry(file)))
            .toList();
    ApiChange row = rowOf(change, ApiChange.Kind.ERROR, change.location().symbol(), "", null);
    String line = requireNonNull(row.after()).text();
    boolean isMoved =
        earlier.stream()
            .anyMatch(
                error ->
                    lineAt(Side.BEFORE, before.workspace().relative(error.file()), error.line())
                        .equals(line));
    if (!earlier.isEmpty() && !isMoved && rows.stream().noneMatch(row::repeats)) {
      rows.add(
          row.with(
              ApiChange.Effect.UNDECIDED,
              "has a new error "
                  + change.code()
                  + ", but the earlier release did not compile either"));
    }
    return !earlier.isEmpty();
  }

  private String lineAt(Side side, String file, int line) {
    String text =
        inquiry
            .stand(side)
            .text(inquiry.before.closure.root().directory() + "/" + file)
            .flatMap(source -> source.lines().skip(line - 1L).findFirst())
            .orElse("")
            .strip();
    return text.substring(0, Math.min(text.length(), 600));
  }

  /** Adds one row for a compiler that took the earlier release, and refuses the new one. */
  void addFloor(String version, List<Change> errors) {
    if (!errors.isEmpty()) {
      Change first = errors.get(0);
      List<String> identity =
          new ArrayList<>(List.of(inquiry.before.closure.root().content().name(), version));
      errors.stream().map(Change::id).sorted().forEach(identity::add);
      String id = Ids.of(identity);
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
    ApiChange.Declared declared =
        new ApiChange.Declared(
            at.file(), at.line(), lineAt(isOld ? Side.BEFORE : Side.AFTER, at.file(), at.line()));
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
    Map<UserCode.Setting, List<ReleaseChange>> proofs =
        deviations.stream()
            .filter(each -> each.proof() != null)
            .collect(Collectors.groupingBy(each -> requireNonNull(each.proof()).setting()));
    Map<Scripts.Script, Scripts.Split> splits = new HashMap<>();
    proofs.forEach(
        (setting, group) ->
            new Scripts(inquiry, inquiry.deadline, setting.options())
                .splitting(group.stream().map(this::scriptOf).distinct().toList(), false)
                .forEach(split -> splits.put(split.script(), split)));
    for (ReleaseChange deviation : deviations) {
      ApiChange row = deviation.change();
      Scripts.Split split = deviation.proof() == null ? null : splits.get(scriptOf(deviation));
      if (split != null && split.suspect().failing() == Side.AFTER) {
        changes.add(changeOf(row, split));
      } else if (deviation.proof() != null) {
        row =
            row.with(
                ApiChange.Effect.UNDECIDED,
                row.summary() + ": its proof does not hold for a plain tsc");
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

  private Scripts.Script scriptOf(ReleaseChange deviation) {
    Node place = deviation.place();
    UserCode proof = requireNonNull(deviation.proof());
    boolean isOwn = place != null && inquiry.before.owns(CodeSite.pathOf(place.file()));
    CodeSite site =
        !isOwn
            ? CodeSite.topOf(inquiry.before.closure.root().directory() + "/package.json")
            : requireNonNull(place).is(Kind.SOURCE_FILE)
                ? CodeSite.topOf(CodeSite.pathOf(place.file()))
                : CodeSite.of(place);
    return new Scripts.Script(site, proof.consumer());
  }
}
