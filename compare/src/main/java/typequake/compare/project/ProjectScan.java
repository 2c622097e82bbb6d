package typequake.compare.project;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.Cuts;
import typequake.analyzer.load.EntryFinder;
import typequake.analyzer.load.Workspace;
import typequake.analyzer.surface.Syntax;
import typequake.compare.Deadline;
import typequake.compiler.Checker;
import typequake.compiler.CompilerOptions;
import typequake.compiler.Diagnostic;
import typequake.compiler.Engine;
import typequake.compiler.ErrorCodes;
import typequake.compiler.Signature;
import typequake.compiler.Symbol;
import typequake.compiler.SymbolFlag;
import typequake.compiler.Type;
import typequake.compiler.external.Answer;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.SourceFile;
import typequake.model.Analysis;
import typequake.model.Coverage;
import typequake.model.Finding;
import typequake.model.Flip;
import typequake.model.Gap;
import typequake.model.Ids;
import typequake.model.Location;
import typequake.model.Proof;
import typequake.model.RuleInfo;
import typequake.model.RuleResult;
import typequake.model.SourceSet;
import typequake.model.Witness;
import typequake.results.Severity;

/**
 * Finds what of its dependencies concerns a project: the findings that its code meets, and the
 * errors that {@code skipLibCheck} hides. Each becomes a finding of the project.
 */
public final class ProjectScan {
  private static final String COMPILER_RULE = "declaration-error";

  /** Their findings are errors under settings that need not be the project's. */
  private static final Set<String> OF_OTHER_SETTINGS =
      Set.of(
          "strict-option-error",
          "optional-index-conflict",
          "global-index-signature",
          "undeclared-dependency",
          "unreachable-types");

  private static final int PLACES_NAMED = 5;

  /** A declaration of a dependency, as its own findings name it. */
  private record Declared(String file, String symbol) {}

  /**
   * A place where the project uses a declaration.
   *
   * @param idleLines those of the overloads that it does not pick, as {@code file:line}
   */
  private record Use(Location place, Set<String> idleLines) {}

  private final String name;
  private final List<RuleInfo> rules;
  private final List<Finding> findings = new ArrayList<>();
  private final List<Gap> gaps = new ArrayList<>();
  private final Map<Installed, Map<Declared, Set<Use>>> uses = new LinkedHashMap<>();
  private final Map<String, Integer> ordinals = new HashMap<>();

  /** Takes the name of the project's package. */
  public ProjectScan(String name, List<RuleInfo> rules) {
    this.name = name;
    this.rules = rules;
  }

  /** The scanner gives the analysis of the package in a folder. */
  public Analysis run(Path file, Builds builds, Function<Path, Analysis> scanner) {
    Builds.Built project = builds.of(file);
    Deadline deadline = Deadline.in(project.timeLeft());
    Build build = project.build();
    Answer answer = project.answer();
    Path home = build.config().folder();
    Answer own = answer.keeping(error -> !Installed.isPacked(Path.of(error.file()), home));
    gaps.addAll(build.gaps(answer.typeChecked() ? own : answer));
    if (!Coverage.status(gaps).isChecked()) {
      return Analysis.stoppedBy(gaps);
    }
    Cuts cuts = new Cuts();
    SideResult side =
        SideResult.of(cuts.of(() -> builds.capture(project, answer.files())), project);
    builds.inEngine(deadline, engine -> cuts.during(() -> inspect(side, build, engine)));
    uses.forEach(
        (dependency, used) -> addUsed(dependency, used, scanner.apply(dependency.folder()), side));
    gaps.addAll(cuts.gaps());
    return Analysis.of(gaps, false, side.extent(), rules.stream().map(this::resultOf).toList());
  }

  private RuleResult resultOf(RuleInfo rule) {
    List<Finding> own = findings.stream().filter(each -> each.rule().equals(rule.id())).toList();
    return RuleResult.of(rule, own, 0, 0, List.of());
  }

