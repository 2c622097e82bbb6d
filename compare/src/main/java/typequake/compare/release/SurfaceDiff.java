package typequake.compare.release;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import typequake.analyzer.load.Entry;
import typequake.analyzer.load.LoadedPackage;
import typequake.analyzer.load.Unit;
import typequake.analyzer.load.Workspace;
import typequake.compare.SampleTypes;
import typequake.compiler.Program;
import typequake.compiler.syntax.Kind;
import typequake.model.ApiChange;
import typequake.model.PackageNames;
import typequake.model.closure.Placement;
import typequake.model.closure.TypedPackage;

/** Finds what differs between two releases of a package, and proves what of it breaks users. */
public final class SurfaceDiff {
  private final LoadedPackage before;
  private final LoadedPackage after;
  private final Set<String> followed;
  private final EntryPoints entryPoints;
  private final List<ReleaseChange> found = new ArrayList<>();

  private SurfaceDiff(LoadedPackage before, LoadedPackage after) {
    this.before = before;
    this.after = after;
    followed = changedDependencies();
    entryPoints = new EntryPoints(before, after);
  }

  /** Both must be loaded in one compiler, at the same place of their closures. */
  public static List<ReleaseChange> compare(LoadedPackage before, LoadedPackage after) {
    SurfaceDiff releases = new SurfaceDiff(before, after);
    releases.compareEntries();
    before.units().forEach(releases::compareUnit);
    return Hints.addTo(ReleaseRows.merged(releases.found), after);
  }

  private void compareEntries() {
    try (Program program = openBefore(before.entries().stream().map(Entry::file))) {
      Exports exports = exportsOf(program, program);
      Trials trials =
          new Trials(new UseWriter.Context(exports, List.of(new SampleTypes(program)), null));
      ReleaseRows rows = new ReleaseRows(exports, new ChangedDeclarations(exports), entryPoints);
      found.addAll(rows.of(trials.judge(entryPoints.differences(program))));
    }
  }

  private Program openBefore(Stream<String> files) {
    Map<String, String> samples = Map.of(SampleTypes.FILE, SampleTypes.source());
    return before.open(before.settings(), files.toList(), samples);
  }

  private Exports exportsOf(Program old, Program next) {
    return new Exports(
        new LoadedRelease(before, old, followed), new LoadedRelease(after, next, followed));
  }

  private void compareUnit(Unit unit) {
    List<View> views =
        entryPoints.viewsOf(unit.entries().stream().map(Entry::file).collect(Collectors.toSet()));
    if (views.isEmpty() || isUntouched(unit, views)) {
      return;
    }
    // A plugin's uses start from the names of the entry that it adds to.
    Unit first = before.units().get(0);
    List<View> lent =
        unit.equals(first)
            ? List.of()
            : entryPoints.viewsOf(
                first.entries().stream()
                    .map(Entry::file)
                    .filter(unit.loadedFiles()::contains)
                    .toList());
    List<View> all = Stream.concat(lent.stream(), views.stream()).toList();
    try (Program old = openBefore(all.stream().map(View::before).distinct());
        Program next =
            after.open(
                after.settings(), all.stream().map(View::after).distinct().toList(), Map.of())) {
      for (List<View> pass : passes(all, old)) {
        Exports exports = exportsOf(old, next);
        View lead =
            pass.stream()
                .filter(view -> view.specifier().equals(views.get(0).specifier()))
                .findFirst()
                .orElseThrow();
        exports.addEntries(pass);
        exports.addAmbient(unit.judged(), lead);
        judge(
            new UseWriter.Context(
                exports, List.of(new SampleTypes(old)), hasGlobals(unit) ? lead : null),
            views);
      }
    }
  }

  /**
   * The name in {@code export as namespace} is one too, though it changes nothing for other code.
   */
  private static boolean hasGlobals(Unit unit) {
    return unit.isAmbient()
        || unit.files().stream().anyMatch(file -> file.has(Kind.NAMESPACE_EXPORT_DECLARATION));
  }

