/**
 * Records a package's declarations, types and names as rows, in one pass over each file's tree.
 * Start at {@link PackageFacts}.
 */
package typequake.analyzer.facts;
