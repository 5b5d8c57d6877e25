package dev.portcullis.internal.engine;

import static java.util.Objects.requireNonNull;

import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Lifetimes;
import dev.portcullis.internal.data.Shape;
import dev.portcullis.internal.data.Values;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.ref.WeakReference;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.DecimalNode;
import tools.jackson.databind.node.IntNode;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.node.StringNode;

/** Handles that read what {@link Containers#get} and {@link Values#unwrap} do, for one known class. */
final class Readers {
    private static final int MOST_KEYS_SEARCHED = 200;

    private Readers() {}

    /** Reads a member, which may still be wrapped. A primitive property of a lasting class keeps its type. */
    static MethodHandle member(@Nullable Object sample, String name) {
        if (sample != null && Containers.isObject(sample)) {
            Shape shape = Shape.of(sample.getClass());
            MethodHandle getter = shape.getter(name);
            if (getter != null && !Lifetimes.isLasting(sample.getClass())) {
                // A constant handle could be inlined, but would keep the class loaded as long as the validator lives.
                return Handles.find(Readers.class, "ofUnloadable").bindTo(new WeakReference<>(shape.reader(name)));
            }
            if (getter != null) {
                return getter.type().returnType().isPrimitive()
                        ? getter
                        : MethodHandles.filterReturnValue(
                                getter.asType(getter.type().changeReturnType(Object.class)),
                                Handles.find(Readers.class, "orAbsent"));
            }
        }
        String method = sample instanceof HashMap ? "ofHashMap" : sample instanceof ObjectNode ? "ofJson" : "ofAny";
        return MethodHandles.insertArguments(Handles.find(Readers.class, method), 1, keyOf(sample, name));
    }

    /** A parser gives each document the same instance of a key, and a map finds that one without comparing text. */
    private static String keyOf(@Nullable Object sample, String name) {
        Collection<?> keys = sample instanceof HashMap<?, ?> map
                ? map.keySet()
                : sample instanceof ObjectNode object ? object.propertyNames() : List.of();
        return keys.stream()
                .limit(MOST_KEYS_SEARCHED)
                .filter(name::equals)
                .map(String.class::cast)
                .findFirst()
                .orElse(name);
    }

    /** Reads the content of a wrapper such as an Optional or a JSON scalar; null if the sample is no wrapper. */
    static @Nullable MethodHandle content(@Nullable Object sample) {
        if (Values.unwrap(sample) == sample) {
            return null;
        }
        String method = sample instanceof StringNode
                ? "text"
                : sample instanceof IntNode ? "whole" : sample instanceof DecimalNode ? "decimal" : "unwrapped";
        return Handles.find(Readers.class, method);
    }

    static Object orAbsent(@Nullable Object property) {
        return property == null ? Values.ABSENT : property;
    }

    /** The object keeps its class alive, and the class its reader. */
    static Object ofUnloadable(WeakReference<MethodHandle> reader, Object object) throws Throwable {
        return orAbsent((Object) requireNonNull(reader.get()).invokeExact(object));
    }

    static @Nullable Object ofHashMap(Map<?, ?> map, String name) {
        Object member = map.get(name);
        return member == null ? Containers.get(map, name) : member;
    }

    static Object ofJson(ObjectNode object, String name) {
        return orAbsent(object.get(name));
    }

    static @Nullable Object ofAny(@Nullable Object container, String name) {
        return Containers.get(container, name);
    }

    static String text(StringNode node) {
        return node.stringValue();
    }

    static int whole(IntNode node) {
        return node.intValue();
    }

    static Number decimal(DecimalNode node) {
        return node.numberValue();
    }

    static @Nullable Object unwrapped(Object wrapper) {
        return Values.unwrap(wrapper);
    }
}
