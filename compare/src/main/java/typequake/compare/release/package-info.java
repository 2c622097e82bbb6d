/**
 * Goes through two releases of a package side by side, and writes a use for each difference. The
 * compiler then shows whether it breaks. Start at {@link SurfaceDiff}.
 */
package typequake.compare.release;
