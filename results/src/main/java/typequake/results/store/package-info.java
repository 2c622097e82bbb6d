/**
 * The DuckDB store: its format and migrations, the writers of a run, and the merging of shards. A
 * commit holds whole packages. Start at {@link Database}.
 */
package typequake.results.store;
