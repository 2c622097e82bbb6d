package typequake.analyzer.trial;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import typequake.analyzer.load.Unit;
import typequake.analyzer.load.Workspace;
import typequake.compiler.CompilerOptions;
import typequake.compiler.Diagnostic;
import typequake.compiler.external.Answer;

/**
 * A world inside the warm, pinned compiler.
 *
 * @param overlay files that are added to the package's, or that replace them
 */
public record EngineWorld(Unit unit, CompilerOptions options, Map<String, String> overlay)
    implements World {
  @Override
  public String name() {
    return "the pinned compiler";
  }

  /** Other packages may have their consumers in the same program. */
  @Override
  public String stem() {
    return Workspace.ROOT + "witness-" + unit.workspace().importName().replace('/', '+') + "-";
  }

  @Override
  public Supplier<Answer> compile(Map<String, String> files) {
    Map<String, String> all = new HashMap<>(files);
    all.putAll(overlay);
    Supplier<List<Diagnostic>> errors = unit.checkConsumers(options, all, files.keySet());
    return () -> Answer.of(errors.get());
  }
}
