package typequake.rules.generics;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import typequake.analyzer.Budget;
import typequake.analyzer.rules.Rule;
import typequake.analyzer.surface.Signatures;
import typequake.analyzer.surface.Step;
import typequake.analyzer.surface.Surface;
import typequake.analyzer.surface.Syntax;
import typequake.analyzer.surface.Types;
import typequake.analyzer.surface.Use;
import typequake.analyzer.witness.Calls;
import typequake.analyzer.witness.Candidate;
import typequake.analyzer.witness.Draft;
import typequake.compiler.Checker;
import typequake.compiler.ErrorCodes;
import typequake.compiler.Signature;
import typequake.compiler.Symbol;
import typequake.compiler.SymbolFlag;
import typequake.compiler.Type;
import typequake.compiler.TypeFlag;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;
import typequake.results.Severity;
import typequake.rules.internal.Callable;
import typequake.rules.internal.Phrases;

/** Looks for types that resolve for a concrete caller and stay opaque for a generic one. */
public final class DeferredGenericType extends Rule {

  public DeferredGenericType() {
    super(
        "deferred-generic-type",
        "generics",
        Severity.NOTE,
        "A type resolves for concrete callers, and stays opaque for generic ones.");
  }

  @Override
  public void find(Surface surface, Consumer<Candidate> report) {
    List<Map.Entry<Use, Signature>> own = new ArrayList<>();
    for (Callable callable : Callable.all(surface, Use::isReceived)) {
      callable.signatures().stream()
          .filter(
              signature ->
                  surface.unit().judged().contains(signature.declaringFile())
                      && isGeneric(signature))
          .forEach(signature -> own.add(Map.entry(callable.use(), signature)));
    }
    surface.judge(
        own,
        each -> requireNonNull(each.getValue().declaration()),
        report,
        (each, found) ->
            judge(
                each.getKey(),
                each.getValue(),
                requireNonNull(each.getValue().declaration()),
                found));
    HandWrittenTables.find(surface, report);
  }

  /** Whether a type parameter is in scope, without which no type waits for one. */
  private static boolean isGeneric(Signature signature) {
    for (Node node = signature.declaration(); node != null; node = node.parent()) {
      if (node.has(Slot.TYPE_PARAMETERS)
          || node.is(Kind.MAPPED_TYPE)
          || node.is(Kind.CONDITIONAL_TYPE)) {
        return true;
      }
    }
    return !signature.typeParameters().isEmpty();
  }

  private static void judge(
      Use function, Signature signature, Node declaration, Consumer<Candidate> report) {
    for (int at = 0; at < signature.parameterCount(); at++) {
      Use parameter = function.parameter(signature, at);
      Node place = requireNonNullElse(signature.parameters().get(at).declaration(), declaration);
      judgeInput(parameter, parameter, place, report);
      for (Type member : Types.present(parameter.type())) {
        if (Types.isObject(member)
            && !Types.isFunction(member)
            && !isLibraryType(member)
            && Types.isOpen(member)) {
          List<Symbol> data =
              member.declaredProperties().stream()
                  .filter(property -> !property.is(SymbolFlag.METHOD) && Types.isPublic(property))
                  .toList();
          Checker checker = member.checker();
          checker.prefetchTypesOf(data);
          List<Symbol> properties =
              checker.mapInWaves(
                  member.isReference()
                      ? checker.filterInWaves(data, property -> Types.isOpen(property.type()))
                      : data,
                  member::instantiated);
          checker.prefetchTypesOf(properties);
          properties.forEach(
              property ->
                  judgeInput(
                      parameter, parameter.member(member).property(property), place, report));
        }
      }
    }
    Type result = signature.result();
    if (result.is(TypeFlag.CONDITIONAL)
        && !distributes(result)
        && !result.trueType().equals(result.falseType())) {
      Candidate candidate =
          new Candidate(
                  requireNonNullElse(declaration.child(Slot.TYPE), declaration),
                  "In a generic caller this result stays a conditional type, however narrow the caller's constraint is.")
              .through(function)
              .fix("Use a lookup in a fixed map, or overloads.");
      addAttempts(
          candidate,
          result,
          report,
          (draft, tested, chosen) -> {
            String expected =
                draft.alias(
                    "Expected", draft.type(function.then(new Step.Result(signature), result)));
            Function<Draft, String> read =
                scope ->
                    scope.assign(
                        expected,
                        Calls.callWithTypeArguments(
                            scope, function, signature, unused(scope, signature)));
            draft.control(read.apply(draft));
            inGenericCaller(draft, tested, chosen, read);
          });
    }
  }

