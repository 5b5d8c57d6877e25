package dev.portcullis.internal.cerberus;

import java.util.Set;

/**
 * All that the meaning of a value's rules depends on, beside the rules themselves.
 *
 * @param types the type names of the field that the rules are a branch of
 * @param implied members that the rules need not declare, such as the key that chose them
 */
record Situation(Policy policy, Position position, Set<String> types, Set<String> implied) {
    static Situation of(Policy policy, Position position) {
        return new Situation(policy, position, Set.of(), Set.of());
    }

    Situation at(Position other) {
        return new Situation(policy, other, types, implied);
    }

    /** The situation of the items or values inside. */
    Situation inside() {
        return of(policy, position.item());
    }
}
