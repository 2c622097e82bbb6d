/**
 * Renders stored results, and decides nothing about them. {@link Reproduction} writes the folder in
 * which a plain {@code tsc} shows one. Each subpackage has one kind of run or one format.
 */
package typequake.report;
