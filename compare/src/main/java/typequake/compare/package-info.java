/**
 * Compiles one package on two sides, and turns what differs into changes with their causes. Every
 * verdict comes from the compared compilers. Start at {@link Comparer}, {@link ReleaseCheck} or
 * {@link SupportCheck}.
 */
package typequake.compare;
