/**
 * Runs any TypeScript compiler as a black box, through its command line or its JavaScript API.
 * Start at {@link ExternalCompiler}.
 */
package typequake.compiler.external;
