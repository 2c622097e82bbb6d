package typequake.rules.optionality;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.Budget;
import typequake.analyzer.surface.Position;
import typequake.analyzer.surface.Step;
import typequake.analyzer.surface.Surface;
import typequake.analyzer.surface.Syntax;
import typequake.analyzer.surface.Types;
import typequake.analyzer.surface.Use;
import typequake.analyzer.witness.Calls;
import typequake.analyzer.witness.Candidate;
import typequake.analyzer.witness.Draft;
import typequake.analyzer.witness.Edit;
import typequake.compiler.Checker;
import typequake.compiler.CompilerOptions;
import typequake.compiler.Symbol;
import typequake.compiler.SymbolFlag;
import typequake.compiler.Type;
import typequake.compiler.TypeFlag;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;
import typequake.results.Severity;
import typequake.rules.internal.BuiltInRule;
import typequake.rules.internal.Phrases;

/**
 * Looks for related types of which one lets a property be undefined, and the other only missing.
 */
public final class OptionalUndefinedMismatch extends BuiltInRule {

  public OptionalUndefinedMismatch() {
    super(
        "optional-undefined-mismatch",
        "optionality",
        Severity.WARNING,
        "Two related types disagree on whether a property may be undefined.");
  }

  @Override
  public void find(Surface surface, Consumer<Candidate> report) {
    List<Use> subtypes =
        surface.firstUses(
            use -> use.type().isClassOrInterface() && !(use.step() instanceof Step.Part));
    surface.judge(
        subtypes,
        Use::place,
        report,
        (use, found) -> {
          List<Node> clauses =
              heritage(use.type()).stream().filter(surface.unit()::judges).toList();
          if (!clauses.isEmpty() && !onlyAdds(use.type())) {
            clauses.forEach(clause -> judgeSubtype(surface, use, clause, found));
          }
        });
    judgeFlows(surface, report);
  }

  private static List<Node> heritage(Type type) {
    Symbol symbol = type.symbol();
    return symbol == null || symbol.isDeclaredOnlyIn(Types::isLibrary)
        ? List.of()
        : symbol.declarations().stream().flatMap(node -> Syntax.heritage(node).stream()).toList();
  }

  /** Whether each type in its line of ancestors has one base, of which it restates nothing. */
  private static boolean onlyAdds(Type type) {
    return type.remember(
        "onlyAdds",
        () -> {
          List<Type> bases = type.baseTypes();
          if (bases.size() != heritage(type).size() || bases.size() > 1) {
            return false;
          }
          if (bases.isEmpty()) {
            return true;
          }
          Type base = bases.get(0).generic();
          Predicate<Symbol> restates =
              own -> !own.hasPlainName() || base.lookUp(own.name()) != null;
          return base.isClassOrInterface()
              && type.checker().filterInWaves(type.ownProperties(), restates).isEmpty()
              && onlyAdds(base);
        });
  }

  private static void judgeSubtype(
      Surface surface, Use use, Node clause, Consumer<Candidate> report) {
    Set<Type> targets = new LinkedHashSet<>();
    addWithAncestors(surface.checker().typeAt(clause), targets);
    for (Type target : targets) {
      Mismatch mismatch = Mismatch.between(use.type(), target, new HashMap<>());
      if (mismatch == null) {
        continue;
      }
      Node declaration = mismatch.source().declaration();
      Node place = declaration != null && use.place().contains(declaration) ? declaration : clause;
      String message =
          "%s may be `undefined` here, but only missing in %s. With exactOptionalPropertyTypes this type no longer fits the one that it extends or implements."
              .formatted(Phrases.code(mismatch.source().name()), Phrases.of(target));
      Function<Draft, String> claim =
          draft -> draft.assign(draft.print(target), draft.value("source", draft.type(use)));
      report.accept(
          complete(new Candidate(place, message), mismatch, surface, claim)
              .through(use)
              .yieldingTo(declaration)
              .explaining(place)
              .explaining(requireNonNull(requireNonNull(clause.parent()).parent())));
    }
  }