  private void inspect(SideResult side, Build build, Engine engine) {
    Capture capture = side.capture();
    try (ProjectView view = new ProjectView(side, engine)) {
      // What the roots import by its path is the project's code too.
      Stream<String> imported =
          side.answer().files().stream()
              .filter(path -> capture.isPrivate(path) && !capture.isOutput(path))
              .filter(path -> capture.ownerOf(path).isEmpty());
      Stream.concat(capture.roots().stream(), imported)
          .distinct()
          .filter(path -> view.has(path) && !path.endsWith(".json"))
          .forEach(path -> noteUses(view, path));
      List<Diagnostic> hidden =
          side.answer().errors().stream()
              .filter(error -> view.has(error.file()) && error.file().startsWith(Installed.MODULES))
              .toList();
      if (!hidden.isEmpty()) {
        SourceSet sources = new Excerpts(view).around("");
        hidden.forEach(error -> addHidden(error, view, build, sources));
      }
    }
  }

  private void noteUses(ProjectView view, String path) {
    Checker checker = view.program.checker();
    SourceFile file = view.file(path);
    List<Node> names =
        file.statements().stream()
            .filter(statement -> !statement.is(Kind.IMPORT_DECLARATION))
            .flatMap(statement -> statement.descendants().stream())
            .filter(node -> node.is(Kind.IDENTIFIER))
            .toList();
    checker.prefetchSymbolsAt(names);
    List<List<Node>> meanings = checker.mapInWaves(names, each -> declarationsOf(each, checker));
    for (int at = 0; at < names.size(); at++) {
      Node node = names.get(at);
      Location place =
          new Location(
              view.capture.shown(path),
              file.line(node.start()),
              file.column(node.start()),
              node.end() - node.start(),
              Syntax.symbolOf(node));
      Use use = new Use(place, idleLines(node, meanings.get(at), view));
      for (Node declaration : meanings.get(at)) {
        String declaring = ProjectView.pathOf(declaration);
        Installed.File owned = view.capture.ownerOf(declaring).orElse(null);
        // A referenced project is scanned as a project, and may have no output on the disk.
        if (owned != null && !view.capture.isOutput(declaring)) {
          Declared key =
              new Declared(EntryFinder.twinStem(owned.path()), Syntax.symbolOf(declaration));
          uses.computeIfAbsent(owned.owner(), absent -> new HashMap<>())
              .computeIfAbsent(key, absent -> new LinkedHashSet<>())
              .add(use);
        }
      }
    }
  }

  /** What a name means in dependencies. In an object literal, it means the expected member. */
  private static List<Node> declarationsOf(Node name, Checker checker) {
    Symbol symbol = checker.symbolAt(name);
    if (symbol == null) {
      return List.of();
    }
    Node member = requireNonNull(name.parent());
    Node literal = requireNonNull(member.parent());
    boolean isInLiteral =
        symbol.is(SymbolFlag.PROPERTY)
            && member.equals(symbol.declaration())
            && (literal.isExpression() || literal.is(Kind.JSX_ATTRIBUTES));
    Type wanted = isInLiteral ? checker.expectedAt(literal) : null;
    String installed = Workspace.ROOT + Installed.MODULES;
    return (wanted == null
            ? Stream.of(symbol.resolved())
            : Blame.propertiesOf(wanted, name.value()))
        .filter(
            each -> !each.is(SymbolFlag.MODULE) || each.is(SymbolFlag.FUNCTION | SymbolFlag.CLASS))
        .filter(each -> each.declaringFiles().stream().anyMatch(path -> path.startsWith(installed)))
        .flatMap(each -> each.declarations().stream())
        .filter(Syntax::isDeclaration)
        .toList();
  }

  private static Set<String> idleLines(Node name, List<Node> declarations, ProjectView view) {
    Node callee = Blame.accessOf(name);
    Node call = requireNonNull(callee.parent());
    boolean isCalled = call.is(Kind.CALL_EXPRESSION) && callee.equals(call.children().get(0));
    Signature called =
        isCalled && declarations.size() > 1 ? view.program.checker().calledAt(call) : null;
    Node picked = called == null ? null : called.declaration();
    if (picked == null || !declarations.contains(picked)) {
      return Set.of();
    }
    Set<String> idle = new HashSet<>();
    declarations.forEach(each -> idle.addAll(linesOf(each, view)));
    linesOf(picked, view).forEach(idle::remove);
    return idle;
  }

