/**
 * Rules on {@code package.json} and module formats: whether users get the types, and whether those
 * fit the code.
 */
package typequake.rules.packaging;
