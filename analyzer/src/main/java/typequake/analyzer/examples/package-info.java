/** The code that a package's author shows, in its README and in doc comments, as modules. */
package typequake.analyzer.examples;
