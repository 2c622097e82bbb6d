package typequake.compare;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.load.EntryFinder;
import typequake.compiler.Diagnostic;
import typequake.model.Change;
import typequake.model.Evidence;
import typequake.model.Ids;
import typequake.model.Location;
import typequake.model.Replay;
import typequake.model.closure.Hashes;
import typequake.model.closure.Placement;

/** Collects the changes of one package, and gives them their ids. */
final class Changes {

  /** A change before it has an id. Its site is the package's own. */
  record Draft(
      Change.Depth kind,
      CodeSite site,
      Change.Effect effect,
      Causes.Cause cause,
      Replay replay,
      Evidence evidence,
      Change.Topic topic,
      Change.@Nullable Site written) {
    Draft in(Change.@Nullable Site place) {
      return new Draft(kind, site, effect, cause, replay, evidence, topic, place);
    }

    /** An error that one side alone reports. */
    static Draft ofError(
        Change.Depth kind,
        CodeSite site,
        Diagnostic error,
        Causes.Cause cause,
        Replay replay,
        Evidence evidence,
        Change.Topic topic) {
      return new Draft(
          kind,
          site,
          Change.Effect.ofError(replay.failure().side(), error.label(), error.text()),
          cause,
          replay,
          evidence,
          topic,
          null);
    }
  }

  private final Placement root;
  private final Predicate<String> isRequiredOnly;
  private final List<Draft> drafts = new ArrayList<>();

  /** The predicate knows the files that only {@code require} leads to. */
  Changes(Placement root, Predicate<String> isRequiredOnly) {
    this.root = root;
    this.isRequiredOnly = isRequiredOnly;
  }

  void add(Draft draft) {
    drafts.add(draft);
  }

  boolean hasBreak() {
    return drafts.stream().anyMatch(draft -> draft.effect().verdict() == Change.Verdict.BROKEN);
  }

  Location locate(CodeSite site) {
    String file = site.file().substring(root.directory().length() + 1);
    return new Location(file, site.line(), site.column(), 0, site.symbol());
  }

  /** In source order. Of an ES module and its CommonJS twin, the one that is imported is kept. */
  List<Change> all() {
    List<Draft> ordered = new ArrayList<>(drafts);
    ordered.sort(
        Comparator.comparing((Draft draft) -> isRequiredOnly.test(draft.site().file()))
            .thenComparing(draft -> draft.site().file())
            .thenComparingInt(draft -> draft.site().line())
            .thenComparing(Draft::evidence));
    Map<String, List<Draft>> kept = new HashMap<>();
    Map<List<String>, Integer> ordinals = new HashMap<>();
    List<Change> changes = new ArrayList<>();
    for (Draft draft : ordered) {
      String symbol = draft.site().symbol();
      String outcome = draft.kind() + " " + draft.effect().verdict() + " " + draft.effect().code();
      List<Draft> alike =
          kept.computeIfAbsent(
              outcome + symbol.substring(symbol.lastIndexOf('.') + 1), key -> new ArrayList<>());
      if (alike.stream().noneMatch(earlier -> repeats(draft, earlier))) {
        alike.add(draft);
        Location at = locate(draft.site());
        List<String> name =
            List.of(root.content().name(), outcome, at.file(), symbol, draft.cause().text());
        String id =
            Ids.of(List.of(Hashes.of(name), ordinals.merge(name, 1, Integer::sum).toString()));
        changes.add(
            new Change(
                id,
                draft.kind(),
                at,
                draft.effect(),
                new Change.Cause(draft.cause().text(), draft.cause().owner()),
                draft.replay(),
                draft.evidence(),
                draft.topic(),
                draft.written()));
      }
    }
    return changes;
  }

  private boolean repeats(Draft draft, Draft earlier) {
    CodeSite site = draft.site();
    CodeSite other = earlier.site();
    if (site.file().equals(other.file())) {
      return site.line() == other.line()
          && site.symbol().equals(other.symbol())
          && draft.cause().equals(earlier.cause())
          && draft.topic().equals(earlier.topic())
          // Each statement that people wrote counts, though several use one declaration.
          && (draft.evidence() != Evidence.TESTS
              || placeOfError(draft).equals(placeOfError(earlier)));
    }
    boolean isTwin =
        EntryFinder.twinStem(site.file()).equals(EntryFinder.twinStem(other.file()))
            || (isRequiredOnly.test(site.file()) && !isRequiredOnly.test(other.file()));
    // A CommonJS twin may wrap its types in a namespace.
    return isTwin && ("." + site.symbol()).endsWith("." + other.symbol());
  }

  private static String placeOfError(Draft draft) {
    return draft.replay().failure().file()
        + ":"
        + draft.replay().failure().line()
        + (draft.written() == null ? "" : ":" + draft.written().col());
  }
}