  private static void addWithAncestors(Type type, Set<Type> found) {
    Symbol symbol = type.symbol();
    if (Types.isObject(type)
        && found.add(type)
        && symbol != null
        && type.target().isClassOrInterface()) {
      symbol.declarations().stream()
          .flatMap(node -> Syntax.heritage(node).stream())
          .map(type.checker()::typeAt)
          .filter(base -> !Types.isOpen(base))
          .forEach(base -> addWithAncestors(base, found));
    }
  }

  /** An output can only fit an input if it has all that the input requires, so that comes first. */
  private static void judgeFlows(Surface surface, Consumer<Candidate> report) {
    Checker checker = surface.checker();
    List<Use> inputs =
        checker.filterInWaves(
            objects(surface, Position.INPUT), input -> !required(input).isEmpty());
    NestedNames exact =
        new NestedNames(
            Mismatch::mayOnlyBeMissing,
            name -> true,
            inputs.stream().map(Use::type).toList(),
            checker);
    inputs = inputs.stream().filter(input -> !exact.in(input.type()).isEmpty()).toList();
    if (inputs.isEmpty()) {
      return;
    }
    Outputs outputs =
        new Outputs(
            objects(surface, Position.OUTPUT),
            inputs.stream().map(OptionalUndefinedMismatch::required).toList(),
            exact.onTheWay(),
            checker);
    Map<Mismatch.Pair, Integer> inVain = new HashMap<>();
    long pairs = 0;
    for (Use input : inputs) {
      surface.searchingAt(input.place());
      if (Budget.FLOW_PAIRS.allows(pairs)) {
        List<Use> suspects = outputs.suspects(required(input), exact.in(input.type()));
        pairs += suspects.size();
        judgeFlows(surface, input, suspects, inVain, report);
      }
    }
  }

  private static void judgeFlows(
      Surface surface,
      Use input,
      List<Use> outputs,
      Map<Mismatch.Pair, Integer> inVain,
      Consumer<Candidate> report) {
    Type target = input.type();
    List<String> required = required(input);
    List<Use> others =
        outputs.stream()
            .filter(output -> output.type().checker().equals(target.checker()))
            .filter(output -> !output.type().target().equals(target))
            .toList();
    int reported = 0;
    for (Use output :
        target.checker().filterInWaves(others, each -> mayFit(each.type(), target, required))) {
      Mismatch mismatch = Mismatch.between(output.type(), target, inVain);
      if (mismatch != null) {
        if (!Budget.FLOW_SOURCES.allows(++reported)) {
          return;
        }
        report.accept(flow(surface, output, input, mismatch));
      }
    }
  }

  private static boolean mayFit(Type source, Type target, List<String> required) {
    // Two instances of one type are quick to search, and may take a second to compare.
    boolean areInstances =
        source.isReference() && target.isReference() && source.target().equals(target.target());
    return (!areInstances || Mismatch.between(source, target, new HashMap<>()) != null)
        && required.stream()
            .allMatch(
                name -> mayMatch(source.property(name), requireNonNull(target.property(name))))
        && ((isPlainData(target) && Types.isOpen(target)) || source.isAssignableTo(target));
  }

  private static List<String> required(Use input) {
    return input.type().declaredProperties().stream()
        .filter(property -> !property.isOptional())
        .map(Symbol::name)
        .toList();
  }

  private static List<Use> objects(Surface surface, Position position) {
    return surface.firstUses(
        use ->
            use.position() == position
                && Calls.isWholeObject(use)
                && !use.type().isDeclaredAs(SymbolFlag.METHOD | SymbolFlag.FUNCTION)
                && !NestedNames.isLargeInstance(use.type()));
  }

  /** Spares the compiler the many pairs that lack a member, or whose tags differ. */
  private static boolean mayMatch(@Nullable Symbol given, Symbol wanted) {
    if (given == null || given.isOptional() || wanted.is(SymbolFlag.METHOD)) {
      return given != null && !given.isOptional();
    }
    boolean areTags = given.type().is(TypeFlag.LITERAL) && wanted.type().is(TypeFlag.LITERAL);
    return !areTags || given.type().value().equals(wanted.type().value());
  }

  private static boolean isPlainData(Type type) {
    return type.properties().stream().noneMatch(property -> property.is(SymbolFlag.METHOD));
  }

