package dev.portcullis.internal.engine;

import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;

/** The members or items of one value that its clauses have looked at. */
final class Evaluated {
    final Set<String> names = new HashSet<>();
    final BitSet indexes = new BitSet();
    boolean all;
}
