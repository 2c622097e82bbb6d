package typequake.runner.compare.mutations;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import typequake.runner.compare.mutations.Tree.Sort;

/**
 * Writes one use of a generated type, in one of the many ways in which people do. Not every use
 * compiles: only those count that the earlier release takes.
 */
final class Consumer {
  /** What a file of consumers declares for them. */
  static final String HEADER =
      "declare function any<T>(): T; interface Mine { a: string } const mine = any<Mine>();";

  /** Type arguments, each with values from which the compiler infers it or something near it. */
  private static final List<List<String>> SAMPLES =
      List.of(
          List.of("string", "\"a\"", "\"b\"", "any<string>()", "any<\"a\">()"),
          List.of("\"a\"", "\"a\"", "any<\"a\">()"),
          List.of("number", "1", "any<number>()", "any<1>()"),
          List.of("{ a: string }", "{ a: \"a\" }", "mine"),
          List.of("{ readonly a: \"a\" }", "{ a: \"a\" }"),
          List.of("string[]", "[\"a\"]", "any<string[]>()"),
          List.of("readonly [\"a\"]", "[\"a\"]"),
          List.of("string | null", "null", "any<string | null>()"));

  /** The kind of break that the manual allows, if this use can show no other; or empty. */
  String allowance = "";

  private final Dice dice;
  private final Map<String, List<String>> samples = new HashMap<>();
  private final boolean isDaring;
  private int names;

  Consumer(Dice dice) {
    this.dice = dice;
    isDaring = dice.oneIn(8);
    List.of("T", "U").forEach(name -> samples.put(name, dice.among(SAMPLES)));
  }

  /** An expression for a place that wants this type. */
  String give(Tree type) {
    if (dice.oneIn(6)) {
      allowVoid(type);
      return "any<" + write(type) + ">()";
    }
    return switch (type.sort()) {
      case WORD -> giveWord(type.text());
      case APPLIED -> giveApplied(type);
      case UNION -> give(dice.among(type.parts()));
      case TUPLE -> "[" + arguments(type.parts()) + "]";
      case OBJECT -> giveObject(type);
      case FUNCTION -> giveFunction(type);
      case NAMED -> give(type.last());
      default -> "any<" + write(type) + ">()";
    };
  }

  /** Statements that use a value of this type. */
  String read(String value, Tree type) {
    String name = "v" + names++;
    return "const %s = %s; %s"
        .formatted(name, value, dice.oneIn(5) ? hold(name, type) : use(name, type));
  }

  String call(String callee, Tree function) {
    List<Tree> parameters = new ArrayList<>(function.parameters());
    boolean hasThis = parameters.removeIf(slot -> slot.text().equals("this"));
    String typeArguments =
        function.marks().isEmpty() || !dice.oneIn(3)
            ? ""
            : List.of("T", "U").subList(0, function.marks().size()).stream()
                .map(name -> samples.get(name).get(0))
                .collect(joining(", ", "<", ">"));
    return read(
        (hasThis ? "Object.assign(new Date(), { f: " + callee + " }).f" : callee)
            + typeArguments
            + "("
            + arguments(parameters)
            + ")",
        function.last());
  }

  String member(String object, Tree slot) {
    String place = object + "." + slot.text() + (slot.has("?") ? "!" : "");
    return slot.isMethod() ? call(place, slot.last()) : read(place, slot.last());
  }

  String set(String object, Tree slot) {
    if (slot.all()
        .anyMatch(
            tree ->
                !List.of(Sort.SLOT, Sort.WORD, Sort.UNION).contains(tree.sort())
                    && !tree.text().startsWith("Array"))) {
      allowance = "replacing an object or a function";
    }
    return object + "." + slot.text() + " = " + give(slot.last()) + ";";
  }

  /** The type in a user's own words. */
  String write(Tree type) {
    return type.spelled()
        .map(
            tree ->
                tree.is(Sort.WORD) && samples.containsKey(tree.text())
                    ? Tree.word("(" + samples.get(tree.text()).get(0) + ")")
                    : tree)
        .toString();
  }

  private String giveWord(String word) {
    if (samples.containsKey(word)) {
      return dice.among(samples.get(word).subList(1, samples.get(word).size()));
    }
    return switch (word) {
      case "string" -> "\"text\"";
      case "number" -> "42";
      case "boolean" -> dice.among("true", "false");
      case "any", "unknown" -> dice.among("1", "\"text\"", "null", "{ z: 1 }", "mine");
      case "object", "{}" -> dice.among("{ z: 1 }", "mine", "[1]", "() => 1", "1");
      case "Function" -> "(text: string) => text";
      case "Date", "Error" -> "new " + word + "()";
      case "Tone" -> "Tone.Low";
      case "void" -> "undefined";
      case "null", "undefined", "1", "\"a\"", "\"b\"" -> word;
      default -> "any<" + word + ">()";
    };
  }

  private String giveApplied(Tree type) {
    String inner = give(type.last());
    return switch (nameOf(type)) {
      case "Array", "ReadonlyArray", "Iterable" ->
          dice.among("[" + inner + "]", "[" + inner + "]", "[]");
      case "Promise" -> "Promise.resolve(" + inner + ")";
      case "Set" -> "new Set([" + inner + "])";
      case "Record" -> dice.among("{ z: " + inner + " }", "{ z: " + inner + " }", "mine");
      case "Source" -> "{ get: () => (" + inner + ") }";
      case "Sink" -> "{ put: (item) => { " + read("item", type.last()) + " } }";
      case "Partial" -> dice.among(inner, inner, "{}");
      case "Required", "Readonly", "Omit", "NoInfer", "NonNullable" -> inner;
      default -> dice.among(inner, "\"a\"", "any<" + write(type) + ">()");
    };
  }

