/**
 * Holds {@link Severity}, which the manual names under this package. The store is in {@code
 * typequake.results.store}.
 */
package typequake.results;
