/**
 * Reads what a package's JavaScript exports, without running it. The compiler parses the scripts
 * and resolves their imports. Its checker sees no export of a UMD wrapper or of a bundler's helper,
 * and cannot say when it has missed some, so assignments are followed on the tree. Start at {@link
 * Scripts}.
 */
package typequake.analyzer.script;
