package typequake.compare.release;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.compiler.Type;

/**
 * The type parameters that the compiler infers from what users give at a place. Two signatures can
 * take the same types and still infer others.
 *
 * @param parameters those of both releases
 * @param calls uses that leave sample type arguments to be inferred
 */
record Inference(List<Type> parameters, List<Function<UseWriter, String>> calls) {
  static final Inference NONE = new Inference(List.of(), List.of());

  /**
   * A type argument, and the expressions that take turns where the parameter stands.
   *
   * @param type null for the parameter's default, or else its constraint
   */
  record Sample(@Nullable String type, List<String> values) {}

  /** An interface has no index signature, which the type of a literal is taken to have. */
  static final String INTERFACE_VALUE =
      "(() => { interface Mine { a: string } return {} as Mine; })()";

  static final List<Sample> SAMPLES =
      List.of(
          new Sample(null, List.of()),
          new Sample("string", List.of("\"a\"")),
          new Sample("\"a\"", List.of("\"a\"")),
          new Sample("string", List.of("\"a\" as \"a\"", "\"b\" as string")),
          new Sample("string", List.of("\"b\" as string", "\"a\" as \"a\"")),
          new Sample("1", List.of("1")),
          new Sample("number", List.of("1")),
          new Sample("string | null | undefined", List.of("\"a\" as string | null | undefined")),
          new Sample("{ a: string }", List.of("{ a: \"a\" }")),
          new Sample("{ readonly a: \"a\" }", List.of("{ a: \"a\" }")),
          new Sample("{ a: string }", List.of(INTERFACE_VALUE)),
          new Sample("string[]", List.of("[\"a\"]")),
          new Sample("readonly [string]", List.of("[\"a\"]")),
          new Sample("Promise<string>", List.of("Promise.resolve(\"a\" as string)")),
          new Sample("() => string", List.of("(): string => \"a\"")));

  /** Inside the arguments of one more generic call. */
  Inference and(List<Type> before, List<Type> after, List<Function<UseWriter, String>> samples) {
    return before.isEmpty()
        ? this
        : new Inference(
            Stream.of(parameters, before, after).flatMap(List::stream).toList(),
            Stream.concat(samples.stream(), calls.stream()).toList());
  }

  /** Inside a result, which the same calls test, though nothing is inferred from it. */
  Inference withCalls(List<Function<UseWriter, String>> samples) {
    return samples.isEmpty() ? this : new Inference(parameters, samples);
  }

  /** Whether the compiler may infer from any of these types. */
  boolean drawsOn(List<Type> types) {
    return !parameters.isEmpty()
        && types.stream()
            .anyMatch(type -> Shapes.anyPart(type, parameters::contains, named -> false));
  }
}
