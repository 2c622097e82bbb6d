/** Helpers that rules of several families share. They are no part of the API for rules. */
package typequake.rules.internal;
