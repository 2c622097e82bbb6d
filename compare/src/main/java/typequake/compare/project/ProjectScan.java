package typequake.compare.project;

import static java.util.stream.Collectors.toSet;
import static typequake.compiler.CompilerOptions.EXACT_OPTIONALS;
import static typequake.compiler.CompilerOptions.NULL_CHECKS;
import static typequake.compiler.CompilerOptions.UNCHECKED_ACCESS;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.Cuts;
import typequake.analyzer.Focus;
import typequake.analyzer.Judgement;
import typequake.analyzer.load.EntryFinder;
import typequake.analyzer.load.LoadedPackage;
import typequake.analyzer.load.Workspace;
import typequake.analyzer.rules.Rule;
import typequake.analyzer.witness.Edit;
import typequake.compare.Deadline;
import typequake.compiler.CompilerOptions;
import typequake.compiler.Diagnostic;
import typequake.compiler.Engine;
import typequake.compiler.ErrorCodes;
import typequake.compiler.Program;
import typequake.compiler.external.Answer;
import typequake.compiler.syntax.Node;
import typequake.model.Analysis;
import typequake.model.Coverage;
import typequake.model.Flip;
import typequake.model.Gap;

/**
 * Finds the lines of a project that fail, now or under a stricter option, because of a fragile
 * declaration of a dependency. The compiler tells what fails, {@link Blame} which declarations are
 * behind that, and the rules run on those alone.
 */
public final class ProjectScan {
  static final String ISOLATED = "isolatedModules";

  /** The rule that explains what fails under each stricter option. */
  private static final Map<String, String> RULE_OF =
      Map.of(
          EXACT_OPTIONALS, "optional-without-undefined",
          UNCHECKED_ACCESS, "unchecked-index-access",
          ISOLATED, "const-enum");

  /** Those of one check. The first two would each make errors for the other. */
  private static final List<List<String>> STRICTER =
      List.of(List.of(EXACT_OPTIONALS), List.of(UNCHECKED_ACCESS, ISOLATED));

  /** The families of rules that judge a package as a whole, or need its scripts. */
  private static final Set<String> OF_PACKAGES =
      Set.of("compiler", "examples", "packaging", "peers", "scripts", "settings");

  /**
   * An error in the project's code.
   *
   * @param added the options that it needs beyond the project's
   * @param blamed the declarations of dependencies that are behind it
   */
  record Site(Diagnostic error, Node node, List<String> added, List<Node> blamed) {}

  /** A site that a rule explains, with the declarations of which it has proven that. */
  record Use(Site site, Judgement judgement, List<Node> causes) {}

  private final List<Rule> rules;
  private final Build build;
  private final SideResult side;
  private final ProjectFindings findings;
  private final List<Site> sites = new ArrayList<>();
  private final List<String> checks = new ArrayList<>(List.of("as it is"));
  private final Map<Object, Set<String>> controls = new HashMap<>();
  private int failing;

  private ProjectScan(List<Rule> rules, Build build, SideResult side, ProjectFindings findings) {
    this.rules = rules;
    this.build = build;
    this.side = side;
    this.findings = findings;
  }

  /**
   * Scans the project of a tsconfig file.
   *
   * @param name that of its package
   * @param told what other projects of its workspace have reported; it adds its own
   */
  public static Analysis run(
      String name, Path file, List<Rule> rules, Builds builds, Set<Object> told) {
    Builds.Built project = builds.of(file);
    Deadline deadline = Deadline.in(project.timeLeft());
    Build build = project.build();
    Answer answer = project.answer();
    Path home = build.config().folder();
    Answer own =
        answer.keeping(
            error ->
                ErrorCodes.NOT_FOUND.contains(error.code())
                    && !Installed.isPacked(Path.of(error.file()), home));
    List<Gap> gaps = new ArrayList<>(build.gaps(answer.typeChecked() ? own : answer));
    if (!Coverage.status(gaps).isChecked()) {
      return Analysis.stoppedBy(gaps);
    }
    List<Rule> fit = rules.stream().filter(ProjectScan::judgesUses).toList();
    if (fit.isEmpty()) {
      return Analysis.stoppedBy(Gap.Kind.UNSUPPORTED, "the chosen rules judge only whole packages");
    }
    Cuts cuts = new Cuts();
    SideResult side =
        SideResult.of(cuts.of(() -> builds.capture(project, answer.files())), project);
    ProjectFindings findings = new ProjectFindings(name, fit, build, side.capture(), told);
    ProjectScan scan = new ProjectScan(fit, build, side, findings);
    builds.inEngine(deadline, engine -> cuts.during(() -> gaps.addAll(scan.inspect(engine))));
    gaps.addAll(cuts.gaps());
    return Analysis.of(gaps, false, side.extent(), findings.results());
  }

