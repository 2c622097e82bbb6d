/** Writes SARIF 2.1.0 logs, within the limits of what GitHub shows. */
package typequake.report.sarif;
