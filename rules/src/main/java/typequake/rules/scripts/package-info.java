/** Rules that hold the declarations of each entry point against the script behind it. */
package typequake.rules.scripts;
