/**
 * Runs the shards of a scan or a comparison as the tasks of a Spark job. Each task starts the
 * {@code typequake} command. Start at {@link Driver}.
 */
package typequake.spark;
