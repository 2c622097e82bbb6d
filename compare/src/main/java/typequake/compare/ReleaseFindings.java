package typequake.compare;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.load.LoadedPackage;
import typequake.compare.release.ReleaseChange;
import typequake.compare.release.SharedCause;
import typequake.compare.release.SharedCauses;
import typequake.compare.release.SurfaceDiff;
import typequake.compare.release.UserCode;
import typequake.compiler.Diagnostic;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.SourceFile;
import typequake.model.ApiChange;
import typequake.model.Change;
import typequake.model.Evidence;
import typequake.model.Gap;
import typequake.model.Ids;
import typequake.model.Location;
import typequake.model.Side;
import typequake.model.Status;

/** The rows of a release, each break with the change that replays it. */
final class ReleaseFindings {
  private static final Set<Kind> IMPORTS =
      Set.of(
          Kind.IMPORT_DECLARATION,
          Kind.IMPORT_EQUALS_DECLARATION,
          Kind.EXPORT_DECLARATION,
          Kind.EXPORT_ASSIGNMENT);

  final List<ApiChange> rows = new ArrayList<>();
  final List<Change> changes = new ArrayList<>();

  /** By the ids of the rows. */
  private final Map<String, SharedCause> shared = new HashMap<>();

  private final ComparisonContext context;
  private final LoadedPackage before;
  private final LoadedPackage after;

  ReleaseFindings(ComparisonContext context, LoadedPackage after) {
    this.context = context;
    before = context.loaded();
    this.after = after;
  }

  Set<String> causes() {
    return changes.stream().map(Change::cause).collect(Collectors.toSet());
  }

  /** Adds what some users meet and the others do not, or meet in a milder form. */
  void addFor(String users, ReleaseFindings theirs) {
    List<ApiChange> earlier = List.copyOf(rows);
    for (ApiChange row : theirs.rows) {
      List<ApiChange> known = earlier.stream().filter(row::repeats).toList();
      if (known.stream().allMatch(each -> each.effect().compareTo(row.effect()) > 0)) {
        rows.removeAll(known);
        rows.add(row.with(row.effect(), row.summary() + ", " + users));
        Optional.ofNullable(theirs.shared.get(row.id()))
            .map(cause -> cause.among(users))
            .or(() -> sentElsewhere(row, users))
            .ifPresent(cause -> shared.put(row.id(), cause));
        theirs.changes.stream()
            .filter(change -> change.id().equals(row.id()))
            .forEach(changes::add);
      }
    }
  }

  /** A changed {@code typesVersions} may send an old compiler to a file that has no names. */
  private Optional<SharedCause> sentElsewhere(ApiChange row, String users) {
    ApiChange.Declared old = Requirements.declared(before, "typesVersions");
    ApiChange.Declared next = Requirements.declared(after, "typesVersions");
    SharedCause.Title title =
        new SharedCause.Title(
            "typesVersions", "has changed, and " + users + " users lose", old, next, null);
    return Optional.of(new SharedCause(users, 2, title))
        .filter(
            cause ->
                row.kind() == ApiChange.Kind.REMOVED
                    && users.startsWith(Resolution.BY_VERSION)
                    && !Objects.equals(old.text(), next.text()));
  }

  /** Makes one row of those with one cause, and adds what the manifest now asks of users. */
  void finish(BiPredicate<String, String> admits) {
    new MergedRows(rows, changes, shared).merge();
    List<ApiChange> asked =
        new Requirements(before, after, admits).raised(context.engine().version());
    asked.removeIf(each -> rows.stream().anyMatch(row -> row.name().equals(each.name())));
    rows.addAll(asked);
  }

  /** Adds what the other checks found. One that a proven break explains gets no row. */
  void addErrors(List<Change> others) {
    Set<String> causes = causes();
    Set<String> named = new HashSet<>();
    for (Change change : others) {
      boolean isTest = change.evidence().isWritten();
      if (change.verdict() != Change.Verdict.BROKEN
          || (isTest && causes.contains(change.cause()))) {
        changes.add(change);
      } else {
        addError(change, isTest, named);
      }
    }
  }

  private void addError(Change change, boolean isTest, Set<String> named) {
    Location at = change.location();
    Optional<Node> statement = statementAt(change);
    boolean isDeclared = change.kind() == Change.Depth.DECLARATION;
    boolean isOfImport =
        isDeclared && statement.map(Node::kind).filter(IMPORTS::contains).isPresent();
    boolean isDefault =
        statement.filter(node -> node.hasModifier(Kind.DEFAULT_KEYWORD)).isPresent();
    // What lies in no declaration goes by its file.
    String name =
        isOfImport || (at.symbol().equals("default") && !isDefault) ? at.file() : at.symbol();
    if (isDeclared && failedBefore(change, name)) {
      return;
    }
    changes.add(change);
    String code = "" + change.effect().code();
    if (!isTest && isOfImport) {
      String words = "has an import or export that no longer compiles";
      rows.add(rowOf(change, ApiChange.Kind.ERROR, name, words, null));
      shared.put(
          change.id(),
          SharedCauses.ofType(before, after).orElse(new SharedCause("import " + code, 2, null)));
    } else if (named.add(name)) {
      // One wrong base gives the same error in many members.
      statement
          .filter(node -> !isTest && !node.is(Kind.MODULE_DECLARATION))
          .map(node -> new SharedCause(List.of(node, code), SharedCause.ALIKE, null))
          .ifPresent(cause -> shared.put(change.id(), cause));
      rows.removeIf(row -> row.effect() == ApiChange.Effect.SAFE && row.name().equals(name));
      rows.add(
          isTest
              ? rowOf(change, ApiChange.Kind.CHANGED, name, "breaks code that people wrote", null)
              : rowOf(change, ApiChange.Kind.ERROR, name, "no longer compiles", null));
    }
  }

