package dev.portcullis.internal.data;

import dev.portcullis.spi.Upload;
import java.io.File;
import java.net.URI;
import java.net.URL;
import java.time.ZoneId;
import java.time.temporal.TemporalAccessor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Calendar;
import java.util.Collection;
import java.util.Currency;
import java.util.Date;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** What a value is, whichever Java class carries it. */
public enum Kind {
    ABSENT,
    NULL,
    BOOLEAN,
    NUMBER,
    /** Text, and the Java values that JSON writes as their text: enum constants, UUIDs, URIs and the like. */
    TEXT,
    /** A collection, an array or a JSON array. */
    LIST,
    /** A map, a JSON object, a record or a bean. */
    MAP,
    DATE,
    FILE,
    OTHER;

    private static final Kind[] ALL = values();

    /** A Kind that was stored on a class of the JDK would keep this library's loader alive for good. */
    private static final ClassValue<Integer> ORDINALS = new ClassValue<>() {
        @Override
        @SuppressWarnings("EnumOrdinal") // It never leaves this class.
        protected Integer computeValue(Class<?> type) {
            return classify(type).ordinal();
        }
    };

    /** The kind of a value that {@link Values#unwrap} has seen. */
    public static Kind of(@Nullable Object value) {
        if (value instanceof String) {
            return TEXT;
        }
        if (value instanceof Number) {
            return NUMBER;
        }
        if (value == null) {
            return NULL;
        }
        if (value == Values.ABSENT) {
            return ABSENT;
        }
        if (value instanceof HashMap || value instanceof Members || value instanceof ObjectNode) {
            return MAP;
        }
        return value instanceof ArrayList || value instanceof Items ? LIST : ofClass(value.getClass());
    }

    /** The kind that the instances of a class have. */
    public static Kind ofClass(Class<?> type) {
        return ALL[ORDINALS.get(type)];
    }

    private static Kind classify(Class<?> type) {
        if (type == Boolean.class) {
            return BOOLEAN;
        }
        if (isA(type, Number.class)) {
            return NUMBER;
        }
        if (isA(type, CharSequence.class, Character.class, Enum.class, UUID.class, URI.class, URL.class)
                || isA(type, ZoneId.class, Locale.class, Currency.class)) {
            return TEXT;
        }
        if (isA(type, byte[].class, java.nio.file.Path.class, File.class, Upload.class) || Uploads.isForeign(type)) {
            return FILE;
        }
        if (type.isArray() || hasOnlyItems(type) || isA(type, Collection.class, ArrayNode.class)) {
            return LIST;
        }
        if (isA(type, Map.class, Map.Entry.class, ObjectNode.class)) {
            return MAP;
        }
        if (isA(type, TemporalAccessor.class, Date.class, Calendar.class)) {
            return DATE;
        }
        ClassLoader loader = type.getClassLoader();
        boolean jdk = loader == null || loader == ClassLoader.getPlatformClassLoader();
        return jdk || type.isPrimitive() || isA(type, Rejected.class, Unloaded.class, JsonNode.class) ? OTHER : MAP;
    }

    /** Whether a class is a lambda or the like, with nothing to show but its items. Any other Iterable is a bean. */
    private static boolean hasOnlyItems(Class<?> type) {
        boolean plain = type.isAnonymousClass() && List.of(type.getInterfaces()).contains(Iterable.class);
        return plain || (type.isSynthetic() && type.getSuperclass() == Object.class && isA(type, Iterable.class));
    }

    private static boolean isA(Class<?> type, Class<?>... candidates) {
        return Arrays.stream(candidates).anyMatch(candidate -> candidate.isAssignableFrom(type));
    }
}
