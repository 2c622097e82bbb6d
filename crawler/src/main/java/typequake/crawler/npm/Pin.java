package typequake.crawler.npm;

import org.jspecify.annotations.Nullable;

/**
 * All that it takes to get the same tarball from any registry.
 *
 * @param exact a name and one version
 */
public record Pin(Spec exact, @Nullable Integrity integrity) {}
