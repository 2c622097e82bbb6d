package typequake.analyzer;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.load.EntryFinder;
import typequake.analyzer.load.LoadedPackage;
import typequake.analyzer.load.Mirrors;
import typequake.analyzer.load.Unit;
import typequake.analyzer.load.Workspace;
import typequake.analyzer.rules.Rule;
import typequake.analyzer.surface.Syntax;
import typequake.analyzer.witness.Candidate;
import typequake.analyzer.witness.Script;
import typequake.analyzer.witness.Verdict;
import typequake.compiler.Diagnostic;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;
import typequake.compiler.syntax.SourceFile;
import typequake.model.Finding;
import typequake.model.Flip;
import typequake.model.Ids;
import typequake.model.Location;
import typequake.model.Proof;
import typequake.model.RuleInfo;
import typequake.model.RuleResult;
import typequake.model.SourceSet;
import typequake.model.Witness;
import typequake.model.closure.PackageFile;
import typequake.results.Severity;

/** Turns verdicts into the records that are stored. */
final class FindingRecords {

  private final LoadedPackage loaded;
  private final Workspace workspace;
  private final Map<List<Object>, SourceSet> sources = new HashMap<>();
  private final Map<String, List<String>> builds = new HashMap<>();
  private final Citations citations;

  FindingRecords(LoadedPackage loaded) {
    this.loaded = loaded;
    workspace = loaded.workspace();
    citations = new Citations(workspace);
  }

  RuleResult of(Rule rule, Examination examination) {
    RuleInfo info = rule.info();
    List<Judgement> all = examination.judgements(rule);
    Map<Object, List<Finding>> byCause = new LinkedHashMap<>();
    Map<String, Integer> ordinals = new HashMap<>();
    Map<String, Integer> namesakes = new HashMap<>();
    int silenced = 0;
    for (Judgement judgement :
        withoutTwins(all.stream().filter(each -> !each.isRefuted()).toList())) {
      Location location = locate(judgement.verdict().candidate());
      Candidate candidate = judgement.verdict().candidate();
      String symbol = Syntax.symbolOf(candidate.place());
      int ordinal = ordinals.merge(location.file() + "\n" + symbol, 1, Integer::sum);
      String owner = Syntax.symbolOf(candidate.owner());
      int namesake = namesakes.merge(owner, 1, Integer::sum);
      if (judgement.severity() == Severity.NOTE && !rule.wantsNotes()) {
        continue;
      }
      if (judgement.isSilenced()) {
        silenced++;
      } else {
        String id = idOf(info.id(), location.file(), symbol, ordinal);
        // What has no name, such as a whole file, is known by its file alone.
        String fingerprint = owner.isEmpty() ? id : idOf(info.id(), "", owner, namesake);
        Object cause =
            List.of(
                causeOf(candidate, id, ordinal),
                judgement.severity(),
                judgement.verdict().outcome());
        byCause
            .computeIfAbsent(cause, key -> new ArrayList<>())
            .add(
                finding(
                    id,
                    new Finding.Identity(fingerprint, candidate.members()),
                    judgement,
                    location));
      }
    }
    List<Finding> findings = byCause.values().stream().map(this::merged).toList();
    int refuted = withoutTwins(all.stream().filter(Judgement::isRefuted).toList()).size();
    return RuleResult.of(info, findings, refuted, silenced, examination.gaps(rule));
  }

  /** Without a cause of its own, it is one with its copies in the package's other bundles. */
  private static Object causeOf(Candidate candidate, String id, int ordinal) {
    Node place = candidate.place();
    return requireNonNullElse(
        candidate.cause(),
        candidate.citation() != null
            ? id
            : List.of(Syntax.symbolOf(place), ordinal, candidate.message(), place.text()));
  }

  /** The first in the main entry speaks for all, so that a new subpath changes no id. */
  private Finding merged(List<Finding> alike) {
    alike.sort(
        Comparator.comparing(
            each -> !loaded.isInMainEntry(workspace.absolute(each.location().file()))));
    return alike.get(0).standingFor(alike.subList(1, alike.size()));
  }

  private String idOf(String rule, String file, String symbol, int ordinal) {
    return Ids.of(List.of(workspace.root().name(), rule, file, symbol, Integer.toString(ordinal)));
  }

  /** In source order. Of an ES module and its CommonJS twin, the one that is imported is kept. */
  private List<Judgement> withoutTwins(List<Judgement> judgements) {
    Comparator<Judgement> order =
        Comparator.<Judgement, String>comparing(each -> each.place().file().path())
            .thenComparingInt(each -> each.place().start())
            .thenComparingInt(each -> each.place().end());
    Map<String, Integer> unmatched = new HashMap<>();
    Map<String, String> firstFileOfStem = new HashMap<>();
    List<Judgement> kept = new ArrayList<>();
    for (Judgement judgement :
        judgements.stream()
            .sorted(
                Comparator.comparing(
                        (Judgement each) -> loaded.isRequiredOnly(each.place().file().path()))
                    .thenComparing(order))
            .toList()) {
      String file = judgement.place().file().path();
      String symbol = twinSymbol(judgement.place());
      String stem = EntryFinder.twinStem(file);
      boolean isTwin =
          !firstFileOfStem.computeIfAbsent(stem, key -> file).equals(file)
              || (workspace.owns(file) && loaded.isRequiredOnly(file));
      if (isTwin && unmatched.getOrDefault(symbol, 0) > 0) {
        unmatched.merge(symbol, -1, Integer::sum);
      } else {
        unmatched.merge(symbol, isTwin ? 0 : 1, Integer::sum);
        kept.add(judgement);
      }
    }
    return withoutRebuilds(kept).stream().sorted(order).toList();
  }

