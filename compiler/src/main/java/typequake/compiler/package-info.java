/**
 * Speaks to the pinned TypeScript compiler through its API server. No other package knows that
 * protocol. An {@link Engine} is one process, and a {@link Checker} answers questions about types.
 */
package typequake.compiler;
