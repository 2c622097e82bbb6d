/**
 * Fetches packages, compilers and download counts. It is the only package that speaks HTTP. {@link
 * Registry} chooses versions, and {@link Http} handles retries and credentials.
 */
package typequake.crawler.registry;
