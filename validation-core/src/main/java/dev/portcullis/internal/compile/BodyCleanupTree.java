package dev.portcullis.internal.compile;

import dev.portcullis.internal.rules.Settings;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.internal.tree.TextCleanup;
import dev.portcullis.internal.type.Layout;
import dev.portcullis.internal.type.ObjectLayout;
import dev.portcullis.internal.type.ScalarLayout;
import dev.portcullis.internal.type.SubtypeLayout;
import dev.portcullis.internal.type.TypedPosition;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Builds the {@link CleanupTree} of a body along its declared type, so that each value can be changed as it is bound. */
public final class BodyCleanupTree {
    private final CleanupTree trees;

    private BodyCleanupTree(Node tree, Settings settings) {
        this.trees = new CleanupTree(tree, settings);
    }

    /** Null if the tree asks for nothing. */
    public static @Nullable Node of(Node tree, TypedPosition root, Settings settings) {
        return CleanupTree.asksForAny(tree)
                ? new BodyCleanupTree(tree, settings).typed(new RulesAtPlace(Stream.of(tree)), TextCleanup.NONE, root)
                : null;
    }

    private Node typed(RulesAtPlace rules, TextCleanup outer, TypedPosition position) {
        TextCleanup cleanup = outer.and(rules.cleanup());
        Layout layout = position.layout();
        if (layout instanceof SubtypeLayout) {
            return trees.data(rules, outer, null);
        }
        if (cleanup.verbatim()) {
            return Node.ANYTHING;
        }
        if (layout instanceof ScalarLayout scalar) {
            // Text that was sent for a number or a flag is cleaned as its token is read.
            return scalar.custom() || (scalar.isCleanable() && scalar.isWrittenAs(""))
                    ? CleanupTree.own(cleanup, null)
                    : Node.ANYTHING;
        }
        // The @Rules in a class with its own deserializer are not in the tree, so a verbatim there would be missed.
        if (layout instanceof Layout.Constants || (layout instanceof Layout.Opaque && layout.hasRules())) {
            return CleanupTree.own(cleanup, null);
        }
        if (layout instanceof Layout.Sequence list) {
            return trees.once(
                    new CleanupTree.Place(rules, cleanup, layout),
                    () -> Node.ANYTHING.withClauses(ItemClauses.of(rules, each -> typed(each, cleanup, list.item()))));
        }
        return layout instanceof ObjectLayout || layout instanceof Layout.Dictionary
                ? trees.once(new CleanupTree.Place(rules, cleanup, layout), () -> members(rules, cleanup, position))
                : trees.data(rules, cleanup, null);
    }

    private Node members(RulesAtPlace rules, TextCleanup cleanup, TypedPosition holder) {
        ObjectLayout object = holder.layout() instanceof ObjectLayout layout ? layout : null;
        TypedPosition rest = object == null ? ((Layout.Dictionary) holder.layout()).value() : object.others();
        Map<String, Node> named = new LinkedHashMap<>();
        for (ObjectLayout.Property property : object == null ? List.<ObjectLayout.Property>of() : object.properties()) {
            named.put(
                    property.name(),
                    property.presence() == ObjectLayout.Presence.HIDDEN
                            ? Node.ANYTHING
                            : typed(rules.inside(property.name()), cleanup, property.position()));
        }
        for (String name : rules.names()) {
            named.computeIfAbsent(name, key -> undeclared(rules.inside(key), cleanup, rest));
        }
        Node others = rest == null ? null : typed(rules.inside(null), cleanup, rest);
        return Node.of(CleanupTree.fields(
                named, others, object != null && object.reading().positional()));
    }

    /** A key that has rules but is no property, such as a confirmation. It fills nothing unless it is renamed. */
    private Node undeclared(RulesAtPlace rules, TextCleanup outer, @Nullable TypedPosition rest) {
        if (rest != null) {
            return typed(rules, outer, rest);
        }
        return rules.renames() ? trees.data(rules, outer, null) : CleanupTree.own(outer.and(rules.cleanup()), null);
    }
}
