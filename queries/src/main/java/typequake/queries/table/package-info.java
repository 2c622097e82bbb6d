/** Prints the rows of any query as a table, JSON, CSV or Markdown. Start at {@link TableFormat}. */
package typequake.queries.table;
