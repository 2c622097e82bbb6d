/**
 * The values that all modules share, such as {@link Finding}, {@link Change} and {@link Gap}.
 * {@link Coverage} derives the status of a package from its gaps. {@link Gate} decides whether a
 * run passes.
 */
package typequake.model;
