package dev.portcullis.internal.types;

import dev.portcullis.SchemaException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.exc.InvalidDefinitionException;

/** Describes each type of body once, however many methods take it. */
public final class BodyTypes {
    private record Reading(
            DeclaredType type,
            ObjectMapper mapper,
            @Nullable Class<?> view) {}

    private final Map<Reading, Slot> described = new ConcurrentHashMap<>();

    /** The type as a mapper reads it, or a {@link SchemaException} if it cannot. */
    public Slot of(DeclaredType type, ObjectMapper mapper, @Nullable Class<?> view) {
        Reading reading = new Reading(type, mapper, view);
        Slot slot = described.get(reading);
        if (slot == null) {
            // No lock is held, since making a deserializer may create beans that are validated themselves.
            slot = describe(reading);
            described.put(reading, slot);
        }
        return slot;
    }

    private static Slot describe(Reading reading) {
        try {
            return new MapperLayouts(reading.mapper, reading.view).slot(reading.type);
        } catch (InvalidDefinitionException wrong) {
            throw new SchemaException(
                    reading.type.toString(),
                    "Jackson cannot read this type: " + wrong.getOriginalMessage(),
                    "Correct its mapping.");
        }
    }
}
