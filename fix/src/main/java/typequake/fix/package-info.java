/**
 * Applies the rules' edits to a copy of a package, and keeps those that the compiler confirms.
 * Start at {@link PackageFixer}, and for a user's projects at {@link WorkspacePatches}.
 */
package typequake.fix;
