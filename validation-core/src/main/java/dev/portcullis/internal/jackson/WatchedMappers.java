package dev.portcullis.internal.jackson;

import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import tools.jackson.databind.ObjectMapper;

/** Makes one {@link WatchedMapper} of each mapper, however many methods use it. */
public final class WatchedMappers {
    private final Map<ObjectMapper, WatchedMapper> copies = new ConcurrentHashMap<>();

    public WatchedMapper of(ObjectMapper original) {
        WatchedMapper copy = copies.get(original);
        if (copy == null) {
            // No lock is held, since setting up a module runs the application's code.
            copy = new WatchedMapper(original);
            copy = Objects.requireNonNullElse(copies.putIfAbsent(original, copy), copy);
        }
        return copy;
    }
}
