package typequake.compare;

import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import typequake.model.Change;
import typequake.model.Gap;

/**
 * Finds what another compiler takes in the earlier release, and refuses in the new one.
 *
 * @param errors without those that break under the run's own compiler too
 */
record FloorCheck(List<Change> errors, Set<Gap> gaps) {
  /** Compiles the declarations. The known changes are those under the run's own compiler. */
  static FloorCheck of(Causes causes, List<Change> known) {
    ComparisonContext context = causes.context();
    Findings found = new Findings(causes);
    List<EntryGroup> groups = EntryGroup.of(context.loaded());
    for (EntryGroup bare : groups) {
      EntryGroup group = bare.withExports(groups.get(0));
      DeclarationCheck declarations =
          DeclarationCheck.importing(context, group, group.entries(), false);
      if (!declarations.compiled().before.typeChecked()) {
        found.remark(
            "TypeScript " + context.before().version() + " cannot read the earlier release either");
        continue;
      }
      DeclarationCheck.Outcome outcome = declarations.run(found.causes());
      found.addAll(outcome.found());
      // The manifest may send an old compiler to a file that only says that it is too old.
      if (outcome.obstacle() == null
          && context.after().asksForVersion(context.after().closure.root())) {
        found.addAll(new ImportCheck(group, found.causes()).run());
      }
    }
    Set<String> symbols =
        breaks(known).map(change -> change.location().symbol()).collect(Collectors.toSet());
    Predicate<Change> isNew =
        change ->
            change.kind() == Change.Depth.DECLARATION
                || !symbols.contains(change.location().symbol());
    return new FloorCheck(breaks(found.changes()).filter(isNew).toList(), found.gaps);
  }

  private static Stream<Change> breaks(List<Change> changes) {
    return changes.stream().filter(change -> change.verdict() == Change.Verdict.BROKEN);
  }
}
