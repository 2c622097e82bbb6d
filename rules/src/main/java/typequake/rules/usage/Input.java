package typequake.rules.usage;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.load.Workspace;
import typequake.analyzer.surface.Signatures;
import typequake.analyzer.surface.Surface;
import typequake.analyzer.surface.Types;
import typequake.analyzer.witness.Calls;
import typequake.analyzer.witness.Candidate;
import typequake.analyzer.witness.Code;
import typequake.analyzer.witness.Draft;
import typequake.compiler.Signature;
import typequake.compiler.Symbol;
import typequake.compiler.Type;
import typequake.compiler.syntax.Node;
import typequake.model.Finding;
import typequake.rules.internal.Phrases;

/**
 * A declared parameter or one of its options, with the argument's trail through the script.
 *
 * @param option empty for the parameter itself
 */
record Input(
    Surface surface,
    Implementation function,
    Signature signature,
    int index,
    String option,
    Trail trail) {
  static final Pattern OPTIONS =
      Pattern.compile("(?i)opt(ion(?!al)|s|$)|config|setting|params|props");

  /** Judges, in waves, each parameter that has a script, and each option that the script names. */
  static void judge(
      Surface surface, Consumer<Candidate> report, BiConsumer<Input, Consumer<Candidate>> judge) {
    if (!surface.unit().scripts().isEmpty()) {
      surface.judge(
          surface.share(Input.class, () -> all(surface)),
          input -> input.function.use().place(),
          report,
          judge);
    }
  }

  private static List<Input> all(Surface surface) {
    Mentions mentions = surface.share(Mentions.class, Mentions::new);
    Set<Node> seen = new HashSet<>();
    List<Input> inputs = new ArrayList<>();
    for (Implementation function : Implementation.all(surface)) {
      Map<Integer, Trail> trails = new HashMap<>();
      for (Signature signature : function.overloads()) {
        Node node = signature.declaration();
        boolean isNew = node != null && surface.unit().judges(node) && seen.add(node);
        for (int at = 0; isNew && at < Signatures.fixed(signature); at++) {
          Trail trail =
              trails.computeIfAbsent(at, index -> new Trail(mentions, function.frame(), index));
          for (String option : trail.spots.keySet()) {
            inputs.add(new Input(surface, function, signature, at, option, trail));
          }
        }
      }
    }
    return inputs;
  }

  List<Trail.Spot> spots() {
    return requireNonNull(trail.spots.get(option));
  }

  List<Signature> overloads() {
    return function.overloads();
  }

  Symbol parameter() {
    return signature.parameters().get(index);
  }

  Type type() {
    return parameter().type();
  }

  String name() {
    return Phrases.code(option.isEmpty() ? parameter().name() : option);
  }

  /** Its declared type. */
  @Nullable Node written() {
    return option.isEmpty()
        ? parameter().annotation()
        : optionsIn(type()).findFirst().map(Symbol::annotation).orElse(null);
  }

  /** The objects that the argument may be, those with the option first. */
  List<Type> objects() {
    return objectsIn(type())
        .sorted(Comparator.comparing(each -> each.property(option) == null))
        .toList();
  }

  boolean takesOptions() {
    return objectsIn(type())
        .anyMatch(
            each ->
                !Types.isFunction(each) && OPTIONS.matcher(parameter().name() + " " + each).find());
  }

  /** Its type in each overload, from a position on: arguments move where one is left out. */
  Stream<Type> takenFrom(int first) {
    return overloads().stream()
        .flatMap(each -> each.parameters().stream().skip(Math.min(first, Signatures.fixed(each))))
        .flatMap(each -> option.isEmpty() ? Stream.of(each) : optionsIn(each.type()))
        .map(Symbol::type);
  }

  private Stream<Symbol> optionsIn(Type type) {
    return objectsIn(type).map(each -> each.property(option)).filter(Objects::nonNull);
  }

  private static Stream<Type> objectsIn(Type type) {
    return Types.present(type).stream()
        .flatMap(each -> Types.bound(each).members().stream())
        .filter(Types::isObject);
  }

  /** A call with this argument. */
  String pass(Draft draft, String argument) {
    return Calls.call(draft, function.use(), signature, Map.of(index, argument)) + ";";
  }

  /** A call with this value: as the argument, or as one option among valid others. */
  String call(Draft draft, String value) {
    if (option.isEmpty()) {
      return pass(draft, value);
    }
    String others = draft.value("options", draft.print(objects().get(0)));
    return pass(draft, "{ ...%s, %s: %s }".formatted(others, Code.key(option), value));
  }

  String callWithout(Draft draft) {
    if (option.isEmpty()) {
      List<String> fewer = Calls.arguments(draft, signature, index, Map.of());
      return Calls.invoke(Calls.callee(draft, function.use(), signature), signature, fewer) + ";";
    }
    List<String> omitted = List.of(draft.print(objects().get(0)), draft.literal(option));
    return pass(draft, draft.value("without", draft.applied("Omit", omitted)));
  }

  Candidate candidate(Node place, Node evidence, String message) {
    return resting(place, message, evidence, surface)
        .through(function.use())
        .minorIf("internal", function.isInternal());
  }

  /** A candidate that rests on a node of the script. Its reproduction prints that function. */
  static Candidate resting(Node place, String message, Node evidence, Surface surface) {
    String path = Code.quote(evidence.file().path().substring(Workspace.ROOT.length()));
    Node code = Js.functionAround(evidence);
    String runnable =
        """
        import { readFileSync } from "node:fs";
        console.log(readFileSync(new URL(%s, import.meta.url), "utf8").slice(%s, %s));
        """;
    return new Candidate(place, message)
        .restingOn(Finding.Basis.SCRIPT, evidence)
        .shownByRunning(runnable.formatted(path, code.start(), code.end()))
        .causedBy(evidence)
        .minorIf("another version", surface.unit().workspace().isLibraryInexact())
        .asGuess();
  }
}
