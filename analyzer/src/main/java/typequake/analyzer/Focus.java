package typequake.analyzer;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import typequake.analyzer.load.LoadedPackage;
import typequake.analyzer.load.Unit;
import typequake.analyzer.rules.Rule;
import typequake.analyzer.surface.PublicApi;
import typequake.analyzer.surface.Syntax;
import typequake.analyzer.witness.Candidate;
import typequake.analyzer.witness.Verdict;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;
import typequake.model.Finding;
import typequake.model.Gap;
import typequake.model.Proof;
import typequake.model.SourceSet;

/** Runs rules on a few declarations, and on nothing else of their packages. */
public final class Focus {
  private final List<Rule> rules;
  private final Map<Node, List<Node>> parts = new HashMap<>();
  private final Examination examination;
  private final SourceSet sources;

  /**
   * Runs them.
   *
   * @param loaded one of {@link LoadedPackage#around} the declarations
   * @param declarations may be those of another program with the same files
   */
  public Focus(LoadedPackage loaded, Collection<Node> declarations, List<Rule> rules) {
    this.rules = rules;
    Unit unit = loaded.units().get(0);
    Set<Node> named = new PublicApi(unit, List.of()).declarations();
    Set<Node> judged = new HashSet<>();
    for (Node declaration : declarations) {
      parts.put(declaration, partsOf(declaration, unit));
      for (Node part : requireNonNull(parts.get(declaration))) {
        addWaysTo(part, named, judged);
        judged.addAll(part.descendants());
      }
    }
    unit.focusOn(judged);
    examination = new Examination(loaded, rules);
    sources = loaded.workspace().sources(unit.filesToReplay());
  }

  /** What is proven of one of the declarations. */
  public Stream<Judgement> proven(Node declaration) {
    List<Node> own = requireNonNull(parts.get(declaration));
    return rules.stream()
        .flatMap(rule -> examination.judgements(rule).stream())
        .filter(each -> each.verdict().outcome() == Verdict.Outcome.PROVEN)
        .filter(each -> own.stream().anyMatch(part -> isAbout(each.verdict(), part)));
  }

  /** The files that the witnesses load. */
  public SourceSet sources() {
    return sources;
  }

  public static Finding.Trial trial(Judgement proven, SourceSet sources) {
    Verdict verdict = proven.verdict();
    return new Finding.Trial(
        Proof.PROVEN, null, verdict.flip(), FindingRecords.witness(verdict, true), sources, null);
  }

  public List<Gap> gaps(Rule rule) {
    return rules.contains(rule)
        ? Stream.concat(examination.gaps(rule).stream(), examination.cuts().stream()).toList()
        : List.of();
  }

  /** What an option does to some members of a type says nothing of the declaration around it. */
  private static boolean isAbout(Verdict verdict, Node part) {
    Candidate candidate = verdict.candidate();
    boolean isOfMembers = !candidate.members().isEmpty();
    return (isOfMembers && candidate.owner().equals(part.parent()))
        || (part.contains(candidate.place()) && (!isOfMembers || verdict.flip() == null));
  }

  /** The declaration with its overloads, and the aliases that compute its type. */
  private static List<Node> partsOf(Node foreign, Unit unit) {
    String name = Syntax.symbolOf(foreign);
    List<Node> overloads =
        unit.program()
            .file(foreign.file().path())
            .nodeAt(foreign.start())
            .outwards()
            .filter(node -> node.kind() == foreign.kind() && node.end() == foreign.end())
            .limit(1)
            .flatMap(
                own ->
                    own.kind().isSignature()
                        ? requireNonNull(own.parent()).children().stream()
                            .filter(each -> each.is(own.kind()))
                            .filter(each -> Syntax.symbolOf(each).equals(name))
                        : Stream.of(own))
            .toList();
    Stream<Node> aliases =
        overloads.stream()
            .flatMap(each -> each.descendants().stream())
            .map(each -> Syntax.referenced(each, unit.program().checker()))
            .map(symbol -> Syntax.declarationOf(symbol, Kind.TYPE_ALIAS_DECLARATION))
            .filter(Objects::nonNull)
            .filter(unit::judges)
            .filter(alias -> !alias.required(Slot.TYPE).is(Kind.TYPE_LITERAL));
    return Stream.concat(overloads.stream(), aliases).distinct().toList();
  }

  /** A declaration that its file does not export is reached through those that mention it. */
  private static void addWaysTo(Node part, Set<Node> named, Set<Node> judged) {
    for (Deque<Node> open = new ArrayDeque<>(List.of(part)); !open.isEmpty(); ) {
      Node next = open.remove();
      Node top =
          next.outwards()
              .filter(each -> Syntax.isDeclaration(each) && !each.is(Kind.MODULE_DECLARATION))
              .reduce((inner, outer) -> outer)
              .orElse(null);
      if (top != null && top.has(Slot.NAME) && !named.contains(top) && !judged.contains(top)) {
        String name = top.required(Slot.NAME).value();
        top.file().root().descendants().stream()
            .filter(each -> each.is(Kind.IDENTIFIER) && each.value().equals(name))
            .forEach(open::add);
      }
      next.outwards().forEach(judged::add);
    }
  }
}
