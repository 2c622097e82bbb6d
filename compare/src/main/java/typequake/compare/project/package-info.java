/**
 * Checks a user's own project where it lies, and finds the declaration behind each new error.
 * {@link ProjectComparison} serves {@code compare --project}, and {@link ProjectScan} serves {@code
 * scan --project}.
 */
package typequake.compare.project;
