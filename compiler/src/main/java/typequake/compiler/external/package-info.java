/**
 * Runs any TypeScript compiler as a black box, through its command line, its JavaScript API or its
 * API server. Start at {@link ExternalCompiler}.
 */
package typequake.compiler.external;
