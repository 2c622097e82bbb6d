/**
 * Writes confirmed fixes as a patch for Git, and says what was fixed and what was left. Start at
 * {@link FixOutput}.
 */
package typequake.report.fix;
