package typequake.compare;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import typequake.analyzer.load.Entry;
import typequake.analyzer.load.EntryFinder;
import typequake.analyzer.load.LoadedPackage;
import typequake.analyzer.load.Unit;
import typequake.analyzer.load.Workspace;
import typequake.model.Analysis;
import typequake.model.Comparison;
import typequake.model.Gap;
import typequake.model.Side;

/**
 * Compiles one package on both sides: its declarations, its imports, the code that people wrote for
 * it, and then generated uses.
 */
final class PackageComparison {
  private final ComparisonContext context;
  private final ComparisonRequest request;
  private final LoadedPackage loaded;
  private final boolean ofReleases;
  private final Findings found;
  private final List<DeclarationCheck> measured = new ArrayList<>();

  /**
   * The programs that stand for the package: its own projects, or else imports of its named
   * entries.
   */
  private final List<DeclarationCheck> plain = new ArrayList<>();

  /**
   * Between two releases, the comparison of their surfaces takes the place of generated uses.
   *
   * @param breaks the causes of the proven breaks in the package that is replaced
   */
  PackageComparison(ComparisonContext context, Set<String> breaks, boolean ofReleases) {
    this.context = context;
    this.ofReleases = ofReleases;
    request = context.request();
    loaded = context.loaded();
    found = new Findings(Causes.of(context, breaks));
  }

  Comparison run(List<EntryGroup> groups, Witnesses witnesses) {
    if (groups.isEmpty()
        || loaded.gaps().stream()
            .anyMatch(gap -> gap.isEssential() && gap.kind() == Gap.Kind.MISSING_FILE)) {
      return Comparison.stoppedBy(loaded.gaps());
    }
    List<EntryGroup> checked = new ArrayList<>();
    Set<String> inProjects = new HashSet<>();
    Predicate<Entry> isNamed = namedEntries();
    for (EntryGroup bare : groups) {
      EntryGroup group = bare.withExports(groups.get(0));
      boolean isFirst = bare.equals(groups.get(0));
      if (isFirst) {
        request.projects().forEach(project -> inProjects.addAll(checkProject(group, project)));
      }
      // What the package's own project has checked is not checked again in a quick comparison.
      List<Entry> entries =
          group.entries().stream()
              .filter(
                  entry -> !request.quick() || !inProjects.contains(CodeSite.pathOf(entry.file())))
              .toList();
      Gap obstacle = null;
      if (!entries.isEmpty()) {
        List<Entry> named = entries.stream().filter(isNamed).toList();
        // As a plain tsc does: a dependency's globals can put errors there too.
        boolean checksLibrary =
            inProjects.isEmpty()
                && ((isFirst && group.isAmbient()) || (!ofReleases && !named.isEmpty()));
        DeclarationCheck declarations =
            DeclarationCheck.importing(context, group, entries, checksLibrary);
        DeclarationCheck.Outcome outcome = declarations.run(found.causes());
        found.addAll(outcome.found());
        obstacle = outcome.obstacle();
        if (request.projects().isEmpty()) {
          addPlain(declarations, named, checksLibrary);
        }
        if (obstacle != null && isFirst && !outcome.isChange()) {
          return new Comparison(
              Analysis.stoppedBy(List.of(obstacle)),
              found.changes(),
              List.of(),
              List.of(),
              null,
              Comparison.Repairs.NONE,
              errors());
        }
        measured.add(declarations);
      }
      if (obstacle != null) {
        leaveOut(obstacle, isFirst);
      } else if (!request.isUntouched()) {
        checkUses(group, witnesses, isFirst);
        checked.add(bare);
      }
      if (!isFirst) {
        group.close();
      }
    }
    // Last, since probes may use up all the time that is left.
    Set<String> probed = new HashSet<>();
    Predicate<CodeSite> isNew =
        site -> probed.add(site.symbol()) || !loaded.isRequiredOnly(Workspace.ROOT + site.file());
    for (EntryGroup bare : checked) {
      if (generatesUses() && bare.unit() != null) {
        found.addAll(
            new MeaningCheck(context, bare.withExports(groups.get(0)), found.causes()).run(isNew));
        bare.close();
      }
    }
    return sumUp(groups, witnesses);
  }

  /**
   * Compiles the package as its authors do. Gives the declaration files that both sides checked.
   */
  private List<String> checkProject(EntryGroup group, OwnProject project) {
    // The earlier release's tests take the place of those that a new release brings along.
    Map<String, String> tests = ofReleases ? context.tests() : Map.of();
    List<String> roots =
        Compilation.rootsOf(project, context.before()).stream()
            .filter(
                root ->
                    !ofReleases
                        || tests.containsKey(root)
                        || context.after().text(root).isPresent())
            .toList();
    ComparedCompilation compiled =
        new ComparedCompilation(
            context, Compilation.of(Compilation.Purpose.WRITTEN, tests, roots, project));
    DeclarationCheck declarations = new DeclarationCheck(context, group, compiled);
    DeclarationCheck.Outcome outcome = declarations.run(found.causes());
    found.addAll(outcome.found());
    plain.add(declarations);
    if (outcome.obstacle() != null) {
      leaveOut(outcome.obstacle(), true);
      return List.of();
    }
    if (request.quick()) {
      measured.add(declarations);
    }
    if (!request.isUntouched()) {
      found.addAll(ConsumerCheck.ofProject(compiled, group, found.causes()));
    }
    return declarations.ownFiles();
  }

