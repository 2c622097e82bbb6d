package typequake.analyzer;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.load.LoadedPackage;
import typequake.analyzer.load.Packaging;
import typequake.analyzer.load.Unit;
import typequake.analyzer.rules.Rule;
import typequake.analyzer.surface.Echoes;
import typequake.analyzer.surface.Internals;
import typequake.analyzer.surface.Surface;
import typequake.analyzer.surface.Syntax;
import typequake.analyzer.witness.Candidate;
import typequake.analyzer.witness.Probes;
import typequake.analyzer.witness.Prover;
import typequake.analyzer.witness.Verdict;
import typequake.compiler.Checker;
import typequake.compiler.CompilerFailure;
import typequake.compiler.syntax.Node;
import typequake.model.Coverage;
import typequake.model.Gap;
import typequake.results.Severity;

/** Runs rules over a loaded package, and has their candidates proven. */
public final class Examination {
  private static final int FRAMES_SHOWN = 3;

  /** What one rule has to show so far. */
  private static final class Ledger {
    final List<Judgement> judgements = new ArrayList<>();
    final List<Gap> gaps = new ArrayList<>();
    final Cuts cuts = new Cuts();
    int unitsDone;
  }

  private final LoadedPackage loaded;
  private final Map<Rule, Ledger> ledgers = new LinkedHashMap<>();
  private final List<Gap> cuts = new ArrayList<>();
  private final Set<String> spared;
  private @Nullable Rule searching;

  public Examination(LoadedPackage loaded, List<Rule> rules) {
    this(loaded, rules, Set.of());
    run();
  }

  /** Nothing happens before {@link #run}. The spared files are not searched. */
  Examination(LoadedPackage loaded, List<Rule> rules, Set<String> spared) {
    this.loaded = loaded;
    this.spared = spared;
    // The gravest go first, should the time run out.
    rules.stream()
        .sorted(Comparator.comparing(rule -> rule.info().severity()))
        .forEach(rule -> ledgers.put(rule, new Ledger()));
  }

  public List<Judgement> judgements(Rule rule) {
    return ledgers.getOrDefault(rule, new Ledger()).judgements;
  }

  /** Why the rule has not checked every declaration, if it has not. */
  public @Nullable String failure(Rule rule) {
    return ledgers.containsKey(rule)
        ? Coverage.reason(Stream.concat(gaps(rule).stream(), cuts.stream()).toList())
        : null;
  }

  void run() {
    examineManifest();
    for (Unit whole : loaded.units()) {
      try (whole;
          Unit unit = whole.without(spared)) {
        examine(unit);
      }
    }
  }

  /** Whether the rule has anything to show, or is to blame, after the time ran out. */
  boolean hasBegun(Rule rule) {
    return ledgerOf(rule).unitsDone > 0
        || !ledgerOf(rule).judgements.isEmpty()
        || rule.equals(searching);
  }

  /** Gives each rule that has not finished a gap. That of a rule which hung names no entry. */
  void timeOut() {
    ledgers.forEach(
        (rule, ledger) -> {
          int left = loaded.units().size() - ledger.unitsDone;
          if (rule.equals(searching)) {
            ledger.gaps.add(Gap.inPart(Gap.Kind.TIMEOUT, "the time ran out in it"));
          } else if (left > 0) {
            ledger.gaps.add(
                Gap.inPart(
                        Gap.Kind.TIMEOUT,
                        "the time ran out before it"
                            + (left > 1 ? " and the entry points after it" : ""))
                    .skipping(loaded.units().get(ledger.unitsDone).entries().get(0).specifier()));
          }
        });
  }

  public List<Gap> gaps(Rule rule) {
    return Stream.concat(
            ledgerOf(rule).gaps.stream(), ledgerOf(rule).cuts.gaps(loaded.workspace()).stream())
        .toList();
  }

  /** Those that belong to no one rule. */
  public List<Gap> cuts() {
    return cuts.stream().distinct().toList();
  }

