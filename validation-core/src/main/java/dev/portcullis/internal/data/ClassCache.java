package dev.portcullis.internal.data;

import java.lang.ref.WeakReference;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What a validator has made for each class that it met. It keeps no class loader alive that its owner does not.
 *
 * <p>A value refers both to its class and to the validator, so neither may hold it if the other could go first. The
 * value for such a class is held weakly, and made again if it has been collected.
 */
public final class ClassCache<V> {
    private final List<Class<?>> held;
    private final Map<Class<?>, Optional<V>> lasting = new ConcurrentHashMap<>();
    private final Map<Class<?>, Optional<WeakReference<V>>> unloadable =
            Collections.synchronizedMap(new WeakHashMap<>());

    /** {@code held} are classes that the cache's owner refers to in any case. */
    public ClassCache(Collection<Class<?>> held) {
        this.held = List.copyOf(held);
    }

    /** The value for a class, which may be null. No lock is held while it is made, so threads may each make one. */
    public @Nullable V get(Class<?> type, Function<Class<?>, @Nullable V> make) {
        Optional<V> kept = lasting.get(type);
        if (kept != null) {
            return kept.orElse(null);
        }
        Optional<WeakReference<V>> known = unloadable.get(type);
        if (known != null && known.isEmpty()) {
            return null;
        }
        V value = known == null ? null : known.get().get();
        if (value == null) {
            value = make.apply(type);
            if (Lifetimes.isLasting(type) || held.stream().anyMatch(other -> Lifetimes.outlives(type, other))) {
                lasting.put(type, Optional.ofNullable(value));
            } else {
                unloadable.put(type, Optional.ofNullable(value).map(WeakReference::new));
            }
        }
        return value;
    }
}