  private static List<String> linesOf(Node node, ProjectView view) {
    IntStream lines =
        IntStream.rangeClosed(node.file().line(node.start()), node.file().line(node.end()));
    return view.capture
        .ownerOf(ProjectView.pathOf(node))
        .map(owned -> lines.mapToObj(line -> owned.path() + ":" + line).toList())
        .orElse(List.of());
  }

  private void addUsed(
      Installed dependency, Map<Declared, Set<Use>> used, Analysis analysis, SideResult side) {
    String label = dependency.name() + "@" + dependency.version();
    Stream.concat(
            analysis.gaps().stream(),
            analysis.rules().stream().flatMap(result -> result.gaps().stream()))
        .flatMap(gap -> inherited(gap, label).stream())
        .distinct()
        .forEach(gaps::add);
    CompilerOptions options = new CompilerOptions(side.options());
    for (RuleResult result : analysis.rules()) {
      for (Finding finding :
          result.findings().stream()
              .flatMap(first -> Stream.concat(Stream.of(first), first.cause().repeats().stream()))
              .toList()) {
        List<Location> places = placesMeeting(finding, used);
        if (places.isEmpty() || isAnswered(finding, options)) {
          continue;
        }
        Location at = finding.location();
        Location first = places.get(0);
        String message =
            "This uses `%s` of %s, at %s:%d. %s"
                .formatted(at.symbol(), label, at.file(), at.line(), finding.message());
        Finding.Trial trial = finding.trial();
        SourceSet sources =
            side.capture().showing(first.file(), lineAlone(first, side.capture()), trial.sources());
        findings.add(
            new Finding(
                idOf(dependency.name() + finding.id()),
                finding.rule(),
                finding.severity() == Severity.ERROR && OF_OTHER_SETTINGS.contains(finding.rule())
                    ? Severity.WARNING
                    : finding.severity(),
                first,
                message + alsoUsedAt(places.subList(1, places.size())),
                "In " + dependency.name() + ": " + finding.fix(),
                new Finding.Trial(
                    trial.proof(),
                    trial.doubt(),
                    trial.flip(),
                    trial.witness(),
                    sources,
                    trial.grounds() == null ? null : trial.grounds().under(dependency.name())),
                finding.shape(),
                null,
                Finding.Cause.NONE));
      }
    }
  }

  /** A finding of one overload concerns only the calls that pick that one. */
  private List<Location> placesMeeting(Finding finding, Map<Declared, Set<Use>> used) {
    Location at = finding.location();
    boolean isOfAllOverloads =
        rules.stream()
            .anyMatch(
                rule -> rule.id().equals(finding.rule()) && rule.family().equals("overloads"));
    return used
        .getOrDefault(new Declared(EntryFinder.twinStem(at.file()), at.symbol()), Set.of())
        .stream()
        .filter(use -> isOfAllOverloads || !use.idleLines().contains(at.file() + ":" + at.line()))
        .map(Use::place)
        .toList();
  }

  private static String alsoUsedAt(List<Location> places) {
    String end =
        places.size() > PLACES_NAMED
            ? " and " + (places.size() - PLACES_NAMED) + " more places."
            : ".";
    StringJoiner words = new StringJoiner(", ", " It is also used at ", end).setEmptyValue("");
    places.stream().limit(PLACES_NAMED).forEach(at -> words.add(at.file() + ":" + at.line()));
    return words.toString();
  }

  /** Whether it claims an error in declarations that the project's own check would have shown. */
  private static boolean isAnswered(Finding finding, CompilerOptions project) {
    Flip flip = finding.trial().flip();
    return finding.rule().equals(COMPILER_RULE)
        || (OF_OTHER_SETTINGS.contains(finding.rule())
            && flip != null
            && project.isOn(flip.option()) == flip.failingValue());
  }

