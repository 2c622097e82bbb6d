package typequake.rules.generics;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import typequake.analyzer.Budget;
import typequake.analyzer.load.Workspace;
import typequake.analyzer.surface.PublicApi.Root;
import typequake.analyzer.surface.Surface;
import typequake.analyzer.surface.Syntax;
import typequake.analyzer.witness.Candidate;
import typequake.analyzer.witness.Draft;
import typequake.analyzer.witness.Probes;
import typequake.compiler.Program;
import typequake.compiler.Symbol;
import typequake.compiler.Type;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;
import typequake.results.Severity;
import typequake.rules.internal.Applications;
import typequake.rules.internal.BuiltInRule;
import typequake.rules.internal.Phrases;

/** Gives recursive types a type parameter of the user's own. */
public final class GenericTooDeep extends BuiltInRule {
  /** An instantiation or a comparison is too deep, or never ends. */
  private static final Set<Integer> TOO_DEEP = Set.of(2321, 2589, 5114, 5115);

  private record Trial(Root type, Consumer<Draft> witness) {}

  public GenericTooDeep() {
    super(
        "generic-too-deep",
        "generics",
        Severity.WARNING,
        "A recursive type does not end for a user's type parameter.");
  }

  /**
   * The trials run here, and not first in the prover: a search that hangs is ended, and leaves time
   * for the other rules.
   */
  @Override
  public void find(Surface surface, Consumer<Candidate> report) {
    if (surface.nodes(Kind.INFER_TYPE).isEmpty() && surface.nodes(Kind.MAPPED_TYPE).isEmpty()) {
      return;
    }
    Map<String, Trial> trials = new LinkedHashMap<>();
    Map<String, String> files = new HashMap<>();
    for (Root type :
        Budget.RECURSIVE_TYPES.take(
            surface.names().roots().stream().filter(root -> isRecursive(surface, root.symbol())))) {
      Consumer<Draft> witness = draft -> write(draft, type);
      String file = Workspace.ROOT + "generic" + files.size() + ".mts";
      Probes.source(surface, witness)
          .ifPresent(
              source -> {
                files.put(file, source);
                trials.put(file, new Trial(type, witness));
              });
    }
    if (files.isEmpty()) {
      return;
    }
    try (Program program = surface.unit().openConsumers(surface.unit().settings(), files)) {
      int found = 0;
      for (Map.Entry<String, Trial> each : trials.entrySet()) {
        if (Budget.ENDLESS_TYPES.allows(found + 1L)
            && program.typeErrors(List.of(each.getKey())).stream()
                .anyMatch(error -> TOO_DEEP.contains(error.code()))) {
          found++;
          report.accept(candidate(surface, each.getValue()));
        }
      }
    }
  }

  /** Whether it is, or applies, a conditional or mapped type that applies itself. */
  private static boolean isRecursive(Surface surface, Symbol symbol) {
    Node alias = Syntax.declarationOf(symbol, Kind.TYPE_ALIAS_DECLARATION);
    Applications applications = Applications.of(surface);
    return alias != null
        && alias.has(Slot.TYPE_PARAMETERS)
        && applications.reachedFrom(alias).stream()
            .filter(
                each ->
                    !each.find(Kind.CONDITIONAL_TYPE).isEmpty()
                        || !each.find(Kind.MAPPED_TYPE).isEmpty())
            .anyMatch(each -> applications.reachedFrom(each).contains(each));
  }

  private static Candidate candidate(Surface surface, Trial trial) {
    Symbol symbol = trial.type().symbol();
    Node alias = requireNonNull(Syntax.declarationOf(symbol, Kind.TYPE_ALIAS_DECLARATION));
    // Its further parameters hold the state of the recursion.
    boolean isHelper =
        Surface.parametersOf(symbol).stream().filter(each -> each.defaultType() == null).count() > 1
            && surface.nodes(Kind.TYPE_ALIAS_DECLARATION).stream()
                .anyMatch(
                    other ->
                        !other.equals(alias)
                            && Applications.of(surface).reachedFrom(other).contains(alias));
    return new Candidate(
            alias,
            "The compiler gives up on %s as too deep when its argument is a user's type parameter."
                .formatted(Phrases.code(symbol.name())))
        .fix("End the recursion after a fixed depth, or where the argument no longer changes.")
        .minorIf("a helper of another type", isHelper)
        .asGuess()
        .witness(trial.witness());
  }

  /** Holds the type in a function and in a class, first with a concrete argument. */
  private static void write(Draft draft, Root type) {
    List<Type> parameters = Surface.parametersOf(type.symbol());
    Type constraint = parameters.get(0).constraint();
    String bound = constraint == null ? "object" : draft.print(constraint);
    String others =
        parameters.stream()
            .skip(1)
            .takeWhile(parameter -> parameter.defaultType() == null)
            .map(parameter -> ", " + draft.print(parameter))
            .collect(joining());
    String name = draft.name(type.name());
    UnaryOperator<String> applied = argument -> name + "<" + argument + others + ">";
    draft.control(
        "export function concrete(value: %s) { [value].map(String); }"
            .formatted(applied.apply(bound)));
    for (String line :
        List.of(
            "export function generic<Own extends %s>(value: %s) { [value].map(String); }"
                .formatted(bound, applied.apply("Own")),
            "class Holder<Base extends %1$s = %1$s> { hold<Own extends Base>(value: %2$s) {} }"
                .formatted(bound, applied.apply("Own")),
            "export const held: Holder = new Holder();")) {
      draft.claim(line, TOO_DEEP);
    }
  }
}
