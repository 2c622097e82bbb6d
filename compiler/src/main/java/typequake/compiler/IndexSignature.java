package typequake.compiler;

import org.jspecify.annotations.Nullable;
import typequake.compiler.syntax.Node;

/**
 * An index signature of a resolved type.
 *
 * @param declaration null where a mapped type, a union or an intersection made it
 */
public record IndexSignature(
    Type key, Type value, boolean isReadonly, @Nullable Node declaration) {}
