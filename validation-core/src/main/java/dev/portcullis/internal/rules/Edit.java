package dev.portcullis.internal.rules;

import dev.portcullis.internal.tree.Condition;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.spi.Step;

/** A step that sets something of the field itself, such as {@code nullable}, rather than checking or changing it. */
@FunctionalInterface
interface Edit extends Step {
    /** The step of a rule that adds nothing itself. */
    Edit NOTHING = (node, when) -> {};

    /** Applies the step, to hold only under the condition. */
    void apply(Node.Builder node, Condition when);
}
