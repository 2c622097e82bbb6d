/** What a script does with its arguments, against what the declarations let users pass. */
package typequake.rules.usage;
