/**
 * The steps that every stored run shares: crawl, reuse, schedule and store. A kind of run is a
 * {@link Check}, which {@link Pipeline} carries out. Only the runner may use this package.
 */
package typequake.runner.internal;
