package typequake.model.closure;

/**
 * A package at its place in a closure's tree.
 *
 * @param directory such as {@code node_modules/a/node_modules/b}
 */
public record Placement(String directory, TypedPackage content) {}
