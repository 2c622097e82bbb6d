package typequake.compare;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.load.Entry;
import typequake.analyzer.load.LoadedPackage;
import typequake.analyzer.load.Unit;
import typequake.analyzer.load.Workspace;
import typequake.model.Analysis;
import typequake.model.Comparison;
import typequake.model.Evidence;
import typequake.model.Gap;

/**
 * Compiles one package on both sides: its declarations, its imports, the code that people wrote for
 * it, and then generated uses.
 */
final class PackageComparison {
  private final ComparisonContext context;
  private final ComparisonRequest request;
  private final LoadedPackage loaded;
  private final boolean ofReleases;
  private final Map<String, Integer> linesByFile = new HashMap<>();
  private int entryPoints;
  private int typeErrors;
  private boolean startsClean = true;

  /** Between two releases, the comparison of their surfaces takes the place of generated uses. */
  PackageComparison(ComparisonContext context, LoadedPackage loaded, boolean ofReleases) {
    this.context = context;
    this.loaded = loaded;
    this.ofReleases = ofReleases;
    request = context.request;
  }

  Comparison run(List<EntryGroup> groups, Witnesses witnesses) {
    if (groups.isEmpty()
        || loaded.gaps().stream()
            .anyMatch(gap -> gap.isEssential() && gap.kind() == Gap.Kind.MISSING_FILE)) {
      return Comparison.stoppedBy(loaded.gaps());
    }
    List<EntryGroup> checked = new ArrayList<>();
    Set<String> inProjects = new HashSet<>();
    for (EntryGroup bare : groups) {
      EntryGroup group = bare.withExports(groups.get(0));
      boolean isFirst = bare.equals(groups.get(0));
      References references = group.references();
      if (isFirst) {
        request
            .projects()
            .forEach(project -> inProjects.addAll(checkProject(group, references, project)));
      }
      // What the package's own project has checked is not checked again in a quick comparison.
      List<Entry> entries =
          group.entries().stream()
              .filter(
                  entry -> !request.quick() || !inProjects.contains(CodeSite.pathOf(entry.file())))
              .toList();
      DeclarationCheck.Outcome outcome = DeclarationCheck.Outcome.CHECKED;
      if (!entries.isEmpty()) {
        Compilation compilation =
            DeclarationCheck.importing(
                entries, isFirst && group.isAmbient() && inProjects.isEmpty());
        DeclarationCheck declarations =
            new DeclarationCheck(
                context, group, references, new ComparedCompilation(context, compilation));
        outcome = declarations.run();
        if (outcome == DeclarationCheck.Outcome.UNCHECKED && isFirst) {
          return new Comparison(
              Analysis.stoppedBy(declarations.kindOfObstacle(), declarations.obstacle()),
              context.changes.all(),
              List.of(),
              List.of(),
              null,
              List.of());
        }
        measure(declarations);
        if (outcome != DeclarationCheck.Outcome.CHECKED) {
          context.leaveOut(declarations.obstacle(), isFirst && !context.changes.hasBreak());
        }
      }
      entryPoints += group.entries().size();
      if (outcome == DeclarationCheck.Outcome.CHECKED && !request.isUntouched()) {
        checkUses(group, references, witnesses, isFirst);
        checked.add(bare);
      }
      if (!isFirst) {
        group.close();
      }
    }
    // Last, since probes may use up all the time that is left.
    Set<String> probed = new HashSet<>();
    for (EntryGroup bare : generatesUses() ? checked : List.<EntryGroup>of()) {
      EntryGroup group = bare.withExports(groups.get(0));
      Unit unit = group.unit();
      if (unit != null) {
        new MeaningCheck(
                context, new ProbeWriter(group, unit, request), requireNonNull(group.references()))
            .run(
                site ->
                    probed.add(site.symbol())
                        || !loaded.isRequiredOnly(Workspace.ROOT + site.file()));
        group.close();
      }
    }
    return sumUp(witnesses);
  }

