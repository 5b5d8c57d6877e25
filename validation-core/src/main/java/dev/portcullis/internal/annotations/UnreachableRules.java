package dev.portcullis.internal.annotations;

import dev.portcullis.internal.data.Doubts;
import dev.portcullis.internal.jackson.JavaTypes;
import dev.portcullis.internal.type.DeclaredType;
import dev.portcullis.internal.type.GenericContainers;
import dev.portcullis.internal.type.JavaLayouts;
import dev.portcullis.internal.type.Layout;
import dev.portcullis.internal.type.ObjectLayout;
import dev.portcullis.internal.type.TypedPosition;
import java.lang.reflect.Modifier;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;

/** Reports the {@code @Rules} inside a type that no check can get at, such as those of the T in a {@code Supplier<T>}. */
final class UnreachableRules {
    private final Set<Layout> visited = Collections.newSetFromMap(new IdentityHashMap<>());

    private UnreachableRules() {}

    static void report(TypedPosition root, String location) {
        new UnreachableRules().visit(root, location);
    }

    private void visit(TypedPosition position, String location) {
        Layout layout = position.layout();
        if (hidesRules(position)) {
            Doubts.report(
                    location,
                    "The rules inside " + position.type()
                            + " are never checked, since its values can't be read in advance.",
                    "Declare the value itself or a List of it, or validate it in the method that gets the value.");
        }
        Class<?> wrapper = position.wrapper();
        if (wrapper != null && JavaLayouts.declaresRules(wrapper)) {
            Doubts.report(
                    location,
                    wrapper.getSimpleName()
                            + " stands for its content, so the rules on its own fields are never checked.",
                    "Move those fields and their rules into the content.");
        }
        Class<?> raw = position.type().raw();
        boolean container = layout instanceof Layout.Sequence || layout instanceof Layout.Dictionary;
        if (container && !raw.isArray() && raw.getClassLoader() != null && JavaLayouts.hasRulesOnProperties(raw)) {
            Doubts.report(
                    location,
                    raw.getSimpleName() + " stands for its items, so the rules on its own fields are never checked.",
                    "Make it a class that holds a collection, beside those fields.");
        }
        if (hidesItems(position)) {
            Doubts.report(
                    location,
                    raw.getSimpleName() + " is checked by its fields, so the rules of its items are never checked.",
                    "Declare an Iterable or a List of the items, or keep them in a field.");
        }
        if (layout instanceof Layout.Dictionary map && isObjectWithRules(map.key())) {
            Doubts.report(
                    location,
                    "The rules inside the keys of " + position.type() + " are never checked.",
                    "Declare a List of objects that each hold a key and its value.");
        }
        if (!visited.add(layout)) {
            return;
        }
        if (layout instanceof ObjectLayout object) {
            String owner = JavaLayouts.isData(object.type().raw())
                    ? object.type().raw().getSimpleName()
                    : location;
            object.properties()
                    .forEach(property ->
                            visit(property.position(), owner + "." + String.join(".", property.javaPath())));
        } else {
            layout.positions().forEach(inside -> visit(inside, location));
        }
    }

    /** An Iterable of the application's own is a bean, so only the items that its fields hold are reached. */
    private static boolean hidesItems(TypedPosition position) {
        DeclaredType type = position.type();
        if (position.mapped()
                || !(position.layout() instanceof ObjectLayout)
                || !Iterable.class.isAssignableFrom(type.raw())) {
            return false;
        }
        Class<?> item = type.item().raw();
        boolean held = !type.raw().isInterface() || !JavaLayouts.isData(type.raw());
        return JavaTypes.hasRules(type.item())
                && !(held && position.anywhere(inside -> inside.type().raw() == item));
    }

    private static boolean isObjectWithRules(TypedPosition key) {
        return key.layout() instanceof ObjectLayout && key.below(TypedPosition::hasRules);
    }

    private static boolean hidesRules(TypedPosition position) {
        DeclaredType type = position.type();
        if (position.layout() instanceof Layout.Opaque opaque && opaque.bound() != null) {
            return hidesRules(opaque.bound());
        }
        boolean opaque = position.layout() instanceof Layout.Opaque;
        if ((opaque || position.layout() instanceof ObjectLayout)
                && GenericContainers.supplied(type).stream().anyMatch(JavaTypes::hasRules)) {
            return true;
        }
        // A rule on a type argument that no property has, as in Comparator<@Rules("max:9") String>. A subclass may have
        // one.
        boolean complete = opaque || !Modifier.isAbstract(type.raw().getModifiers());
        return (opaque || position.layout() instanceof ObjectLayout)
                && complete
                && !Iterable.class.isAssignableFrom(type.raw())
                && type.arguments().stream().anyMatch(DeclaredType::declaresRules)
                && !position.below(inside -> inside.type().declaresRules());
    }
}
