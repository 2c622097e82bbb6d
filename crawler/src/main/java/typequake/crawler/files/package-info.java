/**
 * Reads archives, folders and documents within limits on their size. Paths and links cannot lead
 * out of a package.
 */
package typequake.crawler.files;
