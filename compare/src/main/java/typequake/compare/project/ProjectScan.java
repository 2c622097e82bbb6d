package typequake.compare.project;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import typequake.analyzer.Cuts;
import typequake.analyzer.load.EntryFinder;
import typequake.analyzer.load.Workspace;
import typequake.analyzer.surface.Syntax;
import typequake.compare.Comparer;
import typequake.compiler.Checker;
import typequake.compiler.CompilerOptions;
import typequake.compiler.Diagnostic;
import typequake.compiler.Engine;
import typequake.compiler.ErrorCodes;
import typequake.compiler.ProjectConfig;
import typequake.compiler.Signature;
import typequake.compiler.Symbol;
import typequake.compiler.SymbolFlag;
import typequake.compiler.Type;
import typequake.compiler.external.Answer;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;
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

  private final String name;
  private final List<RuleInfo> rules;
  private final List<Finding> findings = new ArrayList<>();
  private final List<Gap> gaps = new ArrayList<>();
  private final Map<Installed, Map<Declared, List<Location>>> uses = new LinkedHashMap<>();

  /** For each use, the lines of the overloads that it does not pick, as {@code file:line}. */
  private final Map<Location, Set<String>> idleOverloads = new HashMap<>();

  private final Map<String, Integer> ordinals = new HashMap<>();

  /** Takes the name of the project's package. */
  public ProjectScan(String name, List<RuleInfo> rules) {
    this.name = name;
    this.rules = rules;
  }

  /** The scanner gives the analysis of the package in a folder. */
  public Analysis run(
      Path file,
      Builds builds,
      Comparer.Engines engines,
      Duration limit,
      Function<Path, Analysis> scanner) {
    Builds.Built project = builds.of(file);
    Build build = project.build();
    ProjectConfig config = build.config();
    Answer answer = project.answer();

    gaps.addAll(
        build.gaps(
            answer.keeping(
                error ->
                    !answer.typeChecked()
                        || !Installed.isPacked(Path.of(error.file()), config.folder()))));
    if (!Coverage.status(gaps).isChecked()) {
      return Analysis.stoppedBy(gaps);
    }
    Cuts cuts = new Cuts();
    Capture capture = cuts.of(() -> builds.capture(project, answer.files()));
    SideResult result = SideResult.of(capture, build.options(), answer);
    engines
        .with(limit, engine -> cuts.of(() -> inspect(result, build, engine)))
        .forEach(
            (dependency, declarations) ->
                addUsed(dependency, declarations, scanner.apply(dependency.folder()), result));
    gaps.addAll(cuts.gaps());
    return Analysis.of(
        gaps,
        false,
        new Analysis.Extent(
            1,
            config.roots().size(),
            capture.roots().stream().mapToInt(root -> capture.lines(root).size()).sum(),
            0,
            answer.errors().size()),
        rules.stream()
            .map(
                rule ->
                    RuleResult.of(
                        rule,
                        findings.stream()
                            .filter(finding -> finding.rule().equals(rule.id()))
                            .toList(),
                        0,
                        0,
                        List.of()))
            .toList());
  }

  private Map<Installed, Map<Declared, List<Location>>> inspect(
      SideResult result, Build build, Engine engine) {
    Capture capture = result.capture();
    try (ProjectView view = result.open(engine)) {
      // What the roots import by its path is the project's code too.
      Stream.concat(
              capture.roots().stream(),
              result.answer().files().stream()
                  .filter(
                      path ->
                          capture.isPrivate(path)
                              && !capture.isOutput(path)
                              && capture.ownerOf(path).isEmpty()))
          .distinct()
          .filter(path -> view.has(path) && !path.endsWith(".json"))
          .forEach(path -> noteUses(view, view.program.file(Workspace.ROOT + path)));
      List<Diagnostic> hidden =
          result.answer().errors().stream()
              .filter(error -> view.has(error.file()) && error.file().startsWith(Installed.MODULES))
              .toList();
      if (!hidden.isEmpty()) {
        SourceSet sources = new Excerpts(view, result).around("");
        hidden.forEach(error -> addHidden(error, result, view, build, sources));
      }
      return uses;
    }
  }

  /**
   * A use is a name, or a member of an object that is passed where a dependency's type is wanted.
   */
  private void noteUses(ProjectView view, SourceFile file) {
    Checker checker = view.program.checker();
    List<Node> names =
        file.statements().stream()
            .filter(statement -> !statement.is(Kind.IMPORT_DECLARATION))
            .flatMap(statement -> statement.descendants().stream())
            .filter(node -> node.is(Kind.IDENTIFIER))
            .toList();
    checker.prefetchSymbolsAt(names);
    List<List<Node>> meanings =
        checker.mapInWaves(
            names,
            each -> {
              Symbol symbol = checker.symbolAt(each);
              Node member = requireNonNull(each.parent());
              Node literal = requireNonNull(member.parent());
              Type wanted =
                  symbol != null
                          && symbol.is(SymbolFlag.PROPERTY)
                          && member.equals(symbol.declaration())
                          && (literal.isExpression() || literal.is(Kind.JSX_ATTRIBUTES))
                      ? checker.expectedAt(literal)
                      : null;
              Stream<Symbol> meant =
                  wanted == null
                      ? Stream.ofNullable(symbol).map(Symbol::resolved)
                      : wanted.members().stream()
                          .map(type -> type.property(each.value()))
                          .filter(Objects::nonNull);
              return meant
                  .filter(
                      found ->
                          !found.is(SymbolFlag.MODULE)
                              || found.is(SymbolFlag.FUNCTION | SymbolFlag.CLASS))
                  .filter(
                      found ->
                          found.declaringFiles().stream()
                              .anyMatch(
                                  path -> path.startsWith(Workspace.ROOT + Installed.MODULES)))
                  .flatMap(found -> found.declarations().stream())
                  .filter(Syntax::isDeclaration)
                  .toList();
            });
    for (int at = 0; at < names.size(); at++) {
      Node use = names.get(at);
      Location place =
          new Location(
              view.capture.shown(ProjectView.inTree(file.path())),
              file.line(use.start()),
              file.column(use.start()),
              use.end() - use.start(),
              Syntax.symbolOf(use));
      idleOverloads.put(place, idleAt(use, meanings.get(at), view));
      for (Node declaration : meanings.get(at)) {
        Optional.of(ProjectView.inTree(declaration.file().path()))
            // A referenced project is scanned as a project, and may have no output on the disk.
            .filter(path -> !view.capture.isOutput(path))
            .flatMap(view.capture::ownerOf)
            .ifPresent(
                owner ->
                    uses.computeIfAbsent(owner.getKey(), key -> new HashMap<>())
                        .computeIfAbsent(
                            new Declared(
                                EntryFinder.twinStem(owner.getValue()),
                                Syntax.symbolOf(declaration)),
                            key -> new ArrayList<>())
                        .add(place));
      }
    }
  }

  private static Set<String> idleAt(Node use, List<Node> declarations, ProjectView view) {
    Node parent = requireNonNull(use.parent());
    Node callee =
        parent.is(Kind.PROPERTY_ACCESS_EXPRESSION) && use.equals(parent.child(Slot.NAME))
            ? parent
            : use;
    Node call = requireNonNull(callee.parent());
    Signature called =
        declarations.size() > 1
                && call.is(Kind.CALL_EXPRESSION)
                && callee.equals(call.children().get(0))
            ? view.program.checker().calledAt(call)
            : null;
    Node picked = called == null ? null : called.declaration();
    if (picked == null || !declarations.contains(picked)) {
      return Set.of();
    }
    Function<Node, Stream<String>> lines =
        node ->
            view.capture.ownerOf(ProjectView.inTree(node.file().path())).stream()
                .flatMap(
                    owner ->
                        IntStream.rangeClosed(
                                node.file().line(node.start()), node.file().line(node.end()))
                            .mapToObj(line -> owner.getValue() + ":" + line));
    Set<String> idle =
        declarations.stream().flatMap(lines).collect(Collectors.toCollection(HashSet::new));
    lines.apply(picked).forEach(idle::remove);
    return idle;
  }

  private void addUsed(
      Installed dependency,
      Map<Declared, List<Location>> declarations,
      Analysis analysis,
      SideResult side) {
    Capture capture = side.capture();
    CompilerOptions settings = new CompilerOptions(side.options());
    String label = dependency.name() + "@" + dependency.version();
    Stream.concat(
            analysis.gaps().stream(),
            analysis.rules().stream().flatMap(result -> result.gaps().stream()))
        .filter(gap -> gap.kind() == Gap.Kind.CUT || concerns(gap))
        .map(
            gap ->
                new Gap(
                    gap.kind(),
                    false,
                    gap.kind() == Gap.Kind.CUT ? gap.subject() : null,
                    null,
                    0,
                    label
                        + (gap.kind() == Gap.Kind.CUT ? ": " : " was not checked in full: ")
                        + gap.message()))
        .distinct()
        .forEach(gaps::add);

    for (Finding finding :
        analysis.rules().stream()
            .flatMap(result -> result.findings().stream())
            .filter(each -> !isAnswered(each, settings))
            .toList()) {
      Location at = finding.location();
      boolean isOfAllOverloads =
          rules.stream()
              .anyMatch(
                  rule -> rule.id().equals(finding.rule()) && rule.family().equals("overloads"));
      List<Location> places =
          declarations
              .getOrDefault(new Declared(EntryFinder.twinStem(at.file()), at.symbol()), List.of())
              .stream()
              .filter(
                  place ->
                      isOfAllOverloads
                          || !idleOverloads
                              .getOrDefault(place, Set.of())
                              .contains(at.file() + ":" + at.line()))
              .distinct()
              .toList();
      if (!places.isEmpty()) {
        Location first = places.get(0);
        String others =
            places.stream()
                .skip(1)
                .limit(PLACES_NAMED)
                .map(place -> place.file() + ":" + place.line())
                .collect(
                    Collectors.joining(
                        ", ",
                        " It is also used at ",
                        places.size() > PLACES_NAMED + 1
                            ? " and " + (places.size() - PLACES_NAMED - 1) + " more places."
                            : "."));
        findings.add(
            new Finding(
                idOf(dependency.name() + finding.id()),
                finding.rule(),
                finding.severity() == Severity.ERROR && OF_OTHER_SETTINGS.contains(finding.rule())
                    ? Severity.WARNING
                    : finding.severity(),
                first,
                "This uses `%s` of %s, at %s:%d. %s%s"
                    .formatted(
                        at.symbol(),
                        label,
                        at.file(),
                        at.line(),
                        finding.message(),
                        places.size() == 1 ? "" : others),
                "In " + dependency.name() + ": " + finding.fix(),
                new Finding.Trial(
                    finding.trial().proof(),
                    finding.trial().doubt(),
                    finding.trial().flip(),
                    finding.trial().witness(),
                    capture.showing(
                        first.file(), lineAlone(first, capture), finding.trial().sources())),
                finding.shape(),
                null));
      }
    }
  }

  /** Whether it claims an error in declarations that the project's own check would have shown. */
  private static boolean isAnswered(Finding finding, CompilerOptions project) {
    Flip flip = finding.trial().flip();
    return finding.rule().equals(COMPILER_RULE)
        || (OF_OTHER_SETTINGS.contains(finding.rule())
            && flip != null
            && project.isOn(flip.option()) == flip.failingValue());
  }

  /** An entry point that was skipped need not be one that the project imports. */
  private static boolean concerns(Gap gap) {
    return Coverage.stopsGate(gap)
        && (gap.isEssential()
            || gap.kind() == Gap.Kind.UNREACHED
            || gap.kind() == Gap.Kind.RULE_FAILED
            || gap.kind() == Gap.Kind.WITNESS_FAILED);
  }

  /** The witness needs nothing of the project, and a reader only the line of the use. */
  private static String lineAlone(Location use, Capture capture) {
    String file =
        capture.paths().stream()
            .filter(path -> capture.shown(path).equals(use.file()))
            .findFirst()
            .orElseThrow();
    return "\n".repeat(use.line() - 1)
        + capture.lines(file).stream().skip(use.line() - 1L).findFirst().orElse("")
        + "\n";
  }

  private void addHidden(
      Diagnostic error, SideResult result, ProjectView view, Build build, SourceSet sources) {
    boolean isSkipped = build.config().options().path("skipLibCheck").asBoolean();
    String judge = build.compiler().version();
    String release = judge.substring(0, judge.indexOf('.', judge.indexOf('.') + 1) + 1);
    // The project's own compiler is never run, and another one may accept what this one refuses.
    Optional<String> own =
        Build.ownCompiler(build.config())
            .filter(version -> !version.replaceFirst("^[~^]", "").startsWith(release))
            .or(() -> build.refused().isEmpty() ? Optional.empty() : Optional.of("an older one"));
    Capture capture = result.capture();
    String owner = capture.ownerOf(error.file()).map(each -> each.getKey().name()).orElse(name);
    Node node = view.nodeOf(error);
    Symbol symbol =
        ErrorCodes.CLASHES.contains(error.code()) && node.is(Kind.IDENTIFIER)
            ? view.program.checker().symbolAt(node)
            : null;
    Optional<String> rival =
        Stream.concat(
                view.twinOf(error).stream()
                    .flatMap(twin -> twin.related().stream())
                    .map(Diagnostic::file),
                symbol == null ? Stream.empty() : symbol.declaringFiles().stream())
            .filter(file -> ErrorCodes.CLASHES.contains(error.code()))
            .flatMap(file -> capture.ownerOf(ProjectView.inTree(file)).stream())
            .map(each -> each.getKey().name())
            .filter(other -> !other.equals(owner))
            .findFirst();
    String words = Workspace.portable(error.text());
    Location at =
        new Location(
            capture.shown(error.file()),
            error.line(),
            error.column(),
            node.text().lines().findFirst().orElse("").length(),
            Syntax.symbolOf(node));
    findings.add(
        new Finding(
            idOf(owner + at.symbol() + error.code()),
            COMPILER_RULE,
            (isSkipped || own.isPresent()) && rival.isEmpty() ? Severity.WARNING : Severity.ERROR,
            at,
            rival
                    .map(other -> owner + " clashes with " + other)
                    .or(
                        () ->
                            own.map(
                                version ->
                                    "This project has %s, but TypeScript %s has an error in %s"
                                        .formatted(version, judge, owner)))
                    .orElse(owner + " does not compile in this project")
                + (isSkipped ? ", which `skipLibCheck` hides: " : ": ")
                + words.lines().findFirst().orElse(""),
            rival.isPresent()
                ? "Load only one of the two, as with the option `types`."
                : "Upgrade it, or tell its maintainers.",
            new Finding.Trial(
                Proof.PROVEN,
                null,
                null,
                new Witness(
                    "/// <reference path=\"" + Capture.ROOTS + "\" />\n",
                    capture.options(result.options(), "./").toString(),
                    error.label(),
                    words),
                capture.showing(at.file(), capture.text(error.file()), sources)),
            rival.isPresent() ? "a clash between packages" : "in a dependency of a project",
            null));
  }

  private String idOf(String subject) {
    return Ids.of(List.of(name, subject, ordinals.merge(subject, 1, Integer::sum).toString()));
  }
}
