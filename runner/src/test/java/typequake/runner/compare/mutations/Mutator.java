package typequake.runner.compare.mutations;

import static typequake.runner.compare.mutations.Tree.word;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import typequake.runner.compare.mutations.Tree.Sort;

/** Draws types, and small edits of them. */
final class Mutator {
  private static final List<String> PLAIN =
      List.of("string", "string", "number", "number", "boolean", "\"a\"", "\"b\"", "1", "Date");
  private static final List<String> ODD =
      List.of(
          "any",
          "unknown",
          "object",
          "{}",
          "null",
          "undefined",
          "never",
          "Function",
          "Error",
          "Tone",
          "`a${string}`",
          "symbol",
          "void");
  private static final List<String> WRAPPERS =
      List.of(
          "Array<%s>",
          "Array<%s>",
          "ReadonlyArray<%s>",
          "Promise<%s>",
          "Record<string, %s>",
          "Set<%s>",
          "Iterable<%s>",
          "Source<%s>",
          "Sink<%s>");
  private static final List<String> MAPPINGS =
      List.of("Partial<%s>", "Required<%s>", "Readonly<%s>", "Omit<%s, \"b\">");
  private static final List<String> COMPUTED =
      List.of(
          "(keyof T)",
          "T[keyof T]",
          "Partial<T>",
          "NoInfer<T>",
          "NonNullable<T>",
          "(T extends string ? number : boolean)",
          "([T] extends [string] ? number : boolean)",
          "(T extends (infer V)[] ? V : T)",
          "(T extends (infer V extends string)[] ? V : T)",
          "{ [K in keyof T]: T[K] }",
          "{ readonly [K in keyof T]: T[K] }");
  private static final List<String> BOUNDS =
      List.of(
          "",
          "",
          " extends string",
          " extends string | number",
          " extends object",
          " extends {}",
          " extends unknown",
          " extends readonly unknown[]",
          " extends { a: unknown }",
          " extends Record<string, any>",
          " extends Record<PropertyKey, unknown>",
          " = string");

  private final Dice dice;
  private final List<String> open = new ArrayList<>();
  private int names;

  Mutator(Dice dice) {
    this.dice = dice;
  }

  /** A function of the package, which may be generic. */
  Tree callable() {
    open.addAll(List.of("T", "U").subList(0, dice.among(List.of(0, 0, 0, 1, 1, 2))));
    Tree function = function(2).withMarks(open.stream().map(this::typeParameter).toList());
    open.clear();
    return function;
  }

  Tree overloads() {
    return Tree.of(
        Sort.OVERLOADS,
        "",
        dice.oneIn(5) ? List.of(function(1), function(1)) : List.of(callable()));
  }

  /** The members of a class or of an exported object. */
  Tree members() {
    return Tree.of(
        Sort.OBJECT,
        "",
        List.of(
            slot("a", type(2)),
            slot("b", dice.oneIn(2) ? callable() : function(1)).toggled("method")));
  }

  Tree mutate(Tree root, boolean isClass) {
    int position = dice.below((int) root.all().count());
    root.all()
        .filter(tree -> tree.is(Sort.FUNCTION) && !tree.marks().isEmpty())
        .flatMap(generic -> Stream.of("T", "U").limit(generic.marks().size()))
        .forEach(open::add);
    Tree mutated =
        root.change(
            position,
            tree -> {
              if (isClass && root.parts().contains(tree) && dice.oneIn(3)) {
                return tree.toggled(dice.among("protected", "static", "abstract"));
              }
              return edit(tree);
            });
    open.clear();
    return mutated;
  }

  private Tree type(int depth) {
    if (!open.isEmpty() && dice.oneIn(3)) {
      return dice.oneIn(5) ? computed() : word(dice.among(open));
    }
    return switch (dice.below(depth == 0 ? 1 : 12)) {
      case 0, 1, 2 -> word(dice.among(dice.oneIn(4) ? ODD : PLAIN));
      case 3 -> Tree.of(Sort.UNION, "", List.of(type(depth - 1), type(depth - 1)));
      case 4, 5 -> wrap(dice.among(WRAPPERS), type(depth - 1));
      case 6 -> Tree.of(Sort.TUPLE, "", slots(1 + dice.below(2), depth - 1));
      case 7 -> object(depth);
      case 8, 9 -> function(depth - 1);
      case 10 -> named(dice.oneIn(4) ? type(depth - 1) : object(depth));
      default -> wrap(dice.among(MAPPINGS), dice.oneIn(2) ? named(object(depth)) : object(depth));
    };
  }

  /** The template's only part is the type parameter, so that a user's type can take its place. */
  private Tree computed() {
    return wrap(dice.among(COMPUTED).replace("T", "%1$s"), word(dice.among(open)));
  }

  private Tree object(int depth) {
    return Tree.of(
        Sort.OBJECT,
        "",
        Stream.of("a", "b")
            .limit(1 + dice.below(2))
            .map(name -> slot(name, type(depth - 1)))
            .map(slot -> dice.oneIn(3) ? slot.toggled(dice.among("?", "?", "readonly")) : slot)
            .map(slot -> dice.oneIn(2) ? slot.toggled("method") : slot)
            .toList());
  }

