package typequake.analyzer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.load.LoadedPackage;
import typequake.analyzer.load.Unit;
import typequake.analyzer.rules.Rule;
import typequake.analyzer.surface.Surface;
import typequake.analyzer.surface.Syntax;
import typequake.analyzer.witness.Candidate;
import typequake.analyzer.witness.Probes;
import typequake.analyzer.witness.Prover;
import typequake.analyzer.witness.Verdict;
import typequake.compiler.CompilerFailure;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.SourceFile;
import typequake.results.Analysis;
import typequake.results.Severity;

/** Runs rules over a loaded package, and has their candidates proven. */
public final class Examination {
  private final LoadedPackage loaded;
  private final List<Judgement> judgements = new ArrayList<>();
  private final Map<Rule, String> failures = new HashMap<>();
  private Analysis.Extent extent = Analysis.Extent.NONE;

  public Examination(LoadedPackage loaded, List<Rule> rules) {
    this.loaded = loaded;
    for (Unit unit : loaded.units()) {
      examine(unit, rules);
    }
  }

  public List<Judgement> judgements(Rule rule) {
    return judgements.stream().filter(judgement -> judgement.rule().equals(rule)).toList();
  }

  public @Nullable String failure(Rule rule) {
    return failures.get(rule);
  }

  Analysis.Extent extent() {
    return extent;
  }

  private void examine(Unit unit, List<Rule> rules) {
    Surface surface = new Surface(unit, loaded.units().get(0).entries());
    Probes.addDefaults(surface);
    List<Rule> owners = new ArrayList<>();
    List<List<Candidate>> groups = new ArrayList<>();
    for (Rule rule : rules) {
      for (List<Candidate> group : candidates(rule, surface)) {
        owners.add(rule);
        groups.add(group);
      }
    }
    List<Verdict> verdicts = new Prover(surface).prove(groups);
    for (int i = 0; i < verdicts.size(); i++) {
      judgements.add(new Judgement(owners.get(i), unit, verdicts.get(i)));
    }
    measure(unit, surface);
    unit.close();
  }

  /** One group for each place. */
  private Collection<List<Candidate>> candidates(Rule rule, Surface surface) {
    Map<Node, List<Candidate>> byPlace = new LinkedHashMap<>();
    try {
      rule.find(
          surface,
          candidate -> {
            if (surface.unit().judges(candidate.place())) {
              // Nobody mends what is on its way out, but an error stops those who never use it.
              candidate.minorIf(
                  "deprecated",
                  rule.info().severity() == Severity.WARNING
                      && candidate.place().outwards().anyMatch(Syntax::isDeprecated));
              byPlace.computeIfAbsent(candidate.place(), place -> new ArrayList<>()).add(candidate);
            }
          });
    } catch (CompilerFailure e) {
      if (!e.isSurvivable()) {
        throw e;
      }
      failures.put(rule, String.valueOf(e.getMessage()));
    } catch (RuntimeException e) {
      failures.put(
          rule,
          "the rule crashed: " + e + " at " + Arrays.stream(e.getStackTrace()).limit(3).toList());
    }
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
    return byPlace.values();
  }

  private void measure(Unit unit, Surface surface) {
    int declarations =
        Arrays.stream(Kind.values())
            .map(surface::nodes)
            .filter(nodes -> !nodes.isEmpty() && Syntax.isDeclaration(nodes.get(0)))
            .mapToInt(List::size)
            .sum();
    extent =
        new Analysis.Extent(
            extent.entryPoints() + unit.entries().size(),
            extent.files() + unit.judged().size(),
            extent.lines() + unit.files().stream().mapToInt(SourceFile::lineCount).sum(),
            extent.declarations() + declarations,
            extent.typeErrors() + unit.errors(unit.settings()).size());
  }
}
