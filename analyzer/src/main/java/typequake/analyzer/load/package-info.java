/**
 * Loads a closure into the pinned compiler. It finds the entry points, groups them into units that
 * share a program, and records what does not resolve. Start at {@link LoadedPackage}.
 */
package typequake.analyzer.load;
