/**
 * Applies the rules' edits to a copy of a package, and keeps those that the compiler confirms.
 * Start at {@link PackageFixer}.
 */
package typequake.fix;
