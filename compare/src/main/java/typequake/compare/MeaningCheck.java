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
import java.util.TreeSet;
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
import typequake.model.Side;

/** Finds exports that compile on both sides, and resolve to different types. */
final class MeaningCheck {
  private static final int BATCH_PROBES = 400;

  /** A batch takes seconds, unless one of its probes sends the compiler astray. */
  private static final int BATCHES_IN_TIMEOUT = 6;

  private static final int SPLIT_INTO = 4;

  /** What the probes showed. Each difference stands under the split that proves it. */
  private record Shown(
      Map<Scripts.Split, Difference> changed,
      List<Scripts.Split> refused,
      Map<Probed, Comparison.Probing> probings) {
    List<CodeSite> sites() {
      return Stream.concat(changed.keySet().stream(), refused.stream())
          .map(split -> split.error().site())
          .toList();
    }
  }

  private final ComparisonContext context;
  private final ProbeWriter writer;
  private final References references;
  private final Duration batchLimit;
  private final Findings found;

  MeaningCheck(ComparisonContext context, EntryGroup group, Causes causes) {
    this.context = context;
    writer = new ProbeWriter(group, requireNonNull(group.unit()), context.request());
    references = requireNonNull(group.references());
    batchLimit = context.deadline().allowed().dividedBy(BATCHES_IN_TIMEOUT);
    found = new Findings(causes);
  }

  Findings run(Predicate<CodeSite> wanted) {
    Shown shown = probe(writer.all().stream().filter(each -> wanted.test(each.site())).toList());
    found.probes.addAll(shown.probings().values());
    found.learn(found.causes().suspecting(shown.sites().stream()));
    if (context.request().replaced().isEmpty()) {
      found.learn(found.causes().suspecting(probe(foreignAliases(shown.sites())).sites().stream()));
    }
    shown.changed().forEach(this::record);
    new Scripts(context, found).report(shown.refused(), Evidence.GENERATED, references);
    return found;
  }

  private void record(Scripts.Split proof, Difference difference) {
    CodeSite site = difference.probed().site();
    Causes.Cause cause = found.causes().ofUse(site, references);
    found.add(
        Change.Depth.MEANING,
        site,
        difference.effect(),
        cause,
        proof.replay(),
        Evidence.GENERATED,
        cause.asTopic(),
        null);
  }

  /** The generic aliases of dependencies that these lead to, since the root may be among them. */
  private List<Probed> foreignAliases(List<CodeSite> sites) {
    return Budget.FOREIGN_ALIASES
        .take(
            sites.stream()
                .flatMap(site -> references.declarationAt(site).stream())
                .flatMap(declaration -> references.reachedFrom(declaration).stream())
                .filter(
                    node -> node.is(Kind.TYPE_ALIAS_DECLARATION) && node.has(Slot.TYPE_PARAMETERS))
                .filter(node -> !context.before().owns(CodeSite.pathOf(node.file())))
                .distinct())
        .stream()
        .flatMap(
            alias ->
                context.before().ownerOf(CodeSite.pathOf(alias.file())).stream()
                    .map(Workspace::importName)
                    .flatMap(module -> writer.ofForeign(alias, module).stream()))
        .toList();
  }

  private Shown probe(List<Probed> all) {
    Shown shown = new Shown(new LinkedHashMap<>(), new ArrayList<>(), new LinkedHashMap<>());
    Deque<List<Probed>> batches = new ArrayDeque<>(batches(all, BATCH_PROBES));
    for (List<Probed> batch = batches.poll(); batch != null; batch = batches.poll()) {
      try {
        probeBatch(batch, shown);
      } catch (NoAnswer e) {
        if (batch.size() > 1 && !context.deadline().hasPassed()) {
          // Last in the queue, so that the search for the culprit delays nothing else.
          batches.addAll(batches(batch, size(batch) / SPLIT_INTO));
        } else {
          String reason =
              context.deadline().hasPassed() ? "the time ran out" : String.valueOf(e.getMessage());
          batch.forEach(probed -> note(shown, probed, 0, reason));
          if (e.timedOut()) {
            found.gaps.add(
                Gap.inPart(Gap.Kind.TIMEOUT, "some exports were not probed, for lack of time"));
          } else {
            found.leaveOut("on a probe of " + batch.get(0).site().symbol() + ", " + reason);
          }
        }
      }
    }
    return shown;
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

  private void probeBatch(List<Probed> batch, Shown shown) {
    List<Readings> before = Readings.of(batch, Side.BEFORE, context.within(batchLimit), found);
    List<Readings> after = Readings.of(batch, Side.AFTER, context.within(batchLimit), found);
    List<Difference> differences = new ArrayList<>();
    List<Script> refusals = new ArrayList<>();
    for (int i = 0; i < batch.size(); i++) {
      Probed probed = batch.get(i);
      Readings first = before.get(i);
      Readings second = after.get(i);
      int compared =
          (int) first.types().keySet().stream().filter(second.types()::containsKey).count();
      String reason = compared == 0 ? "no generated use compiles and prints on both sides" : null;
      note(shown, probed, compared, reason);
      differences.addAll(differences(probed, first, second));
      refusals.addAll(refusals(probed, first, second));
      refusals.addAll(refusals(probed, second, first));
    }
    Scripts scripts = new Scripts(context.within(batchLimit.multipliedBy(SPLIT_INTO)), found);
    Map<Scripts.Split, Difference> changed = settle(differences, scripts, shown);
    shown.refused().addAll(scripts.splits(refusals));
    shown.changed().putAll(changed);
  }

  /** The shortest come first, since a reader gets to see one of them. */
  private static List<Difference> differences(Probed probed, Readings before, Readings after) {
    List<Difference> differences = new ArrayList<>();
    for (int index : new TreeSet<>(before.types().keySet())) {
      Node first = requireNonNull(before.types().get(index));
      Node second = after.types().get(index);
      if (second != null
          && !first.text().equals(second.text())
          && !TypeText.canonical(first).equals(TypeText.canonical(second))) {
        differences.add(Difference.of(probed, index, first, second));
      }
    }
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
      List<Difference> differences, Scripts scripts, Shown shown) {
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
      Difference difference = requireNonNull(byProof.get(split.suspect().script()));
      if (unsettled.remove(difference.probed()) != null) {
        changed.put(split, difference);
      }
    }
    String doubt = "some types print differently, and no assertion settles whether they differ";
    unsettled.forEach(
        (probed, count) -> {
          note(
              shown,
              probed,
              requireNonNull(shown.probings().get(probed)).compared() - count,
              doubt);
          found.add(Gap.inPart(Gap.Kind.UNDECIDED, doubt), probed.site());
        });
    return changed;
  }

  private void note(Shown shown, Probed probed, int compared, @Nullable String reason) {
    shown
        .probings()
        .put(probed, new Comparison.Probing(context.locate(probed.site()), compared, reason));
  }
}
