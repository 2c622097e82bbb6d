/**
 * Writes the consumer code that tests a rule's guess, and has the compiler judge it. A rule reports
 * a {@link Candidate} and writes its witness on a {@link Draft}. {@link Prover} checks them in
 * batches.
 */
package typequake.analyzer.witness;
