package typequake.compare;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import typequake.analyzer.Budget;
import typequake.analyzer.load.Workspace;
import typequake.analyzer.surface.Types;
import typequake.analyzer.witness.Code;
import typequake.compiler.Checker;
import typequake.compiler.Program;
import typequake.compiler.Signature;
import typequake.compiler.Type;
import typequake.compiler.TypeFlag;
import typequake.compiler.external.ExternalCompiler;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;

/** The types that probes pass to generics, and which of them a constraint admits. */
public final class SampleTypes {
  public static final String FILE = Workspace.ROOT + "palette.mts";

  private static final String TEMPLATE = "`id-${number}`";
  private static final String LEADING_REST = "[...boolean[], string]";

  /** Shapes on which compilers have differed. The unions are out of order on purpose. */
  private static final List<String> TYPES =
      List.of(
          "{ a: string; b?: number }",
          "[a: string, b?: number]",
          "\"zq\" | \"mq\" | \"aq\"",
          "(a: string, b?: number) => boolean",
          "string",
          "[(a: { x: string }, b?: number) => string, (a: { y: number }, b: number) => number]",
          "{ kind: \"y\"; a: string } | { kind: \"x\"; b: number }",
          "[string, ...number[]]",
          "\"a\"",
          "{ [key: string]: number }",
          "readonly [1, \"two\"]",
          "(a: string, ...rest: number[]) => void",
          "3",
          "{ readonly a: { b: string[]; c?: null }; d: () => void }",
          "string[]",
          "[(a: string) => number, (a: string, b?: boolean) => string]",
          "string | undefined",
          "unknown",
          "[]",
          "boolean",
          "{ a: string } & { b?: number | undefined }",
          "() => Promise<string>",
          LEADING_REST,
          TEMPLATE,
          "any",
          "readonly { a: string }[]",
          "number",
          "{}",
          "new (a: string) => { b: number }",
          "\"snake_case.and-Dashes 1\"",
          "Promise<number>",
          "never",
          "{ 0: string; a: null }",
          "null");

  private final Map<String, Type> types = new LinkedHashMap<>();
  private final Map<Type, List<String>> fitting = new HashMap<>();
  private final Checker checker;

  /** The program has to hold {@link #source} as {@link #FILE}. */
  public SampleTypes(Program program) {
    checker = program.checker();
    List<Node> statements = program.file(FILE).statements();
    for (int i = 0; i < TYPES.size(); i++) {
      types.put(TYPES.get(i), checker.typeAt(statements.get(i).required(Slot.TYPE)));
    }
  }

  /** Whether the compiler has the syntax of each of these types that the code holds. */
  public static boolean isReadable(String code, ExternalCompiler compiler) {
    return (compiler.isAtLeast(4, 1) || !code.contains(TEMPLATE))
        && (compiler.isAtLeast(4, 2) || !code.contains(LEADING_REST));
  }

  public static int size() {
    return TYPES.size();
  }

  public static String source() {
    return IntStream.range(0, TYPES.size())
        .mapToObj(i -> "export type P" + i + " = " + TYPES.get(i) + ";\n")
        .collect(joining());
  }

  /** Only types of one program can be compared. */
  public boolean serves(Type type) {
    return checker.equals(type.checker());
  }

  /** What may stand for a type parameter, or be passed where a type is wanted. Never empty. */
  public List<String> argumentsFor(Type wanted) {
    return fitting.computeIfAbsent(wanted, this::choose);
  }

  private List<String> choose(Type wanted) {
    Type bound = wanted.is(TypeFlag.DEFERRED) ? wanted.baseConstraint() : wanted;
    if (bound == null || bound.is(TypeFlag.TOP)) {
      return TYPES;
    }
    List<String> chosen = new ArrayList<>(matching(type -> type.isAssignableTo(bound)));
    chosen.addAll(
        Budget.PROBED_LITERALS.take(
            bound.members().stream()
                .filter(each -> each.is(TypeFlag.STRING_LITERAL) && !each.is(TypeFlag.ENUM_LITERAL))
                .map(each -> Code.quote(each.value()))
                .sorted()));
    if (bound.is(TypeFlag.BOOLEAN)) {
      Collections.addAll(chosen, "true", "false");
    }
    // Nothing concrete fits a type that mentions a type parameter, so its outline has to decide.
    if (chosen.isEmpty() || (bound.equals(wanted) && !bound.is(TypeFlag.PRIMITIVE))) {
      for (Type member : bound.members()) {
        if (member.is(TypeFlag.TYPE_PARAMETER)) {
          chosen.addAll(choose(member));
        } else if (Types.isList(member)) {
          chosen.addAll(matching(Types::isList));
        } else if (isFunction(member)) {
          chosen.addAll(matching(SampleTypes::isFunction));
        } else if (member.isMapped()) {
          chosen.addAll(matching(type -> type.is(TypeFlag.OBJECT)));
        }
      }
    }
    return chosen.isEmpty() ? List.of("any") : chosen.stream().distinct().toList();
  }

  /** {@code any} and {@code never} fit everything, and so tell nothing about a constraint. */
  private List<String> matching(Predicate<Type> test) {
    return types.entrySet().stream()
        .filter(
            each ->
                !each.getValue().is(TypeFlag.ANY | TypeFlag.NEVER) && test.test(each.getValue()))
        .map(Map.Entry::getKey)
        .toList();
  }

  public static boolean isFunction(Type type) {
    return type.is(TypeFlag.OBJECT) && !type.signatures(Signature.Sort.CALL).isEmpty();
  }
}
