package dev.portcullis.internal.jackson;

import dev.portcullis.internal.data.Members;
import dev.portcullis.internal.data.Unfinished;
import dev.portcullis.internal.data.Values;
import dev.portcullis.internal.type.KotlinDeclarations;
import dev.portcullis.internal.type.ObjectLayout;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Describes an object that could not be made by the Java names of its properties. */
final class UnfinishedObjects {
    private UnfinishedObjects() {}

    /**
     * Leaves out each property whose value is not known, so that no constraint judges it.
     *
     * @param made the values that were read, by their names in the data
     * @param instance what Jackson has left behind, which may be half filled
     * @param recorded the object as it was sent
     */
    static Unfinished of(
            ObjectLayout layout,
            Map<Object, @Nullable Object> made,
            @Nullable Object instance,
            @Nullable Object recorded) {
        Class<?> type = layout.type().raw();
        Object bean = type.isInstance(instance) && !type.isRecord() ? instance : null;
        // Java's constructors get null or zero for what is not sent. Kotlin's may have a default.
        boolean isJava = !KotlinDeclarations.compiled(type);
        Map<Object, @Nullable Object> parts = new HashMap<>();
        Set<String> unsent = new HashSet<>();
        for (ObjectLayout.Property property : layout.properties()) {
            if (property.javaPath().size() != 1 || !(Values.unwrap(recorded) instanceof Members sent)) {
                continue;
            }
            String name = property.javaPath().get(0);
            if (made.containsKey(property.name())) {
                parts.put(name, made.get(property.name()));
            } else if (!sent.containsKey(property.name()) && (bean != null || (isJava && property.created()))) {
                unsent.add(name);
            } else if (sent.containsKey(property.name()) && sent.get(property.name()) == null) {
                parts.put(name, null);
            }
        }
        return new Unfinished(type, parts, bean, unsent);
    }
}
