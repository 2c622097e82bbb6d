/**
 * Writes confirmed fixes as patches, for Git and for package managers, and says what was fixed and
 * what was left. Start at {@link FixOutput}.
 */
package typequake.report.fix;
