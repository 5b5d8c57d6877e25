package dev.portcullis.internal.engine;

import java.util.BitSet;

/** The members or items of one value that its clauses have looked at. */
final class Evaluated {
    /** The index of each item, or the place of each member in the map's own order. */
    final BitSet places = new BitSet();

    boolean all;
}