  /** A dependency's gap as the project's. A skipped entry point need not be one that it imports. */
  private static Optional<Gap> inherited(Gap gap, String label) {
    if (gap.kind() == Gap.Kind.CUT) {
      return Optional.of(
          new Gap(gap.kind(), false, gap.subject(), null, 0, label + ": " + gap.message()));
    }
    boolean isOfAnyEntry =
        Set.of(Gap.Kind.UNREACHED, Gap.Kind.RULE_FAILED, Gap.Kind.WITNESS_FAILED)
            .contains(gap.kind());
    return Coverage.stopsGate(gap) && (gap.isEssential() || isOfAnyEntry)
        ? Optional.of(Gap.inPart(gap.kind(), label + " was not checked in full: " + gap.message()))
        : Optional.empty();
  }

  /** The witness needs nothing of the project, and a reader only the line of the use. */
  private static String lineAlone(Location use, Capture capture) {
    String file =
        capture.paths().stream()
            .filter(path -> capture.shown(path).equals(use.file()))
            .findFirst()
            .orElseThrow();
    return "\n".repeat(use.line() - 1)
        + capture.lines(file).skip(use.line() - 1L).findFirst().orElse("")
        + "\n";
  }

  private void addHidden(Diagnostic error, ProjectView view, Build build, SourceSet sources) {
    boolean isSkipped = build.config().options().path("skipLibCheck").asBoolean();
    String judge = build.compiler().version();
    String release = judge.substring(0, judge.indexOf('.', judge.indexOf('.') + 1) + 1);
    // The project's own compiler is never run, and another one may accept what this one refuses.
    String own =
        Build.ownCompiler(build.config())
            .filter(version -> !version.replaceFirst("^[~^]", "").startsWith(release))
            .orElse(build.refused().isEmpty() ? null : "an older one");
    Capture capture = view.capture;
    String owner = capture.ownerOf(error.file()).map(each -> each.owner().name()).orElse(name);
    Node node = view.nodeOf(error);
    String rival = ErrorCodes.CLASHES.contains(error.code()) ? rivalOf(owner, error, view) : null;
    String subject = owner + " does not compile in this project";
    if (rival != null) {
      subject = owner + " clashes with " + rival;
    } else if (own != null) {
      subject =
          "This project has %s, but TypeScript %s has an error in %s".formatted(own, judge, owner);
    }
    String file = capture.shown(error.file());
    int length = node.text().lines().findFirst().orElse("").length();
    Witness witness =
        new Witness(
            Capture.loading(Capture.ROOTS),
            capture.options(view.side.options(), "./").toString(),
            error.label(),
            Workspace.portable(error.text()));
    SourceSet shown = capture.showing(file, capture.text(error.file()), sources);
    findings.add(
        new Finding(
            idOf(owner + Syntax.symbolOf(node) + error.code()),
            COMPILER_RULE,
            (isSkipped || own != null) && rival == null ? Severity.WARNING : Severity.ERROR,
            new Location(file, error.line(), error.column(), length, Syntax.symbolOf(node)),
            subject
                + (isSkipped ? ", which `skipLibCheck` hides: " : ": ")
                + Workspace.portable(error.headline()),
            rival != null
                ? "Load only one of the two, as with the option `types`."
                : "Upgrade it, or tell its maintainers.",
            new Finding.Trial(Proof.PROVEN, null, null, witness, shown, null),
            rival != null ? "a clash between packages" : "in a dependency of a project",
            null,
            Finding.Cause.NONE));
  }

  /** The other package in a clash of two declarations, if they are not both the owner's. */
  private static @Nullable String rivalOf(String owner, Diagnostic clash, ProjectView view) {
    Node node = view.nodeOf(clash);
    Symbol symbol = node.is(Kind.IDENTIFIER) ? view.program.checker().symbolAt(node) : null;
    return Stream.concat(
            view.inEngine(clash).stream()
                .flatMap(each -> each.related().stream())
                .map(Diagnostic::file),
            symbol == null ? Stream.empty() : symbol.declaringFiles().stream())
        .flatMap(file -> view.capture.ownerOf(ProjectView.inTree(file)).stream())
        .map(each -> each.owner().name())
        .filter(other -> !other.equals(owner))
        .findFirst()
        .orElse(null);
  }

  private String idOf(String subject) {
    return Ids.of(List.of(name, subject, ordinals.merge(subject, 1, Integer::sum).toString()));
  }
}
