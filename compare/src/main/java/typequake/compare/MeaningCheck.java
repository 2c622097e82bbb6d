package typequake.compare;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.Budget;
import typequake.analyzer.load.Workspace;
import typequake.analyzer.trial.Experiment;
import typequake.compare.Scripts.Script;
import typequake.compiler.external.NoAnswer;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;
import typequake.model.Change;
import typequake.model.Comparison;
import typequake.model.Evidence;
import typequake.model.Gap;
import typequake.model.Location;

/** Finds exports that compile on both sides, and resolve to different types. */
final class MeaningCheck {
  private static final int BATCH_PROBES = 400;

  /** A batch takes seconds, unless one of its probes sends the compiler astray. */
  private static final int BATCHES_IN_TIMEOUT = 6;

  private static final int SPLIT_INTO = 4;

  /** What the probes showed. Each difference stands under the split that proves it. */
  private record Found(
      Map<Scripts.Split, Difference> changed,
      List<Scripts.Split> refused,
      Map<Probed, Comparison.Probing> probings) {
    Found() {
      this(new LinkedHashMap<>(), new ArrayList<>(), new LinkedHashMap<>());
    }
  }

  private final ComparisonContext context;
  private final ProbeWriter writer;
  private final References references;
  private final Duration batchLimit;

  MeaningCheck(ComparisonContext context, ProbeWriter writer, References references) {
    this.context = context;
    this.writer = writer;
    this.references = references;
    batchLimit = context.deadline.allowed().dividedBy(BATCHES_IN_TIMEOUT);
  }

  void run(Predicate<CodeSite> wanted) {
    Found found = probe(writer.all().stream().filter(each -> wanted.test(each.site())).toList());
    context.probes.addAll(found.probings().values());
    List<CodeSite> sites = sitesOf(found);
    sites.forEach(context.causes::suspect);
    if (context.request.replaced() == null) {
      sitesOf(probe(foreignAliases(sites))).forEach(context.causes::suspect);
    }
    found.changed().forEach(this::record);
    new Scripts(context, context.deadline).report(found.refused(), Evidence.GENERATED, references);
  }

  private void record(Scripts.Split proof, Difference difference) {
    CodeSite site = difference.probed().site();
    Causes.Cause cause = context.causes.ofUse(site, references);
    context.changes.add(
        new Changes.Draft(
            Change.Depth.MEANING,
            site,
            new Change.Effect(
                Change.Verdict.CHANGED,
                null,
                difference.describe(difference.before()),
                difference.describe(difference.after())),
            cause,
            proof.replay(),
            Evidence.GENERATED,
            new Change.Topic(cause.text(), null),
            null));
  }

  private static List<CodeSite> sitesOf(Found found) {
    return Stream.concat(found.changed().keySet().stream(), found.refused().stream())
        .map(split -> split.script().site())
        .toList();
  }

  /** The generic aliases of dependencies that these lead to, since the root may be among them. */
  private List<Probed> foreignAliases(List<CodeSite> sites) {
    return Budget.FOREIGN_ALIASES
        .take(
            sites.stream()
                .flatMap(site -> references.at(site).map(Trees::declarationOf).stream())
                .flatMap(declaration -> references.reachedFrom(declaration).stream())
                .filter(
                    node -> node.is(Kind.TYPE_ALIAS_DECLARATION) && node.has(Slot.TYPE_PARAMETERS))
                .filter(node -> !context.before.owns(CodeSite.pathOf(node.file())))
                .distinct())
        .stream()
        .flatMap(
            alias ->
                context.before.ownerOf(CodeSite.pathOf(alias.file())).stream()
                    .map(Workspace::importName)
                    .flatMap(module -> writer.ofForeign(alias, module).stream()))
        .toList();
  }

  private Found probe(List<Probed> all) {
    Found found = new Found();
    Deque<List<Probed>> batches = new ArrayDeque<>(batches(all, BATCH_PROBES));
    for (List<Probed> batch = batches.poll(); batch != null; batch = batches.poll()) {
      try {
        probeBatch(batch, found);
      } catch (NoAnswer e) {
        if (batch.size() > 1 && !context.deadline.hasPassed()) {
          // Last in the queue, so that the search for the culprit delays nothing else.
          batches.addAll(batches(batch, size(batch) / SPLIT_INTO));
        } else {
          String reason =
              context.deadline.hasPassed() ? "the time ran out" : String.valueOf(e.getMessage());
          batch.forEach(probed -> note(found, probed, 0, reason));
          if (e.timedOut()) {
            context.gaps.add(
                Gap.inPart(Gap.Kind.TIMEOUT, "some exports were not probed, for lack of time"));
          } else {
            context.leaveOut("on a probe of " + batch.get(0).site().symbol() + ", " + reason);
          }
        }
      }
    }
    return found;
  }