  private static boolean judgesUses(Rule rule) {
    return !OF_PACKAGES.contains(rule.info().family())
        || RULE_OF.containsValue(rule.info().id())
        || ProjectFindings.OF_DECLARATIONS.contains(rule.info().id());
  }

  private boolean runs(@Nullable String id) {
    return rules.stream().anyMatch(rule -> rule.info().id().equals(id));
  }

  /** Gives the remarks that say what was checked. */
  private List<Gap> inspect(Engine engine) {
    CompilerOptions asIs = new CompilerOptions(side.options());
    int explained;
    int failingNow;
    try (ProjectView view = new ProjectView(side, engine)) {
      if (findings.skipsLibraries() && runs(ProjectFindings.OF_DECLARATIONS.get(0))) {
        checks.add("without skipLibCheck");
      }
      note(side.answer().errors(), List.of(), view);
      failingNow = failing;
      for (List<String> group : STRICTER) {
        List<String> added =
            group.stream()
                .filter(option -> !asIs.isOn(option) && isWanted(option))
                .flatMap(
                    option -> Stream.of(option.equals(ISOLATED) ? option : NULL_CHECKS, option))
                .filter(option -> !asIs.isOn(option))
                .distinct()
                .toList();
        if (!added.isEmpty()) {
          checks.add("with " + String.join(" and ", added));
          check(added, view);
        }
      }
      explained = sites.isEmpty() ? 0 : explain(view, engine);
    }
    return Stream.of(
            "TypeScript %s checked it %s. Only uses that fail are judged"
                .formatted(build.compiler().version(), String.join(", ", checks)),
            failing == 0
                ? "no use fails"
                : "a rule explains %d of %d errors".formatted(explained, failing)
                    + (failingNow == 0 ? "" : ", of which it has " + failingNow + " as it is"))
        .map(words -> Gap.inPart(Gap.Kind.REMARK, words))
        .toList();
  }

  private boolean isWanted(String option) {
    return runs(RULE_OF.get(option)) || (option.equals(EXACT_OPTIONALS) && checksDependencies());
  }

  private boolean checksDependencies() {
    return !findings.skipsLibraries() && runs(ProjectFindings.OF_DECLARATIONS.get(1));
  }

  private CompilerOptions optionsWith(List<String> added) {
    CompilerOptions options = new CompilerOptions(side.options());
    for (String option : added) {
      options = options.with(option, true);
    }
    return options;
  }

  /** The engine sees a copy of the project, so what it has without the options does not count. */
  private void check(List<String> added, ProjectView asIs) {
    ProjectView view = asIs.under(optionsWith(added).json());
    boolean isWhole = added.contains(EXACT_OPTIONALS) && checksDependencies();
    List<Diagnostic> errors =
        view.errorsIn(
            side.answer().files().stream()
                .filter(file -> isCode(file) || (isWhole && isInstalled(file)))
                .toList());
    asIs.check(errors.stream().map(Diagnostic::file).toList());
    note(errors.stream().filter(error -> asIs.inEngine(error).isEmpty()).toList(), added, view);
  }