  /**
   * Compiles the package as its authors do. Gives the declaration files that both sides checked.
   */
  private List<String> checkProject(
      EntryGroup group, @Nullable References references, OwnProject project) {
    ComparedCompilation compiled = new ComparedCompilation(context, trialOf(project));
    DeclarationCheck declarations = new DeclarationCheck(context, group, references, compiled);
    if (declarations.run() != DeclarationCheck.Outcome.CHECKED) {
      context.leaveOut(declarations.obstacle(), !context.changes.hasBreak());
      return List.of();
    }
    if (request.quick()) {
      measure(declarations);
    }
    if (!request.isUntouched()) {
      new ConsumerCheck(context, group).ofProject(compiled);
    }
    return declarations.ownFiles();
  }

  private void checkUses(
      EntryGroup group, @Nullable References references, Witnesses witnesses, boolean isFirst) {
    Unit unit = group.unit();
    Scripts scripts = new Scripts(context, context.deadline);
    if (!ofReleases) {
      new ImportCheck(context, group).run(references);
    }
    if (unit != null) {
      List<Scripts.Script> own =
          witnesses.scripts().stream()
              .filter(script -> unit.judged().contains(Workspace.ROOT + script.site().file()))
              .filter(scripts::canBeWritten)
              .toList();
      scripts.report(scripts.splits(own), Evidence.GENERATED, references);
      if (generatesUses() && request.replaced() == null) {
        new LibraryFit(context, group, unit).run(references);
      }
    }
    if (isFirst) {
      new ConsumerCheck(context, group).ofLooseFiles();
      request
          .removedOptions()
          .forEach(
              option ->
                  context.changes.add(option.change(context, group, request.droppedOptions())));
    }
  }

  private void measure(DeclarationCheck declarations) {
    typeErrors += declarations.ownErrors();
    startsClean &= declarations.startsClean();
    for (String file : declarations.ownFiles()) {
      linesByFile.computeIfAbsent(
          file, key -> (int) context.before.text(file).orElse("").lines().count());
    }
  }

  private Comparison sumUp(Witnesses witnesses) {
    List<Gap> gaps = new ArrayList<>();
    loaded
        .gaps()
        .forEach(gap -> inComparison(gap, context.changes.hasBreak()).ifPresent(gaps::add));
    if (context.causes.switchesOwnFiles()) {
      context.remark("a typesVersions switch gives the sides different files");
    }
    Stream.of(context.gaps, witnesses.gaps()).forEach(gaps::addAll);
    int lines = linesByFile.values().stream().mapToInt(Integer::intValue).sum();
    return new Comparison(
        Analysis.of(
            gaps.stream().distinct().toList(),
            loaded.usesNodeTypes(),
            new Analysis.Extent(
                entryPoints, linesByFile.size(), lines, loaded.declarations(), typeErrors),
            List.of()),
        context.changes.all(),
        context.probes,
        request.projects().stream().flatMap(project -> project.refusals().stream()).toList(),
        null,
        List.of());
  }

  /** The sides still judge the declarations that the pinned engine cannot load. */
  private Optional<Gap> inComparison(Gap gap, boolean hasBreak) {
    boolean isSyntax = gap.kind() == Gap.Kind.SYNTAX_ERROR;
    if (gap.isEssential() && (isSyntax || (startsClean && generatesUses()))) {
      return Optional.of(
          new Gap(
              Gap.Kind.NOT_COMPARED,
              isSyntax && !hasBreak,
              null,
              gap.file(),
              gap.line(),
              "no generated uses for what the pinned compiler cannot load: " + gap.message()));
    }
    return gap.isEssential() && startsClean ? Optional.empty() : Optional.of(gap);
  }

  /** The earlier release's tests stand in for those that a new release brings along. */
  private Compilation trialOf(OwnProject project) {
    String directory = context.before.closure.root().directory();
    Compilation own = Compilation.of(project, directory);
    if (!ofReleases) {
      return own;
    }
    Map<String, String> tests = new HashMap<>();
    request.tests().stream()
        .map(test -> directory + "/" + test)
        .forEach(file -> context.before.text(file).ifPresent(text -> tests.put(file, text)));
    return new Compilation(
        own.purpose(),
        tests,
        own.roots().stream()
            .filter(root -> tests.containsKey(root) || context.after.text(root).isPresent())
            .toList(),
        project,
        own.overrides());
  }

  private boolean generatesUses() {
    return !request.quick() && !ofReleases;
  }
}
