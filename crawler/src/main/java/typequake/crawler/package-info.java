/**
 * Turns the sources that a user names into closures: packages with the dependencies that their
 * types need. It runs no code of theirs. Start at {@link Crawler}.
 */
package typequake.crawler;
