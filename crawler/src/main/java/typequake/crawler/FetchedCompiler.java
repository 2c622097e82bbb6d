package typequake.crawler;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A version of TypeScript in the cache.
 *
 * @param folder the {@code typescript} package, whole
 * @param executable the native {@code tsc}, beside its library files; null if it runs on Node
 */
public record FetchedCompiler(String version, Path folder, @Nullable Path executable) {}