  private void note(List<Diagnostic> errors, List<String> added, ProjectView view) {
    List<Diagnostic> placed = errors.stream().filter(error -> view.has(error.file())).toList();
    findings.addInDependencies(
        placed.stream().filter(error -> isInstalled(error.file())).toList(), added, view);
    List<Diagnostic> own = placed.stream().filter(error -> isCode(error.file())).toList();
    failing += own.size();
    view.check(own.stream().map(Diagnostic::file).toList());
    Blame blame = new Blame(view);
    for (Diagnostic error : own) {
      Node node = view.nodeOf(error);
      List<Node> blamed =
          blame.of(node, error.code()).direct().stream()
              .filter(each -> each.parent() != null && isInstalled(ProjectView.pathOf(each)))
              .distinct()
              .toList();
      if (!blamed.isEmpty() && view.inEngine(error).isPresent()) {
        sites.add(new Site(error, node, added, blamed));
      }
    }
  }

  /** A sibling of a workspace is the user's own code too. */
  private boolean isCode(String file) {
    return side.capture().isPrivate(file)
        && !file.endsWith(".json")
        && !(EntryFinder.isDeclaration(file)
            && (findings.skipsLibraries() || side.capture().isOutput(file)));
  }

  private boolean isInstalled(String file) {
    return !side.capture().isPrivate(file) && side.capture().ownerOf(file).isPresent();
  }

  /** Adds a finding for each site that a rule explains, and gives their number. */
  private int explain(ProjectView view, Engine engine) {
    List<Node> blamed = sites.stream().flatMap(site -> site.blamed().stream()).distinct().toList();
    boolean failsNow = sites.stream().anyMatch(site -> site.added().isEmpty());
    List<Rule> wanted =
        rules.stream()
            .filter(rule -> !ProjectFindings.OF_DECLARATIONS.contains(rule.info().id()))
            .filter(rule -> failsNow || RULE_OF.containsValue(rule.info().id()))
            .toList();
    LoadedPackage loaded =
        LoadedPackage.around(
            blamed,
            side.capture().sources(Set.of(), List.of(), List.of()),
            new CompilerOptions(side.options()),
            view.snapshot,
            engine);
    Focus focus = new Focus(loaded, blamed, wanted);
    List<Use> uses = new ArrayList<>();
    for (Site site : sites) {
      Map<Judgement, Node> causes = new LinkedHashMap<>();
      for (Node declaration : site.blamed()) {
        focus
            .proven(declaration)
            .filter(judgement -> explains(judgement, site, view))
            .forEach(judgement -> causes.putIfAbsent(judgement, declaration));
      }
      causes.keySet().stream()
          .findFirst()
          .ifPresent(
              first -> {
                causes.keySet().removeIf(other -> !other.rule().equals(first.rule()));
                uses.add(new Use(site, first, List.copyOf(causes.values())));
              });
    }
    findings.addUses(uses, focus);
    return uses.size();
  }

  /** Whether the error goes with the option that the finding names, or else with its fix. */
  private boolean explains(Judgement judgement, Site site, ProjectView view) {
    Flip flip = judgement.verdict().flip();
    List<Edit> edits = judgement.verdict().candidate().edits();
    if (site.added().isEmpty() && !edits.isEmpty()) {
      Map<String, String> texts =
          Edit.apply(edits, path -> side.capture().text(ProjectView.inTree(path)));
      if (passes(site, texts, () -> view.with(texts))) {
        return true;
      }
    }
    CompilerOptions failing = optionsWith(site.added());
    if (flip == null || failing.isOn(flip.option()) != flip.failingValue()) {
      return false;
    }
    CompilerOptions passing = failing.flipped(flip.option());
    return site.added().equals(List.of(flip.option()))
        || ((site.added().isEmpty() || site.added().contains(flip.option()))
            && passes(site, passing, () -> view.under(passing.json()).program));
  }

  /** One check of each control serves all sites. */
  private boolean passes(Site site, Object control, Supplier<Program> opening) {
    Set<String> files =
        sites.stream()
            .filter(each -> each.added().equals(site.added()))
            .map(each -> Workspace.ROOT + each.error().file())
            .collect(toSet());
    return !controls
        .computeIfAbsent(
            List.of(control, files),
            key -> {
              try (Program program = opening.get()) {
                return program.typeErrors(files).stream().map(ProjectScan::place).collect(toSet());
              }
            })
        .contains(place(site.error()));
  }

  /** An option may change the code of an error. */
  private static String place(Diagnostic error) {
    return ProjectView.inTree(error.file()) + ":" + error.line() + ":" + error.column();
  }
}
