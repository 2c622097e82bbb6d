package typequake.rules.overloads;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import typequake.analyzer.load.Unit;
import typequake.analyzer.surface.Signatures;
import typequake.analyzer.witness.Edit;
import typequake.compiler.Signature;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;
import typequake.rules.internal.Callable;

/** Changes to a list of overloads. Each is empty where it cannot be made mechanically. */
final class OverloadEdits {
  private OverloadEdits() {}

  /** For each set of overloads that differ in one argument, a signature that takes the union. */
  static List<Edit> unite(Callable callable, Unit unit) {
    List<Edit> edits = new ArrayList<>();
    List<Signature> left =
        new ArrayList<>(
            callable.signatures().stream()
                .filter(each -> isEditable(each, unit) && !Signatures.isDeprecated(each))
                .toList());
    while (!left.isEmpty()) {
      Signature first = left.remove(0);
      int at =
          left.stream()
              .mapToInt(other -> OverloadUnionArgument.onlyDifference(first, other))
              .filter(found -> found >= 0 && found < Signatures.fixed(first))
              .findFirst()
              .orElse(-1);
      if (at >= 0) {
        List<Signature> group = new ArrayList<>(List.of(first));
        left.stream()
            .filter(other -> OverloadUnionArgument.onlyDifference(first, other) == at)
            .forEach(group::add);
        left.removeAll(group);
        edits.addAll(unite(callable, group, at));
      }
    }
    return edits;
  }

  private static List<Edit> unite(Callable callable, List<Signature> group, int at) {
    List<Node> nodes = group.stream().map(each -> requireNonNull(each.declaration())).toList();
    List<Node> parameters =
        group.stream()
            .map(each -> requireNonNull(each.parameters().get(at).declaration()))
            .toList();
    if (nodes.stream().map(Node::parent).distinct().count() > 1
        || parameters.stream().anyMatch(parameter -> !parameter.has(Slot.TYPE))) {
      return List.of();
    }
    Node last = nodes.get(nodes.size() - 1);
    String types = union(parameters);
    List<Signature> all = callable.signatures();
    boolean areAdjacent =
        all.indexOf(group.get(group.size() - 1)) - all.indexOf(group.get(0)) == group.size() - 1;
    boolean haveOneResult =
        group.stream()
            .allMatch(
                each ->
                    each.guard() == null
                        && OverloadUnionArgument.areSame(each.result(), group.get(0).result()));
    boolean haveOneForm =
        parameters.stream().map(parameter -> parameter.has(Slot.QUESTION_TOKEN)).distinct().count()
            == 1;
    if (areAdjacent
        && haveOneResult
        && haveOneForm
        && nodes.stream().skip(1).noneMatch(Edit::hasComments)) {
      List<Edit> edits =
          new ArrayList<>(List.of(Edit.replace(parameters.get(0).required(Slot.TYPE), types)));
      nodes.stream()
          .skip(1)
          .forEach(node -> edits.add(Edit.in(node, node.fullStart(), node.end(), "")));
      return edits;
    }
    Node model = parameters.get(parameters.size() - 1);
    // An optional parameter also takes undefined, which its written type does not say.
    boolean lacksUndefined = !haveOneForm && !model.has(Slot.QUESTION_TOKEN);
    String taken = lacksUndefined ? types + " | undefined" : types;
    List<Edit> changes = new ArrayList<>(List.of(Edit.replace(model.required(Slot.TYPE), taken)));
    changes.addAll(results(nodes, last));
    return List.of(Edit.addSibling(last, Edit.rewritten(last, changes)));
  }

  /** A last signature that takes each overload's arguments as a tuple. */
  static List<Edit> catchAll(Callable callable, Unit unit) {
    if (!callable.signatures().stream()
        .allMatch(each -> isEditable(each, unit) && each.thisParameter() == null)) {
      return List.of();
    }
    List<Node> nodes =
        callable.signatures().stream().map(each -> requireNonNull(each.declaration())).toList();
    Node last = nodes.get(nodes.size() - 1);
    Node model =
        nodes.stream()
            .filter(node -> !node.children(Slot.PARAMETERS).isEmpty())
            .reduce((first, second) -> second)
            .orElse(null);
    if (model == null || nodes.stream().map(Node::parent).distinct().count() > 1) {
      return List.of();
    }
    String tuples =
        nodes.stream()
            .map(
                node ->
                    node.children(Slot.PARAMETERS).stream()
                        .map(Node::text)
                        .collect(joining(", ", "[", "]")))
            .distinct()
            .collect(joining(" | "));
    List<Node> parameters = model.children(Slot.PARAMETERS);
    int end = parameters.get(parameters.size() - 1).end();
    end += model.file().text().startsWith(",", end) ? 1 : 0;
    List<Edit> changes = new ArrayList<>(results(nodes, model));
    changes.add(Edit.in(model, parameters.get(0).start(), end, "...args: " + tuples));
    return List.of(Edit.addSibling(last, Edit.rewritten(model, changes)));
  }

  private static List<Edit> results(List<Node> signatures, Node model) {
    return signatures.stream().allMatch(node -> node.has(Slot.TYPE))
        ? List.of(Edit.replace(model.required(Slot.TYPE), union(signatures)))
        : List.of();
  }

  private static String union(List<Node> typed) {
    return typed.stream()
        .map(node -> node.required(Slot.TYPE))
        .map(type -> type.is(Kind.TYPE_PREDICATE) ? List.of("boolean") : Edit.alternatives(type))
        .flatMap(List::stream)
        .distinct()
        .collect(joining(" | "));
  }

  static boolean isEditable(Signature signature, Unit unit) {
    Node node = signature.declaration();
    return node != null
        && unit.judges(node)
        && !node.has(Slot.TYPE_PARAMETERS)
        && !node.has(Slot.BODY)
        && !node.is(Kind.FUNCTION_TYPE, Kind.CONSTRUCTOR_TYPE);
  }
}
