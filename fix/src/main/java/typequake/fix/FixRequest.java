package typequake.fix;

import java.util.List;
import typequake.analyzer.rules.Rule;
import typequake.compiler.CompilerOptions;
import typequake.results.Severity;

/**
 * Which findings of a package to fix.
 *
 * @param withSuggestions whether the user named the rules, and so wants their debatable fixes too
 */
public record FixRequest(
    CompilerOptions options, List<Rule> rules, Severity mildest, boolean withSuggestions) {}
