package typequake.rules.indexes;

import static java.util.stream.Collectors.joining;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import typequake.analyzer.surface.Position;
import typequake.analyzer.surface.Surface;
import typequake.analyzer.surface.Types;
import typequake.analyzer.surface.Use;
import typequake.analyzer.witness.Calls;
import typequake.analyzer.witness.Candidate;
import typequake.analyzer.witness.Code;
import typequake.analyzer.witness.Draft;
import typequake.analyzer.witness.Edit;
import typequake.compiler.IndexSignature;
import typequake.compiler.Symbol;
import typequake.compiler.Type;
import typequake.compiler.TypeFlag;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;
import typequake.results.Severity;
import typequake.rules.internal.BuiltInRule;
import typequake.rules.internal.Dictionaries;
import typequake.rules.internal.Phrases;

/** Looks for a dictionary intersected with a property that its values do not admit. */
public final class IndexSignatureIntersection extends BuiltInRule {
  public IndexSignatureIntersection() {
    super(
        "index-signature-intersection",
        "index signatures",
        Severity.WARNING,
        "A dictionary intersected with other properties can be read, but not built.");
  }

  @Override
  public void find(Surface surface, Consumer<Candidate> report) {
    surface.judgeUses(
        report,
        (use, found) -> {
          if (use.position() == Position.OUTPUT
              || !use.type().is(TypeFlag.INTERSECTION)
              || !Types.isObject(use.type())) {
            return;
          }
          List<Type> sides = use.type().parts().stream().filter(Types::isObject).toList();
          for (Type dictionary : sides) {
            for (IndexSignature index : dictionary.indexSignatures()) {
              for (Type side : sides) {
                if (!side.equals(dictionary)
                    && !index.value().is(TypeFlag.TOP | TypeFlag.DEFERRED)) {
                  judge(surface, use, dictionary, index, side, found);
                }
              }
            }
          }
        });
  }

  private static void judge(
      Surface surface,
      Use use,
      Type dictionary,
      IndexSignature index,
      Type side,
      Consumer<Candidate> report) {
    Map<Symbol, Type> misfits = new LinkedHashMap<>();
    for (Symbol property : side.properties()) {
      if (Types.isPublic(property) && Types.covers(index.key(), property.name())) {
        (property.isOptional() ? Types.defined(property.type()) : property.type().members())
            .stream()
                .filter(
                    member ->
                        !member.is(TypeFlag.DEFERRED) && !member.isAssignableTo(index.value()))
                .findFirst()
                .ifPresent(member -> misfits.put(property, member));
      }
    }
    if (misfits.isEmpty()) {
      return;
    }

    List<String> names = misfits.keySet().stream().map(Symbol::name).toList();
    Type value = misfits.values().iterator().next();
    String message =
        "%s must also fit the index signature's %s, so no object with %s there can be built."
            .formatted(
                Phrases.code(names.get(0)),
                Phrases.beside(index.value(), value),
                Phrases.beside(value, index.value()));
    report.accept(
        new Candidate(use, message)
            .fix(
                "Move the dictionary under a property of its own, or add the property's type to the signature's values.")
            .about(use.place(), names)
            .suggesting(widen(surface, use, dictionary, index, misfits.keySet()))
            // A consumer can pass back what it received, and never has to build one.
            .minorIf("also received", surface.travelsBothWays(use))
            // A dictionary of nothing is there to forbid other keys.
            .minorIf("guard", index.value().is(TypeFlag.NEVER | TypeFlag.UNDEFINED))
            .witness(draft -> write(draft, use, side, names.get(0), value)));
  }

  private static void write(Draft draft, Use use, Type side, String name, Type value) {
    // No literal can have private members, so a value of the side itself then has to do.
    String object =
        side.properties().stream().allMatch(Types::isPublic)
            ? literal(draft, use, name, value)
            : draft.value("instance", draft.print(side));
    String claim = Calls.supply(draft, use, object);
    draft.control(draft.assign(draft.print(side), object));
    draft.claim(claim);
  }

  /** Declares an object with this value under the name, and with every other required member. */
  private static String literal(Draft draft, Use use, String name, Type value) {
    Set<String> members = new LinkedHashSet<>();
    for (Type each : use.type().parts()) {
      for (Symbol property : Types.isObject(each) ? each.properties() : List.<Symbol>of()) {
        String member = Code.key(property.name()) + ": " + draft.unused();
        if (!property.isOptional() && !property.name().equals(name) && property.hasPlainName()) {
          members.add(member);
        }
      }
    }
    members.add(Code.key(name) + ": " + draft.value("value", draft.print(value)));
    draft.setup("const object = { " + String.join(", ", members) + " };");
    return "object";
  }

  private static List<Edit> widen(
      Surface surface, Use use, Type dictionary, IndexSignature index, Set<Symbol> properties) {
    Node written =
        use.place().children(Slot.TYPES).stream()
            .filter(node -> surface.checker().typeAt(node).equals(dictionary))
            .findFirst()
            .orElse(null);
    Node value = Dictionaries.valueNode(index, written, surface);
    List<Node> types =
        properties.stream()
            .map(Symbol::declaration)
            .filter(node -> node != null && !node.kind().isSignature() && node.has(Slot.TYPE))
            .map(node -> node.required(Slot.TYPE))
            .toList();
    if (value == null || types.size() < properties.size()) {
      return List.of();
    }
    String added =
        types.stream()
            .flatMap(type -> Edit.alternatives(type).stream())
            .filter(text -> !Edit.alternatives(value).contains(text))
            .distinct()
            .collect(joining(" | "));
    return added.isEmpty() ? List.of() : List.of(Edit.widen(value, added));
  }
}
