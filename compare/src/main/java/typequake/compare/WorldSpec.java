package typequake.compare;

import java.util.Set;
import typequake.compiler.CompilerOptions;
import typequake.compiler.external.ExternalCompiler;
import typequake.model.closure.Closure;

/**
 * One of the two worlds in which a package is judged.
 *
 * @param name such as {@code TypeScript 5.9.3}
 * @param unshared options that only fix a default, and that the other side's compiler does not know
 */
public record WorldSpec(
    String name,
    ExternalCompiler compiler,
    CompilerOptions settings,
    Set<String> unshared,
    Closure closure) {}
