package typequake.runner.compare.mutations;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import typequake.runner.compare.mutations.Tree.Sort;

/**
 * Two releases that differ in one edit, with uses of the first.
 *
 * @param uses each is one line, with the kind of break that the manual allows it, or else nothing
 */
record Mutation(String before, String after, Map<String, String> uses) {
  private static final int USES = 40;
  private static final String SHARED =
      """
      export declare enum Tone { Low = 1, High = 2 }
      export interface Source<V> { get(): V }
      export interface Sink<V> { put(item: V): void }
      """;

  private enum Subject {
    FUNCTION,
    DEFAULT_FUNCTION,
    OBJECT,
    CLASS
  }

  static Mutation draw(long seed) {
    Dice dice = new Dice(seed);
    Mutator mutator = new Mutator(dice);
    Subject subject = Subject.values()[dice.among(List.of(0, 0, 0, 0, 1, 2, 3, 3))];
    Tree before = subject.compareTo(Subject.OBJECT) < 0 ? mutator.overloads() : mutator.members();
    String after;
    do {
      after = declare(subject, mutator.mutate(before, subject == Subject.CLASS));
    } while (after.equals(declare(subject, before)));
    Map<String, String> uses = new TreeMap<>();
    for (int at = 0; at < USES; at++) {
      Consumer consumer = new Consumer(dice);
      String use = use(subject, before, consumer, dice);
      uses.putIfAbsent("{ " + use + " }", consumer.allowance);
    }
    return new Mutation(declare(subject, before), after, uses);
  }

  /** A module whose second line is the first use. */
  String consumers(String name) {
    List<String> lines = new ArrayList<>(uses.keySet());
    lines.add(
        0,
        "import pkg = require(\"%s\"); import { Tone, Source, Sink } from \"%1$s\"; %s"
            .formatted(name, Consumer.HEADER));
    return String.join("\n", lines);
  }

  private static String declare(Subject subject, Tree tree) {
    String declaration;
    if (subject == Subject.CLASS && tree.is(Sort.OBJECT)) {
      boolean isAbstract = tree.parts().stream().anyMatch(member -> member.has("abstract"));
      declaration =
          "export declare " + (isAbstract ? "abstract " : "") + "class Shop " + tree + "\n";
    } else if (tree.is(Sort.OVERLOADS)
        && tree.parts().stream().allMatch(each -> each.is(Sort.FUNCTION))) {
      String start =
          subject == Subject.FUNCTION ? "export declare function f" : "export default function f";
      declaration =
          tree.parts().stream()
              .map(each -> start + each.signature(": ") + ";\n")
              .collect(joining());
    } else {
      declaration = "export declare const f: " + tree + ";\n";
    }
    return declaration + tree.declarations() + SHARED + "export {};\n";
  }

  private static String use(Subject subject, Tree tree, Consumer consumer, Dice dice) {
    Tree part = dice.among(tree.parts());
    // A call may resolve to another overload than the one that it was written for.
    tree.parts().stream()
        .filter(
            other ->
                tree.is(Sort.OVERLOADS)
                    && !other.equals(part)
                    && other.last().equals(Tree.word("void")))
        .forEach(other -> consumer.allowVoid(other.last()));
    String object = subject == Subject.CLASS ? "new pkg.Shop()" : "pkg.f";
    return switch (subject) {
      case FUNCTION -> consumer.call("pkg.f", part);
      case DEFAULT_FUNCTION -> consumer.call("pkg.default", part);
      case OBJECT, CLASS ->
          dice.oneIn(6) && !part.isMethod()
              ? consumer.set(object, part)
              : consumer.member(object, part);
    };
  }
}