  private Tree function(int depth) {
    List<Tree> parts = slots(dice.below(3), depth);
    if (dice.oneIn(12)) {
      parts.add(0, slot("this", word("Date")));
    }
    parts.add(dice.oneIn(4) ? word("void") : type(depth));
    return Tree.of(Sort.FUNCTION, "", parts);
  }

  private List<Tree> slots(int count, int depth) {
    List<Tree> slots = new ArrayList<>();
    IntStream.range(0, count).forEach(at -> slots.add(slot("p" + at, type(depth))));
    if (count > 0 && dice.oneIn(3)) {
      slots.set(count - 1, slots.get(count - 1).toggled(dice.among("?", "?", "...")));
    }
    return slots;
  }

  private Tree named(Tree type) {
    return Tree.of(Sort.NAMED, "N" + names++, List.of(type))
        .withMarks(Stream.of("export", "interface").filter(mark -> !dice.oneIn(3)).toList());
  }

  private String typeParameter(String name) {
    return (dice.oneIn(8) ? "const " : "") + name + dice.among(BOUNDS);
  }

  private Tree edit(Tree tree) {
    if (tree.is(Sort.SLOT) && tree.text().equals("this")) {
      return tree;
    }
    if (tree.is(Sort.SLOT)) {
      return tree.toggled(
          tree.text().startsWith("p")
              ? dice.among("?", "...")
              : dice.among("?", "readonly", "method"));
    }
    if (tree.is(Sort.OVERLOADS)) {
      Tree variant = tree.last().change(dice.below((int) tree.last().all().count()), this::edit);
      return rearranged(tree, tree.parts().size(), dice.oneIn(2) ? variant : function(1));
    }
    if (tree.is(Sort.WORD) || dice.oneIn(3)) {
      return replacement(tree);
    }
    return switch (tree.sort()) {
      case NAMED -> dice.oneIn(3) ? tree.last() : tree.toggled("interface");
      case APPLIED ->
          dice.oneIn(4)
              ? tree.last()
              : tree.text().contains("%1$s")
                  ? computed()
                  : wrap(
                      dice.among(MAPPINGS.contains(tree.text()) ? MAPPINGS : WRAPPERS),
                      tree.last());
      case UNION, INTERSECTION -> dice.among(tree.parts());
      case OBJECT ->
          rearranged(tree, tree.parts().size(), extra(dice.oneIn(6) ? "[key: string]" : "c"));
      case TUPLE ->
          dice.oneIn(4)
              ? tree.toggled("readonly")
              : rearranged(tree, tree.parts().size(), extra("p9"));
      default ->
          !tree.marks().isEmpty() && !dice.oneIn(4)
              ? otherTypeParameters(tree)
              : rearranged(tree, tree.parts().size() - 1, extra("p9"));
    };
  }

  private Tree replacement(Tree tree) {
    return switch (dice.below(10)) {
      case 0, 1 ->
          Tree.of(Sort.UNION, "", List.of(tree, word(dice.among("undefined", "null", "number"))));
      case 2 -> Tree.of(Sort.UNION, "", List.of(tree, type(1)));
      case 3 -> Tree.of(Sort.INTERSECTION, "", List.of(tree, object(1)));
      case 4 -> named(tree);
      case 5 ->
          wrap(
              dice.among(open.isEmpty() ? MAPPINGS : List.of("NoInfer<%s>", "Readonly<%s>")), tree);
      case 6, 7 -> word(dice.among(ODD));
      default -> type(dice.below(2));
    };
  }

  private Tree otherTypeParameters(Tree function) {
    List<String> marks = new ArrayList<>(function.marks());
    int at = dice.below(marks.size());
    switch (dice.below(6)) {
      case 0 -> Collections.reverse(marks);
      case 1 -> marks.add("V" + dice.among("", " = string"));
      case 2 ->
          marks.set(
              at,
              marks.get(at).startsWith("const")
                  ? marks.get(at).substring(6)
                  : "const " + marks.get(at));
      default -> marks.set(at, typeParameter(at == 0 ? "T" : "U"));
    }
    return function.withMarks(marks);
  }

  /** Adds, drops or swaps among the first parts. */
  private Tree rearranged(Tree tree, int count, Tree extra) {
    List<Tree> parts = new ArrayList<>(tree.parts());
    switch (count == 0 ? 0 : dice.below(5)) {
      case 0, 1 ->
          parts.add(
              dice.oneIn(3) || tree.is(Sort.OVERLOADS) ? dice.below(count + 1) : count, extra);
      case 2, 3 -> parts.remove(dice.oneIn(3) ? 0 : count - 1);
      default -> Collections.reverse(parts.subList(0, count));
    }
    return tree.withParts(parts);
  }

  private Tree extra(String name) {
    Tree slot = slot(name, name.startsWith("[") ? word(dice.among("unknown", "any")) : type(0));
    return name.startsWith("[") || dice.oneIn(3) ? slot : slot.toggled("?");
  }

  private static Tree slot(String name, Tree type) {
    return Tree.of(Sort.SLOT, name, List.of(type));
  }

  private static Tree wrap(String template, Tree type) {
    return Tree.of(Sort.APPLIED, template, List.of(type));
  }
}