  private static List<List<Probed>> batches(List<Probed> all, int probes) {
    List<List<Probed>> batches = new ArrayList<>();
    int room = 0;
    for (Probed probed : all) {
      if (probed.expressions().size() > room) {
        batches.add(new ArrayList<>());
        room = probes;
      }
      batches.get(batches.size() - 1).add(probed);
      room -= probed.expressions().size();
    }
    return batches;
  }

  private static int size(List<Probed> batch) {
    return batch.stream().mapToInt(probed -> probed.expressions().size()).sum();
  }

  private void probeBatch(List<Probed> batch, Found found) {
    List<Readings> before =
        Readings.of(batch, context.before, context, context.deadline.atMost(batchLimit));
    List<Readings> after =
        Readings.of(batch, context.after, context, context.deadline.atMost(batchLimit));
    List<Difference> differences = new ArrayList<>();
    List<Script> refusals = new ArrayList<>();
    for (int i = 0; i < batch.size(); i++) {
      Probed probed = batch.get(i);
      int compared =
          (int)
              before.get(i).types().keySet().stream()
                  .filter(after.get(i).types()::containsKey)
                  .count();
      note(
          found,
          probed,
          compared,
          compared == 0 ? "no generated use compiles and prints on both sides" : null);
      differences.addAll(differences(probed, before.get(i), after.get(i)));
      refusals.addAll(refusals(probed, before.get(i), after.get(i)));
      refusals.addAll(refusals(probed, after.get(i), before.get(i)));
    }
    Scripts scripts =
        new Scripts(context, context.deadline.atMost(batchLimit.multipliedBy(SPLIT_INTO)));
    Map<Scripts.Split, Difference> changed = settle(differences, scripts, found);
    found.refused().addAll(scripts.splits(refusals));
    found.changed().putAll(changed);
  }

  /** The shortest come first, since a reader gets to see one of them. */
  private static List<Difference> differences(Probed probed, Readings before, Readings after) {
    List<Difference> differences = new ArrayList<>();
    new TreeMap<>(before.types())
        .forEach(
            (index, first) -> {
              Node second = after.types().get(index);
              if (second != null
                  && !first.text().equals(second.text())
                  && !TypeText.canonical(first).equals(TypeText.canonical(second))) {
                differences.add(Difference.of(probed, index, first, second));
              }
            });
    differences.sort(Comparator.comparingInt(Difference::length));
    return differences;
  }

  /** Uses that the one side prints and the other refuses. */
  private static List<Script> refusals(Probed probed, Readings accepting, Readings refusing) {
    return Budget.DIFFERENCES
        .take(refusing.refused().stream().filter(accepting.types()::containsKey).sorted())
        .stream()
        .map(probed.expressions()::get)
        .map(
            use ->
                Script.of(
                    probed.site(),
                    probed.preamble(use) + "\nexport const use = raw(" + use + ");\n"))
        .toList();
  }

  private Map<Scripts.Split, Difference> settle(
      List<Difference> differences, Scripts scripts, Found found) {
    List<Script> assertions =
        differences.stream().flatMap(each -> each.assertions().stream()).distinct().toList();
    Map<Script, Experiment.Result> results = scripts.ask(assertions, false);
    Map<Script, Difference> byProof = new HashMap<>();
    List<Scripts.Suspect> proofs = new ArrayList<>();
    Map<Probed, Integer> tried = new HashMap<>();
    Map<Probed, Integer> unsettled = new LinkedHashMap<>();
    for (Difference difference : differences) {
      Difference.Judgement judgement = difference.judge(results);
      if (judgement.proof() != null
          && Budget.DIFFERENCES.allows(tried.merge(difference.probed(), 1, Integer::sum))) {
        byProof.put(judgement.proof().script(), difference);
        proofs.add(judgement.proof());
      }
      if (judgement.proof() != null || !judgement.isSettled()) {
        unsettled.merge(difference.probed(), 1, Integer::sum);
      }
    }
    Map<Scripts.Split, Difference> changed = new LinkedHashMap<>();
    for (Scripts.Split split : scripts.confirm(proofs)) {
      Difference difference = requireNonNull(byProof.get(split.script()));
      if (unsettled.remove(difference.probed()) != null) {
        changed.put(split, difference);
      }
    }
    String doubt = "some types print differently, and no assertion settles whether they differ";
    unsettled.forEach(
        (probed, count) -> {
          note(
              found,
              probed,
              requireNonNull(found.probings().get(probed)).compared() - count,
              doubt);
          context.gaps.add(context.placed(Gap.inPart(Gap.Kind.UNDECIDED, doubt), probed.site()));
        });
    return changed;
  }

  private void note(Found found, Probed probed, int compared, @Nullable String reason) {
    CodeSite site = probed.site();
    Location at =
        context.before.owns(site.file())
            ? context.changes.locate(site)
            : new Location(site.file(), site.line(), site.column(), 0, site.symbol());
    found.probings().put(probed, new Comparison.Probing(at, compared, reason));
  }
}