  private String giveObject(Tree type) {
    if (dice.oneIn(8)) {
      return "(() => { interface Own %s return any<Own>(); })()".formatted(write(type));
    }
    List<String> members = new ArrayList<>();
    for (Tree slot : type.parts()) {
      if (!slot.has("?") || !dice.oneIn(4)) {
        members.add(
            slot.text()
                + ": "
                + (slot.has("?") && dice.oneIn(6) ? "undefined" : give(slot.last())));
      }
    }
    String literal = "{ " + String.join(", ", members) + " }";
    return dare("a new member") ? "({ ...%s, ...{ c: /other/ } })".formatted(literal) : literal;
  }

  private String giveFunction(Tree type) {
    List<String> parameters = new ArrayList<>();
    StringBuilder body = new StringBuilder();
    boolean isAnnotated = dice.oneIn(6);
    for (Tree slot : type.parameters()) {
      if (slot.text().equals("this")) {
        body.append(read("this", slot.last()));
      } else if (isAnnotated) {
        // The compiler lets a method take less than it is given.
        Tree taken = slot.last().is(Sort.UNION) ? slot.last().last() : slot.last();
        parameters.add("v" + names++ + (slot.has("?") ? "?: " : ": ") + write(taken));
      } else {
        String name = "v" + names++;
        parameters.add(name);
        body.append(read(name + (slot.has("?") ? "!" : ""), slot.last()));
      }
    }
    String result = type.last().text().equals("void") ? dice.among("", "1") : give(type.last());
    return "function (%s) { %s return %s; }".formatted(String.join(", ", parameters), body, result);
  }

  private String arguments(List<Tree> slots) {
    List<String> given = new ArrayList<>();
    for (Tree slot : slots) {
      int count = slot.has("...") ? dice.below(4) : slot.has("?") && dice.oneIn(3) ? 0 : 1;
      for (int at = 0; at < count; at++) {
        given.add(give(slot.last()));
      }
    }
    return String.join(", ", given);
  }

  void allowVoid(Tree type) {
    if (type.spelled().all().anyMatch(tree -> tree.text().equals("void"))) {
      allowance = "a result in place of `void`";
    }
  }

  private String hold(String value, Tree type) {
    allowVoid(type);
    return "const v%d: %s = %s;".formatted(names++, write(type), value);
  }

  private String use(String value, Tree type) {
    if (dare("a narrower result")) {
      return "let v%d = %s; v%1$d = any<%s>();".formatted(names++, value, write(type));
    }
    return switch (type.sort()) {
      case WORD -> useWord(value, type);
      case APPLIED -> useApplied(value, type);
      case TUPLE -> useTuple(value, type);
      case OBJECT -> useObject(value, type);
      case FUNCTION -> call(value, type);
      case OVERLOADS -> call(value, dice.among(type.parts()));
      case NAMED -> use(value, type.last());
      case UNION -> dice.oneIn(2) ? hold(value, type) : use(value + "!", dice.among(type.parts()));
      default -> hold(value, type);
    };
  }

  private String useWord(String value, Tree type) {
    return switch (type.text()) {
      case "any" -> dice.among(value + ".z;", value + "(1);", value + " * 2;");
      case "string" -> dice.among(hold(value, type), value + ".split(\"\").map((each) => each);");
      case "Date" -> value + ".getTime();";
      case "Function" -> value + "(1, 2);";
      case "void" -> dice.oneIn(4) ? hold(value, type) : "";
      default -> hold(value, type);
    };
  }

  private String useApplied(String value, Tree type) {
    String item = "v" + names++;
    return switch (nameOf(type)) {
      case "Array", "ReadonlyArray", "Set" ->
          "%s.forEach((%s) => { %s });".formatted(value, item, read(item, type.last()));
      case "Iterable" ->
          "for (const %s of %s) { %s }".formatted(item, value, read(item, type.last()));
      case "Promise" -> "%s.then((%s) => { %s });".formatted(value, item, read(item, type.last()));
      case "Record" -> read(value + ".z", type.last());
      case "Source" -> read(value + ".get()", type.last());
      case "Sink" -> value + ".put(" + give(type.last()) + ");";
      case "Partial", "Required", "Readonly", "Omit" ->
          dice.oneIn(3) ? hold(value, type) : use(value, type.last());
      default -> hold(value, type);
    };
  }

  private String useTuple(String value, Tree type) {
    int at = dice.below(type.parts().size());
    Tree slot = type.parts().get(at);
    return read(value + "[" + at + "]" + (slot.has("?") ? "!" : ""), slot.last());
  }

  private String useObject(String value, Tree type) {
    Tree slot = dice.among(type.parts());
    return switch (dice.below(8)) {
      case 0 -> "const v%d: Record<string, unknown> = %s;".formatted(names++, value);
      case 1 -> "%s.%s = %1$s.%2$s!;".formatted(value, slot.text());
      default -> member(value, slot);
    };
  }

  /** Whether to write a use that the manual's policy does not protect. */
  private boolean dare(String kind) {
    boolean dares = isDaring && allowance.isEmpty() && dice.oneIn(3);
    allowance = dares ? kind : allowance;
    return dares;
  }

  private static String nameOf(Tree applied) {
    return applied.text().split("<", -1)[0];
  }
}
