/**
 * Keeps fetched packages and answers on disk. An entry is written under another name and then
 * renamed, so processes can share a cache. Start at {@link Cache}.
 */
package typequake.crawler.cache;
