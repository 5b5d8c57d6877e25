package dev.portcullis.internal.body;

import dev.portcullis.UnknownFields;
import dev.portcullis.internal.annotations.TypeCheckOptions;
import dev.portcullis.internal.annotations.TypeTreeBuilder;
import dev.portcullis.internal.data.Doubts;
import dev.portcullis.internal.rules.Compilation;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.internal.type.Layout;
import dev.portcullis.internal.type.ObjectLayout;
import dev.portcullis.internal.type.TypedPosition;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reports the rules of a body that can't take effect, since Jackson reads that part of it out of our sight. */
final class UnappliedRules {
    private final Compilation compilation;
    private final boolean refusesUnknown;
    private final Set<Layout> visited = Collections.newSetFromMap(new IdentityHashMap<>());

    private UnappliedRules(Compilation compilation, boolean refusesUnknown) {
        this.compilation = compilation;
        this.refusesUnknown = refusesUnknown;
    }

    static void report(TypedPosition root, @Nullable UnknownFields policy, Compilation compilation) {
        new UnappliedRules(compilation, policy == UnknownFields.REJECT)
                .visit(root, root.type().toString());
    }

    private void visit(TypedPosition position, String location) {
        Layout layout = position.layout();
        if (!visited.add(layout)) {
            return;
        }
        if (hasChangesInside(layout)) {
            Doubts.report(
                    location,
                    "A deserializer makes this " + position.type()
                            + " as a whole, so the transforms, defaults and exclusions inside it do not apply.",
                    "Make those changes in the deserializer, or let Jackson bind the properties.");
        }
        if (layout instanceof ObjectLayout object) {
            visit(object, object.type().raw().getSimpleName());
        } else {
            layout.positions().forEach(inside -> visit(inside, location));
        }
    }

    private void visit(ObjectLayout object, String owner) {
        object.properties()
                .forEach(property -> visit(property.position(), owner + "." + String.join(".", property.javaPath())));
        TypedPosition others = object.others();
        if (others != null) {
            visit(others, owner);
        }
        for (ObjectLayout.Unwrapped unwrapped : object.unwrapped()) {
            Layout layout = unwrapped.position().layout();
            if (hasChangesInside(layout) || (refusesUnknown && layout instanceof Layout.Opaque)) {
                Doubts.report(
                        owner + "." + String.join(".", unwrapped.javaPath()),
                        "This unwrapped " + unwrapped.position().type()
                                + " contains itself or has its own deserializer, so"
                                + " its transforms, defaults and exclusions do not apply, and no key counts as unknown.",
                        "Remove @JsonUnwrapped, so that it is sent as an object of its own.");
            }
        }
        for (TypedPosition shadowed : object.shadowedOthers()) {
            if (shadowed.layout().hasRules() || shadowed.below(TypedPosition::hasRules)) {
                Doubts.report(
                        owner,
                        "@JsonUnwrapped brings two any-setters together, so the rules inside " + shadowed.type()
                                + " are not checked.",
                        "Keep one @JsonAnySetter, or remove @JsonUnwrapped.");
            }
        }
    }

    private boolean hasChangesInside(Layout layout) {
        TypedPosition bound = layout instanceof Layout.Opaque opaque ? opaque.bound() : null;
        if (bound == null) {
            return false;
        }
        Node rules = new TypeTreeBuilder(compilation, TypeCheckOptions.rulesOnly()).root(bound, false);
        return rules.nodes().anyMatch(InlinePlanner::changesContent);
    }
}
