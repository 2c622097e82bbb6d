/**
 * Prints stored comparisons, releases and upgrade plans, for people and for programs. Start at
 * {@link ComparisonOutput} or {@link ReleaseOutput}.
 */
package typequake.report.compare;
