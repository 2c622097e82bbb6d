/**
 * Follows a package's imports to its dependencies, and lays them out as one {@code node_modules}
 * tree without links. Start at {@link Layout}.
 */
package typequake.crawler.resolve;
