/** Rules on index signatures and on the keys of object types. */
package typequake.rules.indexes;
