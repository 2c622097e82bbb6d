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
  private final ComparisonContext inquiry;
  private final ComparisonRequest pairing;
  private final LoadedPackage loaded;
  private final boolean ofReleases;
  private final Map<String, Integer> linesByFile = new HashMap<>();
  private int entryPoints;
  private int typeErrors;
  private boolean startsClean = true;

  /** Between two releases, the comparison of their surfaces takes the place of generated uses. */
  PackageComparison(ComparisonContext inquiry, LoadedPackage loaded, boolean ofReleases) {
    this.inquiry = inquiry;
    this.loaded = loaded;
    this.ofReleases = ofReleases;
    pairing = inquiry.pairing;
  }

  Comparison run(List<EntryGroup> parts, Witnesses witnesses) {
    if (parts.isEmpty()
        || loaded.gaps().stream()
            .anyMatch(gap -> gap.isEssential() && gap.kind() == Gap.Kind.MISSING_FILE)) {
      return Comparison.stoppedBy(loaded.gaps());
    }
    List<EntryGroup> checked = new ArrayList<>();
    Set<String> inProjects = new HashSet<>();
    for (EntryGroup bare : parts) {
      EntryGroup part = bare.withExports(parts.get(0));
      boolean isFirst = bare.equals(parts.get(0));
      References references = part.references();
      if (isFirst) {
        pairing
            .projects()
            .forEach(project -> inProjects.addAll(checkProject(part, references, project)));
      }
      // What the package's own project has checked is not checked again in a quick comparison.
      List<Entry> entries =
          part.entries().stream()
              .filter(
                  entry -> !pairing.quick() || !inProjects.contains(CodeSite.pathOf(entry.file())))
              .toList();
      DeclarationCheck.Outcome outcome = DeclarationCheck.Outcome.CHECKED;
      if (!entries.isEmpty()) {
        Compilation trial =
            DeclarationCheck.importing(
                entries, isFirst && part.isAmbient() && inProjects.isEmpty());
        DeclarationCheck declarations =
            new DeclarationCheck(
                inquiry, part, references, new ComparedCompilation(inquiry, trial));
        outcome = declarations.run();
        if (outcome == DeclarationCheck.Outcome.UNCHECKED && isFirst) {
          return new Comparison(
              Analysis.stoppedBy(declarations.kindOfObstacle(), declarations.obstacle()),
              inquiry.changes.all(),
              List.of());
        }
        measure(declarations);
        if (outcome != DeclarationCheck.Outcome.CHECKED) {
          inquiry.leaveOut(declarations.obstacle(), isFirst && !inquiry.changes.hasBreak());
        }
      }
      entryPoints += part.entries().size();
      if (outcome == DeclarationCheck.Outcome.CHECKED && !pairing.isUntouched()) {
        checkUses(part, references, witnesses, isFirst);
        checked.add(bare);
      }
      if (!isFirst) {
        part.close();
      }
    }
    // Last, since probes may use up all the time that is left.
    Set<String> probed = new HashSet<>();
    for (EntryGroup bare : generatesUses() ? checked : List.<EntryGroup>of()) {
      EntryGroup part = bare.withExports(parts.get(0));
      Unit unit = part.unit();
      if (unit != null) {
        new MeaningCheck(
                inquiry, new ProbeWriter(part, unit, pairing), requireNonNull(part.references()))
            .run(
                site ->
                    probed.add(site.symbol())
                        || !loaded.isRequiredOnly(Workspace.ROOT + site.file()));
        part.close();
      }
    }
    return sumUp(witnesses);
  }

  /**
   * Compiles the package as its authors do. Gives the declaration files that both sides checked.
   */
  private List<String> checkProject(
      EntryGroup part, @Nullable References references, OwnProject project) {
    ComparedCompilation compiled = new ComparedCompilation(inquiry, trialOf(project));
    DeclarationCheck declarations = new DeclarationCheck(inquiry, part, references, compiled);
    if (declarations.run() != DeclarationCheck.Outcome.CHECKED) {
      inquiry.leaveOut(declarations.obstacle(), !inquiry.changes.hasBreak());
      return List.of();
    }
    if (pairing.quick()) {
      measure(declarations);
    }
    if (!pairing.isUntouched()) {
      new ConsumerCheck(inquiry, part).ofProject(compiled);
    }
    return declarations.ownFiles();
  }

  private void checkUses(
      EntryGroup part, @Nullable References references, Witnesses witnesses, boolean isFirst) {
    Unit unit = part.unit();
    Scripts scripts = new Scripts(inquiry, inquiry.deadline);
    if (!ofReleases) {
      new ImportCheck(inquiry, part).run(references);
    }
    if (unit != null) {
      List<Scripts.Script> own =
          witnesses.scripts().stream()
              .filter(script -> unit.judged().contains(Workspace.ROOT + script.site().file()))
              .filter(scripts::canBeWritten)
              .toList();
      scripts.report(scripts.splits(own), Evidence.GENERATED, references);
      if (generatesUses() && pairing.replaced() == null) {
        new LibraryFit(inquiry, part, unit).run(references);
      }
    }
    if (isFirst) {
      new ConsumerCheck(inquiry, part).ofLooseFiles();
      pairing
          .removedOptions()
          .forEach(
              option ->
                  inquiry.changes.add(option.change(inquiry, part, pairing.droppedOptions())));
    }
  }

  private void measure(DeclarationCheck declarations) {
    typeErrors += declarations.ownErrors();
    startsClean &= declarations.startsClean();
    for (String file : declarations.ownFiles()) {
      linesByFile.computeIfAbsent(
          file, key -> (int) inquiry.before.text(file).orElse("").lines().count());
    }
  }

  private Comparison sumUp(Witnesses witnesses) {
    List<Gap> gaps = new ArrayList<>();
    loaded
        .gaps()
        .forEach(gap -> inComparison(gap, inquiry.changes.hasBreak()).ifPresent(gaps::add));
    if (inquiry.causes.switchesOwnFiles()) {
      inquiry.remark("a typesVersions switch gives the sides different files");
    }
    Stream.of(inquiry.gaps, witnesses.gaps()).forEach(gaps::addAll);
    int lines = linesByFile.values().stream().mapToInt(Integer::intValue).sum();
    return new Comparison(
        Analysis.of(
            gaps.stream().distinct().toList(),
            loaded.usesNodeTypes(),
            new Analysis.Extent(
                entryPoints, linesByFile.size(), lines, loaded.declarations(), typeErrors),
            List.of()),
        inquiry.changes.all(),
        inquiry.probes,
        pairing.projects().stream().flatMap(project -> project.refusals().stream()).toList());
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
    String directory = inquiry.before.closure.root().directory();
    Compilation own = Compilation.of(project, directory);
    if (!ofReleases) {
      return own;
    }
    Map<String, String> tests = new HashMap<>();
    pairing.tests().stream()
        .map(test -> directory + "/" + test)
        .forEach(file -> inquiry.before.text(file).ifPresent(text -> tests.put(file, text)));
    return new Compilation(
        own.purpose(),
        tests,
        own.roots().stream()
            .filter(root -> tests.containsKey(root) || inquiry.after.text(root).isPresent())
            .toList(),
        project,
        own.overrides());
  }

  private boolean generatesUses() {
    return !pairing.quick() && !ofReleases;
  }
}
