/** Rules about the code that a package's author shows. */
package typequake.rules.examples;