  /** A package that is known to break has its answer, whatever else could not be compared. */
  private void leaveOut(Gap obstacle, boolean isOfMainEntry) {
    boolean isEssential = isOfMainEntry && !found.hasBreak();
    found.gaps.add(new Gap(Gap.Kind.NOT_COMPARED, isEssential, null, null, 0, obstacle.message()));
  }

  private void checkUses(EntryGroup group, Witnesses witnesses, boolean isFirst) {
    Unit unit = group.unit();
    if (!ofReleases) {
      found.addAll(new ImportCheck(group, found.causes()).run());
    }
    if (unit != null) {
      found.addAll(witnesses.check(group, unit, found.causes()));
      if (generatesUses() && request.replaced().isEmpty()) {
        found.addAll(new LibraryFit(context, group, unit).run(found.causes()));
      }
    }
    if (isFirst) {
      found.addAll(ConsumerCheck.ofLooseFiles(context, group, found.causes()));
      found.addAll(ExampleCheck.run(group, found.causes()));
      request.removedOptions().forEach(option -> found.addAll(option.check(group, found.causes())));
    }
  }

  private Comparison sumUp(List<EntryGroup> groups, Witnesses witnesses) {
    SideCompiler before = context.before();
    if (found.causes().switched().stream().anyMatch(before::owns)) {
      found.remark("a typesVersions switch gives the sides different files");
    }
    List<String> faulty = measured.stream().flatMap(check -> check.faultyFiles().stream()).toList();
    List<String> files =
        measured.stream().flatMap(check -> check.ownFiles().stream()).distinct().toList();
    Set<Gap> gaps = new LinkedHashSet<>();
    loaded.gaps().forEach(gap -> inComparison(gap, faulty.isEmpty()).ifPresent(gaps::add));
    Stream.of(found.gaps, witnesses.gaps()).forEach(gaps::addAll);
    Analysis.Extent extent =
        new Analysis.Extent(
            groups.stream().mapToInt(group -> group.entries().size()).sum(),
            files.size(),
            files.stream()
                .mapToInt(file -> (int) before.text(file).orElse("").lines().count())
                .sum(),
            loaded.declarations(),
            (int) faulty.stream().filter(before::owns).count());
    return new Comparison(
        Analysis.of(List.copyOf(gaps), loaded.usesNodeTypes(), extent, List.of()),
        found.changes(),
        found.probes,
        request.projects().stream().flatMap(project -> project.refusals().stream()).toList(),
        null,
        Comparison.Repairs.NONE,
        errors());
  }

  /** Those that the manifest names, if it names any. Other files may not be meant for users. */
  private Predicate<Entry> namedEntries() {
    Set<String> written = Set.copyOf(new EntryFinder(loaded.workspace()).writtenSubpaths());
    Predicate<Entry> isWritten = entry -> written.contains(entry.subpath());
    return loaded.entries().stream().anyMatch(isWritten) ? isWritten : entry -> true;
  }

  /** Some entries of a program are compiled alone only if it has errors. */
  private void addPlain(DeclarationCheck all, List<Entry> named, boolean checksLibrary) {
    if (named.equals(all.group().entries())) {
      plain.add(all);
    } else if (!named.isEmpty()
        && !ofReleases
        && Stream.of(Side.values()).flatMap(all::errors).findAny().isPresent()) {
      plain.add(DeclarationCheck.importing(context, all.group(), named, checksLibrary));
    }
  }

  /** An option that the user set, and that the second side refuses, is an error there. */
  private Comparison.Errors errors() {
    return new Comparison.Errors(
        count(Side.BEFORE), count(Side.AFTER) + request.removedOptions().size());
  }

  private int count(Side side) {
    return (int) plain.stream().flatMap(check -> check.errors(side)).distinct().count();
  }

  /**
   * The sides still judge the declarations that the pinned engine cannot load.
   *
   * @param startsClean whether all compiles on the first side
   */
  private Optional<Gap> inComparison(Gap gap, boolean startsClean) {
    boolean isSyntax = gap.kind() == Gap.Kind.SYNTAX_ERROR;
    if (gap.isEssential() && (isSyntax || (startsClean && generatesUses()))) {
      String message =
          "no generated uses for what the pinned compiler cannot load: " + gap.message();
      return Optional.of(
          new Gap(
              Gap.Kind.NOT_COMPARED,
              isSyntax && !found.hasBreak(),
              null,
              gap.file(),
              gap.line(),
              message));
    }
    return gap.isEssential() && startsClean ? Optional.empty() : Optional.of(gap);
  }

  private boolean generatesUses() {
    return !request.quick() && !ofReleases;
  }
}
