/**
 * Carries out the commands: it joins the crawler, the analyzer and the store. {@link Typequake} is
 * the entry point for Java programs, and {@link Scan} builds a scan with further options.
 */
package typequake.runner;
