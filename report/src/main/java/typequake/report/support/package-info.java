/** Prints the tables of a stored run of {@code support}. Start at {@link SupportOutput}. */
package typequake.report.support;
