package dev.portcullis.internal.compose;

import dev.portcullis.internal.tree.Node;
import dev.portcullis.internal.tree.Rewrite;
import java.util.Set;
import java.util.function.UnaryOperator;

/** A change that renames a map's keys before its members are checked, so the rules of an old name never see them. */
public interface KeyChange extends Rewrite.Change {
    /** The same change, but these keys stay as they are. */
    KeyChange except(Set<String> keys);

    /** The same change, but a null is dropped where it would replace a member that has the new name already. */
    KeyChange keepingValuesOverNulls();

    /** The node with each of its changes to keys adapted. */
    static Node adapt(Node node, UnaryOperator<KeyChange> adaptation) {
        return node.withRewrites(
                node.rewrites().stream()
                        .map(rewrite -> rewrite.change() instanceof KeyChange keys
                                ? new Rewrite(
                                        rewrite.role(),
                                        rewrite.source(),
                                        rewrite.constant(),
                                        rewrite.when(),
                                        adaptation.apply(keys))
                                : rewrite)
                        .toList(),
                node.outputs());
    }
}
