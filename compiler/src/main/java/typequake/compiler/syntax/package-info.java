/**
 * Reads the syntax trees that the pinned compiler sends. It parses no source text. Start at {@link
 * SourceFile} and {@link Node}.
 */
package typequake.compiler.syntax;
