package typequake.compare;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import typequake.analyzer.surface.Syntax;
import typequake.compare.release.ReleaseChange;
import typequake.compare.release.SharedCause;
import typequake.compare.release.UserCode;
import typequake.compiler.Diagnostic;
import typequake.compiler.ErrorCodes;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;
import typequake.model.ApiChange;

/**
 * Finds the breaks whose proof fails in the type arguments of another broken type. Their error is
 * about that type, so they join its row.
 */
record Casualties(Trees trees) {
  /** The cause of each such row and of that type's own, by id. The key is the type's id. */
  Map<String, SharedCause> among(List<ReleaseChange> proven) {
    Map<String, SharedCause> causes = new HashMap<>();
    Map<ApiChange, String> blamed = new HashMap<>();
    proven.forEach(each -> typeAtError(each).ifPresent(name -> blamed.put(each.change(), name)));
    blamed.forEach(
        (row, name) ->
            blamed.keySet().stream()
                .filter(type -> name.equals(blamed.get(type)) && name.equals(lastName(type)))
                .filter(type -> type.entry().equals(row.entry()) && !name.equals(lastName(row)))
                .min(Comparator.comparing(ApiChange::name))
                .ifPresent(
                    type -> {
                      SharedCause cause = new SharedCause(type.id(), 2, null);
                      causes.put(type.id(), cause);
                      causes.put(row.id(), cause);
                    }));
    return causes;
  }

  private Optional<String> typeAtError(ReleaseChange change) {
    UserCode proof = change.proof();
    Diagnostic error = change.error();
    if (proof == null || error == null || !ErrorCodes.WRONG_TYPE_ARGUMENTS.contains(error.code())) {
      return Optional.empty();
    }
    // An unmet constraint is reported at the argument, which may be a reference itself.
    return trees
        .parse("proof.ts", proof.consumer().text())
        .nodeAt(error.start())
        .outwards()
        .filter(node -> node.is(Kind.TYPE_REFERENCE))
        .filter(node -> error.code() != ErrorCodes.UNMET_CONSTRAINT || node.start() < error.start())
        .findFirst()
        .map(node -> node.required(Slot.TYPE_NAME))
        .map(Syntax::lastOf)
        .map(Node::value);
  }

  private static String lastName(ApiChange row) {
    return row.name().substring(row.name().lastIndexOf('.') + 1);
  }
}
