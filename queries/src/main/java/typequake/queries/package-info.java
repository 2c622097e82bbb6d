/**
 * Reads stored runs as records, such as {@link Run} and {@link StoredFinding}. {@link Verdicts}
 * reads what a gate has to know. Output files are replaced whole, so a failure leaves the old
 * content.
 */
package typequake.queries;
