package typequake.rules.generics;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import typequake.analyzer.Budget;
import typequake.analyzer.surface.Signatures;
import typequake.analyzer.surface.Step;
import typequake.analyzer.surface.Surface;
import typequake.analyzer.surface.Types;
import typequake.analyzer.surface.Use;
import typequake.analyzer.witness.Calls;
import typequake.analyzer.witness.Candidate;
import typequake.analyzer.witness.Draft;
import typequake.compiler.Checker;
import typequake.compiler.Signature;
import typequake.compiler.Symbol;
import typequake.compiler.SymbolFlag;
import typequake.compiler.Type;
import typequake.compiler.TypeFlag;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;
import typequake.results.Severity;
import typequake.rules.internal.BuiltInRule;
import typequake.rules.internal.Callable;
import typequake.rules.internal.Phrases;

/** Looks for types that resolve for a concrete caller and stay opaque for a generic one. */
public final class DeferredGenericType extends BuiltInRule {

  private record Call(Use function, Signature signature, Node declaration) {
    /** Every argument but the given ones fits anywhere, so only the conditional type is tried. */
    String write(Draft draft, Map<Integer, String> given) {
      Map<Integer, String> arguments = new HashMap<>();
      for (int at = 0; at < Signatures.required(signature); at++) {
        arguments.put(at, draft.unused());
      }
      arguments.putAll(given);
      return Calls.callWithTypeArguments(draft, function, signature, arguments);
    }
  }

  /** Declares what a use needs, and gives the use as a line that any scope can hold. */
  private interface Writer {
    Function<Draft, String> prepare(Draft draft);
  }

  public DeferredGenericType() {
    super(
        "deferred-generic-type",
        "generics",
        Severity.NOTE,
        "A type resolves for concrete callers, and stays opaque for generic ones.");
  }

  @Override
  public void find(Surface surface, Consumer<Candidate> report) {
    List<Call> calls = new ArrayList<>();
    for (Callable callable : Callable.received(surface)) {
      for (Signature signature : callable.signatures()) {
        if (surface.unit().judged().contains(signature.declaringFile()) && isGeneric(signature)) {
          calls.add(new Call(callable.use(), signature, requireNonNull(signature.declaration())));
        }
      }
    }

    surface.judge(calls, Call::declaration, report, DeferredGenericType::judge);
    surface.judgeUses(report, (use, found) -> HandWrittenTables.judge(surface, use, found));
  }

  /** Whether a type parameter is in scope, without which no type waits for one. */
  private static boolean isGeneric(Signature signature) {
    return Stream.ofNullable(signature.declaration())
            .flatMap(Node::outwards)
            .anyMatch(
                node ->
                    node.has(Slot.TYPE_PARAMETERS)
                        || node.is(Kind.MAPPED_TYPE, Kind.CONDITIONAL_TYPE))
        || !signature.typeParameters().isEmpty();
  }

  private static void judge(Call call, Consumer<Candidate> report) {
    Signature signature = call.signature();
    for (int at = 0; at < signature.parameterCount(); at++) {
      Use parameter = call.function().parameter(signature, at);
      judgeInput(call, at, parameter, parameter, report);
      for (Type member : Types.present(parameter.type())) {
        for (Symbol property : openProperties(member)) {
          judgeInput(call, at, parameter, parameter.member(member).property(property), report);
        }
      }
    }

    Type result = signature.result();
    if (result.is(TypeFlag.CONDITIONAL)
        && !distributes(result)
        && !result.trueType().equals(result.falseType())) {
      Candidate candidate =
          new Candidate(
              requireNonNullElse(call.declaration().child(Slot.TYPE), call.declaration()),
              "In a generic caller this result stays a conditional type, however narrow the caller's constraint is.");
      Use returned = call.function().then(new Step.Result(signature), result);
      addAttempts(
          candidate.through(call.function()),
          result,
          report,
          draft -> {
            String expected = draft.alias("Expected", draft.type(returned));
            return scope -> scope.assign(expected, call.write(scope, Map.of()));
          });
    }
  }

