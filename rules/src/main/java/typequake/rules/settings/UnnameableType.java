package typequake.rules.settings;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import typequake.analyzer.Budget;
import typequake.analyzer.surface.Step;
import typequake.analyzer.surface.Surface;
import typequake.analyzer.surface.Types;
import typequake.analyzer.surface.Use;
import typequake.analyzer.witness.Candidate;
import typequake.analyzer.witness.Edit;
import typequake.compiler.Symbol;
import typequake.compiler.Type;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;
import typequake.compiler.syntax.SourceFile;
import typequake.results.Severity;
import typequake.rules.internal.BuiltInRule;

/** Exports a value whose inferred type holds a declaration that has no public name. */
public final class UnnameableType extends BuiltInRule {
  private static final Set<Integer> CANNOT_BE_NAMED = Set.of(2742, 2883, 4023, 4025);

  public UnnameableType() {
    super(
        "unnameable-type",
        "settings",
        Severity.WARNING,
        "Users get a type that they cannot name, so their own declarations cannot be emitted.");
  }

  @Override
  public void find(Surface surface, Consumer<Candidate> report) {
    Map<Symbol, List<Use>> holders = new LinkedHashMap<>();
    for (Use use :
        surface.uses(
            each ->
                each.parent() != null
                    && isNominal(each.type())
                    && !(each.step() instanceof Step.Part
                        || each.step() instanceof Step.Generic
                        || each.step() instanceof Step.Defaults))) {
      Symbol symbol = use.type().symbol();
      if (symbol != null && surface.unit().judges(symbol) && surface.names().of(symbol) == null) {
        held(use)
            .ifPresent(
                holder -> holders.computeIfAbsent(symbol, key -> new ArrayList<>()).add(holder));
      }
    }
    holders.forEach(
        (symbol, uses) -> {
          Node declaration = requireNonNull(symbol.declaration());
          Stream<Use> exportedFirst =
              uses.stream().distinct().sorted(Comparator.comparing(use -> !isResultOfExport(use)));
          Budget.SHOWING_USES
              .take(exportedFirst)
              .forEach(use -> report.accept(candidate(surface, declaration, use)));
        });
  }

  private static Candidate candidate(Surface surface, Node declaration, Use use) {
    return new Candidate(
            declaration,
            "Users get this type, but cannot name it. If they export such a value, their own declarations cannot be emitted.")
        .through(use)
        .fix("Export the type from an entry point.")
        .mechanically(exported(surface, declaration))
        .minorIf("not from an exported function", !isResultOfExport(use))
        .asGuess()
        .witness(
            draft -> {
              String value = draft.value("received", draft.type(use));
              draft.onlyWith("declaration", true);
              draft.claim("export const kept = " + value + ";", CANNOT_BE_NAMED);
            });
  }

  /** The compiler can write out any other type in full. */
  private static boolean isNominal(Type type) {
    return !Types.isList(type) && type.generic().isClassOrInterface();
  }

  /** The nearest result around the use whose type is written out, and so has to name it. */
  private static Optional<Use> held(Use use) {
    for (Use each = use; each.parent() != null; each = each.holder()) {
      if (each.step() instanceof Step.Result && each.isReceived()) {
        return Optional.of(each);
      }
      if (isNominal(each.holder().type()) && !(each.step() instanceof Step.Argument)) {
        return Optional.of(use).filter(Use::isReceived);
      }
    }
    return Optional.empty();
  }

  /** Such as the client in {@code export const client = connect()}. */
  private static boolean isResultOfExport(Use use) {
    return use.step() instanceof Step.Result
        && use.holder()
            .route()
            .map(Use::step)
            .allMatch(step -> step instanceof Step.Value || step instanceof Step.Property);
  }

  /** An exported class would promise a value, which the code may not have. */
  private static List<Edit> exported(Surface surface, Node declaration) {
    SourceFile file = declaration.file();
    boolean isAtTop =
        declaration.is(Kind.INTERFACE_DECLARATION)
            && !declaration.has(Slot.MODIFIERS)
            && file.statements().contains(declaration);
    Symbol module =
        isAtTop
                && surface.unit().entries().stream()
                    .anyMatch(entry -> entry.file().equals(file.path()))
            ? surface.checker().moduleOf(file.path())
            : null;
    return module == null || module.exportAssignment() != null
        ? List.of()
        : List.of(Edit.before(declaration, "export "));
  }
}
