/**
 * Prints a stored scan, with each finding at a place that the reader can open. Start at {@link
 * ScanOutput}.
 */
package typequake.report.scan;
