/**
 * Finds all that consumers can reach from the public names of a package. A rule gets a {@link
 * Surface}, which gives each reachable type as a {@link Use}.
 */
package typequake.analyzer.surface;
