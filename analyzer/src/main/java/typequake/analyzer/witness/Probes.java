package typequake.analyzer.witness;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import typequake.analyzer.load.Workspace;
import typequake.analyzer.surface.Step;
import typequake.analyzer.surface.Surface;
import typequake.analyzer.surface.Types;
import typequake.analyzer.surface.Use;
import typequake.compiler.Checker;
import typequake.compiler.CompilerOptions;
import typequake.compiler.Type;
import typequake.compiler.TypeFlag;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;

/** Asks the compiler what types that the package never writes would resolve to. */
public final class Probes {
  private Probes() {}

  /** One answer for each question, in order; empty where the type cannot be written. */
  public static List<Optional<Type>> resolve(
      Surface surface, CompilerOptions settings, List<Function<Draft, String>> questions) {
    List<Optional<String>> texts =
        surface.checker().mapInWaves(questions, question -> write(surface, question));
    Map<String, String> files = new HashMap<>();
    List<Integer> numbers = IntStream.range(0, questions.size()).boxed().toList();
    numbers.forEach(i -> texts.get(i).ifPresent(text -> files.put(path(i), text)));
    if (files.isEmpty()) {
      return Collections.nCopies(questions.size(), Optional.empty());
    }
    Checker checker = surface.unit().openConsumers(settings, files).checker();
    return checker.mapInWaves(
        numbers,
        i ->
            texts
                .get(i)
                .map(
                    text ->
                        checker.typeAt(
                            path(i), text.lastIndexOf("\n" + Draft.PROBED) + Draft.PROBED.length()))
                .filter(type -> !type.isError()));
  }

  /** The type that each item asks about, in order. One that cannot be written is left out. */
  public static <T> Map<T, Type> resolve(
      Surface surface,
      CompilerOptions settings,
      List<T> items,
      BiFunction<T, Draft, String> question) {
    List<Optional<Type>> answers =
        resolve(
            surface,
            settings,
            items.stream()
                .<Function<Draft, String>>map(item -> draft -> question.apply(item, draft))
                .toList());
    Map<T, Type> types = new LinkedHashMap<>();
    for (int at = 0; at < items.size(); at++) {
      if (answers.get(at).isPresent()) {
        types.put(items.get(at), answers.get(at).get());
      }
    }
    return types;
  }

  /** Has the surface judge each generic declaration with its defaults as well. */
  public static void addDefaults(Surface surface) {
    resolve(
            surface,
            surface.unit().settings(),
            surface.uses(Probes::dependsOnDefault),
            (use, draft) -> draft.type(use.then(new Step.Defaults(), use.type())))
        .forEach(surface::addDefaults);
  }

  private static boolean dependsOnDefault(Use use) {
    if (use.isInsideInstance()) {
      return false;
    }
    Node signature =
        use.step() instanceof Step.Parameter parameter
            ? parameter.signature().declaration()
            : use.step() instanceof Step.Result result ? result.signature().declaration() : null;
    if (signature != null
        && signature.children(Slot.TYPE_PARAMETERS).stream()
            .noneMatch(node -> node.has(Slot.DEFAULT_TYPE))) {
      return false;
    }
    List<Type> preset =
        Routes.typeParameters(use.step()).stream().filter(Probes::hasTellingDefault).toList();
    return !preset.isEmpty()
        && (use.parent() == null
            || !Collections.disjoint(preset, Types.openParameters(use.type())));
  }

  private static boolean hasTellingDefault(Type parameter) {
    Type preset = parameter.defaultType();
    return preset != null && !preset.is(TypeFlag.TOP | TypeFlag.NEVER | TypeFlag.TYPE_PARAMETER);
  }

  /** The module that a witness would be, for another judge than the prover; empty if unwritable. */
  public static Optional<String> source(Surface surface, Consumer<Draft> witness) {
    Draft draft = new Draft(surface, Filling.SAMPLE);
    try {
      witness.accept(draft);
      return Optional.of(draft.finish().source());
    } catch (Unwritable e) {
      return Optional.empty();
    }
  }

  private static Optional<String> write(Surface surface, Function<Draft, String> question) {
    Draft draft = new Draft(surface, Filling.OPEN);
    try {
      return Optional.of(draft.finishProbe(question.apply(draft)));
    } catch (Unwritable e) {
      return Optional.empty();
    }
  }

  private static String path(int index) {
    return Workspace.ROOT + "probe" + index + ".mts";
  }
}