  /**
   * Of the builds of one source, such as those for Node and for browsers, the main entry's is kept.
   * So it is of a link and its target.
   */
  private List<Judgement> withoutRebuilds(List<Judgement> judgements) {
    Map<List<Object>, String> firstFile = new HashMap<>();
    IdentityHashMap<PackageFile, String> firstName = new IdentityHashMap<>();
    return judgements.stream()
        .sorted(Comparator.comparing(each -> !loaded.isInMainEntry(each.place().file().path())))
        .filter(
            each -> {
              SourceFile file = each.place().file();
              String path = file.path();
              PackageFile content = workspace.root().files().get(workspace.relative(path));
              if (content != null
                  && content.hasText()
                  && !firstName.computeIfAbsent(content, key -> path).equals(path)) {
                return false;
              }
              List<Object> origin =
                  List.of(
                      builds.computeIfAbsent(path, key -> Mirrors.sourceOf(file)),
                      Syntax.symbolOf(each.place()));
              return firstFile.computeIfAbsent(origin, key -> path).equals(path);
            })
        .toList();
  }

  /** A CommonJS twin wraps its types in the namespace that it names with {@code export =}. */
  private static String twinSymbol(Node place) {
    String symbol = Syntax.symbolOf(place);
    if (place.ancestors().anyMatch(node -> node.is(Kind.MODULE_DECLARATION))) {
      for (Node statement : place.file().statements()) {
        if (statement.is(Kind.EXPORT_ASSIGNMENT)
            && symbol.startsWith(statement.required(Slot.EXPRESSION).value() + ".")) {
          return symbol.substring(symbol.indexOf('.') + 1);
        }
      }
    }
    return symbol;
  }

  private Location locate(Candidate candidate) {
    Node shown = Syntax.shown(candidate.shown());
    SourceFile file = shown.file();
    int length = shown.text().lines().findFirst().orElse("").length();
    return new Location(
        workspace.relative(file.path()),
        file.line(shown.start()),
        file.column(shown.start()),
        length,
        symbolOf(candidate));
  }

  /** An import, a list of exports or a whole module goes by the name that is at fault. */
  private static String symbolOf(Candidate candidate) {
    Node place = candidate.place();
    String around = Syntax.symbolOf(place);
    Node name = requireNonNullElse(place.child(Slot.NAME), place);
    return !around.equals("default") || place.outwards().anyMatch(Syntax::isDeclaration)
        ? around
        : name.is(Kind.IDENTIFIER)
                && !place.file().path().endsWith(".json")
                && place.enclosing(Kind.EXPORT_ASSIGNMENT) == null
            ? name.value()
            : candidate.members().stream().findFirst().orElse(around);
  }

  private Finding finding(
      String id, Finding.Identity identity, Judgement judgement, Location location) {
    Verdict verdict = judgement.verdict();
    Candidate candidate = verdict.candidate();
    boolean isProven = verdict.outcome() == Verdict.Outcome.PROVEN;
    RuleInfo info = judgement.rule().info();
    return new Finding(
        id,
        info.id(),
        judgement.severity(),
        location,
        candidate.message(),
        candidate.advice(),
        new Finding.Trial(
            isProven ? Proof.PROVEN : Proof.UNDECIDED,
            verdict.doubt(),
            verdict.flip(),
            witness(verdict, isProven),
            sourcesOf(verdict, candidate.otherUnit().orElse(judgement.unit()), judgement.quoted()),
            citations.of(candidate)),
        candidate.shape(),
        identity,
        new Finding.Cause(judgement.errors(), List.of()));
  }

  private SourceSet sourcesOf(Verdict verdict, Unit unit, Set<String> quoted) {
    List<String> needed = new ArrayList<>(verdict.candidate().neededFiles());
    Diagnostic error = verdict.error();
    if (error != null && Unit.isGap(error)) {
      needed.addAll(unit.workspace().scriptsNamedIn(error));
    }
    return sources.computeIfAbsent(
        List.of(unit, needed, quoted),
        key -> {
          Set<String> files = unit.filesToReplay();
          files.addAll(needed);
          return unit.workspace().sources(files, quoted);
        });
  }

  static @Nullable Witness witness(Verdict verdict, boolean isProven) {
    Script script = verdict.script();
    Diagnostic error = verdict.error();
    if (script == null || error == null) {
      return null;
    }
    Flip flip = verdict.flip();
    // A plain tsc reports errors of the emit only where no file has any other.
    boolean isOfEmit = flip != null && flip.option().equals("declaration");
    return new Witness(
        script.source(),
        (isOfEmit ? verdict.settings().with("skipLibCheck", true) : verdict.settings())
            .json()
            .toString(),
        isProven ? error.label() : null,
        (isProven ? "" : error.label() + ": ") + Workspace.portable(error.text()));
  }
}
