package typequake.compare.project;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;
import static typequake.compiler.CompilerOptions.EXACT_OPTIONALS;
import static typequake.compiler.CompilerOptions.NULL_CHECKS;
import static typequake.compiler.CompilerOptions.UNCHECKED_ACCESS;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.Focus;
import typequake.analyzer.IgnoreComments;
import typequake.analyzer.load.EntryFinder;
import typequake.analyzer.load.Workspace;
import typequake.analyzer.rules.Rule;
import typequake.analyzer.surface.Syntax;
import typequake.analyzer.witness.Candidate;
import typequake.compiler.Diagnostic;
import typequake.compiler.ErrorCodes;
import typequake.compiler.Symbol;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.model.Contrast;
import typequake.model.Finding;
import typequake.model.Flip;
import typequake.model.Gap;
import typequake.model.Ids;
import typequake.model.Location;
import typequake.model.Proof;
import typequake.model.RuleResult;
import typequake.model.SourceSet;
import typequake.model.Texts;
import typequake.model.Witness;
import typequake.results.Severity;

/** Words what a {@link ProjectScan} finds. */
final class ProjectFindings {
  /** The rules for errors in a dependency's own files: as it is, and under a stricter option. */
  static final List<String> OF_DECLARATIONS = List.of("declaration-error", "strict-option-error");

  private static final int NAMED = 3;
  private static final int LONGEST_ERROR = 200;

  /** A package whose own files have errors, with the other one if they are those of a clash. */
  private record Fault(Installed owner, @Nullable String rival) {
    /** A clash shows in both packages. */
    Object cause() {
      return rival == null ? owner.folder() : Set.of(owner.name(), rival);
    }
  }

  private final String name;
  private final List<Rule> rules;
  private final Build build;
  private final Capture capture;
  private final Set<Object> told;
  private final List<Finding> findings = new ArrayList<>();
  private final Map<String, Integer> ordinals = new HashMap<>();
  private final Map<Rule, Integer> silenced = new HashMap<>();
  private final Map<Rule, List<Gap>> gaps = new HashMap<>();

  /** The project's own compiler, which is never run, if it may accept what the pinned refuses. */
  private final @Nullable String otherCompiler;

  ProjectFindings(String name, List<Rule> rules, Build build, Capture capture, Set<Object> told) {
    this.name = name;
    this.rules = rules;
    this.build = build;
    this.capture = capture;
    this.told = told;
    String judge = build.compiler().version();
    String release = judge.substring(0, judge.indexOf('.', judge.indexOf('.') + 1) + 1);
    otherCompiler =
        Build.ownCompiler(build.config())
            .filter(version -> !version.replaceFirst("^[~^]", "").startsWith(release))
            .orElse(build.refused().isEmpty() ? null : "an older one");
  }

  boolean skipsLibraries() {
    return build.config().options().path("skipLibCheck").asBoolean();
  }

  List<RuleResult> results() {
    return rules.stream()
        .map(
            rule ->
                RuleResult.of(
                    rule.info(),
                    findings.stream().filter(each -> each.rule().equals(rule.info().id())).toList(),
                    0,
                    silenced.getOrDefault(rule, 0),
                    gaps.getOrDefault(rule, List.of())))
        .toList();
  }

  void addUses(List<ProjectScan.Use> uses, Focus focus) {
    rules.forEach(rule -> gaps.put(rule, focus.gaps(rule)));
    uses.stream()
        .filter(this::isToTell)
        .collect(groupingBy(use -> use.site().error().file(), TreeMap::new, toList()))
        .forEach(
            (file, inFile) -> {
              // The witness needs nothing of the project, and a reader only the lines of the uses.
              List<String> lines = capture.lines(file).toList();
              List<String> kept = new ArrayList<>(Collections.nCopies(lines.size(), ""));
              inFile.stream()
                  .map(use -> use.site().error().line() - 1)
                  .forEach(at -> kept.set(at, lines.get(at)));
              String text = String.join("\n", kept).stripTrailing() + "\n";
              SourceSet sources = capture.showing(capture.shown(file), text, focus.sources());
              inFile.forEach(use -> findings.add(findingOf(use, sources)));
            });
  }

  /** Several projects of a workspace may load one file. */
  private boolean isToTell(ProjectScan.Use use) {
    Rule rule = use.judgement().rule();
    Location at = locate(use.site().error(), use.site().node());
    Path file = build.config().folder().resolve(at.file()).normalize();
    if (!told.add(List.of(file, at.line(), at.col(), use.site().added()))) {
      return false;
    }
    boolean isSilenced =
        rule.ignores(at.file()) || IgnoreComments.silence(use.site().node(), rule.info().id());
    silenced.merge(rule, isSilenced ? 1 : 0, Integer::sum);
    return !isSilenced;
  }

  private Finding findingOf(ProjectScan.Use use, SourceSet sources) {
    ProjectScan.Site site = use.site();
    Rule rule = use.judgement().rule();
    Candidate candidate = use.judgement().verdict().candidate();
    Finding.Trial trial = Focus.trial(use.judgement(), sources);
    String option = trial.flip() == null ? "" : trial.flip().option();
    Location at = locate(site.error(), site.node());
    boolean failsNow = site.added().isEmpty() && otherCompiler == null;
    boolean isTuned = rule.info().severity() != rule.ownSeverity();
    String owner = fileOf(use.causes().get(0)).owner().name();
    List<String> needed =
        site.added().stream()
            .filter(
                each ->
                    each.equals(option)
                        || (each.equals(NULL_CHECKS) && !option.equals(ProjectScan.ISOLATED)))
            .toList();
    String fix =
        switch (option) {
          case EXACT_OPTIONALS -> "Leave the property out where it is `undefined`. Or patch ";
          case UNCHECKED_ACCESS -> "Handle a missing key here. To warn all its users, change ";
          default -> "Patch ";
        };
    return new Finding(
        idOf(rule.info().id() + at.file() + at.symbol()),
        rule.info().id(),
        failsNow && !isTuned ? Severity.ERROR : rule.info().severity(),
        at,
        "This fails%s, because of %s. %s The error is %s"
            .formatted(
                condition(needed),
                Texts.listed(use.causes().stream().map(this::describe).toList(), NAMED),
                candidate.message(),
                Contrast.shortenProse(portable(site.error().summary()), LONGEST_ERROR)),
        fix + owner + ": " + candidate.advice(),
        trial,
        "a use of " + Syntax.symbolOf(candidate.owner()) + " of " + owner,
        null,
        Finding.Cause.NONE);
  }

