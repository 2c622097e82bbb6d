/**
 * Rules that report the compiler's own errors in a package, and types that a strict option changes.
 */
package typequake.rules.compiler;
