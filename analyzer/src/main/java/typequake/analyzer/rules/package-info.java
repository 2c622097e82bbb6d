/**
 * The base class of all rules, {@link Rule}, and the means to find them on the class path and to
 * configure them.
 */
package typequake.analyzer.rules;
