package typequake.compare;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.load.LoadedPackage;
import typequake.model.Change;
import typequake.model.Comparison;
import typequake.model.Evidence;
import typequake.model.Gap;
import typequake.model.Replay;

/** What a check returns: its changes, what it left out, and what it has learnt about causes. */
final class Findings {
  final Set<Gap> gaps = new LinkedHashSet<>();
  final List<Comparison.Probing> probes = new ArrayList<>();

  private final ComparisonContext context;
  private final List<Change> changes = new ArrayList<>();
  private Causes causes;

  /** Starts with nothing but what earlier checks know about causes. */
  Findings(Causes causes) {
    this.causes = causes;
    context = causes.context();
  }

  Causes causes() {
    return causes;
  }

  void learn(Causes more) {
    causes = more;
  }

  /** Adds those of a check that started from {@link #causes}. */
  void addAll(Findings later) {
    changes.addAll(later.changes);
    gaps.addAll(later.gaps);
    probes.addAll(later.probes);
    causes = later.causes;
  }

  /** Adds a change that shows at a site of the package. It gets its id in {@link #changes}. */
  void add(
      Change.Depth kind,
      CodeSite site,
      Change.Effect effect,
      Causes.Cause cause,
      Replay replay,
      Evidence evidence,
      Change.Topic topic,
      Change.@Nullable Site written) {
    changes.add(
        new Change(
            "",
            kind,
            context.locate(site),
            effect,
            cause.origin(),
            replay,
            evidence,
            topic,
            written));
  }

  /** So much is left out that the package is not analysed in full. */
  void leaveOut(String what) {
    gaps.add(Gap.of(Gap.Kind.NOT_COMPARED, what));
  }

  void leaveOut(String what, CodeSite site) {
    add(Gap.of(Gap.Kind.NOT_COMPARED, what), site);
  }

  void add(Gap gap, CodeSite site) {
    gaps.add(gap.at(context.locate(site).file(), site.line()));
  }

  void remark(String text) {
    gaps.add(Gap.inPart(Gap.Kind.REMARK, text));
  }

  boolean hasBreak() {
    return changes.stream().anyMatch(change -> change.verdict() == Change.Verdict.BROKEN);
  }

  List<Change> changes() {
    LoadedPackage loaded = context.loaded();
    return new Changes(
            context.before().closure.root().content().name(),
            file -> loaded.isRequiredOnly(loaded.workspace().absolute(file)))
        .numbered(changes);
  }
}
