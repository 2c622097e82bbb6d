package typequake.compare;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;
import typequake.compiler.CompilerOptions;
import typequake.compiler.Diagnostic;
import typequake.model.Change;
import typequake.model.Evidence;
import typequake.model.Replay;
import typequake.model.Side;

/**
 * An option that the user set, and that only the first side's compiler takes.
 *
 * @param value as a tsconfig.json writes it
 * @param error what the second side says of it
 */
public record RemovedOption(String name, JsonNode value, Diagnostic error) {
  /** An option as the command line sets it. */
  public static String label(String name, JsonNode value) {
    return name + "=" + (value.isTextual() ? value.asText() : value);
  }

  /** Every consumer with this option stops compiling. All else is compared without it. */
  Findings check(EntryGroup group, Causes causes) {
    ComparisonContext context = causes.context();
    String consumer = Compilation.loading(group.entries().get(0).specifier());
    Compilation project =
        Compilation.of(Compilation.Purpose.WRITTEN, Map.of("consumer.ts", consumer));
    Compilation withOption =
        project.with(CompilerOptions.NONE.json().setAll(context.request().droppedOptions()));
    Replay.Setup setup = context.before().setup(withOption, context.run(Side.BEFORE, project));
    Replay.Failure failure = new Replay.Failure(Side.AFTER, "", 0, error.label(), 0);
    Causes.Cause cause =
        new Causes.Cause("the removed option " + label(name, value), Causes.COMPILER, true);
    Findings found = new Findings(causes);
    found.add(
        Change.Depth.CONSUMER,
        group.lead(),
        Change.Effect.ofError(Side.AFTER, error.label(), error.text()),
        cause,
        new Replay(project.roots(), null, setup, setup, failure),
        Evidence.IMPORTS,
        cause.asTopic(),
        null);
    return found;
  }
}
