/** Rules on generic, mapped and intersection types that lose information or refuse valid uses. */
package typequake.rules.generics;