  private void judge(UseWriter.Context context, List<View> views) {
    Exports exports = context.exports();
    NameCheck names = new NameCheck(exports, views);
    ChangedDeclarations drift = new ChangedDeclarations(exports);
    List<Trials.Judgement> judgements =
        new Judge(context, drift)
            .of(
                Stream.of(
                        exports.suspects,
                        names.suspects,
                        new PairedWalk(exports, drift).all(names.typeOnly))
                    .flatMap(List::stream)
                    .toList());
    tryClaims(judgements, context);
    found.addAll(new ReleaseRows(exports, drift, entryPoints).of(judgements));
  }

  /** A proof shows that something breaks, and not that all which its sentence lists does. */
  private static void tryClaims(List<Trials.Judgement> judgements, UseWriter.Context context) {
    List<Suspect> claims =
        judgements.stream()
            .filter(judgement -> judgement.effect() == ApiChange.Effect.BROKEN)
            .flatMap(judgement -> judgement.suspect().claims.stream())
            .distinct()
            .toList();
    new Trials(context)
        .judge(claims).stream()
            .filter(judgement -> judgement.effect() == ApiChange.Effect.BROKEN)
            .forEach(judgement -> judgement.suspect().isProven = true);
  }

  /** One view of each entry, in its own format; and then, if twins differ, the other. */
  private List<List<View>> passes(List<View> views, Program old) {
    Map<String, List<View>> bySpecifier =
        views.stream()
            .collect(
                Collectors.groupingBy(View::specifier, LinkedHashMap::new, Collectors.toList()));
    List<View> usual = new ArrayList<>();
    List<View> others = new ArrayList<>();
    for (List<View> both : bySpecifier.values()) {
      View imported = both.get(0);
      View required = both.get(both.size() - 1);
      boolean byImport = old.isEsModule(imported.before());
      boolean repeats =
          (imported.before().equals(required.before()) && imported.after().equals(required.after()))
              || (before.mirrors().contains(required.before())
                  && after.mirrors().contains(required.after()));
      usual.add(byImport ? imported : required);
      others.add(byImport == repeats ? imported : required);
    }
    return usual.equals(others) ? List.of(usual) : List.of(usual, others);
  }

  /** Whether it loads the same text from the same places. */
  private boolean isUntouched(Unit unit, List<View> views) {
    Workspace old = before.workspace();
    Workspace next = after.workspace();
    // A nested manifest can change the format of the files beside it.
    Predicate<String> isScope = path -> path.endsWith("/package.json");
    return followed.isEmpty()
        && views.stream().allMatch(view -> view.before().equals(view.after()))
        && Stream.of("type", "imports", "typesVersions")
            .allMatch(field -> old.manifest().path(field).equals(next.manifest().path(field)))
        && unit.loadedFiles().stream()
            .filter(old::owns)
            .allMatch(file -> next.has(file) && old.text(file).equals(next.text(file)))
        && old.root().hashesOf(isScope).equals(next.root().hashesOf(isScope));
  }

  /**
   * Those whose files differ by the release's doing, as a workspace's do. Users have their own
   * peers and Node types, and within one range they do not get an install that lags behind.
   */
  private Set<String> changedDependencies() {
    Set<String> names = new TreeSet<>();
    JsonNode old = before.workspace().manifest();
    JsonNode next = after.workspace().manifest();
    Map<String, List<TypedPackage>> copies =
        after.workspace().closure().dependencies().stream()
            .map(Placement::content)
            .collect(Collectors.groupingBy(TypedPackage::name));
    for (Placement placed : before.workspace().closure().dependencies()) {
      String name = placed.content().name();
      List<TypedPackage> others = copies.getOrDefault(name, List.of());
      if (!others.isEmpty()
          && !others.contains(placed.content())
          && !name.equals(PackageNames.NODE_TYPES)) {
        int order = Arrays.compare(numbersOf(others.get(0)), numbersOf(placed.content()));
        String installed = Workspace.installedName(placed);
        boolean isUsers =
            next.path("peerDependencies").has(installed)
                || before.workspace().isBroughtByUsers(name);
        if (!old.path("dependencies")
                .path(installed)
                .equals(next.path("dependencies").path(installed))
            || order == 0
            || (order > 0 && !isUsers)) {
          names.add(name);
        }
      }
    }
    return names;
  }

  private static long[] numbersOf(TypedPackage dependency) {
    return Stream.of(dependency.version().split("\\D", -1))
        .limit(3)
        .mapToLong(number -> number.isEmpty() ? 0 : new BigInteger(number).longValue())
        .toArray();
  }
}
