package typequake.rules.usage;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import typequake.analyzer.surface.Surface;
import typequake.analyzer.surface.Syntax;
import typequake.analyzer.witness.Calls;
import typequake.analyzer.witness.Candidate;
import typequake.compiler.Signature;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;

/** Finds a parameter that the script reads and documents, past the last one that is declared. */
final class ExtraParameters {
  private ExtraParameters() {}

  static void judge(Surface surface, Implementation function, Consumer<Candidate> found) {
    Node code = function.frame().code();
    List<Node> parameters = Syntax.parameters(code);
    Signature longest =
        function.overloads().stream()
            .max(Comparator.comparingInt(Signature::parameterCount))
            .orElse(null);
    if (longest == null
        || longest.parameterCount() >= parameters.size()
        || function.overloads().stream().anyMatch(Signature::hasRest)
        || longest.declaration() == null) {
      return;
    }
    int count = longest.parameterCount();
    Node place = requireNonNull(longest.declaration());
    Node extra = parameters.get(count);
    String name = Js.name(extra);
    if (name.length() < 2
        || name.startsWith("_")
        || !surface.unit().judges(place)
        || isBorrowed(code, place)
        || longest.parameters().stream().anyMatch(each -> each.name().equals(name))
        || surface.share(Mentions.class, Mentions::new).named(code, name).size() < 2
        || !isDocumented(surface, code, Js.name(place), name)) {
      return;
    }
    String message = "The script reads and documents a parameter `%s`, which the types lack.";
    found.accept(
        Input.resting(place, message.formatted(name), extra, surface)
            .through(function.use())
            .fix("Declare the parameter.")
            .minorIf("internal", function.isInternal())
            .shapeIf("a missing parameter", true)
            .witness(
                draft -> {
                  String callee = Calls.callee(draft, function.use(), longest);
                  List<String> all = Stream.generate(draft::unused).limit(count + 1L).toList();
                  draft.control(Calls.invoke(callee, longest, all.subList(0, count)) + ";");
                  draft.claim(Calls.invoke(callee, longest, all) + ";", NarrowerThanScript.REFUSED);
                }));
  }

  /** A function of another name only serves as this one, which may offer less. */
  private static boolean isBorrowed(Node code, Node declaration) {
    return code.has(Slot.NAME)
        && declaration.is(Kind.METHOD_DECLARATION)
        && !Js.name(code).equals(Js.name(declaration));
  }

  /** By a {@code @param}, or where the README spells out the call. */
  private static boolean isDocumented(Surface surface, Node code, String function, String name) {
    Stream<String> tags =
        code.outwards()
            .limit(4)
            .takeWhile(each -> each.equals(code) || !each.kind().isFunction())
            .flatMap(each -> each.docComments().stream())
            .limit(1)
            .flatMap(each -> each.file().text().substring(each.fullStart(), each.end()).lines())
            .filter(line -> line.contains("@param") && !line.contains("@param-"))
            .map(
                line ->
                    line.substring(Math.max(line.indexOf("@param") + 6, line.indexOf("} ") + 1)))
            .flatMap(
                rest -> Stream.of(rest.split("\\W+")).filter(each -> !each.isEmpty()).limit(1));
    Stream<String> calls =
        NarrowerThanScript.readme(surface)
            .lines()
            .filter(line -> !function.isEmpty() && line.contains(function + "("))
            .map(line -> line.substring(line.indexOf(function + "(") + function.length()))
            .flatMap(rest -> Stream.of(rest.split("[)]", 2)[0].split("\\W+")));
    return Stream.concat(tags, calls).anyMatch(name::equals);
  }
}