  private String condition(List<String> added) {
    if (!added.isEmpty()) {
      return " with " + String.join(" and ", added);
    }
    return otherCompiler == null
        ? ""
        : " with TypeScript %s (the project has %s)"
            .formatted(build.compiler().version(), otherCompiler);
  }

  private String describe(Node declaration) {
    Installed.File file = fileOf(declaration);
    return "`%s` of %s@%s (%s:%d)"
        .formatted(
            Syntax.symbolOf(declaration),
            file.owner().name(),
            file.owner().version(),
            file.path(),
            declaration.file().line(Syntax.shown(declaration).start()));
  }

  private Installed.File fileOf(Node node) {
    return capture.ownerOf(ProjectView.pathOf(node)).orElseThrow();
  }

  /** One finding for a package's clashes with another, and one for all its other errors. */
  void addInDependencies(List<Diagnostic> errors, List<String> added, ProjectView view) {
    String id = OF_DECLARATIONS.get(added.isEmpty() ? 0 : 1);
    if (errors.isEmpty() || rules.stream().noneMatch(rule -> rule.info().id().equals(id))) {
      return;
    }
    Map<Fault, List<Diagnostic>> faults =
        errors.stream()
            .collect(groupingBy(error -> faultOf(error, view), LinkedHashMap::new, toList()));
    faults.keySet().removeIf(fault -> !told.add(List.of(fault.cause(), id, skipsLibraries())));
    if (!faults.isEmpty()) {
      SourceSet sources = new Excerpts(view).around("");
      faults.forEach((fault, own) -> findings.add(findingOf(fault, own, added, view, sources)));
    }
  }

  private Finding findingOf(
      Fault fault,
      List<Diagnostic> errors,
      List<String> added,
      ProjectView view,
      SourceSet sources) {
    Diagnostic error = errors.get(0);
    String id = OF_DECLARATIONS.get(added.isEmpty() ? 0 : 1);
    String owner = fault.owner().name();
    boolean isClash = fault.rival() != null;
    boolean isHidden = skipsLibraries() && EntryFinder.isDeclaration(error.file());
    boolean isGrave = added.isEmpty() && otherCompiler == null && (isClash || !isHidden);
    Location at = locate(error, view.nodeOf(error));
    Witness witness =
        new Witness(
            Capture.loading(Capture.ROOTS),
            capture.options(view.side.options(), "./").toString(),
            error.label(),
            portable(error.text()));
    Flip flip = added.isEmpty() ? null : new Flip(added.get(added.size() - 1), true);
    SourceSet shown = capture.showing(at.file(), capture.text(error.file()), sources);
    String fix =
        ErrorCodes.UNKNOWN_GLOBAL.contains(error.code())
            ? "Add what declares the name to `lib` or `types`, or upgrade the package."
            : "Upgrade it, or tell its maintainers.";
    return new Finding(
        idOf(id + owner + fault.rival()),
        id,
        isGrave ? Severity.ERROR : Severity.WARNING,
        at,
        owner
            + (isClash ? " clashes with " + fault.rival() : " does not compile in this project")
            + condition(added)
            + (isHidden ? ", which `skipLibCheck` hides: " : ": ")
            + portable(error.headline())
            + (errors.size() > 1 ? " It is the first of " + errors.size() + " errors." : ""),
        isClash ? "Load only one of the two, as with the option `types`." : fix,
        new Finding.Trial(Proof.PROVEN, null, flip, witness, shown, null),
        isClash ? "a clash between packages" : "in " + owner,
        null,
        Finding.Cause.NONE);
  }

  private Fault faultOf(Diagnostic error, ProjectView view) {
    Installed owner = capture.ownerOf(error.file()).orElseThrow().owner();
    if (!ErrorCodes.CLASHES.contains(error.code())) {
      return new Fault(owner, null);
    }
    Node node = view.nodeOf(error);
    Symbol symbol = node.is(Kind.IDENTIFIER) ? view.program.checker().symbolAt(node) : null;
    return new Fault(
        owner,
        Stream.concat(
                view.inEngine(error).stream()
                    .flatMap(each -> each.related().stream())
                    .map(Diagnostic::file),
                symbol == null ? Stream.empty() : symbol.declaringFiles().stream())
            .flatMap(file -> capture.ownerOf(ProjectView.inTree(file)).stream())
            .map(each -> each.owner().name())
            .filter(other -> !other.equals(owner.name()))
            .findFirst()
            .orElse(null));
  }

  private Location locate(Diagnostic error, Node node) {
    int length = node.text().lines().findFirst().orElse("").length();
    return new Location(
        capture.shown(error.file()), error.line(), error.column(), length, Syntax.symbolOf(node));
  }

  private static String portable(String text) {
    return text.replace("\"" + Workspace.ROOT, "\"").replace("'" + Workspace.ROOT, "'");
  }

  private String idOf(String subject) {
    return Ids.of(List.of(name, subject, ordinals.merge(subject, 1, Integer::sum).toString()));
  }
}
