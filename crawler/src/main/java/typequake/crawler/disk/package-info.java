/**
 * Reads packages from disk: working copies as they would be packed, installed dependencies, single
 * files and checkouts of DefinitelyTyped. Start at {@link DiskSources}.
 */
package typequake.crawler.disk;
