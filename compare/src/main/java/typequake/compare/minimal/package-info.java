/**
 * Cuts a reproduction down for as long as its compilers give the same result. Start at {@link
 * Minimizer}.
 */
package typequake.compare.minimal;
