/**
 * npm's formats and rules: names, versions, ranges, manifests, workspaces and settings. Nothing
 * here uses the network.
 */
package typequake.crawler.npm;
