package typequake.fix;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toCollection;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import typequake.compare.project.ComparedWorkspace;
import typequake.compiler.Diagnostic;
import typequake.fix.EditedWorkspace.Spot;
import typequake.model.Comparison.Dependency;

/**
 * Which edits each site needs, and which further ones those need. An edit is made only while a site
 * that can still be cleared leads to it.
 */
final class EditNeeds {
  static final String STAYS =
      "The error stays after the edit of types that it calls for: change the code.";

  /** The cause is null at a site, and else the edit that brought the error. */
  private record Need(Spot error, @Nullable TypeEdit cause, TypeEdit edit) {}

  private final ComparedWorkspace workspace;
  private final Set<Need> needs = new LinkedHashSet<>();
  private final Map<TypeEdit, Diagnostic> banned = new HashMap<>();
  private final Map<Diagnostic, String> lines = new HashMap<>();
  private final Map<Spot, String> givenUp = new HashMap<>();

  EditNeeds(ComparedWorkspace workspace) {
    this.workspace = workspace;
  }

  void add(Spot error, @Nullable TypeEdit cause, TypeEdit edit) {
    Need need = new Need(error, cause, edit);
    needs.add(need);
    if (banned.containsKey(edit)) {
      fail(need, banned.get(edit));
    }
  }

  void remove(Spot error, TypeEdit edit) {
    needs.removeIf(need -> need.error().equals(error) && need.edit().equals(edit));
  }

  /** Drops an edit that ends in this error, with all that needs it. */
  void ban(TypeEdit edit, Diagnostic error) {
    if (banned.putIfAbsent(edit, error) == null) {
      needs.stream().filter(need -> need.edit().equals(edit)).forEach(need -> fail(need, error));
    }
  }

  void giveUp(Spot site, String why) {
    givenUp.putIfAbsent(site, why);
  }

  boolean isOpen(Spot site) {
    return !givenUp.containsKey(site);
  }

  Optional<String> whyNot(Spot site) {
    return Optional.ofNullable(givenUp.get(site));
  }

  /** Those of a site itself. */
  List<TypeEdit> of(Spot site) {
    return needs.stream()
        .filter(need -> need.error().equals(site) && isOpen(site))
        .map(Need::edit)
        .toList();
  }

  /** Every edit that is to be made. */
  Set<TypeEdit> all() {
    Set<TypeEdit> edits = new LinkedHashSet<>();
    for (int known = -1; known < edits.size(); ) {
      known = edits.size();
      for (Need need : needs) {
        if (need.cause() == null ? isOpen(need.error()) : edits.contains(need.cause())) {
          edits.add(need.edit());
        }
      }
    }
    return edits;
  }

  Set<TypeEdit> widenings() {
    return all().stream().filter(TypeEdit::widens).collect(toCollection(LinkedHashSet::new));
  }

  static Map<Optional<Dependency>, Set<TypeEdit>> byOwner(Collection<TypeEdit> edits) {
    return edits.stream()
        .collect(groupingBy(TypeEdit::owner, LinkedHashMap::new, toCollection(LinkedHashSet::new)));
  }

  /**
   * Only a hint at which edit brought an error: its message or its line has the property's name.
   */
  boolean isNamedBy(TypeEdit edit, Diagnostic error) {
    return edit.widens()
        && (error.text().contains("'" + edit.name() + "'")
            || lines.computeIfAbsent(error, this::lineOf).contains(edit.name()));
  }

  private String lineOf(Diagnostic error) {
    return workspace.loads(error.file())
        ? workspace.text(error.file()).lines().skip(error.line() - 1L).findFirst().orElse("")
        : "";
  }

  private void fail(Need need, Diagnostic error) {
    if (need.cause() != null) {
      ban(need.cause(), error);
      return;
    }
    giveUp(
        need.error(),
        (need.edit().widens() ? "Widening " + need.edit().label() : "`import type`")
            + " would add "
            + workspace.describe(error)
            + ".");
  }
}