  /** The data properties of a generic object whose types may wait for a type argument. */
  private static List<Symbol> openProperties(Type type) {
    if (!Types.isObject(type)
        || Types.isFunction(type)
        || (type.isReference() && type.isDeclaredIn(Types::isLibrary))
        || !Types.isOpen(type)) {
      return List.of();
    }

    Checker checker = type.checker();
    List<Symbol> data =
        type.declaredProperties().stream()
            .filter(property -> !property.is(SymbolFlag.METHOD) && Types.isPublic(property))
            .toList();
    checker.prefetchTypesOf(data);
    List<Symbol> open =
        type.isReference() ? checker.filterInWaves(data, each -> Types.isOpen(each.type())) : data;
    List<Symbol> properties = checker.mapInWaves(open, type::instantiated);
    checker.prefetchTypesOf(properties);
    return properties;
  }

  /** The input is the parameter at this position, or one of its properties. */
  private static void judgeInput(
      Call call, int at, Use parameter, Use input, Consumer<Candidate> report) {
    Type type = Types.single(input.type());
    if (!type.is(TypeFlag.CONDITIONAL) || letsSomeValuePass(type)) {
      return;
    }

    Symbol declared = call.signature().parameters().get(at);
    Symbol named = input.step() instanceof Step.Property property ? property.symbol() : declared;
    Candidate candidate =
        new Candidate(
            requireNonNullElse(declared.declaration(), call.declaration()),
            "A generic caller cannot supply %s: its conditional type stays unresolved, however narrow the caller's constraint is."
                .formatted(Phrases.code(named.name())));
    boolean isProperty = !input.equals(parameter);
    addAttempts(
        candidate.through(parameter),
        type,
        report,
        draft -> {
          String given =
              draft.value("given", isProperty ? draft.type(input) : draft.print(input.type()));
          String argument = at == Signatures.fixed(call.signature()) ? "..." + given : given;
          return scope ->
              isProperty
                  ? scope.assign(scope.type(input), given)
                  : call.write(scope, Map.of(at, argument)) + ";";
        });
  }

  private static void addAttempts(
      Candidate candidate, Type conditional, Consumer<Candidate> report, Writer writer) {
    Type tested =
        Types.openParameters(conditional.checkType()).stream()
            .filter(parameter -> !parameter.isThis())
            .findFirst()
            .orElse(null);
    if (tested == null) {
      return;
    }

    Type bound = Types.bound(tested);
    Type wanted = conditional.extendsType();
    List<Type> choices =
        new ArrayList<>(
            bound.is(TypeFlag.TOP) ? List.of() : Budget.BOUND_MEMBERS.take(bound.members()));
    Type inner =
        wanted.isTuple() && conditional.checkType().isTuple() && !wanted.typeArguments().isEmpty()
            ? wanted.typeArguments().get(0)
            : wanted;
    if (!inner.is(TypeFlag.TOP | TypeFlag.NEVER)
        && inner.isAssignableTo(bound)
        && !Types.isOpen(inner)) {
      choices.add(inner);
    }
    choices.add(tested);
    for (Type choice : choices) {
      candidate.witness(
          draft -> {
            String chosen = draft.print(choice);
            draft.fill(tested, chosen);
            Function<Draft, String> line = writer.prepare(draft);
            draft.control(line.apply(draft));
            draft.function(
                "generic<Chosen extends " + chosen + ">()",
                caller -> {
                  caller.fill(tested, "Chosen");
                  caller.claim(line.apply(caller));
                });
          });
    }
    report.accept(candidate.fix("Use a lookup in a fixed map, or overloads."));
  }

  private static boolean distributes(Type conditional) {
    Type tested =
        conditional.checker().typeAt(conditional.conditionalNode().required(Slot.CHECK_TYPE));
    return tested.is(TypeFlag.TYPE_PARAMETER)
        || (tested.is(TypeFlag.SUBSTITUTION) && tested.substituted().is(TypeFlag.TYPE_PARAMETER));
  }

  /** The compiler accepts a value that fits both branches, unless they depend on the test. */
  private static boolean letsSomeValuePass(Type conditional) {
    Type yes = conditional.trueType();
    Type no = conditional.falseType();
    Node wanted = conditional.conditionalNode().required(Slot.EXTENDS_TYPE);
    if (Types.isOpen(yes) || Types.isOpen(no) || !wanted.find(Kind.INFER_TYPE).isEmpty()) {
      return false;
    }
    return Stream.concat(Types.present(yes).stream(), Types.present(no).stream())
        .anyMatch(value -> value.isAssignableTo(yes) && value.isAssignableTo(no));
  }
}
