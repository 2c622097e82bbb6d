package typequake.cli;

import static java.util.stream.Collectors.joining;

import java.util.stream.IntStream;

/** Declarations that bring the compiler down. */
final class Hostile {
  private Hostile() {}

  /** Makes 150 million string types: minutes of work, and more memory than any limit gives. */
  static String endless() {
    return IntStream.range(0, 3000)
        .mapToObj(
            at -> "export type T" + at + " = Uppercase<`a" + at + "${D}${D}${D}${D}${0|1|2|3|4}`>;")
        .collect(joining("\n", "type D = 0|1|2|3|4|5|6|7|8|9;\n", "\n"));
  }

  /** Doubles a string literal type until it fits in no memory. */
  static String greedy() {
    return IntStream.range(0, 40)
        .mapToObj(at -> "export type S" + (at + 1) + " = `${S" + at + "}${S" + at + "}`;")
        .collect(joining("\n", "export type S0 = 'abcdefgh';\n", "\n"));
  }

  /** Overflows the parser's stack. */
  static String deep() {
    int depth = 3_000_000;
    return "export type Deep = " + "(".repeat(depth) + "1" + ")".repeat(depth) + ";";
  }
}
