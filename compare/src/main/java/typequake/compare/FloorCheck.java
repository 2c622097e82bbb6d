package typequake.compare;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import typequake.model.Change;

/** Finds what a further compiler takes in the earlier release, and refuses in the new one. */
final class FloorCheck {
  private FloorCheck() {}

  /** Leaves out what breaks under the run's own compiler too. */
  static List<Change> errors(
      ComparisonContext context, List<EntryGroup> groups, List<Change> known) {
    String manifest =
        context.after.text(context.after.closure.root().directory() + "/package.json").orElse("");
    for (EntryGroup bare : groups) {
      EntryGroup group = bare.withExports(groups.get(0));
      ComparedCompilation compiled =
          new ComparedCompilation(context, DeclarationCheck.importing(group.entries(), false));
      DeclarationCheck declarations =
          new DeclarationCheck(context, group, group.references(), compiled);
      if (!compiled.before.typeChecked()) {
        context.remark(
            "TypeScript "
                + context.before.side.compiler().version()
                + " cannot read the earlier release either");
      } else if (declarations.run() == DeclarationCheck.Outcome.CHECKED
          && Causes.asksForVersion(manifest)) {
        // It may send an old compiler to a file that only says so.
        new ImportCheck(context, group).run(group.references());
      }
    }
    Set<String> symbols =
        known.stream()
            .filter(change -> change.verdict() == Change.Verdict.BROKEN)
            .map(change -> change.location().symbol())
            .collect(Collectors.toSet());
    return context.changes.all().stream()
        .filter(
            change ->
                change.verdict() == Change.Verdict.BROKEN
                    && (change.kind() == Change.Depth.DECLARATION
                        || !symbols.contains(change.location().symbol())))
        .toList();
  }
}
