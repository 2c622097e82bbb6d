/**
 * A package with the dependencies that its types need, known by the hash of its files. The crawler
 * makes a {@link Closure}, and the analyzer reads it.
 */
package typequake.model.closure;
