/**
 * Turns one closure into findings and gaps. Start at {@link Analyzer}. {@link Budget} has the
 * limits on searches, and {@link Cuts} records where one was met.
 */
package typequake.analyzer;
