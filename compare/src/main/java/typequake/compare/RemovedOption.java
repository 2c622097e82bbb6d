package typequake.compare;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Map;
import typequake.analyzer.witness.Code;
import typequake.compiler.Diagnostic;
import typequake.model.Change;
import typequake.model.Evidence;
import typequake.model.Replay;

/**
 * An option that the user set, and that only the first side's compiler takes.
 *
 * @param value as a tsconfig.json writes it
 * @param error what the second side says of it
 */
public record RemovedOption(String name, JsonNode value, Diagnostic error) {
  /** Every consumer with this option stops compiling. All else is compared without it. */
  Changes.Draft change(ComparisonContext inquiry, EntryGroup part, Map<String, JsonNode> dropped) {
    String consumer = "import " + Code.quote(part.entries().get(0).specifier()) + ";\n";
    Compilation trial =
        Compilation.of(Compilation.Purpose.WRITTEN, Map.of("consumer.ts", consumer));
    Replay.Setup setup = inquiry.before.setup(trial, inquiry.before.run(trial, inquiry.deadline));
    ObjectNode options = inquiry.before.replayOptions(trial).setAll(dropped);
    Replay.Setup withOption = new Replay.Setup(options.toString(), setup.sources());
    Causes.Cause cause =
        Causes.removedOption(name + "=" + (value.isTextual() ? value.asText() : value));
    return Changes.Draft.ofError(
        Change.Depth.CONSUMER,
        part.lead(),
        error,
        cause,
        new Replay(
            trial.roots(),
            null,
            withOption,
            withOption,
            new Replay.Failure(true, "", 0, error.label(), 0)),
        Evidence.IMPORTS,
        new Change.Topic(cause.text(), null));
  }
}
