/**
 * Times the built command, and checks its answers against a plain {@code tsc}. {@link Bench}
 * measures speed, and {@link Truth} accuracy. It is in no distribution.
 */
package typequake.bench;
