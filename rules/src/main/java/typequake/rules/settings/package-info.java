/**
 * Rules on declarations that fail for users whose compiler settings or habits differ from the
 * author's.
 */
package typequake.rules.settings;