  private static Candidate flow(Surface surface, Use output, Use input, Mismatch mismatch) {
    Node place =
        Stream.of(mismatch.target(), mismatch.source())
            .map(Symbol::declaration)
            .filter(node -> node != null && surface.unit().judges(node))
            .findFirst()
            .orElse(input.place());
    String message =
        "The package gives out %s, whose %s may be `undefined`, and takes %s, where it may only be missing. With exactOptionalPropertyTypes the one no longer fits the other."
            .formatted(
                Phrases.beside(output.type(), input.type(), mismatch.source()),
                Phrases.code(mismatch.source().name()),
                Phrases.beside(input.type(), output.type(), mismatch.target()));
    Function<Draft, String> claim =
        draft -> Calls.supply(draft, input, draft.value("received", draft.type(output)));
    return complete(new Candidate(place, message), mismatch, surface, claim)
        .through(input)
        .minorIf("unrelated", !areKin(output, input));
  }

  /**
   * As are {@code Rule} and {@code RuleProps}, or a result with each member of a parameter. Other
   * types mostly fit each other by chance.
   */
  private static boolean areKin(Use output, Use input) {
    String stem = stem(output.type());
    return (!stem.isEmpty() && stem.equals(stem(input.type())))
        || (input.step() instanceof Step.Parameter
            && output.step() instanceof Step.Result
            && names(output).containsAll(names(input)));
  }

  private static List<String> names(Use use) {
    return use.type().properties().stream().map(Symbol::name).toList();
  }

  private static String stem(Type type) {
    Symbol symbol = type.aliasSymbol() == null ? type.symbol() : type.aliasSymbol();
    return symbol == null
            || !type.toString().startsWith(symbol.name())
            || symbol.isDeclaredOnlyIn(Types::isLibrary)
        ? ""
        : symbol
            .name()
            .replaceAll(
                "^(I|Resolved|Parsed|Normalized)(?=[A-Z])|(?<=.)(_|Props|Options|Init|Input|Output|Params|Data|Like)$",
                "");
  }

  /** Adds the witness and the fix, which subtypes and flows share. */
  private static Candidate complete(
      Candidate candidate, Mismatch mismatch, Surface surface, Function<Draft, String> claim) {
    candidate
        .asGuess()
        .witness(
            draft -> {
              String line = claim.apply(draft);
              draft.onlyWith(CompilerOptions.EXACT_OPTIONALS, true);
              draft.claim(line);
            });

    Node target = mismatch.target().declaration();
    if (target != null
        && surface.unit().judges(target)
        && !target.kind().isSignature()
        && target.has(Slot.TYPE)) {
      String advice = "Add `| undefined` to the optional property.";
      List<Edit> edits = List.of(Edit.widen(target.required(Slot.TYPE), "undefined"));
      candidate.causedBy(target);
      return isReceived(mismatch.target(), surface)
          ? candidate
              .fix(advice + " Users also read it, so that may break their code.")
              .suggesting(edits)
          : candidate.fix(advice).mechanically(edits);
    }
    return candidate
        .fix("Make the property optional, and take `undefined` out of its type.")
        .suggesting(onlyOptional(mismatch.source().declaration()));
  }

  private static boolean isReceived(Symbol property, Surface surface) {
    List<Type> received =
        surface.share(
            "received objects",
            () ->
                surface
                    .uses(use -> use.position() == Position.OUTPUT && Types.isObject(use.type()))
                    .stream()
                    .map(use -> use.type().generic())
                    .distinct()
                    .toList());
    Predicate<Type> hasIt =
        type -> {
          Symbol own = type.lookUp(property.name());
          return own != null && Objects.equals(own.declaration(), property.declaration());
        };
    return !surface.checker().filterInWaves(received, hasIt).isEmpty();
  }

  private static List<Edit> onlyOptional(@Nullable Node member) {
    Node type = member == null ? null : member.child(Slot.TYPE);
    if (member == null || type == null || !type.is(Kind.UNION_TYPE)) {
      return List.of();
    }
    String others =
        type.children(Slot.TYPES).stream()
            .filter(node -> !node.is(Kind.UNDEFINED_KEYWORD))
            .map(Node::text)
            .collect(joining(" | "));
    return List.of(Edit.in(type, member.required(Slot.NAME).end(), type.end(), "?: " + others));
  }
}
