package typequake.analyzer.witness;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import typequake.analyzer.load.Settings;
import typequake.analyzer.load.Workspace;
import typequake.analyzer.surface.Step;
import typequake.analyzer.surface.Surface;
import typequake.analyzer.surface.Syntax;
import typequake.analyzer.surface.Types;
import typequake.analyzer.surface.Use;
import typequake.compiler.Program;
import typequake.compiler.Type;
import typequake.compiler.TypeFlag;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;

/** Asks the compiler what types that the package never writes would resolve to. */
public final class Probes {
  private Probes() {}

  /** One answer for each question, in order; empty where the type cannot be written. */
  public static List<Optional<Type>> resolve(
      Surface surface, Settings settings, List<Function<Draft, String>> questions) {
    Map<String, String> files = new HashMap<>();
    for (int i = 0; i < questions.size(); i++) {
      Draft draft = new Draft(surface, Filling.OPEN);
      try {
        files.put(path(i), draft.finishProbe(questions.get(i).apply(draft)));
      } catch (Unwritable e) {
        files.remove(path(i));
      }
    }
    if (files.isEmpty()) {
      return Collections.nCopies(questions.size(), Optional.empty());
    }
    Program program = surface.unit().openConsumers(settings, files);
    List<Optional<Type>> answers = new ArrayList<>();
    for (int i = 0; i < questions.size(); i++) {
      answers.add(files.containsKey(path(i)) ? answer(program, path(i)) : Optional.empty());
    }
    return answers;
  }

  /** Has the surface judge each generic declaration with its defaults as well. */
  public static void addDefaults(Surface surface) {
    List<Use> generics = surface.uses().stream().filter(Probes::dependsOnDefault).toList();
    List<Function<Draft, String>> questions = new ArrayList<>();
    generics.forEach(
        use -> questions.add(draft -> draft.type(use.then(new Step.Defaults(), use.type()))));
    List<Optional<Type>> answers = resolve(surface, surface.unit().settings(), questions);
    for (int i = 0; i < generics.size(); i++) {
      Use generic = generics.get(i);
      answers.get(i).ifPresent(filled -> surface.addDefaults(generic, filled));
    }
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

  private static Optional<Type> answer(Program program, String path) {
    List<Node> statements = program.file(path).statements();
    List<Node> body = Syntax.body(statements.get(statements.size() - 1));
    Node written = body.isEmpty() ? null : body.get(body.size() - 1).child(Slot.TYPE);
    return Optional.ofNullable(written)
        .map(program.checker()::typeAt)
        .filter(type -> !type.isError());
  }

  private static String path(int index) {
    return Workspace.ROOT + "probe" + index + ".mts";
  }
}
