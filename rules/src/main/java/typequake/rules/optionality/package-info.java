/** Rules on optional properties, and on how they differ from {@code undefined}. */
package typequake.rules.optionality;
