package typequake.rules.optionality;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import typequake.analyzer.Budget;
import typequake.analyzer.surface.Surface;
import typequake.analyzer.surface.Types;
import typequake.analyzer.surface.Use;
import typequake.analyzer.witness.Calls;
import typequake.analyzer.witness.Candidate;
import typequake.analyzer.witness.Code;
import typequake.analyzer.witness.Draft;
import typequake.analyzer.witness.Edit;
import typequake.compiler.Checker;
import typequake.compiler.CompilerOptions;
import typequake.compiler.Symbol;
import typequake.compiler.Type;
import typequake.compiler.TypeFlag;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;
import typequake.results.Severity;
import typequake.rules.internal.BuiltInRule;
import typequake.rules.internal.Phrases;

/** Looks for optional properties of inputs that refuse a written undefined. */
public final class OptionalWithoutUndefined extends BuiltInRule {

  public OptionalWithoutUndefined() {
    super(
        "optional-without-undefined",
        "optionality",
        Severity.NOTE,
        "An optional input rejects undefined under exactOptionalPropertyTypes.");
  }

  @Override
  public void find(Surface surface, Consumer<Candidate> report) {
    Map<Node, Integer> reported = new HashMap<>();
    Map<Node, Node> places = new HashMap<>();
    Checker checker = surface.checker();
    List<Use> inputs =
        surface.uses(
            use -> use.isInput() && Calls.isWholeObject(use) && !isForeign(use.type(), surface));
    Map<Type, Map<Node, List<Symbol>>> exact = new HashMap<>();
    checker.inWaves(
        inputs.stream().map(use -> use.type().generic()).distinct().toList(),
        type -> exact.put(type, exactByOwner(type, surface)));
    for (Use use : inputs) {
      for (var owned : requireNonNull(exact.get(use.type().generic())).entrySet()) {
        Node owner = owned.getKey();
        surface.searchingAt(owner);
        if (Budget.USES_OF_A_TYPE.allows(reported.merge(owner, 1, Integer::sum))) {
          Node place =
              places.computeIfAbsent(
                  owner, key -> requireNonNull(owned.getValue().get(0).declaration()));
          report.accept(candidate(surface, use, place, owned.getValue()));
        }
      }
    }
  }

  /** Only globals and augmentations can put a member of the package into another's interface. */
  private static boolean isForeign(Type type, Surface surface) {
    Symbol symbol =
        type.generic().isClassOrInterface() && !surface.unit().isAmbient() ? type.symbol() : null;
    return symbol != null && symbol.isDeclaredOnlyIn(Types::isLibrary);
  }

  private static Map<Node, List<Symbol>> exactByOwner(Type type, Surface surface) {
    Map<Node, List<Symbol>> byOwner = new LinkedHashMap<>();
    for (Symbol property : type.properties()) {
      Node declaration =
          property.isOptional() && surface.unit().judges(property) ? property.declaration() : null;
      if (declaration != null
          && isExact(declaration, surface.checker())
          && Types.isPublic(property)) {
        byOwner
            .computeIfAbsent(requireNonNull(declaration.parent()), owner -> new ArrayList<>())
            .add(property);
      }
    }
    return byOwner;
  }

  private static boolean isExact(Node member, Checker checker) {
    Node type = member.child(Slot.TYPE);
    if (!member.isOptionalMember() || type == null) {
      return false;
    }
    return member.kind().isSignature()
        || (!checker.typeAt(type).is(TypeFlag.NEVER)
            && !Types.admitsUndefined(checker.typeAt(type)));
  }

  private static Candidate candidate(
      Surface surface, Use use, Node place, List<Symbol> properties) {
    Node owner = requireNonNull(place.parent());
    String name =
        properties.stream()
            .min(Comparator.comparing(property -> Types.written(property).is(TypeFlag.DEFERRED)))
            .orElseThrow()
            .name();
    List<Node> members =
        owner.children(Slot.MEMBERS).stream()
            .filter(member -> isExact(member, surface.checker()) && !Types.isHidden(member))
            .toList();
    return new Candidate(
            place,
            Phrases.list(properties.stream().map(Symbol::name).toList())
                + " may be missing but not `undefined`. With exactOptionalPropertyTypes, a consumer cannot pass on a value that may be `undefined`.")
        .through(use)
        .about(
            owner,
            Stream.concat(Stream.of(place), members.stream())
                .map(member -> member.required(Slot.NAME).text())
                .toList())
        .fix(
            "Add `| undefined` to each, unless the code tells a missing key from an undefined one.")
        .suggesting(members.stream().map(OptionalWithoutUndefined::admitUndefined).toList())
        .witness(draft -> write(draft, use, name, true))
        .witness(draft -> write(draft, use, name, false));
  }

  private static Edit admitUndefined(Node member) {
    Node type = member.required(Slot.TYPE);
    if (!member.kind().isSignature()) {
      return Edit.widen(type, "undefined");
    }
    int start = member.required(Slot.POSTFIX_TOKEN).end();
    String parameters = member.file().text().substring(start, type.fullStart() - 1);
    String property = ": (" + parameters + " => " + type.text() + ") | undefined";
    return Edit.in(member, start, type.end(), property);
  }

  /** Where no literal can stand for the whole type, as for a class, the property is tried alone. */
  private static void write(Draft draft, Use use, String name, boolean suppliesWhole) {
    String type = draft.alias("Options", draft.type(use));
    String member =
        Code.key(name) + ": " + draft.value("maybe", draft.lookup(type, name) + " | undefined");
    String claim;
    if (suppliesWhole) {
      boolean needsOthers =
          use.type().declaredProperties().stream().anyMatch(property -> !property.isOptional());
      String others = needsOthers ? "..." + draft.value("others", type) + ", " : "";
      claim = Calls.supply(draft, use, "{ " + others + member + " }");
    } else {
      claim = draft.assign("Pick<" + type + ", " + Code.quote(name) + ">", "{ " + member + " }");
    }
    draft.onlyWith(CompilerOptions.EXACT_OPTIONALS, true);
    draft.claim(claim);
  }
}
