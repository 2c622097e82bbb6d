/**
 * Runs the named queries and users' own SQL, which may only read. {@link QueryLibrary} lists the
 * names, and {@link QueryRunner} runs a query.
 */
package typequake.queries.library;