  private void examineManifest() {
    Packaging packaging = loaded.packaging();
    Map<Rule, List<List<Candidate>>> waiting = new LinkedHashMap<>();
    for (Rule rule : ledgers.keySet()) {
      Map<Node, List<Candidate>> byPlace = new LinkedHashMap<>();
      search(
          rule,
          () ->
              rule.findInManifest(
                  packaging,
                  candidate ->
                      byPlace
                          .computeIfAbsent(candidate.place(), place -> new ArrayList<>())
                          .add(candidate)));
      waiting.put(rule, List.copyOf(byPlace.values()));
    }
    try (Unit unit = packaging.unit()) {
      judge(waiting, new Surface(unit, List.of(), walked -> {}, declaration -> true, true));
    }
  }

  private void examine(Unit unit) {
    if (unit.judged().isEmpty()) {
      ledgers.values().forEach(ledger -> ledger.unitsDone++);
      return;
    }
    unit.expectFlips();
    Surface surface =
        new Surface(
            unit,
            loaded.units().get(0).entries().stream()
                .filter(entry -> !spared.contains(entry.file()))
                .toList(),
            Probes::addDefaults,
            declaration -> isSought(declaration, unit),
            ledgers.keySet().stream().anyMatch(Rule::wantsNotes));
    Map<Rule, List<List<Candidate>>> waiting = new LinkedHashMap<>();
    for (List<Rule> open = new ArrayList<>(ledgers.keySet()); !open.isEmpty(); ) {
      Rule rule = next(open, unit);
      open.remove(rule);
      // Witnesses share programs, but what is not proven yet would be lost with the compiler.
      if (unit.isShortOfTime()
          || (rule.info().severity() != Severity.ERROR
              && waiting.keySet().stream()
                  .anyMatch(other -> other.info().severity() == Severity.ERROR))) {
        prove(waiting, surface);
      }
      searching = rule;
      waiting.put(rule, candidates(rule, surface));
      searching = null;
    }
    prove(waiting, surface);
    cuts.addAll(surface.cuts());
  }

  /**
   * Rules that give errors wait for the checks under other options, which a helper may be making.
   */
  private static Rule next(List<Rule> open, Unit unit) {
    boolean mayWait = unit.isBeingHelped() && !unit.isShortOfTime();
    return open.stream()
        .filter(rule -> mayWait && rule.info().severity() != Severity.ERROR)
        .findFirst()
        .orElse(open.get(0));
  }

  private boolean isSought(Node declaration, Unit unit) {
    Checker checker = unit.program().checker();
    for (Rule rule : ledgers.keySet()) {
      if (rule.seeks(declaration, checker)) {
        return true;
      }
    }
    return false;
  }

  private void prove(Map<Rule, List<List<Candidate>>> waiting, Surface surface) {
    judge(waiting, surface);
    waiting.keySet().forEach(rule -> ledgerOf(rule).unitsDone++);
    waiting.clear();
  }

  private void judge(Map<Rule, List<List<Candidate>>> waiting, Surface surface) {
    Prover prover = new Prover(surface);
    Cuts inWitnesses = new Cuts();
    List<Verdict> verdicts =
        inWitnesses.of(
            () -> prover.prove(waiting.values().stream().flatMap(List::stream).toList()));
    cuts.addAll(inWitnesses.gaps(loaded.workspace()));
    Iterator<Verdict> next = verdicts.iterator();
    waiting.forEach(
        (rule, groups) -> {
          Ledger ledger = ledgerOf(rule);
          for (int left = groups.size(); left > 0; left--) {
            Verdict verdict = next.next();
            Set<String> quoted =
                verdict.outcome() == Verdict.Outcome.REFUTED
                    ? Set.of()
                    : Citations.filesOf(verdict.candidate(), surface.unit());
            Judgement judgement = new Judgement(rule, surface.unit(), verdict, quoted);
            Optional<String> crash = prover.crashBehind(verdict);
            if (crash.isEmpty()) {
              ledger.judgements.add(judgement);
            } else {
              Gap gap = Gap.inPart(Gap.Kind.WITNESS_FAILED, crash.get());
              ledger.gaps.add(loaded.workspace().placed(gap, judgement.place()));
            }
          }
        });
  }

