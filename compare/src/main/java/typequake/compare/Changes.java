package typequake.compare;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import typequake.analyzer.load.EntryFinder;
import typequake.model.Change;
import typequake.model.Ids;
import typequake.model.Location;
import typequake.model.Replay;
import typequake.model.closure.Hashes;

/**
 * Merges the changes of a package that repeat each other, and gives the rest their ids.
 *
 * @param isRequiredOnly knows the files that only {@code require} leads to
 */
record Changes(String packageName, Predicate<String> isRequiredOnly) {
  /** In source order. Of an ES module and its CommonJS copy, the one that is imported is kept. */
  List<Change> numbered(List<Change> found) {
    List<Change> ordered = new ArrayList<>(found);
    ordered.sort(
        Comparator.comparing((Change change) -> isRequiredOnly.test(change.location().file()))
            .thenComparing(change -> change.location().file())
            .thenComparingInt(change -> change.location().line())
            .thenComparing(Change::evidence));
    Map<String, List<Change>> kept = new HashMap<>();
    Map<List<String>, Integer> ordinals = new HashMap<>();
    List<Change> changes = new ArrayList<>();
    for (Change change : ordered) {
      String symbol = change.location().symbol();
      String outcome = change.kind() + " " + change.verdict() + " " + change.effect().code();
      List<Change> alike =
          kept.computeIfAbsent(
              outcome + symbol.substring(symbol.lastIndexOf('.') + 1), key -> new ArrayList<>());
      if (alike.stream().noneMatch(earlier -> repeats(change, earlier))) {
        alike.add(change);
        List<String> name =
            List.of(
                packageName, outcome, change.location().file(), symbol, change.origin().traced());
        String ordinal = ordinals.merge(name, 1, Integer::sum).toString();
        changes.add(renamed(change, Ids.of(List.of(Hashes.of(name), ordinal)), change.topic()));
      }
    }
    return changes;
  }

  static Change renamed(Change change, String id, Change.Topic topic) {
    return new Change(
        id,
        change.kind(),
        change.location(),
        change.effect(),
        change.origin(),
        change.replay(),
        change.evidence(),
        topic,
        change.site());
  }

  private boolean repeats(Change change, Change earlier) {
    Location site = change.location();
    Location other = earlier.location();
    if (site.file().equals(other.file())) {
      return site.line() == other.line()
          && site.symbol().equals(other.symbol())
          && change.origin().traced().equals(earlier.origin().traced())
          && change.topic().equals(earlier.topic())
          // Each statement that people wrote counts, though several use one declaration.
          && (!change.evidence().isWritten() || placeOfError(change).equals(placeOfError(earlier)));
    }
    boolean isCopy =
        EntryFinder.twinStem(site.file()).equals(EntryFinder.twinStem(other.file()))
            || (isRequiredOnly.test(site.file()) && !isRequiredOnly.test(other.file()));
    // A CommonJS copy may wrap its types in a namespace.
    return isCopy && ("." + site.symbol()).endsWith("." + other.symbol());
  }

  private static String placeOfError(Change change) {
    Replay.Failure failure = requireNonNull(change.replay()).failure();
    return failure.file()
        + ":"
        + failure.line()
        + (change.site() == null ? "" : ":" + change.site().col());
  }
}
