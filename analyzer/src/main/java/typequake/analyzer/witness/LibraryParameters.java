package typequake.analyzer.witness;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import typequake.analyzer.load.Unit;
import typequake.analyzer.load.Workspace;
import typequake.analyzer.surface.Surface;
import typequake.analyzer.surface.Syntax;
import typequake.compiler.Checker;
import typequake.compiler.Program;
import typequake.compiler.Symbol;
import typequake.compiler.Type;
import typequake.compiler.TypeFlag;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;

/** Finds the parameters of the standard library that take a value of some type. */
public final class LibraryParameters {
  private static final String FILE = Workspace.ROOT + "results.mts";

  /** Stands for the value in a call. */
  public static final String VALUE = "result";

  /** One parameter, with a call that passes {@link #VALUE} there. */
  private record Parameter(Node type, UnaryOperator<String> call) {}

  private LibraryParameters() {}

  /**
   * A call for each kind of parameter that takes the global type with some type arguments. The
   * pinned compiler may refuse those of the package, which is just what a comparison is to find.
   */
  public static List<String> taking(Unit unit, Symbol type) {
    Workspace workspace = unit.workspace();
    List<String> files =
        type.declaringFiles().stream()
            .map(file -> workspace.ownerOf(file).map(owner -> owner.content().hash()).orElse(file))
            .toList();
    int parameters = Surface.parametersOf(type).size();
    return unit.engine()
        .share(
            "calls " + type.name() + files + unit.settings(),
            () -> find(unit, type.name(), parameters));
  }

  private static List<String> find(Unit unit, String name, int typeParameters) {
    String erased = Code.applied(name, Collections.nCopies(typeParameters, "any"));
    try (Program program =
        unit.open(unit.settings(), Map.of(FILE, "export type Result = " + erased + ";"))) {
      Checker checker = program.checker();
      Type given = checker.typeAt(program.file(FILE).statements().get(0).required(Slot.TYPE));
      Map<String, Parameter> byType = new LinkedHashMap<>();
      program.libraryFiles().stream()
          .flatMap(path -> program.file(path).statements().stream())
          .flatMap(LibraryParameters::in)
          .sorted(Comparator.comparingInt(each -> each.call().apply("").length()))
          .forEach(each -> byType.putIfAbsent(each.type().text(), each));
      return checker
          .mapInWaves(
              List.copyOf(byType.values()),
              each -> {
                Type wanted = checker.typeAt(each.type());
                boolean isList = wanted.isArray() && !given.isArray();
                Type taken = isList ? wanted.typeArguments().get(0) : wanted;
                return !taken.is(TypeFlag.TOP) && given.isAssignableTo(taken)
                    ? each.call().apply(isList ? "[" + VALUE + "]" : VALUE)
                    : "";
              })
          .stream()
          .filter(call -> !call.isEmpty())
          .toList();
    }
  }

  private static Stream<Parameter> in(Node statement) {
    if (statement.is(Kind.FUNCTION_DECLARATION)) {
      return of(statement, statement.required(Slot.NAME).value());
    }
    if (statement.is(Kind.INTERFACE_DECLARATION) && !statement.has(Slot.TYPE_PARAMETERS)) {
      String owner = "(null! as " + statement.required(Slot.NAME).value() + ").";
      return statement.children(Slot.MEMBERS).stream()
          .filter(
              member ->
                  member.is(Kind.METHOD_SIGNATURE)
                      && member.required(Slot.NAME).is(Kind.IDENTIFIER))
          .flatMap(method -> of(method, owner + method.required(Slot.NAME).value()));
    }
    return Syntax.declaredNames(statement).stream()
        .filter(name -> statement.is(Kind.VARIABLE_STATEMENT))
        .flatMap(
            name ->
                Stream.ofNullable(requireNonNull(name.parent()).child(Slot.TYPE))
                    .flatMap(type -> type.children(Slot.MEMBERS).stream())
                    .filter(member -> member.is(Kind.CONSTRUCT_SIGNATURE))
                    .flatMap(constructor -> of(constructor, "new " + name.value())));
  }

  private static Stream<Parameter> of(Node signature, String callee) {
    List<Node> parameters = signature.children(Slot.PARAMETERS);
    if (signature.has(Slot.TYPE_PARAMETERS)
        || parameters.stream()
            .anyMatch(
                each ->
                    each.has(Slot.DOT_DOT_DOT_TOKEN)
                        || !each.has(Slot.TYPE)
                        || each.required(Slot.NAME).value().equals("this"))) {
      return Stream.empty();
    }
    long required = parameters.stream().filter(each -> !each.has(Slot.QUESTION_TOKEN)).count();
    return IntStream.range(0, parameters.size())
        .filter(
            at ->
                Syntax.subtree(parameters.get(at)).stream()
                    .anyMatch(node -> node.is(Kind.TYPE_REFERENCE)))
        .mapToObj(
            at ->
                new Parameter(
                    parameters.get(at).required(Slot.TYPE),
                    value ->
                        LongStream.range(0, Math.max(required, at + 1L))
                            .mapToObj(position -> position == at ? value : "null as never")
                            .collect(Collectors.joining(", ", callee + "(", ");"))));
  }
}