  private Optional<Node> statementAt(Change change) {
    Location at = change.location();
    Side side = change.kind() == Change.Depth.DECLARATION ? Side.AFTER : Side.BEFORE;
    return context
        .compiler(side)
        .text(context.before().inPackage(at.file()))
        .map(text -> context.trees().parse(at.file(), text))
        .flatMap(
            file ->
                file.statements().stream()
                    .filter(
                        node ->
                            file.line(node.start()) <= at.line()
                                && at.line() <= file.line(node.end()))
                    .findFirst());
  }

  /**
   * Whether whoever meets this error of the declarations met one before. Unless it is the same one
   * in another place it is undecided, since users may have what the earlier release lacked here.
   */
  private boolean failedBefore(Change change, String name) {
    String file = after.workspace().absolute(change.location().file());
    List<Diagnostic> earlier =
        before.units().stream()
            .flatMap(unit -> unit.errors(unit.settings()).stream())
            .filter(
                error ->
                    error.file().equals(file)
                        || (before.isInMainEntry(error.file()) && after.isInMainEntry(file)))
            .toList();
    ApiChange row = rowOf(change, ApiChange.Kind.ERROR, name, "", null);
    String line = row.textAfter();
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
                  + change.effect().code()
                  + ", but the earlier release did not compile either"));
    }
    return !earlier.isEmpty();
  }

  private String lineAt(Side side, String file, int line) {
    String source = context.compiler(side).text(context.before().inPackage(file)).orElse("");
    String text = Trees.lineOf(source, line).strip();
    return text.substring(0, Math.min(text.length(), 600));
  }

  /** Adds one row for a compiler that took the earlier release, and refuses the new one. */
  void addFloor(String version, List<Change> errors) {
    if (!errors.isEmpty()) {
      List<String> identity =
          new ArrayList<>(List.of(context.before().closure.root().content().name(), version));
      errors.stream().map(Change::id).sorted().forEach(identity::add);
      Change.Topic topic = new Change.Topic("the oldest compiler that works", null);
      Change change = Changes.renamed(errors.get(0), Ids.of(identity), topic);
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
        compiler,
        change.evidence().isWritten() ? ApiChange.Rank.WRITTEN : ApiChange.Rank.EVERYDAY,
        null,
        null,
        null);
  }

  /**
   * Compares the surfaces, and has the sides' own compiler confirm each proof. Gives the gaps of
   * those that it could not judge.
   */
  Set<Gap> addSurfaces() {
    boolean areLoaded = before.status().isChecked() && after.status() != Status.FAILED;
    List<ReleaseChange> deviations = areLoaded ? SurfaceDiff.compare(before, after) : List.of();
    Findings found = new Findings(Causes.of(context, Set.of()));
    Map<UserCode.Setting, List<ReleaseChange>> proofs =
        deviations.stream()
            .filter(each -> each.proof() != null)
            .collect(Collectors.groupingBy(each -> requireNonNull(each.proof()).setting()));
    Map<Scripts.Script, Scripts.Split> splits = new HashMap<>();
    proofs.forEach(
        (setting, group) ->
            new Scripts(context, found, setting.options())
                .splitting(group.stream().map(this::scriptOf).distinct().toList(), false)
                .forEach(split -> splits.put(split.suspect().script(), split)));
    for (ReleaseChange deviation : deviations) {
      ApiChange row = deviation.change();
      Scripts.Split split = deviation.proof() == null ? null : splits.get(scriptOf(deviation));
      if (split != null && split.suspect().failing() == Side.AFTER) {
        changes.add(changeOf(row, split, found.causes()));
      } else if (deviation.proof() != null) {
        row =
            row.with(
                ApiChange.Effect.UNDECIDED,
                row.summary() + ": its proof does not hold for a plain tsc");
      }
      rows.add(row);
      // A cause says what it breaks, so only proven rows join it.
      SharedCause cause = deviation.cause();
      if (cause != null && (cause.title() == null || row.effect() == ApiChange.Effect.BROKEN)) {
        shared.put(row.id(), cause);
      }
    }
    return found.gaps;
  }

  private Change changeOf(ApiChange row, Scripts.Split split, Causes causes) {
    Location at = context.locate(split.error().site());
    Causes.Cause cause = causes.named(split.error().site());
    SourceFile proof = context.trees().parse("proof.ts", split.suspect().script().text());
    return new Change(
        row.id(),
        Change.Depth.CONSUMER,
        new Location(at.file(), at.line(), at.col(), 0, row.name()),
        split.error().effect(),
        cause.origin(),
        split.replay(),
        proof.has(Kind.FUNCTION_DECLARATION) ? Evidence.GENERATED : Evidence.IMPORTS,
        cause.asTopic(),
        null);
  }

  private Scripts.Script scriptOf(ReleaseChange deviation) {
    Node place = deviation.place();
    UserCode proof = requireNonNull(deviation.proof());
    boolean isOwn = place != null && context.before().owns(CodeSite.pathOf(place.file()));
    CodeSite site =
        !isOwn
            ? CodeSite.topOf(context.before().inPackage("package.json"))
            : requireNonNull(place).is(Kind.SOURCE_FILE)
                ? CodeSite.topOf(CodeSite.pathOf(place.file()))
                : CodeSite.of(place);
    return new Scripts.Script(site, proof.consumer());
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
}
