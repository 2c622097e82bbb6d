package typequake.compare;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import typequake.model.Comparison;

/**
 * A package's own tsconfig file, with the options under which each side compiles it.
 *
 * @param files its roots, from the package's root
 * @param filesAfter those of the second side, which may have a {@code tsX.Y} folder of its own
 * @param replacements the values that the second side has in place of those that it no longer
 *     takes, each under a description of what is gone. The first side takes them too
 * @param refusals the options that the file sets, and that the second side refuses
 */
public record OwnProject(
    String config,
    List<String> files,
    List<String> filesAfter,
    ObjectNode before,
    ObjectNode after,
    Map<String, ObjectNode> replacements,
    List<Comparison.Refusal> refusals) {}
