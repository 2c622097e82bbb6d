package typequake.compare.release;

import typequake.compiler.Symbol;

/** A name that both releases offer, with what it means in each. */
record Export(int id, Address address, Symbol before, Symbol after) {
  boolean bothAre(int meaning) {
    return before.is(meaning) && after.is(meaning);
  }
}
