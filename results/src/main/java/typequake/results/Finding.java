package typequake.results;

import org.jspecify.annotations.Nullable;

/**
 * One fragile declaration.
 *
 * @param id the same on every machine, and after edits elsewhere in the package
 * @param message what breaks, in a sentence or two
 * @param fix how to mend it, in a sentence or two
 * @param doubt why it is undecided; null when proven
 * @param sources always holds the file of {@code location}
 */
public record Finding(
    String id,
    String rule,
    Severity severity,
    Location location,
    String message,
    String fix,
    Proof proof,
    @Nullable String doubt,
    @Nullable Flip flip,
    @Nullable Witness witness,
    SourceSet sources) {}
