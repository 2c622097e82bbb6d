package typequake.compare;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Map;
import typequake.analyzer.witness.Code;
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
  Changes.Draft change(ComparisonContext context, EntryGroup group, Map<String, JsonNode> dropped) {
    String consumer = "import " + Code.quote(group.entries().get(0).specifier()) + ";\n";
    Compilation compilation =
        Compilation.of(Compilation.Purpose.WRITTEN, Map.of("consumer.ts", consumer));
    Replay.Setup setup =
        context.before.setup(compilation, context.before.run(compilation, context.deadline));
    ObjectNode options = context.before.replayOptions(compilation).setAll(dropped);
    Replay.Setup withOption = new Replay.Setup(options.toString(), setup.sources());
    Causes.Cause cause = Causes.removedOption(label(name, value));
    return Changes.Draft.ofError(
        Change.Depth.CONSUMER,
        group.lead(),
        error,
        cause,
        new Replay(
            compilation.roots(),
            null,
            withOption,
            withOption,
            new Replay.Failure(Side.AFTER, "", 0, error.label(), 0)),
        Evidence.IMPORTS,
        new Change.Topic(cause.text(), null));
  }
}
