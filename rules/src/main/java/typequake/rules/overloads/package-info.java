/**
 * Rules on overloads and on unions of functions, where a valid call is refused or gets the wrong
 * type.
 */
package typequake.rules.overloads;
