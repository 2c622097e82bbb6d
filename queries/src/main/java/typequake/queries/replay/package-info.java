/**
 * Reads from the database the files and options with which a plain {@code tsc} shows a stored
 * result. Start at {@link ReplayReader}.
 */
package typequake.queries.replay;
