package typequake.rules.optionality;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import typequake.analyzer.Budget;
import typequake.analyzer.surface.Surface;
import typequake.analyzer.surface.Syntax;
import typequake.analyzer.surface.Types;
import typequake.analyzer.surface.Use;
import typequake.analyzer.witness.Candidate;
import typequake.analyzer.witness.Edit;
import typequake.analyzer.witness.Probes;
import typequake.compiler.CompilerOptions;
import typequake.compiler.IndexSignature;
import typequake.compiler.Symbol;
import typequake.compiler.Type;
import typequake.compiler.TypeFlag;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;
import typequake.results.Severity;
import typequake.rules.internal.BuiltInRule;
import typequake.rules.internal.Dictionaries;
import typequake.rules.internal.Written;

/**
 * Looks for index signatures whose values got their undefined from a mapped type's question mark.
 */
public final class PartialIndexSignature extends BuiltInRule {

  public PartialIndexSignature() {
    super(
        "partial-index-signature",
        "optionality",
        Severity.NOTE,
        "Partial adds undefined to the values of an index signature.");
  }

  @Override
  public void find(Surface surface, Consumer<Candidate> report) {
    List<Use> suspects =
        surface.uses(
            use ->
                use.type().isMapped()
                    && addsQuestionMark(use.type(), 1)
                    && withUndefined(use.type())
                        .anyMatch(index -> Dictionaries.isOwn(surface, use, index)));
    // Under this option, the undefined that a question mark adds is a type of its own.
    CompilerOptions exact = surface.unit().settings().with(CompilerOptions.EXACT_OPTIONALS, true);
    Map<Use, Type> answers =
        Probes.resolve(surface, exact, suspects, (use, draft) -> draft.type(use));

    for (Use use : suspects) {
      Type answer = answers.get(use);
      if (!repeats(use, suspects) && (answer == null || hasAddedUndefined(answer))) {
        IndexSignature index = withUndefined(use.type()).findFirst().orElseThrow();
        report.accept(candidate(surface, use, index));
      }
    }
  }

  /** Whether a recursive mapping reached the dictionary, which its author may not have foreseen. */
  private static boolean isDeep(Use use) {
    Symbol mapping = use.type().symbol();
    return use.route()
        .skip(1)
        .anyMatch(
            outer ->
                outer.type().isMapped()
                    && !outer.type().properties().isEmpty()
                    && Objects.equals(outer.type().symbol(), mapping));
  }

  /** An instance may hold a copy of a type that is reported where it is written. */
  private static boolean repeats(Use use, List<Use> suspects) {
    return use.isInsideInstance()
        && !members(use.type()).isEmpty()
        && use.type().aliasSymbol() == null
        && suspects.stream()
            .map(Use::type)
            .filter(other -> other.aliasSymbol() != null && other.aliasArguments().isEmpty())
            .anyMatch(other -> members(other).equals(members(use.type())));
  }

  private static List<String> members(Type type) {
    return type.properties().stream()
        .map(property -> property.name() + property.identity())
        .toList();
  }

  private static Stream<IndexSignature> withUndefined(Type type) {
    return type.indexSignatures().stream()
        .filter(index -> Types.hasMember(index.value(), TypeFlag.UNDEFINED));
  }

  private static boolean hasAddedUndefined(Type exact) {
    return exact.indexSignatures().stream()
        .flatMap(
            index ->
                index.value().members().stream()
                    .filter(member -> member.is(TypeFlag.UNDEFINED))
                    .limit(1))
        .anyMatch(added -> !added.equals(exact.checker().undefinedType()));
  }

  private static boolean addsQuestionMark(Type mapped, int depth) {
    Node declaration = Syntax.declarationOf(mapped.symbol(), Kind.MAPPED_TYPE);
    if (declaration != null && new Written(declaration, mapped.checker()).addsQuestionMark()) {
      return true;
    }
    return mapped.mappedValue().members().stream()
        .anyMatch(
            value ->
                value.is(TypeFlag.LOOKUP)
                    && value.objectType().isMapped()
                    && Budget.NESTED_MAPPINGS.allows(depth)
                    && addsQuestionMark(value.objectType(), depth + 1));
  }

  private static Candidate candidate(Surface surface, Use use, IndexSignature index) {
    return new Candidate(
            use,
            "An index signature cannot be optional, so the `?` adds `undefined` to its values. `Object.values` yields it, and `Required` does not take it out.")
        .fix(
            "Drop the `?`: a dictionary already accepts `{}`. If reads should be checked, write `| undefined` by hand.")
        .suggesting(dropQuestionMark(surface, use))
        // Written by hand or on a bare dictionary, the mark is there to have reads checked.
        .minorIf("written by hand", use.place().is(Kind.MAPPED_TYPE))
        .minorIf("bare dictionary", use.type().properties().isEmpty() && !isDeep(use))
        .minorIf("built in", isBuiltIn(use.type()))
        .shapeIf("deep", isDeep(use))
        .witness(
            draft -> {
              String key = draft.print(index.key());
              String type = draft.alias("Dictionary", draft.type(use));
              String value = draft.alias("Value", "Exclude<" + type + "[" + key + "], undefined>");
              String dictionary = draft.value("dictionary", type);
              String finite =
                  draft.value("finite", "Partial<Record<\"one\" | \"two\", " + value + ">>");
              draft.control(draft.assign("Record<string, " + value + ">", finite));
              draft.claim(draft.assign("Record<" + key + ", " + value + ">", dictionary));
              draft.mayNeed(CompilerOptions.NULL_CHECKS);
            });
  }

  /** As in {@code Partial<CSSStyleDeclaration>}, which is meant for the named members alone. */
  private static boolean isBuiltIn(Type mapped) {
    return !mapped.properties().isEmpty()
        && mapped.properties().stream()
            .allMatch(property -> property.isDeclaredIn(Types::isLibrary));
  }

  private static List<Edit> dropQuestionMark(Surface surface, Use use) {
    Node place = use.place();
    if (use.isInsideInstance() || !use.type().properties().isEmpty()) {
      return List.of();
    }
    Node mark = place.child(Slot.QUESTION_TOKEN);
    if (mark != null) {
      return mark.is(Kind.QUESTION_TOKEN) ? List.of(Edit.replace(mark, "")) : List.of();
    }
    return place.has(Slot.TYPE_ARGUMENTS)
            && new Written(place, surface.checker()).applies("Partial")
        ? List.of(Edit.replace(place, place.children(Slot.TYPE_ARGUMENTS).get(0).text()))
        : List.of();
  }
}
