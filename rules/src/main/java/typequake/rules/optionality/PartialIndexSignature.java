package typequake.rules.optionality;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import typequake.analyzer.Budget;
import typequake.analyzer.rules.Rule;
import typequake.analyzer.surface.Surface;
import typequake.analyzer.surface.Syntax;
import typequake.analyzer.surface.Types;
import typequake.analyzer.surface.Use;
import typequake.analyzer.witness.Candidate;
import typequake.analyzer.witness.Draft;
import typequake.analyzer.witness.Edit;
import typequake.analyzer.witness.Probes;
import typequake.compiler.CompilerOptions;
import typequake.compiler.ErrorCodes;
import typequake.compiler.IndexSignature;
import typequake.compiler.Symbol;
import typequake.compiler.Type;
import typequake.compiler.TypeFlag;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;
import typequake.results.Severity;
import typequake.rules.internal.Dictionaries;

/**
 * Looks for index signatures whose values got their undefined from a mapped type's question mark.
 */
public final class PartialIndexSignature extends Rule {

  public PartialIndexSignature() {
    super(
        "partial-index-signature",
        "optionality",
        Severity.WARNING,
        "Partial adds undefined to the values of an index signature.");
  }

  @Override
  public void find(Surface surface, Consumer<Candidate> report) {
    List<Use> suspects =
        surface.uses(
            use ->
                use.type().isMapped()
                    && addsQuestionMark(use.type(), 1)
                    && use.type().indexSignatures().stream()
                        .anyMatch(
                            index ->
                                undefinedIn(index).isPresent()
                                    && Dictionaries.isOwn(surface, use, index)));
    // Under this option, the undefined that a question mark adds is a type of its own.
    List<Function<Draft, String>> questions = new ArrayList<>();
    suspects.forEach(use -> questions.add(draft -> draft.type(use)));
    List<Optional<Type>> exact =
        Probes.resolve(
            surface,
            surface.unit().settings().with(CompilerOptions.EXACT_OPTIONALS, true),
            questions);
    for (int i = 0; i < suspects.size(); i++) {
      Use use = suspects.get(i);
      if (!repeats(use, suspects)
          && exact
              .get(i)
              .map(
                  type ->
                      type.indexSignatures().stream()
                          .flatMap(index -> undefinedIn(index).stream())
                          .anyMatch(added -> !added.equals(type.checker().undefinedType())))
              .orElse(true)) {
        use.type().indexSignatures().stream()
            .filter(index -> undefinedIn(index).isPresent())
            .findFirst()
            .ifPresent(index -> report.accept(candidate(surface, use, index)));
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
    Function<Use, List<String>> members =
        each ->
            each.type().properties().stream()
                .map(property -> property.name() + property.identity())
                .toList();
    return use.isInsideInstance()
        && !members.apply(use).isEmpty()
        && suspects.stream()
            .anyMatch(
                other ->
                    other.type().aliasSymbol() != null
                        && other.type().aliasArguments().isEmpty()
                        && !other.equals(use)
                        && use.type().aliasSymbol() == null
                        && members.apply(other).equals(members.apply(use)));
  }

  private static Optional<Type> undefinedIn(IndexSignature index) {
    return index.value().members().stream()
        .filter(member -> member.is(TypeFlag.UNDEFINED))
        .findFirst();
  }

  private static boolean addsQuestionMark(Type mapped, int depth) {
    Node declaration = Syntax.declarationOf(mapped.symbol(), Kind.MAPPED_TYPE);
    Node mark = declaration == null ? null : declaration.child(Slot.QUESTION_TOKEN);
    if (mark != null && !mark.is(Kind.MINUS_TOKEN)) {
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
              draft.control(
                  draft.assign(
                      "Record<string, " + value + ">",
                      draft.value("finite", "Partial<Record<\"one\" | \"two\", " + value + ">>")));
              draft.claim(
                  draft.assign("Record<" + key + ", " + value + ">", dictionary),
                  ErrorCodes.MISFIT);
              draft.mayNeed(CompilerOptions.NULL_CHECKS);
            });
  }

  /** As in {@code Partial<CSSStyleDeclaration>}, which is meant for the named members alone. */
  private static boolean isBuiltIn(Type mapped) {
    return !mapped.properties().isEmpty()
        && mapped.properties().stream()
            .allMatch(property -> property.declaringFiles().stream().anyMatch(Types::isLibrary));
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
    Symbol helper = Syntax.referenced(place, surface.checker());
    boolean isPartial =
        helper != null
            && helper.name().equals("Partial")
            && helper.declaringFiles().stream().allMatch(Types::isLibrary);
    return isPartial
        ? List.of(Edit.replace(place, place.children(Slot.TYPE_ARGUMENTS).get(0).text()))
        : List.of();
  }
}