  /** One group for each place. */
  private List<List<Candidate>> candidates(Rule rule, Surface surface) {
    Map<Node, List<Candidate>> byPlace = new LinkedHashMap<>();
    Consumer<Candidate> report =
        candidate -> {
          if (surface.unit().reports(candidate.place())) {
            weigh(candidate, rule, surface);
            byPlace.computeIfAbsent(candidate.place(), place -> new ArrayList<>()).add(candidate);
          }
        };
    surface.unit().withinShare(() -> search(rule, () -> rule.find(surface, report)));
    // What is wrong with a generic declaration itself is not reported again for each instance.
    Set<Node> places = new HashSet<>(byPlace.keySet());
    byPlace
        .values()
        .forEach(
            group ->
                group.removeIf(
                    each -> !each.place().equals(each.origin()) && places.contains(each.origin())));
    byPlace.values().removeIf(List::isEmpty);
    // The first to be proven speaks for its place, so the weightier ones go first.
    byPlace.values().forEach(group -> group.sort(Comparator.comparing(Candidate::isMinor)));
    return rule.wantsNotes() ? List.copyOf(byPlace.values()) : withoutNotes(byPlace.values());
  }

  /**
   * Nobody fixes what is on its way out or is not for users, but an error stops those who never use
   * it.
   */
  private void weigh(Candidate candidate, Rule rule, Surface surface) {
    Node place = candidate.place();
    boolean isWarning = rule.ownSeverity() == Severity.WARNING;
    boolean isLocal = isWarning && candidate.otherUnit().isEmpty();
    candidate
        .minorIf("deprecated", isLocal && place.outwards().anyMatch(Syntax::isDeprecated))
        .minorIf(
            "internal",
            (isLocal && Internals.has(place)) || (isWarning && !surface.isOffered(place)));
    if (loaded.hasUnresolved()
        && rule.ownSeverity() != Severity.NOTE
        && !candidate.isMinor()
        && candidate.types().filter(node -> Echoes.isAt(node, surface.checker())).isPresent()) {
      candidate.undecided("its type is built from a name that does not resolve");
    }
  }

  /** A note stays where it has the name of a weightier candidate, whose id counts its namesakes. */
  private static List<List<Candidate>> withoutNotes(Collection<List<Candidate>> groups) {
    Set<String> names = new HashSet<>();
    groups.stream()
        .filter(group -> !group.get(0).isMinor())
        .forEach(group -> namesOf(group).forEach(names::add));
    return groups.stream().filter(group -> namesOf(group).anyMatch(names::contains)).toList();
  }

  private static Stream<String> namesOf(List<Candidate> group) {
    return group.stream()
        .flatMap(each -> Stream.of(each.place(), each.owner()))
        .map(Syntax::symbolOf);
  }

  private void search(Rule rule, Runnable finding) {
    Ledger ledger = ledgerOf(rule);
    try {
      ledger.cuts.during(finding);
    } catch (CompilerFailure e) {
      if (!e.isSurvivable()) {
        throw e;
      }
      ledger.gaps.add(Gap.inPart(Gap.Kind.RULE_FAILED, String.valueOf(e.getMessage())));
    } catch (RuntimeException | StackOverflowError | LinkageError e) {
      ledger.gaps.add(
          Gap.inPart(
              Gap.Kind.RULE_FAILED,
              "the rule crashed: "
                  + e
                  + " at "
                  + Arrays.stream(e.getStackTrace()).limit(FRAMES_SHOWN).toList()));
    }
  }

  private Ledger ledgerOf(Rule rule) {
    return requireNonNull(ledgers.get(rule));
  }
}
