package typequake.compare.release;

import java.util.List;
import java.util.function.UnaryOperator;

/** How users take values out of the library's promises and collections. */
final class Contents {
  private Contents() {}

  /** One way for each of the first type arguments; none for any other type. */
  static List<UsePosition.Opening> waysInto(String name) {
    return switch (name) {
      case "Promise", "PromiseLike" -> List.of(Contents::then);
      case "Set", "ReadonlySet", "Iterable", "IterableIterator", "Generator" ->
          List.of(Contents::loop);
      case "AsyncIterable", "AsyncIterableIterator", "AsyncGenerator" ->
          List.of(Contents::awaitEach);
      case "Map", "ReadonlyMap" ->
          List.of(
              (use, map, onward) -> loop(use, map + ".keys()", onward),
              (use, map, onward) -> loop(use, map + ".values()", onward));
      default -> List.of();
    };
  }

  static String loop(UseWriter use, String list, UnaryOperator<String> onward) {
    return "for " + each(use, list, onward);
  }

  private static String awaitEach(UseWriter use, String list, UnaryOperator<String> onward) {
    return "void (async () => %s)();"
        .formatted(UseWriter.block("for await " + each(use, list, onward)));
  }

  private static String each(UseWriter use, String list, UnaryOperator<String> onward) {
    String item = use.fresh("item");
    return "(const %s of %s) %s".formatted(item, list, UseWriter.block(onward.apply(item)));
  }

  private static String then(UseWriter use, String promise, UnaryOperator<String> onward) {
    String value = use.fresh("value");
    return "%s.then((%s) => %s);".formatted(promise, value, UseWriter.block(onward.apply(value)));
  }
}