  private static boolean isLibraryType(Type type) {
    Symbol symbol = type.symbol();
    return type.isReference()
        && symbol != null
        && symbol.declaringFiles().stream().anyMatch(Types::isLibrary);
  }

  private static void judgeInput(Use parameter, Use slot, Node place, Consumer<Candidate> report) {
    List<Type> members = Types.present(slot.type());
    if (members.size() != 1
        || !members.get(0).is(TypeFlag.CONDITIONAL)
        || letsSomeValuePass(members.get(0))) {
      return;
    }
    Step.Parameter step = (Step.Parameter) parameter.step();
    String name =
        slot.step() instanceof Step.Property property
            ? property.symbol().name()
            : step.signature().parameters().get(step.index()).name();
    Candidate candidate =
        new Candidate(
                place,
                "A generic caller cannot supply "
                    + Phrases.code(name)
                    + ": its conditional type stays unresolved, however narrow the caller's constraint is.")
            .through(parameter)
            .fix("Use a lookup in a fixed map, or overloads.");
    addAttempts(
        candidate,
        members.get(0),
        report,
        (draft, tested, chosen) -> {
          String given =
              draft.value(
                  "given", slot.equals(parameter) ? draft.print(slot.type()) : draft.type(slot));
          Function<Draft, String> supply =
              scope -> {
                if (!slot.equals(parameter)) {
                  return scope.assign(scope.type(slot), given);
                }
                Map<Integer, String> arguments = unused(scope, step.signature());
                arguments.put(
                    step.index(),
                    step.index() == Signatures.fixed(step.signature()) ? "..." + given : given);
                return Calls.callWithTypeArguments(
                        scope, parameter.holder(), step.signature(), arguments)
                    + ";";
              };
          draft.control(supply.apply(draft));
          inGenericCaller(draft, tested, chosen, supply);
        });
  }

  /** Arguments that fit anywhere, so that only the conditional type is on trial. */
  private static Map<Integer, String> unused(Draft draft, Signature signature) {
    Map<Integer, String> arguments = new HashMap<>();
    IntStream.range(0, Signatures.required(signature))
        .forEach(at -> arguments.put(at, draft.value("unused", "never")));
    return arguments;
  }

  private static void inGenericCaller(
      Draft draft, Type tested, String chosen, Function<Draft, String> line) {
    draft.function(
        "generic<Chosen extends " + chosen + ">()",
        inner -> {
          inner.fill(tested, "Chosen");
          inner.claim(line.apply(inner), ErrorCodes.MISFIT);
        });
  }

  private interface Writer {
    void write(Draft draft, Type tested, String chosen);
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
            writer.write(draft, tested, chosen);
          });
    }
    report.accept(candidate);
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
    if (Types.isOpen(yes)
        || Types.isOpen(no)
        || Syntax.subtree(conditional.conditionalNode().required(Slot.EXTENDS_TYPE)).stream()
            .anyMatch(node -> node.is(Kind.INFER_TYPE))) {
      return false;
    }
    return Stream.concat(Types.present(yes).stream(), Types.present(no).stream())
        .anyMatch(value -> value.isAssignableTo(yes) && value.isAssignableTo(no));
  }
}
