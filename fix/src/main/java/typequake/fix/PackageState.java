package typequake.fix;

import static java.util.stream.Collectors.groupingBy;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import typequake.analyzer.Examination;
import typequake.analyzer.load.LoadedPackage;
import typequake.analyzer.load.Workspace;
import typequake.analyzer.rules.Rule;
import typequake.compiler.CompilerOptions;
import typequake.compiler.Engine;
import typequake.model.Gap;
import typequake.model.closure.Closure;
import typequake.model.closure.PackageFile;
import typequake.model.closure.Placement;
import typequake.model.closure.TypedPackage;

/** One state of a package, loaded and examined exactly as a scan of that state would. */
final class PackageState implements AutoCloseable {

  final LoadedPackage loaded;

  /** Those of the rules that have run, in source order, the silenced ones included. */
  final List<FixableFinding> findings = new ArrayList<>();

  /** Why a rule did not finish, by its id. */
  private final Map<String, String> failures = new TreeMap<>();

  /** What the rules that have run left unchecked. */
  final Set<Gap> gaps = new LinkedHashSet<>();

  private final Closure closure;
  private final Set<Rule> examined = new HashSet<>();
  private final CompilerOptions settings;
  private final Engine engine;

  PackageState(Closure closure, CompilerOptions settings, Engine engine) {
    this.closure = closure;
    this.settings = settings;
    this.engine = engine;
    loaded = LoadedPackage.load(closure, settings, engine);
  }

  Workspace workspace() {
    return loaded.workspace();
  }

  /** Runs those of the rules that have not run on this state. */
  void examine(List<Rule> wanted) {
    List<Rule> rules = wanted.stream().filter(rule -> !examined.contains(rule)).toList();
    examined.addAll(rules);
    if (rules.isEmpty() || !loaded.status().isChecked()) {
      return;
    }
    Examination examination = new Examination(loaded, rules);
    gaps.addAll(examination.cuts());
    for (Rule rule : rules) {
      for (Gap gap : examination.gaps(rule)) {
        gaps.add(
            gap.subject() != null
                ? gap
                : Gap.inPart(gap.kind(), rule.info().id() + " did not finish: " + gap.message()));
      }
      examination.judgements(rule).stream()
          .filter(judgement -> !judgement.isRefuted())
          .forEach(judgement -> findings.add(new FixableFinding(judgement)));
      String failure = examination.failure(rule);
      if (failure != null) {
        failures.put(rule.info().id(), failure);
      }
    }
    findings.sort(
        Comparator.<FixableFinding, String>comparing(finding -> finding.file)
            .thenComparingInt(finding -> finding.start)
            .thenComparing(finding -> finding.rule));
  }

  /** The new text of each file that the patch touches, by its path from the package's root. */
  Map<String, String> textsOf(Patch patch) {
    Map<String, String> texts = new HashMap<>();
    patch.texts(workspace()).forEach((path, text) -> texts.put(workspace().relative(path), text));
    return texts;
  }

  PackageState with(Map<String, String> texts) {
    TypedPackage root = closure.root().content();
    Map<String, PackageFile> files = new HashMap<>(root.files());
    texts.forEach((path, text) -> files.put(path, PackageFile.of(text)));
    Placement changed =
        new Placement(
            closure.root().directory(), new TypedPackage(root.name(), root.version(), files));
    return new PackageState(
        new Closure(changed, closure.dependencies(), closure.edges(), closure.nodeTypes()),
        settings,
        engine);
  }

  /** The findings of the patch that are not shown to be gone from {@code next}, which has it. */
  Map<FixableFinding, String> survivors(Patch patch, PackageState next) {
    next.examine(patch.rules());
    Map<List<String>, List<FixableFinding>> before =
        findings.stream().collect(groupingBy(PackageState::keyOf));
    Map<List<String>, List<FixableFinding>> after =
        next.findings.stream().collect(groupingBy(PackageState::keyOf));
    Map<FixableFinding, String> survivors = new HashMap<>();
    for (FixableFinding finding : patch.findings()) {
      List<Integer> others =
          before.getOrDefault(keyOf(finding), List.of()).stream()
              .filter(other -> !other.equals(finding))
              .map(other -> patch.survivingOffset(other.file, other.start))
              .toList();
      // A finding may move within its declaration, so any that is not another's counts.
      boolean remains =
          after.getOrDefault(keyOf(finding), List.of()).stream()
              .map(found -> patch.oldOffset(found.file, found.start))
              .anyMatch(
                  at ->
                      at == patch.survivingOffset(finding.file, finding.start)
                          || !others.contains(at));
      next.objection(finding, remains).ifPresent(reason -> survivors.put(finding, reason));
    }
    return survivors;
  }

  /** The same by counts alone, for a state that the compiler has laid out anew. */
  Optional<String> survivor(Patch patch, PackageState next) {
    next.examine(patch.rules());
    for (FixableFinding finding : patch.findings()) {
      Optional<String> reason = next.objection(finding, next.countOf(finding) >= countOf(finding));
      if (reason.isPresent()) {
        return reason;
      }
    }
    return Optional.empty();
  }

  private long countOf(FixableFinding finding) {
    return findings.stream().filter(other -> keyOf(other).equals(keyOf(finding))).count();
  }

  @Override
  public void close() {
    loaded.close();
  }

  /** Why an earlier state's finding is not shown to be gone here. */
  private Optional<String> objection(FixableFinding earlier, boolean isReported) {
    if (loaded.units().stream().noneMatch(unit -> unit.judged().contains(earlier.file))) {
      return Optional.of("its file can no longer be checked");
    }
    return Optional.ofNullable(
        failures.getOrDefault(earlier.rule, isReported ? "the rule still reports it" : null));
  }

  private static List<String> keyOf(FixableFinding finding) {
    return List.of(finding.rule, finding.file, finding.symbol);
  }
}
