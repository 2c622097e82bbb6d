/** Rules on values that cross between a package and its peers, or the standard library. */
package typequake.rules.peers;
