package typequake.analyzer.compare.internal;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import typequake.analyzer.load.Workspace;
import typequake.analyzer.surface.Types;
import typequake.analyzer.witness.Code;
import typequake.compiler.Checker;
import typequake.compiler.Program;
import typequake.compiler.Signature;
import typequake.compiler.Type;
import typequake.compiler.TypeFlag;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;

/** The types that probes pass to generics, and which of them a constraint admits. */
public final class Palette {
  public static final String FILE = Workspace.ROOT + "palette.mts";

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
          "[...boolean[], string]",
          "`id-${number}`",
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

  private static final int LITERALS_OF_A_CONSTRAINT = 3;

  private final Map<String, Type> types = new LinkedHashMap<>();
  private final Map<Type, List<String>> fitting = new HashMap<>();
  private final Checker checker;

  /** The program has to hold {@link #source} as {@link #FILE}. */
  public Palette(Program program) {
    checker = program.checker();
    List<Node> statements = program.file(FILE).statements();
    for (int i = 0; i < TYPES.size(); i++) {
      types.put(TYPES.get(i), checker.typeAt(statements.get(i).required(Slot.TYPE)));
    }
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
    bound.members().stream()
        .filter(member -> member.is(TypeFlag.STRING_LITERAL) && !member.is(TypeFlag.ENUM_LITERAL))
        .map(member -> Code.quote(member.value()))
        .sorted()
        .limit(LITERALS_OF_A_CONSTRAINT)
        .forEach(chosen::add);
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
          chosen.addAll(matching(Palette::isFunction));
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
